// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner against an exhaustive search.
 *
 * A grid is a few columns by a few pages. For every subset of its cells, the
 * search tries every sequence of spans and windows that have their corners on
 * the grid, overlapping ones too, in every order. The planner is to match it
 * within a page. Across pages it tries only a few orders, and each grid
 * says how far behind that may leave it.
 */

#include "monoled_fake_ram.h"
#include "monoled_fixture.h"

#define MAX_CELLS	9
#define MAX_RUNS	96

/* Where a search begins: no pointer, in page mode or in horizontal mode. */
#define ORIGINS		2

struct grid {
	u8 width, columns[MAX_CELLS];
	u8 height, pages[MAX_CELLS];
};

static const struct grid row_of_8 = { 8, { 0, 3, 9, 14, 20, 28, 33, 75 }, 1, { 2 } };
static const struct grid close_3_by_3 = { 3, { 20, 21, 23 }, 3, { 1, 2, 3 } };
static const struct grid spread_3_by_3 = { 3, { 10, 17, 70 }, 3, { 0, 1, 5 } };
static const struct grid wide_4_by_2 = { 4, { 2, 9, 30, 34 }, 2, { 6, 7 } };
static const struct grid tall_2_by_4 = { 2, { 40, 46 }, 4, { 0, 1, 2, 4 } };

static const struct search_case {
	const char *name;
	const struct monoled_costs *costs;
	bool windows;
	const struct grid *grid;
	/* How far above the best a plan may be, in percent: any one, and all together. */
	u8 worst, overall;
} search_cases[] = {
	{ "I2C, one page", &monoled_test_i2c, false, &row_of_8, 0, 0 },
	{ "I2C, close", &monoled_test_i2c, true, &close_3_by_3, 3, 1 },
	{ "I2C, spread", &monoled_test_i2c, true, &spread_3_by_3, 16, 3 },
	{ "I2C, wide", &monoled_test_i2c, true, &wide_4_by_2, 9, 1 },
	{ "I2C, tall", &monoled_test_i2c, true, &tall_2_by_4, 13, 2 },
	{ "I2C, spread, page mode only", &monoled_test_i2c, false, &spread_3_by_3, 8, 2 },
	{ "SPI, one page", &monoled_test_spi, false, &row_of_8, 0, 0 },
	{ "SPI, close", &monoled_test_spi, true, &close_3_by_3, 0, 0 },
	{ "SPI, spread", &monoled_test_spi, true, &spread_3_by_3, 5, 1 },
	{ "SPI, wide", &monoled_test_spi, true, &wide_4_by_2, 8, 1 },
	{ "SPI, tall", &monoled_test_spi, true, &tall_2_by_4, 0, 0 },
};

MONOLED_PARAMS(search);

struct search {
	const struct search_case *row;
	unsigned int count;
	struct monoled_run runs[MAX_RUNS];
	u16 covers[MAX_RUNS];
	/* Of a run after another; and of a set of cells after a run. */
	unsigned int step[MAX_RUNS][MAX_RUNS];
	unsigned int least[BIT(MAX_CELLS)][MAX_RUNS];

	struct monoled_planner planner;
	struct monoled_plan plan;
	u64 changed[MONOLED_MAX_COLUMNS];
};

static unsigned int search_commands(const struct monoled_run *last, const struct monoled_run *run)
{
	unsigned int end = last->x + last->width;

	/* No window of a grid is as wide as RAM, so each is opened before page mode. */
	if (last->window != run->window)
		return 8;
	if (!last->width)
		return run->window ? 6 : 3;
	if (run->window)
		return 3 * (last->x != run->x || last->width != run->width) +
		       3 * (last->page != run->page || last->pages != run->pages);
	if (last->page == run->page && end == run->x)
		return 0;

	return 1 + (last->page != run->page) +
	       (last->x / 16 != run->x / 16 || end / 16 != run->x / 16);
}

/* The planner looks ahead this far, so the search must too. */
static unsigned int search_cost_to_leave(const struct search *s, const struct monoled_run *last)
{
	return last->window ? s->row->costs->lead[5] - s->row->costs->lead[3] : 0;
}

