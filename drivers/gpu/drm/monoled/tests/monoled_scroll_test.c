// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_scroll.h"
#include "monoled_fixture.h"

#define COLUMNS		128

/* What a seek costs, in bytes */
#define I2C		6
#define SPI		52

struct scroll_desk {
	struct kunit *test;
	struct rnd_state *rnd;
	struct monoled_scroller scroller;
	struct monoled_ram ram;
	struct monoled_frame frame;
	/* The picture, and the mask of its rows */
	u64 wanted[COLUMNS], rows;
	/* What the plans have written */
	u64 chip[COLUMNS];
	/* What the last frame wrote, and what it would have cost with no move */
	unsigned int bytes, staying;
	struct monoled_plan plan;
	struct monoled_bitmap changed;
};

/* Plays the frame, checks what the chip then shows, and returns the cost. */
static unsigned int scroll_show(struct scroll_desk *desk)
{
	unsigned int x, seek_cost = desk->scroller.seek_cost;
	struct monoled_ram *ram = &desk->ram;
	u64 *known = ram->bitmap.words[0], *changed = desk->changed.words[0];
	unsigned int old_start = ram->start;
	const struct monoled_plan *plan;
	const struct monoled_span *span;

	for (x = 0; x < COLUMNS; x++) {
		desk->wanted[x] &= desk->rows;
		desk->frame.bitmap.words[0][x] = desk->wanted[x];
		changed[x] = rol64(desk->wanted[x], ram->start) ^ known[x];
		changed[x] &= rol64(desk->rows, ram->start);
	}
	monoled_plan(&desk->plan, &desk->changed, 8, 0, seek_cost);
	desk->staying = desk->plan.cost;

	plan = monoled_scroll(&desk->scroller, ram, &desk->frame);
	desk->plan = *plan;
	desk->bytes = 0;
	for (span = plan->spans; span < plan->spans + plan->count; span++) {
		u64 page = 0xffULL << 8 * span->page;

		KUNIT_ASSERT_LE(desk->test, span->x + span->width, COLUMNS);
		for (x = span->x; x < span->x + span->width; x++)
			desk->chip[x] = (desk->chip[x] & ~page) | (known[x] & page);
		desk->bytes += span->width;
	}

	for (x = 0; x < COLUMNS; x++) {
		KUNIT_ASSERT_EQ(desk->test, desk->chip[x], known[x]);
		KUNIT_ASSERT_EQ(desk->test, ror64(desk->chip[x], ram->start) & desk->rows,
				desk->wanted[x]);
	}

	return plan->cost + (ram->start != old_start ? seek_cost : 0);
}

/* Up by @rows, or down if negative, with noise in the rows that come in. */
static void scroll_move(struct scroll_desk *desk, int rows)
{
	u64 kept = desk->rows;
	unsigned int x;

	kept = rows > 0 ? kept >> rows : kept << -rows;
	for (x = 0; x < COLUMNS; x++)
		desk->wanted[x] = (ror64(desk->wanted[x], rows & 63) & kept) |
					 (monoled_random_u64(desk->rnd) & ~kept);
}

static void scroll_fill(struct scroll_desk *desk)
{
	unsigned int x;

	for (x = 0; x < COLUMNS; x++)
		desk->wanted[x] = monoled_random_u64(desk->rnd);
}

/* A character's worth of change, inside one of the picture's pages. */
static void scroll_type(struct scroll_desk *desk, unsigned int x, unsigned int page)
{
	unsigned int i;

	for (i = 0; i < 6; i++)
		desk->wanted[x + i] ^= 0xffULL << 8 * page;
}

static const struct panel_case {
	const char *name;
	int height;
	unsigned int seek_cost;
} panel_cases[] = {
	{ "64 rows", 64, I2C },
	{ "64 rows, SPI", 64, SPI },
	{ "48 rows", 48, I2C },
	{ "48 rows, SPI", 48, SPI },
	{ "39 rows", 39, I2C },
	{ "32 rows", 32, I2C },
	{ "16 rows", 16, I2C },
};

MONOLED_PARAMS(panel);

