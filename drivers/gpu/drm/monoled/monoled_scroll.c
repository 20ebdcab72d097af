// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the start line.
 *
 * The chip scans RAM as a ring of lines, beginning at the start line. So a
 * picture that has scrolled is mostly in RAM already, at another start line.
 * Programs do not say when they scroll, so every start line is scored on a few
 * columns. The best is planned in full, and compared with the current one.
 *
 * On most chips the lines are rows, and a new start line rotates each column's
 * word. On the SH1107 they are columns, and it renumbers them.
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
 * How many columns are sampled, and how far apart. Modulo the RAM's width the
 * step visits every column, and it is no multiple of a common glyph width.
 */
#define SAMPLE			12
#define SAMPLE_STEP		49
static_assert(SAMPLE * MONOLED_MAX_PAGES <= U8_MAX);

/* To save time, a start line is given up if no byte matches in this many sampled columns. */
#define QUICK_SAMPLE		3

/*
 * Penalties on a start line's cost, in 32nds. Any move has one, because the
 * picture jumps until the frame is written. An unaligned start line, one inside
 * a page, splits lines of text over two pages and makes later frames cost more.
 * A wholly new picture matches there only by chance, so its cost is doubled.
 */
#define WEIGHT			32
#define MOVE_PENALTY		1
#define UNALIGNED_PENALTY	2
#define NEW_PICTURE_PENALTY	WEIGHT

/* A move from an aligned to an unaligned start line is charged for later frames' extra seeks. */
#define UNALIGNED_SEEKS		3

/* A change of up to this many bytes never counts as a new picture. */
#define FEW_BYTES		64

struct monoled_sample {
	u64 known, wanted;
};

/* The bits of one RAM column that must change to show @rows of @wanted at start line @start. */
static u64 monoled_changed(u64 known, u64 wanted, u64 rows, unsigned int start)
{
	return (rol64(wanted, start) ^ known) & rol64(rows, start);
}

/* Mask of the rows that are shown. Only for chips whose lines are rows. */
static u64 monoled_scanned_rows(const struct monoled_frame *frame)
{
	return monoled_rows_mask(frame->lines, 0);
}

/* The bits of @known that must change to show @frame at start line @start. */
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

/* Adds up the eight bytes with one multiplication. The total must be under 256. */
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

/* Fills in @s->misses, for a chip whose lines are rows. */
static void monoled_score_rows(struct monoled_scroller *s, const struct monoled_ram *ram,
			       const struct monoled_frame *frame)
{
	struct monoled_sample sample[SAMPLE] = { };
	u64 rows = monoled_scanned_rows(frame);
	unsigned int i, start, count = 0;

	for (i = 0; i < MONOLED_MAX_COLUMNS && count < SAMPLE; i++) {
		unsigned int x = i * SAMPLE_STEP % MONOLED_MAX_COLUMNS;
		u64 known = ram->bitmap.words[0][x], wanted = frame->bitmap.words[0][x];

		/* Skip a column that stays all dark or all lit: it matches any start line. */
		if ((known | wanted) && ~(known & (wanted | ~rows)))
			sample[count++] = (struct monoled_sample){ known, wanted };
	}

	for (start = 0; start < MONOLED_WORD_ROWS; start++) {
		unsigned int misses = monoled_count_misses(sample, QUICK_SAMPLE, rows, start);

		if (misses == QUICK_SAMPLE * MONOLED_WORD_PAGES)
			misses = count * MONOLED_WORD_PAGES;
		else
			misses += monoled_count_misses(sample + QUICK_SAMPLE, SAMPLE - QUICK_SAMPLE,
						       rows, start);
		s->misses[start] = misses;
	}
}

/* Fills in @s->misses, for a chip whose lines are columns. */
static void monoled_score_columns(struct monoled_scroller *s, const struct monoled_ram *ram,
				  const struct monoled_frame *frame)
{
	const struct monoled_bitmap *known = &ram->bitmap, *wanted = &frame->bitmap;
	unsigned int i, start, word, count = 0, ring = frame->shape.columns;

	memset(s->misses, 0, sizeof(s->misses));

	for (i = 0; i < MONOLED_MAX_COLUMNS && count < SAMPLE; i++) {
		unsigned int x = i * SAMPLE_STEP % MONOLED_MAX_COLUMNS;

		/* Skip a column equal to its neighbour: it matches several start lines. */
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

/* Returns the best-scoring start line. It searches outwards, so a tie goes to the nearest. */
static unsigned int monoled_best_start(const struct monoled_scroller *s,
				       const struct monoled_ram *ram, unsigned int ring,
				       unsigned int penalty)
{
	unsigned int i, best = 0, least = UINT_MAX;

	for (i = 0; i < ring; i++) {
		unsigned int start = (ram->start + (i & 1 ? i / 2 + 1 : ring - i / 2)) % ring;
		unsigned int score = s->misses[start] * WEIGHT;

		/* Penalties only raise a score, so skip them if it has lost already. */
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

	/* Write the rows that are off the glass first, so no stale pixels scroll in. */
	if (start != ram->start && !monoled_scans_columns(shape) && frame->lines < shape->rows)
		first_page = (ram->start + frame->lines) / MONOLED_PAGE_ROWS;

	monoled_diff(&choice->changed, &ram->bitmap, frame, start);
	monoled_plan(&choice->plan, &choice->changed, monoled_pages(shape), first_page,
		     s->seek_cost);

	return choice->plan.cost;
}

/* A picture is new if it needs about as many writes at @start as on an all-dark or all-lit RAM. */
static bool monoled_is_new_picture(const struct monoled_ram *ram, const struct monoled_frame *frame,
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
	if (monoled_unaligned(frame, start) && monoled_is_new_picture(ram, frame, start)) {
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

	/* Realigning later will cost about as much as not scrolling would now. */
	if (monoled_unaligned(frame, start - ram->start))
		ram->realign_budget = stay;

	return start;
}

/*
 * An unaligned start line makes each change cost more, but resetting it to 0
 * means rewriting RAM. Reset it once the extra costs add up to that rewrite.
 */
static bool monoled_should_realign(struct monoled_scroller *s, struct monoled_ram *ram,
				   const struct monoled_frame *frame, unsigned int start)
{
	bool moved = start != ram->start;
	const struct monoled_plan *plan = &s->choices[moved].plan;
	struct monoled_choice *aligned = &s->choices[!moved];
	u64 rows = monoled_scanned_rows(frame);
	unsigned int x;

	/* Not while the picture scrolls by parts of a page: that would soon undo it. */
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

	if (plan->cost > aligned->plan.cost + ram->realign_budget)
		return true;

	ram->realign_budget -= plan->cost - min(aligned->plan.cost, plan->cost);

	return false;
}

/* Make @ram hold @frame under its present start line, and nothing else. */
void monoled_scroll_fill(struct monoled_ram *ram, const struct monoled_frame *frame)
{
	/* The difference from an all-dark RAM is the frame itself. */
	memset(&ram->bitmap, 0, sizeof(ram->bitmap));
	monoled_diff(&ram->bitmap, &ram->bitmap, frame, ram->start);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_scroll_fill);

/**
 * monoled_scroll - plan a frame, under the start line that makes it cheapest
 * @scroller: the options, and room for the result
 * @ram: its bitmap and start line become what they will be after the plan
 * @frame: the picture to show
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
