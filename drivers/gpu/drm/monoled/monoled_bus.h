/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_BUS_H
#define MONOLED_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "monoled_plan.h"

struct device;
struct monoled_bus;
struct monoled_cmds;

/**
 * struct monoled_bus_ops - a bus's framing
 * @write: send commands and then data, each at most &monoled_costs.max_len.
 *	Returns -EMSGSIZE if nothing came of it but a lower max_len.
 * @read: fetch the RAM byte at the pointer; optional
 * @park: drive the bus's GPIOs low, or back to their idle levels; optional
 */
struct monoled_bus_ops {
	int (*write)(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
		     const u8 *data, unsigned int ndata);
	int (*read)(struct monoled_bus *bus, u8 *byte);
	void (*park)(struct monoled_bus *bus, bool parked);
};

/**
 * struct monoled_bus - the way to a panel
 * @dev: the panel's device
 * @ops: the framing
 * @costs: what the planner is to count
 * @where: the bus and address, for the log
 * @advice: what to check when transfers fail
 * @acks: a transfer fails if the panel is absent
 * @slips: after a failed transfer only a reset is sure to align the words again
 * @bytes: sent so far, with the framing
 * @messages: sent so far
 * @used_at: when the last write ended
 */
struct monoled_bus {
	struct device *dev;
	const struct monoled_bus_ops *ops;
	struct monoled_costs costs;
	const char *where, *advice;
	bool acks, slips;
	u64 bytes, messages;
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

int monoled_bus_write(struct monoled_bus *bus, const struct monoled_cmds *cmds, const u8 *data,
		      unsigned int len);

#endif
