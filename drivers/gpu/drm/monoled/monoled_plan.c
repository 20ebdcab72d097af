// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest way to write a set of RAM bytes.
 *
 * Page mode reaches a new column for one to three command bytes, but covers
 * a single page. A window costs six, or three beside the last, and covers a
 * band of pages. Either may carry unchanged bytes along to save a seek.
 *
 * The best spans of each page and the best windows of each band are worked
 * out first. Then the pages are shared out between the two, in a few ways
 * because a change of mode has its own price, and each result is costed
 * with the very commands that would be sent.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "monoled_cmds.h"
#include "monoled_compat.h"
#include "monoled_plan.h"

#define COLUMNS		MONOLED_MAX_COLUMNS
#define PAGES		MONOLED_PAGES

/* Command bytes to reach a run */
#define SEEK_NIBBLE	1
#define SEEK_COLUMN	2
#define SEEK_PAGE	3
#define SEEK_BESIDE	3
#define SEEK_WINDOW	6
#define CHANGE_MODE	2

enum monoled_ways {
	BY_PAGE = BIT(0),
	BY_WINDOW = BIT(1),
};

/* A block is the 16 columns that share a high nibble. Returns its bit in a mask of them. */
static unsigned int monoled_block(unsigned int x)
{
	return BIT(x >> 4);
}

static unsigned int monoled_run_end(const struct monoled_run *run)
{
	return run->x + run->width;
}

/*
 * The block that the low nibble alone can seek in, or 0. The datasheets leave
 * open whether the high nibble that stays is the pointer's or the one last
 * set, so it is relied on only where both are the same.
 */
static unsigned int monoled_cursor_block(const struct monoled_cursor *cursor)
{
	if (cursor->last.window || !cursor->last.width)
		return 0;

	return monoled_block(cursor->pointer_set) & monoled_block(monoled_run_end(&cursor->last));
}

static bool monoled_same_pages(const struct monoled_run *a, const struct monoled_run *b)
{
	return a->page == b->page && a->pages == b->pages;
}

static void monoled_seek_window(struct monoled_cmds *cmds, const struct monoled_run *last,
				const struct monoled_run *run)
{
	if (!last->width || last->x != run->x || last->width != run->width)
		monoled_cmd(cmds, MONOLED_CMD_COLUMN_WINDOW, run->x, monoled_run_end(run) - 1);

	if (!last->width || !monoled_same_pages(last, run))
		monoled_cmd(cmds, MONOLED_CMD_PAGE_WINDOW, run->page, run->page + run->pages - 1);
}

static void monoled_seek_page(struct monoled_cmds *cmds, struct monoled_cursor *cursor,
			      const struct monoled_run *run)
{
	const struct monoled_run *last = &cursor->last;

	if (!last->width || last->page != run->page)
		monoled_cmd(cmds, MONOLED_CMD_PAGE | run->page);
	else if (monoled_run_end(last) == run->x)
		return;

	monoled_cmd(cmds, MONOLED_CMD_COLUMN_LOW | (run->x & 0xf));
	if (monoled_cursor_block(cursor) != monoled_block(run->x))
		monoled_cmd(cmds, MONOLED_CMD_COLUMN_HIGH | run->x >> 4);

	cursor->pointer_set = run->x;
}

/* Append the commands that lead to @run, and leave @cursor as writing it will. */
void monoled_seek(struct monoled_cmds *cmds, struct monoled_cursor *cursor,
		  const struct monoled_run *run, unsigned int columns)
{
	/* Page mode may wrap at the window's last column, so none that is narrow is left behind. */
	if (cursor->last.window && !run->window && cursor->last.width != columns)
		monoled_cmd(cmds, MONOLED_CMD_COLUMN_WINDOW, 0, columns - 1);

	if (cursor->last.window != run->window) {
		monoled_cmd(cmds, MONOLED_CMD_ADDRESSING,
			    run->window ? MONOLED_ADDRESSING_WINDOW : MONOLED_ADDRESSING_PAGE);
		cursor->last.width = 0;
	}

	if (run->window)
		monoled_seek_window(cmds, &cursor->last, run);
	else
		monoled_seek_page(cmds, cursor, run);

	cursor->last = *run;

	/* Where the pointer goes after a page's last column is not specified. */
	if (!run->window && monoled_run_end(run) == columns)
		cursor->last.width = 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_seek);

/* For @bytes of RAM in one run, with the further messages that they need. */
static unsigned int monoled_data_cost(const struct monoled_costs *costs, unsigned int bytes)
{
	if (bytes <= costs->max_len)
		return bytes * costs->byte;

	return bytes * costs->byte + (bytes - 1) / costs->max_len * costs->lead[0];
}

