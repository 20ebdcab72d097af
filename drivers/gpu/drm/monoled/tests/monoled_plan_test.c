// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_cmds.h"
#include "monoled_fake_ram.h"
#include "monoled_fixture.h"

#define SPAN(x, width, page)		{ x, width, page, 1 }
#define WINDOW(x, width, page, pages)	{ x, width, page, pages, true }

struct plan_desk {
	struct monoled_planner planner;
	struct monoled_plan plan;
	u64 changed[MONOLED_MAX_COLUMNS];
	u64 wanted[MONOLED_MAX_COLUMNS];
};

static struct plan_desk *plan_desk(struct kunit *test, const struct monoled_costs *costs,
				   bool page_mode_only)
{
	struct plan_desk *desk = monoled_test_alloc(test, sizeof(*desk));

	desk->planner.costs = costs ?: &monoled_test_i2c;
	desk->planner.columns = page_mode_only ? 132 : 128;
	desk->planner.windows = !page_mode_only;

	return desk;
}

/* @traffic has each run's commands, then the number of its data bytes in brackets. */
static const struct traffic_case {
	const char *name;
	struct monoled_run dirty[3];
	const char *traffic;
	struct monoled_cursor cursor;
	const struct monoled_costs *costs;
	bool page_mode_only;
} traffic_cases[] = {
	{ "nothing", { }, "" },
	{ "one byte", { SPAN(0x35, 1, 2) }, "b2 05 13[1]" },
	{ "a short gap is bridged", { SPAN(0, 1, 0), SPAN(5, 1, 0) }, "b0 00 10[6]" },
	{ "a longer one costs a nibble", { SPAN(0, 1, 0), SPAN(6, 1, 0) }, "b0 00 10[1]06[1]" },
	{ "two nibbles bridge more", { SPAN(12, 1, 0), SPAN(19, 1, 0) }, "b0 0c 10[8]" },
	{ "but not much", { SPAN(12, 1, 0), SPAN(20, 1, 0) }, "b0 0c 10[1]04 11[1]" },
	{ "SPI bridges far", { SPAN(0, 1, 0), SPAN(40, 1, 0) }, "b0 00 10[41]",
	  .costs = &monoled_test_spi },
	{ "a block is a window", { WINDOW(16, 8, 2, 3) }, "20 00 21 10 17 22 02 04[24]" },
	{ "or pages, on a chip with none", { WINDOW(16, 8, 2, 3) }, "b2 00 11[8]b3 00[8]b4 00[8]",
	  .page_mode_only = true },
	{ "a whole screen", { WINDOW(0, 128, 0, 8) }, "20 00 21 00 7f 22 00 07[1024]" },
	{ "windows side by side", { WINDOW(0, 2, 0, 4), WINDOW(64, 2, 0, 4) },
	  "20 00 21 00 01 22 00 03[8]21 40 41[8]" },
	{ "a page is entered where the last was left",
	  { SPAN(0x04, 2, 0), SPAN(0x52, 2, 0), SPAN(0x08, 2, 5) }, "b0 02 15[2]04 10[2]b5 08[2]" },
	{ "the pointer is there", { SPAN(10, 2, 3) }, "[2]", { SPAN(4, 6, 3), 4 } },
	{ "the pointer is nearly there", { SPAN(11, 2, 3) }, "[3]", { SPAN(4, 6, 3), 4 } },
	{ "the pointer's page goes first", { SPAN(0x70, 1, 0), SPAN(0x20, 1, 6) },
	  "00 12[1]b0 00 17[1]", { SPAN(4, 6, 6), 4 } },
	{ "the high nibble is in doubt", { SPAN(12, 1, 3) }, "0c 10[1]",
	  { SPAN(12, 6, 3), 12 } },
	{ "the window is filled again", { SPAN(17, 6, 2), SPAN(16, 8, 3) }, "[16]",
	  { WINDOW(16, 8, 2, 2) } },
	{ "a narrow window is opened before page mode",
	  { SPAN(0, 1, 0), SPAN(64, 1, 3), SPAN(32, 1, 6) },
	  "21 00 7f 20 02 b0 00 10[1]b3 00 14[1]b6 00 12[1]", { WINDOW(16, 8, 1, 2) } },
	{ "a wide one need not be", { SPAN(0, 1, 0), SPAN(64, 1, 3) },
	  "20 02 b0 00 10[1]b3 00 14[1]", { WINDOW(0, 128, 0, 8) } },
	{ "a window is trimmed", { WINDOW(0, 1, 0, 8), WINDOW(64, 20, 2, 1) },
	  "20 00 21 00 00 22 00 07[8]21 40 53 22 02 02[20]", .costs = &monoled_test_spi },
	{ "the columns stay", { WINDOW(16, 8, 4, 2) }, "22 04 05[16]",
	  { WINDOW(16, 8, 2, 2) } },
};

MONOLED_PARAMS(traffic);

