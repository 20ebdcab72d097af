// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line.
 *
 * The chip scans RAM as a ring of 64 rows, from the start line on. So a
 * picture that moved up or down is mostly in RAM already, under another start
 * line. Programs do not say when they scroll, so all 64 are scored on a sample
 * of columns, and the best is planned in full and compared with staying put.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "monoled_compat.h"
#include "monoled_scroll.h"

#define EACH_BYTE(byte)		(0x0101010101010101ULL * (byte))

/*
 * Columns in the sample, and the step from one to the next. Taken round RAM,
 * it reaches every column, spreads them well, and fits no common font's width.
 */
#define SAMPLE			12
#define SAMPLE_STEP		49
static_assert(SAMPLE * MONOLED_PAGES <= U8_MAX);

/* If every byte differs in this many sample columns, the others are not looked at. */
#define FIRST_LOOK		3

/*
 * Penalties on a start line's cost, in 32nds. Any move has one, because the
 * picture jumps until all is written. An unaligned start line, one inside a
 * page, splits each line of text over two pages and so makes later frames
 * dearer. A new picture can only fit there by chance, so its cost there is doubled.
 */
#define WEIGHT			32
#define MOVE_PENALTY		1
#define UNALIGNED_PENALTY	2
#define NEW_PICTURE_PENALTY	WEIGHT

/* A move off a page's edge is also charged the seeks that it adds to the next few frames. */
#define UNALIGNED_SEEKS		3

/* A change of this size is not taken for a new picture. */
#define FEW_BYTES		64

struct monoled_sample {
	u64 known, wanted;
};

/* The bits that must change, by RAM row, for @rows of @wanted to begin at @start. */
static u64 monoled_changed(u64 known, u64 wanted, u64 rows, unsigned int start)
{
	return (rol64(wanted, start) ^ known) & rol64(rows, start);
}