/* How many columns of @pages can be written for @cost, in the long run. */
static unsigned int monoled_columns_for(const struct monoled_costs *costs, unsigned int cost,
					unsigned int pages)
{
	return cost / (pages * (costs->byte + costs->lead[0] / costs->max_len));
}

/* The cost of @run with @extra command bytes before it. Moves @cursor. */
static unsigned int monoled_run_cost(const struct monoled_planner *p, struct monoled_cursor *cursor,
				     const struct monoled_run *run, unsigned int extra)
{
	struct monoled_cmds cmds;

	cmds.len = 0;
	cmds.opcodes = 0;
	monoled_seek(&cmds, cursor, run, p->columns);

	return p->costs->lead[cmds.len + extra] +
	       monoled_data_cost(p->costs, run->width * run->pages);
}

/* Cover @dirty with copies of @shape, bridging gaps of up to @bridge columns. */
static unsigned int monoled_cover(struct monoled_run *runs, const unsigned long *dirty,
				  struct monoled_run shape, unsigned int bridge)
{
	unsigned int x, end, count = 0;

	for_each_set_bitrange(x, end, dirty, COLUMNS) {
		if (!count || x - monoled_run_end(&runs[count - 1]) > bridge) {
			shape.x = x;
			runs[count++] = shape;
		}
		runs[count - 1].width = end - runs[count - 1].x;
	}

	return count;
}

/*
 * The price of a seek depends on where the span before it began, so gaps
 * cannot be judged one by one. cost[i] is the least for pieces i onwards if
 * a span begins at i, and next[i] is where the following one then begins.
 */
static void monoled_plan_page(struct monoled_planner *p, unsigned int page)
{
	const struct monoled_costs *costs = p->costs;
	const unsigned int *lead = costs->lead;
	struct monoled_run shape = { .page = page, .pages = 1 }, *spans = p->spans[page];
	unsigned int cost[MONOLED_PAGE_SPANS], i, j, count, block, entries = 0, exits = 0;
	u8 next[MONOLED_PAGE_SPANS];

	/* A gap this small is not worth a seek even if that makes the next one cheaper. */
	count = monoled_cover(spans, p->dirty[page], shape,
			      monoled_columns_for(costs, 2 * lead[SEEK_NIBBLE] - lead[SEEK_COLUMN],
						  1));

	for (i = count; i--;) {
		cost[i] = monoled_data_cost(costs, monoled_run_end(&spans[count - 1]) - spans[i].x);
		next[i] = count;

		for (j = i + 1; j < count; j++) {
			bool near = monoled_block(spans[i].x) == monoled_block(spans[j].x);
			unsigned int width = monoled_run_end(&spans[j - 1]) - spans[i].x;
			unsigned int split = monoled_data_cost(costs, width) +
					     lead[near ? SEEK_NIBBLE : SEEK_COLUMN] + cost[j];

			if (split < cost[i]) {
				cost[i] = split;
				next[i] = j;
			}
		}
	}

	for (i = 0, j = 0; i < count; i = next[i], j++) {
		shape.x = spans[i].x;
		shape.width = monoled_run_end(&spans[next[i] - 1]) - shape.x;
		spans[j] = shape;

		block = monoled_block(shape.x);
		entries |= block;
		exits = (exits & ~block) | (block & monoled_block(monoled_run_end(&shape)));
	}

	p->entries[page] = entries;
	p->exits[page] = exits;
	p->span_count[page] = j;
	p->page_cost[page] = count ? lead[SEEK_PAGE] + cost[0] : 0;
}

static bool monoled_clean(const struct monoled_planner *p, const struct monoled_run *run,
			  unsigned int page)
{
	return find_next_bit(p->dirty[page], monoled_run_end(run), run->x) >= monoled_run_end(run);
}

/* Drop a window's clean pages at the top and bottom, if that pays for a page window of its own. */
static void monoled_trim(const struct monoled_planner *p, struct monoled_run *run)
{
	const unsigned int *lead = p->costs->lead;
	unsigned int first = run->page, last = first + run->pages - 1, pages;

	while (first < last && monoled_clean(p, run, first))
		first++;
	while (first < last && monoled_clean(p, run, last))
		last--;

	pages = last - first + 1;
	if ((run->pages - pages) * run->width * p->costs->byte >
	    lead[SEEK_WINDOW] - lead[SEEK_BESIDE]) {
		run->page = first;
		run->pages = pages;
	}
}

/* The windows for pages @first to @last. Returns their number. */
static unsigned int monoled_band(const struct monoled_planner *p, struct monoled_run *runs,
				 unsigned int first, unsigned int last)
{
	struct monoled_run shape = { .page = first, .pages = last - first + 1, .window = true };
	DECLARE_BITMAP(dirty, COLUMNS) = { };
	unsigned int page, i, count;

	for (page = first; page <= last; page++)
		for (i = 0; i < ARRAY_SIZE(dirty); i++)
			dirty[i] |= p->dirty[page][i];

	count = monoled_cover(runs, dirty, shape,
			      monoled_columns_for(p->costs, p->costs->lead[SEEK_BESIDE],
						  shape.pages));
	for (i = 0; count > 1 && i < count; i++)
		monoled_trim(p, &runs[i]);

	return count;
}

