/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_BUS_H
#define MONOLED_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct monoled_bus;
struct monoled_cmds;
struct monoled_span;

/* Command bytes in a seek: the page, and the column's two nibbles */
#define MONOLED_SEEK_LEN	3

enum monoled_read { MONOLED_READ_STATUS, MONOLED_READ_RAM };

/**
 * struct monoled_bus_ops - what each kind of bus implements
 * @prepare: update the limits in &struct monoled_bus before a write; optional
 * @write: send commands and then data, within those limits. With data, the
 *	commands are a seek or part of one, or there are none.
 * @read: read the status byte, or the RAM byte at the current address; optional
 * @park: drive the bus's GPIOs low, or back to their idle levels; optional
 */
struct monoled_bus_ops {
	void (*prepare)(struct monoled_bus *bus);
	int (*write)(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
		     const u8 *data, unsigned int ndata);
	int (*read)(struct monoled_bus *bus, enum monoled_read what, u8 *byte);
	void (*park)(struct monoled_bus *bus, bool parked);
};

/**
 * struct monoled_bus - the connection to a panel
 * @dev: the panel's device
 * @ops: the operations of this kind of bus
 * @where: the bus and address, for the log
 * @advice: what the log tells the user to check when transfers fail
 * @max_cmds: most command bytes in one write
 * @max_data: most bytes of RAM in one write
 * @seek_cost: how many bytes of RAM could be sent in the time of a seek
 * @acks: a transfer fails if the panel is absent
 * @may_repeat: the host may send part of a message, then all of it, and report success
 * @loses_bit_sync: a failed transfer may leave the chip mid-word, and only a reset cures that
 * @page: the RAM page that was last written
 * @page_known: the chip is still on @page
 * @stuck_since: when transfers began to fail because the bus is stuck, or 0
 * @failures: writes that have failed in a row
 * @bytes: bytes sent so far, including addresses and control bytes
 * @messages: messages sent so far
 * @errors: writes that failed
 * @recoveries: writes that succeeded after one that failed
 * @used_at: when the last write succeeded
 */
struct monoled_bus {
	struct device *dev;
	const struct monoled_bus_ops *ops;
	const char *where, *advice;
	unsigned int max_cmds, max_data, seek_cost;
	bool acks, may_repeat, loses_bit_sync;
	unsigned int page;
	bool page_known;
	ktime_t stuck_since;
	unsigned int failures;
	u64 bytes, messages, errors, recoveries;
	ktime_t used_at;
};

static inline void monoled_bus_count(struct monoled_bus *bus, unsigned int bytes)
{
	bus->bytes += bytes;
	bus->messages++;
}

static inline void monoled_bus_park(struct monoled_bus *bus, bool parked)
{
	if (bus->ops->park)
		bus->ops->park(bus, parked);
}

int monoled_bus_write_cmds(struct monoled_bus *bus, const struct monoled_cmds *cmds);
int monoled_bus_write_ram(struct monoled_bus *bus, const struct monoled_span *span, const u8 *data);

#endif