/* Showing noise, from row 0. */
static struct scroll_desk *scroll_desk(struct kunit *test, const struct panel_case *panel)
{
	struct scroll_desk *desk = monoled_test_alloc(test, sizeof(*desk));

	desk->test = test;
	desk->rnd = monoled_test_seed(test);
	desk->scroller.seek_cost = panel->seek_cost;
	desk->scroller.enabled = true;
	desk->frame.shape = (struct monoled_shape){ COLUMNS, 64, MONOLED_AXIS_ROWS };
	desk->frame.lines = panel->height;
	desk->rows = GENMASK_ULL(panel->height - 1, 0);

	scroll_fill(desk);
	scroll_show(desk);
	KUNIT_ASSERT_EQ(test, desk->ram.start, 0);

	return desk;
}

/* While a quarter of the pages can stay, only the pages of the new rows are written. */
static void scroll_any_distance(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	struct scroll_desk *desk = scroll_desk(test, panel);
	struct scroll_desk *fresh = monoled_test_alloc(test, sizeof(*fresh));
	int rows, first, last;

	*fresh = *desk;

	for (rows = 1 - panel->height; rows < panel->height; rows++) {
		*desk = *fresh;
		scroll_move(desk, rows);
		KUNIT_ASSERT_LE(test, scroll_show(desk), desk->staying);

		first = rows > 0 ? panel->height : 64 + rows;
		last = first + abs(rows) - 1;
		if (!rows || last / 8 - first / 8 + 1 > panel->height / 8 * 3 / 4)
			continue;

		KUNIT_ASSERT_EQ(test, desk->ram.start, rows & 63);
		KUNIT_ASSERT_LE_MSG(test, desk->bytes, (last / 8 - first / 8 + 1) * COLUMNS,
				    "%d rows", rows);
	}
}

static void scroll_round_the_ring(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, test->param_value);
	unsigned int i;

	for (i = 1; i <= 2 * 64; i++) {
		scroll_move(desk, 1);
		scroll_show(desk);
		KUNIT_ASSERT_EQ(test, desk->ram.start, i % 64);
		KUNIT_ASSERT_LE(test, desk->bytes, COLUMNS);
		KUNIT_ASSERT_EQ(test, scroll_show(desk), 0);
	}
}

/*
 * No frame costs more than staying put, but for the way back to a page's edge.
 * Against a start line that never moves, the total is never behind by as much
 * as that one rewrite, and ends no higher.
 */
static void scroll_never_dearer(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	struct scroll_desk *desk = scroll_desk(test, panel), *flat = scroll_desk(test, panel);
	unsigned int i, cost, total = 0, flat_total = 0, rewrite = desk->staying;

	flat->scroller.enabled = false;

	for (i = 0; i < 200; i++) {
		unsigned int kind = monoled_random_below(desk->rnd, 10);

		if (!kind)
			scroll_fill(desk);
		else if (kind < 3)
			scroll_move(desk, (int)monoled_random_below(desk->rnd, 31) - 15);
		else
			scroll_type(desk, monoled_random_below(desk->rnd, COLUMNS - 5), kind % 2);

		cost = scroll_show(desk);
		if (desk->ram.start % 8)
			KUNIT_ASSERT_LE_MSG(test, cost, desk->staying, "frame %u", i);

		memcpy(flat->wanted, desk->wanted, sizeof(flat->wanted));
		flat_total += scroll_show(flat);
		KUNIT_ASSERT_EQ(test, flat->ram.start, 0);
		total += cost;
		KUNIT_ASSERT_LE_MSG(test, total, flat_total + rewrite, "frame %u", i);
	}
	KUNIT_EXPECT_LE(test, total, flat_total);
}

static void scroll_leaves_noise_alone(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, test->param_value);
	unsigned int i;

	for (i = 0; i < 20; i++) {
		scroll_fill(desk);
		scroll_show(desk);
		KUNIT_ASSERT_EQ(test, desk->ram.start, 0);
	}
}

