/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PLAN_H
#define MONOLED_PLAN_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "monoled_regs.h"

struct monoled_cmds;

/* The longest lead: start line, addressing mode, column window, and page window or seek. */
#define MONOLED_MAX_LEAD	9
#define MONOLED_PAGE_SPANS	(MONOLED_MAX_COLUMNS / 2)

/**
 * struct monoled_costs - what a bus charges, in a unit of its own
 * @byte: for a byte of RAM
 * @lead: for n command bytes and all that it takes to begin the data after them
 * @max_len: most command or data bytes in one message
 */
struct monoled_costs {
	unsigned int byte;
	unsigned int lead[MONOLED_MAX_LEAD + 1];
	unsigned int max_len;
};

/**
 * struct monoled_run - a rectangle of RAM, written in one go
 * @x: first column
 * @width: columns
 * @page: first page
 * @pages: pages; 1 unless @window
 * @window: written in horizontal mode, not in page mode
 */
struct monoled_run {
	u8 x, width, page, pages;
	bool window;
};

/**
 * struct monoled_cursor - where the chip will put the next byte
 * @last: the run written last, which left the pointer behind it in page mode
 *	and at its own start in a window; of no width if that is unknown
 * @pointer_set: the column last set by command, in page mode
 *
 * All zeroes is a chip in page mode, with its pointer anywhere.
 */
struct monoled_cursor {
	struct monoled_run last;
	u8 pointer_set;
};

/**
 * struct monoled_plan - the traffic for one frame
 * @cost: of all of it
 * @count: length of @runs
 * @runs: in the order to send them
 */
struct monoled_plan {
	unsigned int cost;
	unsigned int count;
	struct monoled_run runs[MONOLED_PAGES * MONOLED_PAGE_SPANS];
};

/**
 * struct monoled_planner - the terms of a plan, and room to work it out
 * @costs: of the bus
 * @columns: width of the chip's RAM
 * @windows: horizontal mode may be used
 * @dirty: the bytes to write, a bitmap for each page
 * @spans: the best way to write each page in page mode
 * @span_count: length of each of @spans
 * @entries: for each page, the blocks of 16 columns in which a span begins
 * @exits: those of @entries whose last span also leaves the pointer in them
 * @page_cost: cost of each of @spans
 * @band_cost: cost of pages a to b as windows
 * @trial: the plan being tried
 */
struct monoled_planner {
	const struct monoled_costs *costs;
	unsigned int columns;
	bool windows;

	unsigned long dirty[MONOLED_PAGES][BITS_TO_LONGS(MONOLED_MAX_COLUMNS)];
	struct monoled_run spans[MONOLED_PAGES][MONOLED_PAGE_SPANS];
	unsigned int span_count[MONOLED_PAGES];
	u16 entries[MONOLED_PAGES];
	u16 exits[MONOLED_PAGES];
	unsigned int page_cost[MONOLED_PAGES];
	unsigned int band_cost[MONOLED_PAGES][MONOLED_PAGES];
	struct monoled_plan trial;
};

void monoled_seek(struct monoled_cmds *cmds, struct monoled_cursor *cursor,
		  const struct monoled_run *run, unsigned int columns);
void monoled_plan(struct monoled_plan *plan, struct monoled_planner *planner,
		  const u64 *changed, const struct monoled_cursor *cursor, unsigned int extra);

#endif
