// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line.
 *
 * The chip scans RAM as a ring of lines, from the start line on. So a picture
 * that moved along that ring is mostly in RAM already, under another start
 * line. Programs do not say when they scroll, so all are scored on a sample
 * of columns, and the best is planned in full and compared with staying put.
 *
 * Where the lines are rows, a new start line rotates each column's word.
 * Where they are columns, it renumbers them. Only monoled_diff() and the
 * scoring depend on which.
 */

#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "monoled_compat.h"
#include "monoled_scroll.h"

#define EACH_BYTE(byte)		(0x0101010101010101ULL * (byte))

/*
 * Columns in the sample, and the step from one to the next. Taken round RAM,
 * it reaches every column, spreads them well, and fits no common font's width.
 */
#define SAMPLE			12
#define SAMPLE_STEP		49
static_assert(SAMPLE * MONOLED_MAX_PAGES <= U8_MAX);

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

/* Where the chip scans rows, the mask of those that it scans */
static u64 monoled_scanned_rows(const struct monoled_frame *frame)
{
	return monoled_rows_mask(frame->lines, 0);
}

/* The bits of @known that must change for @frame to be seen under @start. */
static void monoled_diff(struct monoled_bitmap *changed, const struct monoled_bitmap *known,
			 const struct monoled_frame *frame, unsigned int start)
{
	const struct monoled_bitmap *wanted = &frame->bitmap;
	u64 rows = monoled_scanned_rows(frame);
	unsigned int x, to, word;

	if (!monoled_scans_columns(&frame->shape)) {
		for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
			changed->words[0][x] = monoled_changed(known->words[0][x],
							       wanted->words[0][x], rows, start);
		return;
	}

	memset(changed, 0, sizeof(*changed));
	for (x = 0; x < frame->lines; x++) {
		to = (x + start) % frame->shape.columns;
		for (word = 0; word < MONOLED_MAX_WORDS; word++)
			changed->words[word][to] = known->words[word][to] ^ wanted->words[word][x];
	}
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

static bool monoled_unaligned(const struct monoled_frame *frame, unsigned int line)
{
	return !monoled_scans_columns(&frame->shape) && line % MONOLED_PAGE_ROWS;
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

/* Fills in @s->misses, for a ring of rows. */
static void monoled_score_rows(struct monoled_scroller *s, const struct monoled_ram *ram,
			       const struct monoled_frame *frame)
{
	struct monoled_sample sample[SAMPLE] = { };
	u64 rows = monoled_scanned_rows(frame);
	unsigned int i, start, count = 0;

	for (i = 0; i < MONOLED_MAX_COLUMNS && count < SAMPLE; i++) {
		unsigned int x = i * SAMPLE_STEP % MONOLED_MAX_COLUMNS;
		u64 known = ram->bitmap.words[0][x], wanted = frame->bitmap.words[0][x];

		/* A column that stays all dark or all lit fits every start line. */
		if ((known | wanted) && ~(known & (wanted | ~rows)))
			sample[count++] = (struct monoled_sample){ known, wanted };
	}

	for (start = 0; start < MONOLED_WORD_ROWS; start++) {
		unsigned int misses = monoled_count_misses(sample, FIRST_LOOK, rows, start);

		if (misses == FIRST_LOOK * MONOLED_WORD_PAGES)
			misses = count * MONOLED_WORD_PAGES;
		else
			misses += monoled_count_misses(sample + FIRST_LOOK, SAMPLE - FIRST_LOOK,
						       rows, start);
		s->misses[start] = misses;
	}
}

/* The same for a ring of columns. */
static void monoled_score_columns(struct monoled_scroller *s, const struct monoled_ram *ram,
				  const struct monoled_frame *frame)
{
	const struct monoled_bitmap *known = &ram->bitmap, *wanted = &frame->bitmap;
	unsigned int i, start, word, count = 0, ring = frame->shape.columns;

	memset(s->misses, 0, sizeof(s->misses));

	for (i = 0; i < MONOLED_MAX_COLUMNS && count < SAMPLE; i++) {
		unsigned int x = i * SAMPLE_STEP % MONOLED_MAX_COLUMNS;

		/* A column like the one before it, such as background, says little of a move. */
		if (!x || x >= frame->lines || (wanted->words[0][x] == wanted->words[0][x - 1] &&
						wanted->words[1][x] == wanted->words[1][x - 1]))
			continue;

		for (start = 0; start < ring; start++) {
			unsigned int to = (x + start) % ring;
			u64 misses = 0;

			for (word = 0; word < MONOLED_MAX_WORDS; word++)
				misses += monoled_nonzero_bytes(known->words[word][to] ^
								wanted->words[word][x]);
			s->misses[start] += monoled_sum_bytes(misses);
		}
		count++;
	}
}

static unsigned int monoled_weigh(const struct monoled_ram *ram, unsigned int start,
				  unsigned int cost, unsigned int unaligned_penalty)
{
	return cost * (WEIGHT + (start != ram->start ? MOVE_PENALTY : 0) +
		       (start % MONOLED_PAGE_ROWS ? unaligned_penalty : 0));
}

/* Of @ring start lines, that with the best score; of equals, the nearest to the present one. */
static unsigned int monoled_best_start(const struct monoled_scroller *s,
				       const struct monoled_ram *ram, unsigned int ring,
				       unsigned int penalty)
{
	unsigned int i, best = 0, least = UINT_MAX;

	for (i = 0; i < ring; i++) {
		unsigned int start = (ram->start + (i & 1 ? i / 2 + 1 : ring - i / 2)) % ring;
		unsigned int score = s->misses[start] * WEIGHT;

		/* A penalty can only make it worse. */
		if (score < least)
			score = monoled_weigh(ram, start, s->misses[start], penalty);
		if (score < least) {
			best = start;
			least = score;
		}
	}

	return best;
}

/* Plans into choices[0] for the present start line, and into choices[1] for any other. */
static unsigned int monoled_plan_at(struct monoled_scroller *s, const struct monoled_ram *ram,
				    const struct monoled_frame *frame, unsigned int start)
{
	struct monoled_choice *choice = &s->choices[start != ram->start];
	const struct monoled_shape *shape = &frame->shape;
	unsigned int first_page = s->page;

	/* When short glass scrolls, write its hidden rows first. */
	if (start != ram->start && !monoled_scans_columns(shape) && frame->lines < shape->rows)
		first_page = (ram->start + frame->lines) / MONOLED_PAGE_ROWS;

	monoled_diff(&choice->changed, &ram->bitmap, frame, start);
	monoled_plan(&choice->plan, &choice->changed, monoled_pages(shape), first_page,
		     s->seek_cost);

	return choice->plan.cost;
}

/* With row @start first, does about as much change as would on a blank screen, dark or lit? */
static bool monoled_is_new(const struct monoled_ram *ram, const struct monoled_frame *frame,
			   unsigned int start)
{
	unsigned int x, bytes = 0, on_dark = 0, on_lit = 0;
	u64 rows = monoled_scanned_rows(frame);

	for (x = 0; x < MONOLED_MAX_COLUMNS; x++) {
		u64 wanted = frame->bitmap.words[0][x];
		u64 changed = monoled_changed(ram->bitmap.words[0][x], wanted, rows, start);

		bytes += monoled_sum_bytes(monoled_nonzero_bytes(changed));
		on_dark += monoled_sum_bytes(monoled_nonzero_bytes(wanted));
		on_lit += monoled_sum_bytes(monoled_nonzero_bytes(wanted ^ rows));
	}

	return bytes > FEW_BYTES && min(on_dark, on_lit) * 7 / 8 <= bytes;
}

/* Returns the cheapest start line, and leaves its plan in @s->choices. */
static unsigned int monoled_choose(struct monoled_scroller *s, struct monoled_ram *ram,
				   const struct monoled_frame *frame)
{
	unsigned int stay = monoled_plan_at(s, ram, frame, ram->start);
	unsigned int start, move, penalty = 0, ring = monoled_lines(&frame->shape);

	if (!stay)
		return ram->start;

	if (monoled_scans_columns(&frame->shape)) {
		monoled_score_columns(s, ram, frame);
	} else {
		monoled_score_rows(s, ram, frame);
		penalty = UNALIGNED_PENALTY;
	}

	start = monoled_best_start(s, ram, ring, penalty);
	if (monoled_unaligned(frame, start) && monoled_is_new(ram, frame, start)) {
		penalty = NEW_PICTURE_PENALTY;
		start = monoled_best_start(s, ram, ring, penalty);
	}
	if (start == ram->start)
		return start;

	/* The start line's command needs a message of its own, much like a seek. */
	move = monoled_plan_at(s, ram, frame, start) + s->seek_cost;
	if (monoled_unaligned(frame, start) && !monoled_unaligned(frame, ram->start))
		move += UNALIGNED_SEEKS * s->seek_cost;

	if (monoled_weigh(ram, start, move, penalty) >=
	    monoled_weigh(ram, ram->start, stay, penalty))
		return ram->start;

	/* The cost of not scrolling is a fair estimate for a later return to row 0. */
	if (monoled_unaligned(frame, start - ram->start))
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
	const struct monoled_plan *plan = &s->choices[moved].plan;
	struct monoled_choice *aligned = &s->choices[!moved];
	u64 rows = monoled_scanned_rows(frame);
	unsigned int x;

	/* A picture that scrolls by parts of a page would soon be unaligned again. */
	if (!plan->count || !monoled_unaligned(frame, start) ||
	    monoled_unaligned(frame, start - ram->start))
		return false;

	/* What the same change would cost if it were aligned */
	for (x = 0; x < MONOLED_MAX_COLUMNS; x++) {
		u64 known = ror64(ram->bitmap.words[0][x], start);

		aligned->changed.words[0][x] = monoled_changed(known, frame->bitmap.words[0][x],
							       rows, 0);
	}
	monoled_plan(&aligned->plan, &aligned->changed, MONOLED_WORD_PAGES, 0, s->seek_cost);

	if (plan->cost > aligned->plan.cost + ram->allowance)
		return true;

	ram->allowance -= plan->cost - min(aligned->plan.cost, plan->cost);

	return false;
}

/* Make @ram hold @frame under its present start line, and nothing else. */
void monoled_scroll_fill(struct monoled_ram *ram, const struct monoled_frame *frame)
{
	/* What must change in a dark RAM is what it then holds. */
	memset(&ram->bitmap, 0, sizeof(ram->bitmap));
	monoled_diff(&ram->bitmap, &ram->bitmap, frame, ram->start);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_scroll_fill);

/**
 * monoled_scroll - plan a frame, under the start line that makes it cheapest
 * @scroller: the options, and room for the result
 * @ram: its bitmap and start line become what they will be after the plan
 * @frame: what is to be seen
 *
 * Return: the spans to write. The start line is to be set after them, if it changed.
 */
const struct monoled_plan *monoled_scroll(struct monoled_scroller *scroller,
					  struct monoled_ram *ram,
					  const struct monoled_frame *frame)
{
	bool may_move = scroller->enabled && frame->shape.scroll_axis != MONOLED_AXIS_NONE;
	unsigned int x, word, start = may_move ? monoled_choose(scroller, ram, frame) : 0;
	const struct monoled_choice *choice;

	if (!may_move || monoled_should_realign(scroller, ram, frame, start)) {
		start = 0;
		monoled_plan_at(scroller, ram, frame, start);
	}
	choice = &scroller->choices[start != ram->start];

	for (word = 0; word < monoled_words(frame->shape.rows); word++)
		for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
			ram->bitmap.words[word][x] ^= choice->changed.words[word][x];
	ram->start = start;

	return &choice->plan;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_scroll);