static void monoled_plan_bands(struct monoled_planner *p)
{
	const struct monoled_costs *costs = p->costs;
	struct monoled_run *runs = p->trial.runs;
	unsigned int first, last, i, count;

	for (first = 0; first < PAGES; first++) {
		for (last = first; last < PAGES; last++) {
			unsigned int *cost = &p->band_cost[first][last];

			/* A band that begins or ends with a clean page is never the best. */
			*cost = UINT_MAX / 2;
			if (!p->span_count[first] || !p->span_count[last])
				continue;

			count = monoled_band(p, runs, first, last);
			*cost = 0;
			for (i = 0; i < count; i++) {
				bool beside = i && monoled_same_pages(&runs[i - 1], &runs[i]);

				*cost += costs->lead[beside ? SEEK_BESIDE : SEEK_WINDOW] +
					 monoled_data_cost(costs, runs[i].width * runs[i].pages);
			}
		}
	}
}

/*
 * Share out the pages. band[n] becomes the number of pages in the band that
 * begins at page n, or 0. Returns the mask of dirty pages left to page mode.
 */
static unsigned int monoled_share(const struct monoled_planner *p, enum monoled_ways ways, u8 *band)
{
	unsigned int cost[PAGES + 1], page, last, by_page = 0;
	u8 choice[PAGES] = { };

	cost[PAGES] = 0;
	for (page = PAGES; page--;) {
		if (ways & BY_PAGE || !p->span_count[page])
			cost[page] = p->page_cost[page] + cost[page + 1];
		else
			cost[page] = UINT_MAX;

		for (last = page; ways & BY_WINDOW && last < PAGES; last++) {
			if (p->band_cost[page][last] + cost[last + 1] < cost[page]) {
				cost[page] = p->band_cost[page][last] + cost[last + 1];
				choice[page] = last - page + 1;
			}
		}
	}

	memset(band, 0, PAGES);
	for (page = 0; page < PAGES; page += choice[page] ?: 1) {
		band[page] = choice[page];
		if (!choice[page] && p->span_count[page])
			by_page |= BIT(page);
	}

	return by_page;
}

/* Begins with the band that the page window is on, which may then stay. */
static void monoled_add_bands(struct monoled_planner *p, const u8 *band, unsigned int first)
{
	struct monoled_plan *plan = &p->trial;
	unsigned int i;

	for (i = 0; i < PAGES; i++) {
		unsigned int page = (first + i) % PAGES;

		if (band[page])
			plan->count += monoled_band(p, &plan->runs[plan->count], page,
						    page + band[page] - 1);
	}
}

/* The spans of @page that begin in one of @blocks. */
static void monoled_add_spans(struct monoled_planner *p, unsigned int page, unsigned int blocks)
{
	unsigned int i;

	for (i = 0; blocks && i < p->span_count[page]; i++)
		if (monoled_block(p->spans[page][i].x) & blocks)
			p->trial.runs[p->trial.count++] = p->spans[page][i];
}

/* The first of @pages with a span that begins in one of @blocks, or else just the first. */
static unsigned int monoled_next_page(const struct monoled_planner *p, unsigned long pages,
				      unsigned int blocks)
{
	unsigned long rest;

	for (rest = pages; rest; rest &= rest - 1)
		if (p->entries[__ffs(rest)] & blocks)
			return __ffs(rest);

	return __ffs(pages);
}

/*
 * A seek is a command shorter if it stays on the page, and another if it stays
 * in the block. So each page is entered, if it can be, where the last was left.
 */
static void monoled_add_pages(struct monoled_planner *p, unsigned long pages,
			      const struct monoled_cursor *cursor)
{
	unsigned int page = cursor->last.page, in = monoled_cursor_block(cursor), next, out;

	if (pages && !(pages & BIT(page)))
		page = monoled_next_page(p, pages, in);

	for (; pages; page = next, in = out) {
		pages &= ~BIT(page);
		out = pages ? p->exits[page] & (p->entries[page] == in ? in : ~in) : 0;
		next = pages ? monoled_next_page(p, pages, out) : page;
		out &= p->entries[next];
		out &= -out;

		monoled_add_spans(p, page, in);
		monoled_add_spans(p, page, ~(in | out));
		monoled_add_spans(p, page, out & ~in);
	}
}