static void scroll_by_one_command(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int x;

	for (x = 0; x < COLUMNS; x++)
		desk->wanted[x] = ror64(desk->wanted[x], 5);

	KUNIT_EXPECT_EQ(test, scroll_show(desk), I2C);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 5);
}

/* A character then takes two spans: 12 bytes too many, against about 1070 for a rewrite. */
static void scroll_goes_back_when_it_pays(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int typed;

	scroll_move(desk, 3);
	scroll_show(desk);

	for (typed = 0; desk->ram.start == 3 && typed < 1000; typed++) {
		scroll_type(desk, 40, 2);
		scroll_show(desk);
	}
	KUNIT_EXPECT_GE(test, typed, 1070 / 13);
	KUNIT_EXPECT_LE(test, typed, 1070 / 11);

	scroll_type(desk, 40, 2);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->bytes, 6);
}

static void scroll_new_picture_on_a_page(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);

	scroll_move(desk, 3);
	scroll_show(desk);
	scroll_fill(desk);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start % 8, 0);
}

/* Two new bands of noise fall on the pages of the old ones at start line 4, by chance. */
static void scroll_ignores_a_chance_fit(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int round, x;

	for (round = 0; round < 2; round++) {
		scroll_fill(desk);
		for (x = 0; x < COLUMNS; x++)
			desk->wanted[x] &= round ? 0xf000000f0ULL : 0xf00000f00ULL;
		scroll_show(desk);
		KUNIT_EXPECT_EQ(test, desk->ram.start % 8, 0);
	}
}

/* Each line costs a page too many, so the rewrite has paid after about eight. */
static void scroll_by_lines_goes_back(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int line;

	for (line = 0; line <= 10; line++) {
		scroll_move(desk, line ? 8 : 3);
		scroll_show(desk);
	}
	KUNIT_EXPECT_EQ(test, desk->bytes, COLUMNS);
}

static void scroll_hidden_rows_first(struct kunit *test)
{
	static const struct panel_case short_glass = { "", 32, I2C };
	struct scroll_desk *desk = scroll_desk(test, &short_glass);

	scroll_move(desk, 8);
	scroll_type(desk, 40, 0);
	scroll_show(desk);

	KUNIT_EXPECT_EQ(test, desk->ram.start, 8);
	KUNIT_ASSERT_EQ(test, desk->plan.count, 2);
	KUNIT_EXPECT_EQ(test, desk->plan.spans[0].page, 4);
	KUNIT_EXPECT_EQ(test, desk->plan.spans[1].page, 1);
}

/* It would save one page now, and cost a dear seek for each later change. */
static void scroll_not_for_a_page_on_spi(struct kunit *test)
{
	static const struct panel_case two_pages = { "", 16, SPI };
	struct scroll_desk *desk = scroll_desk(test, &two_pages);

	scroll_move(desk, 1);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 0);

	scroll_move(desk, 8);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 8);
}

static void scroll_turned_off(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, test->param_value);

	scroll_move(desk, 1);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 1);

	desk->scroller.enabled = false;
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 0);
}

static void scroll_not_in_39_rows(struct kunit *test)
{
	static const struct panel_case short_glass = { "", 32, I2C };
	struct scroll_desk *desk = scroll_desk(test, &short_glass);

	desk->frame.shape = (struct monoled_shape){ COLUMNS, 39, MONOLED_AXIS_NONE };
	scroll_move(desk, 8);
	scroll_show(desk);
	KUNIT_EXPECT_EQ(test, desk->ram.start, 0);
	KUNIT_EXPECT_EQ(test, desk->bytes, 4 * COLUMNS);
}

static const struct ring_case {
	const char *name;
	int lines;
} ring_cases[] = { { "128 columns", 128 }, { "80 columns", 80 }, { "64 columns", 64 } };

MONOLED_PARAMS(ring);

/* Left by @by columns, or right if negative, with noise in those that come in. */
static void scroll_move_columns(struct scroll_desk *desk, int by)
{
	struct monoled_bitmap *old = &desk->changed;
	int x, word, lines = desk->frame.lines;

	*old = desk->frame.bitmap;
	for (word = 0; word < 2; word++)
		for (x = 0; x < lines; x++)
			desk->frame.bitmap.words[word][x] = x + by >= 0 && x + by < lines ?
				old->words[word][x + by] : monoled_random_u64(desk->rnd);
}

