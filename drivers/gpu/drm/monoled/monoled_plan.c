// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the spans of RAM to write.
 *
 * Page mode is the only addressing mode that all the chips have. In it a span
 * cannot leave its page, and each needs a seek: commands that set the address.
 * So the one decision is whether to write across a gap of unchanged bytes or
 * to seek past it, and each gap can be judged by itself.
 */

#include <linux/minmax.h>

#include "monoled_compat.h"
#include "monoled_plan.h"

/* Returns the farthest changed column that is no dearer to write up to than to seek to, or @x. */
static unsigned int monoled_extend_span(const u64 *changed, u64 rows, unsigned int x,
					unsigned int seek_cost)
{
	unsigned int next = min(x + 1 + seek_cost, MONOLED_MAX_COLUMNS - 1U);

	while (next > x && !(changed[next] & rows))
		next--;

	return next;
}

static void monoled_plan_page(struct monoled_plan *plan, const u64 *changed, unsigned int page,
			      u64 rows, unsigned int seek_cost)
{
	unsigned int x, first, next;

	for (x = 0; x < MONOLED_MAX_COLUMNS; x++) {
		if (!(changed[x] & rows))
			continue;

		first = x;
		while ((next = monoled_extend_span(changed, rows, x, seek_cost)) > x)
			x = next;

		plan->spans[plan->count++] = (struct monoled_span){ page, first, x - first + 1 };
		plan->cost += seek_cost + x - first + 1;
	}
}

/**
 * monoled_plan - cover every changed byte with spans, at the least cost
 * @plan: the result
 * @changed: the bits that must change
 * @pages: the number of pages in RAM
 * @first_page: the page to write first; the others follow in order, wrapping around
 * @seek_cost: how many bytes of RAM the bus could send in the time of a seek
 */
void monoled_plan(struct monoled_plan *plan, const struct monoled_bitmap *changed,
		  unsigned int pages, unsigned int first_page, unsigned int seek_cost)
{
	u64 changed_rows[MONOLED_MAX_WORDS] = { };
	unsigned int i, x, word;

	plan->cost = 0;
	plan->count = 0;

	for (word = 0; word * MONOLED_WORD_PAGES < pages; word++)
		for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
			changed_rows[word] |= changed->words[word][x];

	for (i = 0; i < pages; i++) {
		unsigned int page = (first_page + i) % pages;
		u64 rows = 0xffULL << page % MONOLED_WORD_PAGES * MONOLED_PAGE_ROWS;

		word = page / MONOLED_WORD_PAGES;
		if (changed_rows[word] & rows)
			monoled_plan_page(plan, changed->words[word], page, rows, seek_cost);
	}
}
EXPORT_SYMBOL_IF_KUNIT(monoled_plan);