/* The runs that have the cells @first and @last as their corners. */
static void search_add_runs(struct search *s, unsigned int first, unsigned int last)
{
	const struct grid *grid = s->row->grid;
	unsigned int left = first % grid->width, right = last % grid->width, cell;
	struct monoled_run run = {
		.x = grid->columns[left],
		.page = grid->pages[first / grid->width],
	};
	u16 covers = 0;

	if (right < left)
		return;

	run.width = grid->columns[right] - run.x + 1;
	run.pages = grid->pages[last / grid->width] - run.page + 1;
	for (cell = first; cell <= last; cell++)
		if (cell % grid->width >= left && cell % grid->width <= right)
			covers |= BIT(cell);

	if (run.pages == 1) {
		s->covers[s->count] = covers;
		s->runs[s->count++] = run;
	}

	run.window = true;
	if (s->row->windows) {
		s->covers[s->count] = covers;
		s->runs[s->count++] = run;
	}
}

static void search_prepare(struct search *s, unsigned int cells)
{
	const struct monoled_costs *costs = s->row->costs;
	unsigned int i, j;

	s->runs[1].window = true;
	s->count = ORIGINS;
	for (i = 0; i < cells; i++)
		for (j = i; j < cells; j++)
			search_add_runs(s, i, j);

	for (j = ORIGINS; j < s->count; j++) {
		unsigned int bytes = s->runs[j].width * s->runs[j].pages;
		unsigned int messages = DIV_ROUND_UP(bytes, costs->max_len);

		s->least[0][j] = search_cost_to_leave(s, &s->runs[j]);
		for (i = 0; i < s->count; i++)
			s->step[i][j] = costs->lead[search_commands(&s->runs[i], &s->runs[j])] +
					(messages - 1) * costs->lead[0] + bytes * costs->byte;
	}
}

/* Needs the smaller sets done. */
static void search_set(struct search *s, unsigned int set)
{
	unsigned int *least = s->least[set], last, next;

	memset(least, 0xff, sizeof(s->least[set]));
	for (next = ORIGINS; next < s->count; next++) {
		unsigned int rest = set & ~s->covers[next];

		for (last = 0; rest != set && last < s->count; last++)
			least[last] = min(least[last], s->step[last][next] + s->least[rest][next]);
	}
}

static unsigned int planned_cost(struct search *s, unsigned int set, unsigned int origin)
{
	const struct grid *grid = s->row->grid;
	struct monoled_cursor cursor = { s->runs[origin] };
	unsigned int cell;

	memset(s->changed, 0, sizeof(s->changed));
	for (cell = 0; set >> cell; cell++)
		if (set & BIT(cell))
			s->changed[grid->columns[cell % grid->width]] |=
				BIT_ULL(8 * grid->pages[cell / grid->width]);

	monoled_plan(&s->plan, &s->planner, s->changed, &cursor, 0);

	return s->plan.cost + search_cost_to_leave(s, &s->plan.runs[s->plan.count - 1]);
}

static void optimum_grid(struct kunit *test)
{
	const struct search_case *row = test->param_value;
	struct search *s = monoled_test_alloc(test, sizeof(*s));
	unsigned int cells = row->grid->width * row->grid->height, set, origin;
	u64 all_planned = 0, all_least = 0;

	s->row = row;
	s->planner.costs = row->costs;
	s->planner.columns = 128;
	s->planner.windows = row->windows;
	search_prepare(s, cells);

	for (set = 1; set < BIT(cells); set++) {
		search_set(s, set);

		for (origin = 0; origin <= row->windows; origin++) {
			unsigned int planned = planned_cost(s, set, origin);
			unsigned int least = s->least[set][origin];

			KUNIT_ASSERT_GE_MSG(test, planned, least, "cells %#x", set);
			KUNIT_ASSERT_LE_MSG(test, planned * 100, least * (100 + row->worst),
					    "cells %#x", set);
			all_planned += planned;
			all_least += least;
		}
	}

	KUNIT_EXPECT_LE(test, all_planned * 100, all_least * (100 + row->overall));
}

static struct kunit_case monoled_optimum_cases[] = {
	KUNIT_CASE_PARAM(optimum_grid, search_gen_params),
	{ }
};

static struct kunit_suite monoled_optimum_suite = {
	.name = "monoled_optimum",
	.test_cases = monoled_optimum_cases,
};

kunit_test_suite(monoled_optimum_suite);
