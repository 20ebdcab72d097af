// SPDX-License-Identifier: GPL-2.0-only
/*
 * The only path to the bus. Splits traffic into writes that fit, and retries failed ones.
 *
 * Any part of a failed write may have arrived. So a retry of data begins with a new seek (the
 * commands that set page and column). A retry of commands begins with no-ops: a command that was
 * cut short takes them as its arguments, and is then sent again. If the host may repeat a
 * message without telling us, the first try needs the same.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "monoled_bus.h"
#include "monoled_cmds.h"
#include "monoled_compat.h"
#include "monoled_plan.h"

/* Noise rarely fails this many writes in a row, so after that the panel is probably gone. */
#define MAX_TRIES	4

static void monoled_bus_prepare(struct monoled_bus *bus)
{
	if (bus->ops->prepare)
		bus->ops->prepare(bus);
}

/* If there are too many command bytes for one write, the first ones are sent separately. */
static int monoled_bus_try(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
			   const u8 *data, unsigned int ndata)
{
	int ret = 0;

	for (; !ret && ncmds > bus->max_cmds; cmds += bus->max_cmds, ncmds -= bus->max_cmds)
		ret = bus->ops->write(bus, cmds, bus->max_cmds, NULL, 0);
	if (!ret)
		ret = bus->ops->write(bus, cmds, ncmds, data, ndata);

	if (ret) {
		bus->errors++;
		if (bus->failures < MAX_TRIES)
			bus->failures++;
		return ret;
	}

	if (bus->failures)
		bus->recoveries++;
	bus->failures = 0;
	bus->used_at = ktime_get();

	return 0;
}

/* Only a success clears the count, so while a panel is absent each write is tried once. */
static bool monoled_bus_may_retry(const struct monoled_bus *bus)
{
	return bus->failures < MAX_TRIES && !bus->loses_bit_sync;
}

/* After an error, any of the chip's state may be wrong. */
int monoled_bus_write_cmds(struct monoled_bus *bus, const struct monoled_cmds *cmds)
{
	u8 buf[MONOLED_MAX_ARGS + sizeof(cmds->bytes)];
	unsigned int nops, len, sent = 0;
	int ret;

	while (sent < cmds->len) {
		bus->page_known = false;
		monoled_bus_prepare(bus);
		nops = bus->failures || bus->may_repeat ? cmds->max_args : 0;
		len = monoled_cmds_fit(cmds, sent, bus->max_cmds - min(nops, bus->max_cmds));

		memset(buf, MONOLED_CMD_NOP, nops);
		memcpy(buf + nops, cmds->bytes + sent, len);

		ret = monoled_bus_try(bus, buf, nops + len, NULL, 0);
		if (!ret)
			sent += len;
		else if (!monoled_bus_may_retry(bus))
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_bus_write_cmds);

/*
 * Write one byte of @data to each column of @span, in page mode. A seek always sets both nibbles
 * of the column, as the SH1106's datasheet asks. After an error, any of the chip's state may be
 * wrong.
 */
int monoled_bus_write_ram(struct monoled_bus *bus, const struct monoled_span *span, const u8 *data)
{
	unsigned int ncmds, len, sent = 0;
	int ret;

	while (sent < span->width) {
		unsigned int x = span->x + sent;
		const u8 seek[MONOLED_SEEK_LEN] = {
			MONOLED_CMD_PAGE | span->page,
			MONOLED_CMD_COLUMN_LOW | (x & 0xf),
			MONOLED_CMD_COLUMN_HIGH | x >> 4,
		};

		monoled_bus_prepare(bus);
		len = min(span->width - sent, bus->max_data);

		if (!bus->page_known || bus->page != span->page)
			ncmds = MONOLED_SEEK_LEN;
		else if (bus->may_repeat || !sent)
			ncmds = MONOLED_SEEK_LEN - 1;
		else
			ncmds = 0;

		ret = monoled_bus_try(bus, seek + MONOLED_SEEK_LEN - ncmds, ncmds, data + sent,
				      len);
		bus->page = span->page;
		bus->page_known = !ret;
		if (!ret)
			sent += len;
		else if (!monoled_bus_may_retry(bus))
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_bus_write_ram);
