// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the start line.
 *
 * The chip scans RAM as a ring of 64 rows from the start line on. A picture
 * that moved up or down is therefore mostly in RAM already, under another
 * start line. Nobody tells us of such a move, so all 64 are tried.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "monoled_compat.h"
#include "monoled_scroll.h"

#define EACH_BYTE(byte)		(0x0101010101010101ULL * (byte))

/* Columns between two looks at the count; few enough for 8 bits to hold it. */
#define STRIDE			4
static_assert(MONOLED_MAX_COLUMNS % STRIDE == 0);

/* Columns are taken SPREAD apart, the width of no font, so the first SAMPLE stand for all. */
#define SPREAD			7
#define SAMPLE			20

/*
 * A move must win by a margin, since the picture jumps until its bytes are
 * written. So must a start line inside a page: each line of text then lies in
 * two pages, and costs double from then on. A new picture may fit the old one
 * best at any row, by chance, so it is charged that in full. In parts of WEIGHT.
 */
#define WEIGHT			32
#define MOVE_MARGIN		1
#define INSIDE_MARGIN		2
#define NEW_PICTURE_MARGIN	WEIGHT
/* Short glass that shows the end of RAM and its beginning needs two windows. */
#define BROKEN_MARGIN		2

/* Too few bytes to be a new picture, or to matter if they are */
#define FEW_BYTES		64

/* The bits that must change, by RAM row, for @rows of @wanted to begin at @start. */
static u64 monoled_changed(u64 known, u64 wanted, u64 rows, unsigned int start)
{
	return (rol64(wanted, start) ^ known) & rol64(rows, start);
}

