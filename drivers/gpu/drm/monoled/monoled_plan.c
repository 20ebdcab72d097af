// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the spans of RAM to write.
 *
 * Every chip is driven in page mode, the only addressing mode that all the
 * look-alikes have. There a span cannot leave its page, and each costs a seek.
 * So the one decision is whether to write across a gap of unchanged bytes or
 * to seek past it, and each gap can be judged by itself.
 */

#include <linux/minmax.h>

#include "monoled_compat.h"
#include "monoled_plan.h"

/* The last changed column that is at most @seek_cost unchanged ones away from @x, or else @x. */
static unsigned int monoled_reach(const u64 *changed, u64 rows, unsigned int x,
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
		while ((next = monoled_reach(changed, rows, x, seek_cost)) > x)
			x = next;

		plan->spans[plan->count++] = (struct monoled_span){ page, first, x - first + 1 };
		plan->cost += seek_cost + x - first + 1;
	}
}

/**
 * monoled_plan - cover every changed byte with spans, at the least cost
 * @plan: the result
 * @changed: the bits that must change
 * @pages: how many RAM has
 * @first_page: the page to write first; the others follow it round RAM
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