static void plan_traffic(struct kunit *test)
{
	const struct traffic_case *row = test->param_value;
	struct plan_desk *desk = plan_desk(test, row->costs, row->page_mode_only);
	struct monoled_cursor cursor = row->cursor;
	const struct monoled_run *run;
	unsigned int i, len = 0;
	char traffic[96] = "";

	for (run = row->dirty; run < row->dirty + ARRAY_SIZE(row->dirty); run++)
		for (i = 0; i < run->width * run->pages; i++)
			desk->changed[run->x + i % run->width] |=
				BIT_ULL(8 * (run->page + i / run->width) + i % 8);

	monoled_plan(&desk->plan, &desk->planner, desk->changed, &cursor, 0);

	for (run = desk->plan.runs; run < desk->plan.runs + desk->plan.count; run++) {
		struct monoled_cmds cmds = { };

		monoled_seek(&cmds, &cursor, run, desk->planner.columns);
		len += scnprintf(traffic + len, sizeof(traffic) - len, "%s[%u]",
				 monoled_test_hex(test, cmds.bytes, cmds.len),
				 run->width * run->pages);
	}

	KUNIT_EXPECT_STREQ(test, &traffic[0], row->traffic);
}

static const struct monoled_costs short_messages = {
	.byte = 9,
	.lead = { 20, 49, 58, 67, 76, 85, 94, 103, 112, 121 },
	.max_len = 15,
};

/* With seeks for free, a plan has as many runs as it ever can. */
static const struct monoled_costs free_seeks = { .byte = 1, .max_len = 4096 };

static const struct replay_case {
	const char *name;
	const struct monoled_costs *costs;
	bool page_mode_only;
} replay_cases[] = {
	{ "I2C", &monoled_test_i2c },
	{ "I2C, page mode only", &monoled_test_i2c, true },
	{ "I2C, short messages", &short_messages },
	{ "SPI", &monoled_test_spi },
	{ "SPI, page mode only", &monoled_test_spi, true },
	{ "free seeks", &free_seeks },
	{ "free seeks, page mode only", &free_seeks, true },
};

MONOLED_PARAMS(replay);

/* A few patches of some density, often small ones; now and then every other column. */
static void plan_scribble(struct plan_desk *desk, struct rnd_state *rnd)
{
	unsigned int columns = desk->planner.columns, patches, x;

	memset(desk->changed, 0, sizeof(desk->changed));
	if (!monoled_random_below(rnd, 50)) {
		for (x = 0; x < columns; x += 2)
			desk->changed[x] = ~0ULL;
		return;
	}

	for (patches = monoled_random_below(rnd, 7); patches; patches--) {
		unsigned int widest = 2 << monoled_random_below(rnd, 7);
		unsigned int width = 1 + monoled_random_below(rnd, widest);
		unsigned int sparse = 1 + monoled_random_below(rnd, 4);
		u64 rows = ~0ULL >> monoled_random_below(rnd, 64);

		rows <<= monoled_random_below(rnd, 64);
		for (x = monoled_random_below(rnd, columns); width && x < columns; x++, width--)
			if (!monoled_random_below(rnd, sparse))
				desk->changed[x] |= monoled_random_u64(rnd) & rows;
	}
}

static void plan_replay(struct kunit *test)
{
	const struct replay_case *row = test->param_value;
	struct plan_desk *desk = plan_desk(test, row->costs, row->page_mode_only);
	struct monoled_fake_ram *ram = monoled_fake_ram(test, &desk->planner);
	struct rnd_state *rnd = monoled_test_seed(test);
	struct monoled_cursor cursor = { };
	unsigned int frame, x, cost;

	for (frame = 0; frame < 500; frame++) {
		bool scrolled = !monoled_random_below(rnd, 4);

		plan_scribble(desk, rnd);
		for (x = 0; x < desk->planner.columns; x++)
			desk->wanted[x] ^= desk->changed[x];

		monoled_plan(&desk->plan, &desk->planner, desk->changed, &cursor, scrolled);
		cost = monoled_fake_replay(ram, &desk->plan, &cursor, desk->wanted,
					   ram->start ^ scrolled);

		KUNIT_ASSERT_EQ_MSG(test, desk->plan.cost, cost, "frame %u", frame);
		for (x = 0; x < desk->planner.columns; x++)
			KUNIT_ASSERT_EQ_MSG(test, monoled_fake_column(ram, x), desk->wanted[x],
					    "frame %u, column %u", frame, x);
	}
}

static void plan_forgets_after_last_column(struct kunit *test)
{
	const struct monoled_run last = SPAN(120, 8, 3), next = SPAN(122, 1, 3);
	struct monoled_cursor cursor = { };
	struct monoled_cmds cmds = { };

	monoled_seek(&cmds, &cursor, &last, 128);
	monoled_seek(&cmds, &cursor, &next, 128);
	monoled_expect_cmds(test, &cmds, "b3 08 17 b3 0a 17");
}

static struct kunit_case monoled_plan_cases[] = {
	KUNIT_CASE_PARAM(plan_traffic, traffic_gen_params),
	KUNIT_CASE_PARAM(plan_replay, replay_gen_params),
	KUNIT_CASE(plan_forgets_after_last_column),
	{ }
};

static struct kunit_suite monoled_plan_suite = {
	.name = "monoled_plan",
	.test_cases = monoled_plan_cases,
};

kunit_test_suite(monoled_plan_suite);
