/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SCROLL_H
#define MONOLED_SCROLL_H

#include <linux/types.h>

#include "monoled_plan.h"

/**
 * struct monoled_ram - what the chip's RAM is known to hold
 * @columns: by RAM address, row 0 in bit 0
 * @start: the RAM row that is scanned first
 * @allowance: extra cost, in bytes, still accepted for having @start inside a page
 */
struct monoled_ram {
	u64 columns[MONOLED_MAX_COLUMNS];
	unsigned int start;
	unsigned int allowance;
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

/**
 * struct monoled_scroller - options and scratch space for monoled_scroll()
 * @seek_cost: of the bus; set by the caller
 * @page: where the chip's pointer is, and so the page to write first; set by the caller
 * @enabled: the start line may leave row 0; set by the caller
 * @misses: for each start line, the bytes that it leaves to change in a sample of columns
 * @changed: the bits that must change under the start line that was planned last
 * @plans: for the present start line, and for another
 */
struct monoled_scroller {
	unsigned int seek_cost, page;
	bool enabled;

	u8 misses[MONOLED_ROWS];
	u64 changed[MONOLED_MAX_COLUMNS];
	struct monoled_plan plans[2];
};

const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame);

#endif
