/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SCROLL_H
#define MONOLED_SCROLL_H

#include <linux/types.h>

#include "monoled_plan.h"

/**
 * struct monoled_ram - what the chip's RAM is known to hold
 * @columns: by RAM address, row 0 in bit 0
 * @start: the RAM row that is scanned first
 * @cursor: the chip's pointer
 * @excess: what it has cost extra to have @start inside a page
 */
struct monoled_ram {
	u64 columns[MONOLED_MAX_COLUMNS];
	unsigned int start;
	struct monoled_cursor cursor;
	unsigned int excess;
};

/**
 * struct monoled_frame - what is to be seen
 * @columns: by RAM address, the first row scanned in bit 0; 0 off the glass
 * @rows: mask of the rows that are scanned
 */
struct monoled_frame {
	u64 columns[MONOLED_MAX_COLUMNS];
	u64 rows;
};

struct monoled_column_pair {
	u64 known, wanted;
};

/**
 * struct monoled_scroller - room to compare two start lines
 * @planner: set its terms before use
 * @marked: the columns that are not blank, as RAM has them and as they are wanted
 * @marked_count: length of @marked
 * @inside_margin: by which a start line inside a page must win, in this frame
 * @last_unbroken: the last start line under which short glass does not wrap round RAM
 * @changed: the bits that must change
 * @plans: one for each start line
 */
struct monoled_scroller {
	struct monoled_planner planner;
	struct monoled_column_pair marked[MONOLED_MAX_COLUMNS];
	unsigned int marked_count;
	unsigned int inside_margin;
	unsigned int last_unbroken;
	u64 changed[MONOLED_MAX_COLUMNS];
	struct monoled_plan plans[2];
};

const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame);

#endif
