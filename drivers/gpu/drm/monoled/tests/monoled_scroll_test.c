// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_scroll.h"
#include "monoled_fake_ram.h"
#include "monoled_fixture.h"

#define COLUMNS		128

struct scroll_desk {
	struct kunit *test;
	struct rnd_state *rnd;
	struct monoled_scroller scroller;
	struct monoled_ram ram;
	struct monoled_frame frame;
	struct monoled_fake_ram *chip;
	/* What the last frame wrote, and what it would have cost with no move */
	unsigned int bytes, staying;
	struct monoled_plan plan;
	u64 changed[MONOLED_MAX_COLUMNS];
};

/* Plays the frame, checks what the chip then shows, and returns the cost. */
static unsigned int scroll_show(struct scroll_desk *desk)
{
	struct monoled_ram *ram = &desk->ram;
	const struct monoled_plan *plan;
	unsigned int i, cost;

	for (i = 0; i < COLUMNS; i++) {
		desk->frame.columns[i] &= desk->frame.rows;
		desk->changed[i] = rol64(desk->frame.columns[i], ram->start) ^ ram->columns[i];
		desk->changed[i] &= rol64(desk->frame.rows, ram->start);
	}
	monoled_plan(&desk->plan, &desk->scroller.planner, desk->changed, &ram->cursor, 0);
	desk->staying = desk->plan.cost;

	plan = monoled_scroll(&desk->scroller, ram, &desk->frame);
	cost = monoled_fake_replay(desk->chip, plan, &ram->cursor, ram->columns, ram->start);

	for (i = 0; i < COLUMNS; i++) {
		u64 column = monoled_fake_column(desk->chip, i);

		KUNIT_ASSERT_EQ(desk->test, column, ram->columns[i]);
		KUNIT_ASSERT_EQ(desk->test, ror64(column, desk->chip->start) & desk->frame.rows,
				desk->frame.columns[i]);
	}

	for (i = 0, desk->bytes = 0; i < plan->count; i++)
		desk->bytes += plan->runs[i].width * plan->runs[i].pages;

	return cost;
}

/* Up by @rows, or down if negative, with noise in the rows that come in. */
static void scroll_move(struct scroll_desk *desk, int rows)
{
	u64 kept = desk->frame.rows;
	unsigned int x;

	kept = rows > 0 ? kept >> rows : kept << -rows;
	for (x = 0; x < COLUMNS; x++)
		desk->frame.columns[x] = (ror64(desk->frame.columns[x], rows & 63) & kept) |
					 (monoled_random_u64(desk->rnd) & ~kept);
}

static void scroll_fill(struct scroll_desk *desk)
{
	unsigned int x;

	for (x = 0; x < COLUMNS; x++)
		desk->frame.columns[x] = monoled_random_u64(desk->rnd);
}

/* A character's worth of change, inside one of the picture's pages. */
static void scroll_type(struct scroll_desk *desk, unsigned int x, unsigned int page)
{
	unsigned int i;

	for (i = 0; i < 6; i++)
		desk->frame.columns[x + i] ^= 0xffULL << 8 * page;
}

static const struct panel_case {
	const char *name;
	int height;
	const struct monoled_costs *costs;
	bool page_mode_only;
} panel_cases[] = {
	{ "64 rows", 64, &monoled_test_i2c },
	{ "64 rows, page mode only", 64, &monoled_test_i2c, true },
	{ "64 rows, SPI", 64, &monoled_test_spi },
	{ "48 rows", 48, &monoled_test_i2c },
	{ "39 rows", 39, &monoled_test_i2c },
	{ "32 rows", 32, &monoled_test_i2c },
	{ "16 rows", 16, &monoled_test_i2c },
	{ "16 rows, SPI", 16, &monoled_test_spi },
};

MONOLED_PARAMS(panel);

/* Showing noise, from row 0. */
static struct scroll_desk *scroll_desk(struct kunit *test, const struct panel_case *panel)
{
	struct scroll_desk *desk = monoled_test_alloc(test, sizeof(*desk));

	desk->test = test;
	desk->rnd = monoled_test_seed(test);
	desk->scroller.planner.costs = panel->costs;
	desk->scroller.planner.columns = COLUMNS;
	desk->scroller.planner.windows = !panel->page_mode_only;
	desk->frame.rows = GENMASK_ULL(panel->height - 1, 0);
	desk->chip = monoled_fake_ram(test, &desk->scroller.planner);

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
	struct monoled_fake_ram *chip = monoled_fake_ram(test, &desk->scroller.planner);
	struct monoled_frame *frame = monoled_test_alloc(test, sizeof(*frame));
	struct monoled_ram *ram = monoled_test_alloc(test, sizeof(*ram));
	int rows, first, last;