/* If the pointer stands just short of the first run, writing on beats seeking. */
static void monoled_write_on(struct monoled_planner *p, const struct monoled_cursor *cursor,
			     unsigned int extra)
{
	struct monoled_cursor after_seek = *cursor, after_longer = *cursor;
	struct monoled_run *run = p->trial.runs, longer = *run;

	longer.x = monoled_run_end(&cursor->last);
	if (run->window || !cursor->last.width || longer.x >= run->x)
		return;

	longer.width = monoled_run_end(run) - longer.x;
	if (monoled_run_cost(p, &after_longer, &longer, extra) <
	    monoled_run_cost(p, &after_seek, run, extra))
		*run = longer;
}

/*
 * A plan that ends in a window is charged for the change back to page mode.
 * Else a saving too small to pay for that at once is missed in every frame.
 */
static unsigned int monoled_score(const struct monoled_planner *p, const struct monoled_plan *plan)
{
	const unsigned int *lead = p->costs->lead;

	if (!plan->runs[plan->count - 1].window)
		return plan->cost;

	return plan->cost + lead[SEEK_PAGE + CHANGE_MODE] - lead[SEEK_PAGE];
}

/* Keep the trial as @plan if it is the first, or better. */
static void monoled_try(struct monoled_plan *plan, struct monoled_planner *p,
			struct monoled_cursor cursor, unsigned int extra)
{
	struct monoled_plan *trial = &p->trial;
	unsigned int i;

	trial->cost = 0;
	for (i = 0; i < trial->count; i++)
		trial->cost += monoled_run_cost(p, &cursor, &trial->runs[i], i ? 0 : extra);

	if (!plan->count || monoled_score(p, trial) < monoled_score(p, plan))
		memcpy(plan, trial, offsetof(struct monoled_plan, runs[trial->count]));
}

static void monoled_try_ways(struct monoled_plan *plan, struct monoled_planner *p,
			     const struct monoled_cursor *cursor, unsigned int extra,
			     enum monoled_ways ways)
{
	u8 band[PAGES];
	unsigned int by_page = monoled_share(p, ways, band);

	/* The mode that the chip is in goes first, so that it changes once at most. */
	p->trial.count = 0;
	if (cursor->last.window)
		monoled_add_bands(p, band, cursor->last.page);
	monoled_add_pages(p, by_page, cursor);
	if (!cursor->last.window)
		monoled_add_bands(p, band, 0);

	monoled_write_on(p, cursor, extra);
	monoled_try(plan, p, *cursor, extra);
}

/* Filling the last window again takes no command at all. */
static bool monoled_window_covers(const struct monoled_planner *p, const struct monoled_run *window)
{
	unsigned int page;

	for (page = 0; page < PAGES; page++) {
		const struct monoled_run *spans = p->spans[page];
		unsigned int count = p->span_count[page];

		if (count && (page < window->page || page >= window->page + window->pages ||
			      spans[0].x < window->x ||
			      monoled_run_end(&spans[count - 1]) > monoled_run_end(window)))
			return false;
	}

	return true;
}

/* Returns false if no byte is dirty. */
static bool monoled_find_dirty(struct monoled_planner *p, const u64 *changed)
{
	unsigned int x, page;
	u64 bits, any = 0;

	memset(p->dirty, 0, sizeof(p->dirty));
	for (x = 0; x < p->columns; x++) {
		any |= changed[x];
		for (bits = changed[x], page = 0; bits; bits >>= MONOLED_PAGE_ROWS, page++)
			if (bits & 0xff)
				p->dirty[page][BIT_WORD(x)] |= BIT_MASK(x);
	}

	return any;
}

/**
 * monoled_plan - choose the runs that write every changed byte
 * @plan: the result
 * @planner: the terms
 * @changed: for each RAM column, the bits that must change
 * @cursor: where the chip's pointer is
 * @extra: 1 if a start line command goes before the first run, else 0
 */
void monoled_plan(struct monoled_plan *plan, struct monoled_planner *planner,
		  const u64 *changed, const struct monoled_cursor *cursor, unsigned int extra)
{
	unsigned int page;

	plan->count = 0;
	if (!monoled_find_dirty(planner, changed)) {
		plan->cost = extra ? planner->costs->lead[extra] : 0;
		return;
	}

	for (page = 0; page < PAGES; page++)
		monoled_plan_page(planner, page);

	monoled_try_ways(plan, planner, cursor, extra, BY_PAGE);
	if (!planner->windows)
		return;

	monoled_plan_bands(planner);
	monoled_try_ways(plan, planner, cursor, extra, BY_WINDOW);
	monoled_try_ways(plan, planner, cursor, extra, BY_PAGE | BY_WINDOW);

	if (cursor->last.window && monoled_window_covers(planner, &cursor->last)) {
		planner->trial.runs[0] = cursor->last;
		planner->trial.count = 1;
		monoled_try(plan, planner, *cursor, extra);
	}
}
EXPORT_SYMBOL_IF_KUNIT(monoled_plan);
