/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SCROLL_H
#define MONOLED_SCROLL_H

#include <linux/types.h>

#include "monoled_plan.h"

/**
 * struct monoled_ram - what the chip's RAM is known to hold
 * @bitmap: by RAM address
 * @start: the line of RAM that is scanned first
 * @realign_budget: extra bytes that an unaligned @start may still cost before it is reset to 0
 */
struct monoled_ram {
	struct monoled_bitmap bitmap;
	unsigned int start;
	unsigned int realign_budget;
};

/**
 * struct monoled_frame - the picture to show
 * @bitmap: as RAM would hold it with the start line at 0; dark off the glass
 * @shape: of that RAM
 * @lines: how many rows or columns the chip scans
 */
struct monoled_frame {
	struct monoled_bitmap bitmap;
	struct monoled_shape shape;
	unsigned int lines;
};

/**
 * struct monoled_choice - the writes that a frame needs with one start line
 * @changed: the bits of RAM that must change
 * @plan: the writes that cover them
 */
struct monoled_choice {
	struct monoled_bitmap changed;
	struct monoled_plan plan;
};

/**
 * struct monoled_scroller - options and scratch space for monoled_scroll()
 * @seek_cost: the bus's cost of a seek, in bytes; set by the caller
 * @page: the page that the chip's address points to, to write first; set by the caller
 * @enabled: the start line may leave 0; set by the caller
 * @misses: for each start line, how many bytes of the sampled columns would need writing
 * @choices: for the present start line, and for another
 */
struct monoled_scroller {
	unsigned int seek_cost, page;
	bool enabled;

	u8 misses[MONOLED_MAX_COLUMNS];
	struct monoled_choice choices[2];
};

void monoled_scroll_fill(struct monoled_ram *ram, const struct monoled_frame *frame);
const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame);

#endif