	*chip = *desk->chip;
	*frame = desk->frame;
	*ram = desk->ram;

	for (rows = 1 - panel->height; rows < panel->height; rows++) {
		*desk->chip = *chip;
		desk->frame = *frame;
		desk->ram = *ram;
		scroll_move(desk, rows);
		KUNIT_ASSERT_LE(test, scroll_show(desk), desk->staying);

		first = rows > 0 ? panel->height : MONOLED_ROWS + rows;
		last = first + abs(rows) - 1;
		if (!rows || last / 8 - first / 8 + 1 > panel->height / 8 * 3 / 4)
			continue;

		KUNIT_ASSERT_EQ(test, desk->chip->start, rows & 63);
		KUNIT_ASSERT_LE_MSG(test, desk->bytes, (last / 8 - first / 8 + 1) * COLUMNS,
				    "%d rows", rows);
	}
}

static void scroll_round_the_ring(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, test->param_value);
	unsigned int i;

	for (i = 1; i <= 2 * MONOLED_ROWS; i++) {
		scroll_move(desk, 1);
		scroll_show(desk);
		KUNIT_ASSERT_EQ(test, desk->chip->start, i % MONOLED_ROWS);
		KUNIT_ASSERT_LE(test, desk->bytes, COLUMNS);
		KUNIT_ASSERT_EQ(test, scroll_show(desk), 0);
	}
}

/*
 * No frame costs more than staying put, but for the way back to a page's edge.
 * Against a start line that never moves, the total is never behind by as much
 * as that one rewrite, and ends ahead.
 */
static void scroll_never_dearer(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	struct scroll_desk *desk = scroll_desk(test, panel), *flat = scroll_desk(test, panel);
	unsigned int i, x, cost, total = 0, flat_total = 0, rewrite = desk->staying;

	for (i = 0; i < 200; i++) {
		unsigned int kind = monoled_random_below(desk->rnd, 10);

		if (!kind)
			scroll_fill(desk);
		else if (kind < 3)
			scroll_move(desk, (int)monoled_random_below(desk->rnd, 31) - 15);
		else
			scroll_type(desk, monoled_random_below(desk->rnd, COLUMNS - 5), kind % 2);

		cost = scroll_show(desk);
		if (desk->chip->start % 8)
			KUNIT_ASSERT_LE_MSG(test, cost, desk->staying, "frame %u", i);

		for (x = 0; x < COLUMNS; x++)
			flat->changed[x] = flat->frame.columns[x] ^ desk->frame.columns[x];
		flat->frame = desk->frame;
		monoled_plan(&flat->plan, &flat->scroller.planner, flat->changed,
			     &flat->ram.cursor, 0);
		flat_total += monoled_fake_replay(flat->chip, &flat->plan, &flat->ram.cursor,
						  flat->frame.columns, 0);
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
		KUNIT_ASSERT_EQ(test, desk->chip->start, 0);
	}
}

static void scroll_by_one_command(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int x;

	for (x = 0; x < COLUMNS; x++)
		desk->frame.columns[x] = ror64(desk->frame.columns[x], 5);

	KUNIT_EXPECT_EQ(test, scroll_show(desk), monoled_test_i2c.lead[1]);
	KUNIT_EXPECT_EQ(test, desk->chip->start, 5);
}

/* A character then takes two spans: about 9 bytes too many, against 1020 for a rewrite. */
static void scroll_goes_back_when_it_pays(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int typed;

	scroll_move(desk, 3);
	scroll_show(desk);

	for (typed = 0; desk->chip->start == 3 && typed < 1000; typed++) {
		scroll_type(desk, 40, 2);
		scroll_show(desk);
	}
	KUNIT_EXPECT_GE(test, typed, 1020 / 10);
	KUNIT_EXPECT_LE(test, typed, 1020 / 8);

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
	KUNIT_EXPECT_EQ(test, desk->chip->start % 8, 0);
}

/* Two new bands of noise fall on the pages of the old ones at start line 4, by chance. */
static void scroll_ignores_a_chance_fit(struct kunit *test)
{
	struct scroll_desk *desk = scroll_desk(test, &panel_cases[0]);
	unsigned int round, x;

	for (round = 0; round < 2; round++) {
		scroll_fill(desk);
		for (x = 0; x < COLUMNS; x++)
			desk->frame.columns[x] &= round ? 0xf000000f0ULL : 0xf00000f00ULL;
		scroll_show(desk);
		KUNIT_EXPECT_EQ(test, desk->chip->start % 8, 0);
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

static struct kunit_case monoled_scroll_cases[] = {
	KUNIT_CASE_PARAM(scroll_any_distance, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_round_the_ring, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_never_dearer, panel_gen_params),
	KUNIT_CASE_PARAM(scroll_leaves_noise_alone, panel_gen_params),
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
