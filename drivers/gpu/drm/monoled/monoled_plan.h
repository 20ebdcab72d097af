/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PLAN_H
#define MONOLED_PLAN_H

#include <linux/types.h>

#include "monoled_bitmap.h"

/**
 * struct monoled_span - adjacent bytes of one RAM page, written after one seek
 * @page: the page
 * @x: first column
 * @width: number of columns
 */
struct monoled_span {
	u8 page, x, width;
};

/**
 * struct monoled_plan - the RAM writes for one frame
 * @cost: their bytes, plus the cost of their seeks
 * @count: length of @spans
 * @spans: in the order to send them; at worst, every other column of each page
 */
struct monoled_plan {
	unsigned int cost;
	unsigned int count;
	struct monoled_span spans[MONOLED_MAX_PAGES * MONOLED_MAX_COLUMNS / 2];
};

void monoled_plan(struct monoled_plan *plan, const struct monoled_bitmap *changed,
		  unsigned int pages, unsigned int first_page, unsigned int seek_cost);

#endif