/* 1 in each byte of @bits that is not 0. */
static u64 monoled_nonzero_bytes(u64 bits)
{
	return (((bits & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | bits) >> 7 & EACH_BYTE(1);
}

/* The total must be under 256. */
static unsigned int monoled_sum_bytes(u64 bytes)
{
	return EACH_BYTE(bytes) >> 56;
}

static bool monoled_unaligned(unsigned int row)
{
	return row % MONOLED_PAGE_ROWS;
}

static unsigned int monoled_count_misses(const struct monoled_sample *column, unsigned int count,
					 u64 rows, unsigned int start)
{
	u64 misses = 0;

	for (; count; count--, column++)
		misses += monoled_nonzero_bytes(monoled_changed(column->known, column->wanted, rows,
								start));

	return monoled_sum_bytes(misses);
}

/* Fills in @s->misses. */
static void monoled_score(struct monoled_scroller *s, const struct monoled_ram *ram,
			  const struct monoled_frame *frame)
{
	struct monoled_sample sample[SAMPLE] = { };
	unsigned int i, start, count = 0;
	u64 rows = frame->rows;

	for (i = 0; i < MONOLED_MAX_COLUMNS && count < SAMPLE; i++) {
		unsigned int x = i * SAMPLE_STEP % MONOLED_MAX_COLUMNS;
		u64 known = ram->columns[x], wanted = frame->columns[x];

		/* A column that stays all dark or all lit fits every start line. */
		if ((known | wanted) && ~(known & (wanted | ~rows)))
			sample[count++] = (struct monoled_sample){ known, wanted };
	}

	for (start = 0; start < MONOLED_ROWS; start++) {
		unsigned int misses = monoled_count_misses(sample, FIRST_LOOK, rows, start);

		if (misses == FIRST_LOOK * MONOLED_PAGES)
			misses = count * MONOLED_PAGES;
		else
			misses += monoled_count_misses(sample + FIRST_LOOK, SAMPLE - FIRST_LOOK,
						       rows, start);
		s->misses[start] = misses;
	}
}

static unsigned int monoled_weigh(const struct monoled_ram *ram, unsigned int start,
				  unsigned int cost, unsigned int unaligned_penalty)
{
	return cost * (WEIGHT + (start != ram->start ? MOVE_PENALTY : 0) +
		       (monoled_unaligned(start) ? unaligned_penalty : 0));
}

/* The start line with the best score; of equals, the nearest to the present one. */
static unsigned int monoled_best_start(const struct monoled_scroller *s,
				       const struct monoled_ram *ram, unsigned int penalty)
{
	unsigned int i, best = 0, least = UINT_MAX;

	for (i = 0; i < MONOLED_ROWS; i++) {
		unsigned int start = (ram->start + (i & 1 ? i / 2 + 1 : -(i / 2))) % MONOLED_ROWS;
		unsigned int score = monoled_weigh(ram, start, s->misses[start], penalty);

		if (score < least) {
			best = start;
			least = score;
		}
	}

	return best;
}

/* Plans into plans[0] for the present start line, and into plans[1] for any other. */
static unsigned int monoled_plan_at(struct monoled_scroller *s, const struct monoled_ram *ram,
				    const struct monoled_frame *frame, unsigned int start)
{
	struct monoled_plan *plan = &s->plans[start != ram->start];
	unsigned int x, first_page = s->page;
	u64 rows = frame->rows;

	/* When short glass scrolls, write its hidden rows first. */
	if (start != ram->start && ~rows)
		first_page = (ram->start + fls64(rows)) / MONOLED_PAGE_ROWS;

	for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
		s->changed[x] = monoled_changed(ram->columns[x], frame->columns[x], rows, start);
	monoled_plan(plan, s->changed, first_page, s->seek_cost);

	return plan->cost;
}

/* Under @start, does about as much change as it would on a blank screen, dark or lit? */
static bool monoled_is_new(const struct monoled_ram *ram, const struct monoled_frame *frame,
			   unsigned int start)
{
	unsigned int x, bytes = 0, on_dark = 0, on_lit = 0;

	for (x = 0; x < MONOLED_MAX_COLUMNS; x++) {
		u64 wanted = frame->columns[x];
		u64 changed = monoled_changed(ram->columns[x], wanted, frame->rows, start);

		bytes += monoled_sum_bytes(monoled_nonzero_bytes(changed));
		on_dark += monoled_sum_bytes(monoled_nonzero_bytes(wanted));
		on_lit += monoled_sum_bytes(monoled_nonzero_bytes(wanted ^ frame->rows));
	}

	return bytes > FEW_BYTES && min(on_dark, on_lit) * 7 / 8 <= bytes;
}

/* Returns the cheapest start line, and leaves its plan in @s->plans. */
static unsigned int monoled_choose(struct monoled_scroller *s, struct monoled_ram *ram,
				   const struct monoled_frame *frame)
{
	unsigned int stay = monoled_plan_at(s, ram, frame, ram->start);
	unsigned int start, move, penalty = UNALIGNED_PENALTY;

	if (!stay)
		return ram->start;

	monoled_score(s, ram, frame);
	start = monoled_best_start(s, ram, penalty);
	if (monoled_unaligned(start) && monoled_is_new(ram, frame, start)) {
		penalty = NEW_PICTURE_PENALTY;
		start = monoled_best_start(s, ram, penalty);
	}
	if (start == ram->start)
		return start;

	/* The start line's command needs a message of its own, much like a seek. */
	move = monoled_plan_at(s, ram, frame, start) + s->seek_cost;
	if (monoled_unaligned(start) && !monoled_unaligned(ram->start))
		move += UNALIGNED_SEEKS * s->seek_cost;

	if (monoled_weigh(ram, start, move, penalty) >=
	    monoled_weigh(ram, ram->start, stay, penalty))
		return ram->start;

	/* The cost of not scrolling is a fair estimate for a later return to row 0. */
	if (monoled_unaligned(start - ram->start))
		ram->allowance = stay;

	return start;
}

/*
 * An unaligned start line makes each change dearer, but to return to row 0
 * means rewriting RAM. Return once the extra costs have added up to that.
 */
static bool monoled_should_realign(struct monoled_scroller *s, struct monoled_ram *ram,
				   const struct monoled_frame *frame, unsigned int start)
{
	bool moved = start != ram->start;
	struct monoled_plan *plan = &s->plans[moved], *aligned = &s->plans[!moved];
	unsigned int x;

	/* A picture that scrolls by parts of a page would soon be unaligned again. */
	if (!plan->count || !monoled_unaligned(start) || monoled_unaligned(start - ram->start))
		return false;

	/* What the same change would cost if it were aligned */
	for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
		s->changed[x] = monoled_changed(ror64(ram->columns[x], start), frame->columns[x],
						frame->rows, 0);
	monoled_plan(aligned, s->changed, 0, s->seek_cost);

	if (plan->cost > aligned->cost + ram->allowance)
		return true;

	ram->allowance -= plan->cost - min(aligned->cost, plan->cost);

	return false;
}

/**
 * monoled_scroll - plan a frame, under the start line that makes it cheapest
 * @scroller: the options, and room for the result
 * @ram: its columns and start line become what they will be after the plan
 * @frame: what is to be seen
 *
 * Return: the spans to write. The start line is to be set after them, if it changed.
 */
const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame)
{
	unsigned int x, start = scroller->enabled ? monoled_choose(scroller, ram, frame) : 0;
	u64 rows = frame->rows;
	bool moved;

	if (!scroller->enabled || monoled_should_realign(scroller, ram, frame, start)) {
		start = 0;
		monoled_plan_at(scroller, ram, frame, start);
	}
	moved = start != ram->start;

	for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
		ram->columns[x] ^= monoled_changed(ram->columns[x], frame->columns[x], rows, start);
	ram->start = start;

	return &scroller->plans[moved];
}
EXPORT_SYMBOL_IF_KUNIT(monoled_scroll);