/* Writes the plan's spans to @chip, checks what that shows, and returns their bytes. */
static unsigned int scroll_show_columns(struct scroll_desk *desk, u8 chip[16][COLUMNS])
{
	const struct monoled_plan *plan = monoled_scroll(&desk->scroller, &desk->ram, &desk->frame);
	unsigned int x, page, wrong = 0, bytes = 0;
	const struct monoled_span *span;

	for (span = plan->spans; span < plan->spans + plan->count; span++) {
		page = span->page;
		KUNIT_ASSERT_LE(desk->test, span->x + span->width, COLUMNS);
		for (x = span->x; x < span->x + span->width; x++)
			chip[page][x] = desk->ram.bitmap.words[page / 8][x] >> page % 8 * 8;
		bytes += span->width;
	}

	for (page = 0; page < 16; page++)
		for (x = 0; x < desk->frame.lines; x++)
			wrong += chip[page][(x + desk->ram.start) % COLUMNS] !=
				 (u8)(desk->frame.bitmap.words[page / 8][x] >> page % 8 * 8);
	KUNIT_ASSERT_EQ(desk->test, wrong, 0);

	return bytes;
}

/* Only the columns that come in are written, wherever in the ring the start line is. */
static void scroll_along_columns(struct kunit *test)
{
	const struct ring_case *row = test->param_value;
	struct scroll_desk *desk = monoled_test_alloc(test, sizeof(*desk));
	struct monoled_ram *filled = monoled_test_alloc(test, sizeof(*filled));
	u8 (*chip)[COLUMNS] = monoled_test_alloc(test, 16 * COLUMNS);
	unsigned int start = 0;
	int by;

	desk->test = test;
	desk->rnd = monoled_test_seed(test);
	desk->scroller.seek_cost = I2C;
	desk->scroller.enabled = true;
	desk->frame.shape = (struct monoled_shape){ COLUMNS, 128, MONOLED_AXIS_COLUMNS };
	desk->frame.lines = row->lines;

	for (by = -row->lines / 2; by <= row->lines / 2; by++) {
		/* A new picture is no reason to move. */
		scroll_move_columns(desk, row->lines);
		scroll_show_columns(desk, chip);
		KUNIT_ASSERT_EQ(test, desk->ram.start, start);

		scroll_move_columns(desk, by);
		KUNIT_ASSERT_LE_MSG(test, scroll_show_columns(desk, chip), 16 * abs(by), "%d", by);
		start = (start + by) % COLUMNS;
		KUNIT_ASSERT_EQ(test, desk->ram.start, start);

		/* What a reload would send needs nothing more. */
		filled->start = start;
		monoled_scroll_fill(filled, &desk->frame);
		KUNIT_ASSERT_EQ(test, monoled_scroll(&desk->scroller, filled, &desk->frame)->cost,
				0);
	}
}

static struct kunit_case monoled_scroll_cases[] = {
	KUNIT_CASE_PARAM(scroll_any_distance, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_round_the_ring, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_never_dearer, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_leaves_noise_alone, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_turned_off, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_along_columns, ring_gen_params),
	KUNIT_CASE(scroll_not_in_39_rows),
	KUNIT_CASE(scroll_hidden_rows_first),
	KUNIT_CASE(scroll_not_for_a_page_on_spi),
	KUNIT_CASE(scroll_by_one_command),
	KUNIT_CASE(scroll_goes_back_when_it_pays),
	KUNIT_CASE(scroll_new_picture_on_a_page),
	KUNIT_CASE(scroll_ignores_a_chance_fit),
	KUNIT_CASE(scroll_by_lines_goes_back),
	{ }
};

static struct kunit_suite monoled_scroll_suite = {
	.name = "monoled_scroll",
	.test_cases = monoled_scroll_cases,
};

kunit_test_suite(monoled_scroll_suite);