/* 1 in each byte of @bits that is not 0. */
static u64 monoled_bytes_set(u64 bits)
{
	return (((bits & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | bits) >> 7 & EACH_BYTE(1);
}

/* A column that is all dark or all lit, and stays so, is right under every start line. */
static void monoled_mark(struct monoled_scroller *s, const struct monoled_ram *ram,
			 const struct monoled_frame *frame)
{
	unsigned int first, x, count = 0;

	for (first = 0; first < SPREAD; first++) {
		for (x = first; x < s->planner.columns; x += SPREAD) {
			u64 known = ram->columns[x], wanted = frame->columns[x];

			if ((known | wanted) && ~(known & (wanted | ~frame->rows)))
				s->marked[count++] = (struct monoled_column_pair){ known, wanted };
		}
	}

	while (count % STRIDE)
		s->marked[count++] = (struct monoled_column_pair){ };
	s->marked_count = count;
}

/*
 * The bytes to change for @rows to begin at @start. A wrong guess soon has
 * @enough, or is seen to be heading there, and that is returned at once.
 */
static unsigned int monoled_count(const struct monoled_scroller *s, u64 rows, unsigned int start,
				  unsigned int enough)
{
	const struct monoled_column_pair *pair = s->marked;
	unsigned int i, seen, count = 0;

	for (seen = STRIDE; seen <= s->marked_count; seen += STRIDE) {
		u64 sums = 0;

		for (i = 0; i < STRIDE; i++, pair++)
			sums += monoled_bytes_set(monoled_changed(pair->known, pair->wanted, rows,
								  start));
		count += EACH_BYTE(sums) >> 56;

		if (count >= enough || (seen >= SAMPLE && count * s->marked_count >= enough * seen))
			return enough;
	}

	return count;
}

static bool monoled_inside_page(unsigned int start)
{
	return start % MONOLED_PAGE_ROWS;
}

static unsigned int monoled_weigh(const struct monoled_scroller *s, const struct monoled_ram *ram,
				  unsigned int start, unsigned int cost)
{
	return cost * (WEIGHT + (start != ram->start ? MOVE_MARGIN : 0) +
		       (monoled_inside_page(start) ? s->inside_margin : 0) +
		       (start > s->last_unbroken ? BROKEN_MARGIN : 0));
}

/* The start line with the fewest bytes to change. @count has the present one's, then its. */
static unsigned int monoled_search(const struct monoled_scroller *s, const struct monoled_ram *ram,
				   u64 rows, unsigned int *count)
{
	unsigned int best = ram->start, bar = monoled_weigh(s, ram, best, *count), i;

	/* Small moves are the likeliest, and an early find cuts the other counts short. */
	for (i = 1; bar && i < MONOLED_ROWS; i++) {
		unsigned int start = (ram->start + (i & 1 ? i / 2 + 1 : -(i / 2))) % MONOLED_ROWS;
		unsigned int enough = DIV_ROUND_UP(bar, monoled_weigh(s, ram, start, 1));
		unsigned int bytes = monoled_count(s, rows, start, enough);

		if (bytes < enough) {
			best = start;
			bar = monoled_weigh(s, ram, start, bytes);
			*count = bytes;
		}
	}

	return best;
}

/* Would it take hardly more than @bytes to draw the picture on a blank screen, dark or lit? */
static bool monoled_is_new(const struct monoled_scroller *s, const struct monoled_frame *frame,
			   unsigned int bytes)
{
	unsigned int x, on_dark = 0, on_lit = 0;

	if (bytes <= FEW_BYTES)
		return false;

	for (x = 0; x < s->planner.columns; x++) {
		on_dark += EACH_BYTE(monoled_bytes_set(frame->columns[x])) >> 56;
		on_lit += EACH_BYTE(monoled_bytes_set(frame->columns[x] ^ frame->rows)) >> 56;
	}

	return min(on_dark, on_lit) * 7 / 8 <= bytes;
}

/* @stay is the present start line's count. Sets the margin by which this frame is weighed. */
static unsigned int monoled_best_start(struct monoled_scroller *s, const struct monoled_ram *ram,
				       const struct monoled_frame *frame, unsigned int stay)
{
	unsigned int start, bytes = stay;

	s->inside_margin = INSIDE_MARGIN;
	start = monoled_search(s, ram, frame->rows, &bytes);
	if (!monoled_inside_page(start) || !monoled_is_new(s, frame, bytes))
		return start;

	s->inside_margin = NEW_PICTURE_MARGIN;

	return monoled_search(s, ram, frame->rows, &stay);
}

/* Into plans[1] if @start is a move, and plans[0] if not. Returns the weighed cost. */
static unsigned int monoled_plan_at(struct monoled_scroller *s, const struct monoled_ram *ram,
				    const struct monoled_frame *frame, unsigned int start)
{
	bool moved = start != ram->start;
	unsigned int x;

	for (x = 0; x < s->planner.columns; x++)
		s->changed[x] = monoled_changed(ram->columns[x], frame->columns[x], frame->rows,
						start);

	monoled_plan(&s->plans[moved], &s->planner, s->changed, &ram->cursor, moved);

	return monoled_weigh(s, ram, start, s->plans[moved].cost);
}

/* Leaves the plan for the start line that it returns, as monoled_plan_at() does. */
static unsigned int monoled_choose(struct monoled_scroller *s, const struct monoled_ram *ram,
				   const struct monoled_frame *frame)
{
	unsigned int stay = monoled_count(s, frame->rows, ram->start, U16_MAX);
	unsigned int start = monoled_best_start(s, ram, frame, stay), moving = UINT_MAX;

	if (start != ram->start)
		moving = monoled_plan_at(s, ram, frame, start);

	/* To plan for staying is needless if its bytes alone are dearer. */
	if (moving < monoled_weigh(s, ram, ram->start, stay * s->planner.costs->byte) ||
	    moving < monoled_plan_at(s, ram, frame, ram->start))
		return start;

	return ram->start;
}

/*
 * A start line inside a page may go on making changes dearer, but going back
 * to row 0 is a rewrite. Go back once they have cost as much extra as that.
 */
static bool monoled_should_go_back(struct monoled_scroller *s, struct monoled_ram *ram,
				   const struct monoled_frame *frame, unsigned int start)
{
	struct monoled_cursor anywhere = { .last.window = ram->cursor.last.window };
	bool moved = start != ram->start;
	struct monoled_plan *plan = &s->plans[moved], *aligned = &s->plans[!moved];
	unsigned int x, bytes;

	/* A picture that moves by other than whole pages would soon leave row 0 again. */
	if (!monoled_inside_page(start) || monoled_inside_page(start - ram->start)) {
		ram->excess = 0;
		return false;
	}

	if (!plan->count)
		return false;

	/* The same changes, were the picture's pages the chip's */
	for (x = 0; x < s->planner.columns; x++)
		s->changed[x] = monoled_changed(ror64(ram->columns[x], start), frame->columns[x],
						frame->rows, 0);
	monoled_plan(aligned, &s->planner, s->changed, &anywhere, moved);

	ram->excess = max(ram->excess + plan->cost, aligned->cost) - aligned->cost;
	bytes = ram->excess / s->planner.costs->byte;

	return monoled_count(s, frame->rows, 0, bytes) < bytes;
}

/**
 * monoled_scroll - plan a frame, under the start line that makes it cheapest
 * @scroller: the terms, and room for the result
 * @ram: its columns and start line become what they will be after the plan
 * @frame: what is to be seen
 *
 * Return: the runs to write, after setting the start line if that changed.
 */
const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame)
{
	unsigned int start, x;
	bool moved;

	scroller->last_unbroken = ~frame->rows ? MONOLED_ROWS - fls64(frame->rows) : MONOLED_ROWS;
	monoled_mark(scroller, ram, frame);
	start = monoled_choose(scroller, ram, frame);
	if (monoled_should_go_back(scroller, ram, frame, start)) {
		start = 0;
		ram->excess = 0;
		monoled_plan_at(scroller, ram, frame, start);
	}
	moved = start != ram->start;

	for (x = 0; x < scroller->planner.columns; x++)
		ram->columns[x] ^= monoled_changed(ram->columns[x], frame->columns[x], frame->rows,
						   start);
	ram->start = start;

	return &scroller->plans[moved];
}
EXPORT_SYMBOL_IF_KUNIT(monoled_scroll);
