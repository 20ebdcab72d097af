// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_plan.h"
#include "monoled_fixture.h"

struct plan_desk {
	struct monoled_plan plan;
	struct monoled_bitmap changed;
};

static u64 *plan_word(struct plan_desk *desk, unsigned int page, unsigned int x)
{
	return &desk->changed.words[page / 8][x];
}

/* @spans are written as PAGE:COLUMN+WIDTH. */
static const struct spans_case {
	const char *name;
	unsigned int seek_cost;
	struct monoled_span changed[3];
	const char *spans;
	unsigned int cost, first_page;
} spans_cases[] = {
	{ "nothing", 6, { }, "", 0 },
	{ "one byte", 6, { { 2, 53, 1 } }, " 2:53+1", 7 },
	{ "a gap as dear as a seek", 6, { { 0, 0, 1 }, { 0, 7, 1 } }, " 0:0+8", 14 },
	{ "a dearer gap", 6, { { 0, 0, 1 }, { 0, 8, 1 } }, " 0:0+1 0:8+1", 14 },
	{ "a slow seek", 52, { { 0, 0, 1 }, { 0, 40, 1 } }, " 0:0+41", 93 },
	{ "no span leaves its page", 52, { { 3, 130, 2 }, { 4, 0, 2 } }, " 3:130+2 4:0+2", 108 },
	{ "a whole page", 6, { { 7, 0, 132 } }, " 7:0+132", 138 },
	{ "round RAM from the first page", 6, { { 0, 1, 1 }, { 4, 2, 1 }, { 5, 3, 1 } },
	  " 5:3+1 0:1+1 4:2+1", 21, 5 },
	{ "pages 0 and 8 are two", 6, { { 0, 1, 1 }, { 8, 2, 1 }, { 15, 3, 1 } },
	  " 15:3+1 0:1+1 8:2+1", 21, 9 },
};

MONOLED_PARAMS(spans);

static void plan_spans(struct kunit *test)
{
	const struct spans_case *row = test->param_value;
	struct plan_desk *desk = monoled_test_alloc(test, sizeof(*desk));
	const struct monoled_span *span;
	unsigned int i, len = 0;
	char text[64] = "";

	for (span = row->changed; span < row->changed + ARRAY_SIZE(row->changed); span++)
		for (i = 0; i < span->width; i++)
			*plan_word(desk, span->page, span->x + i) |=
				BIT_ULL(span->page % 8 * 8 + i % 8);

	monoled_plan(&desk->plan, &desk->changed, 16, row->first_page, row->seek_cost);

	for (span = desk->plan.spans; span < desk->plan.spans + desk->plan.count; span++)
		len += scnprintf(text + len, sizeof(text) - len, " %u:%u+%u", span->page, span->x,
				 span->width);

	KUNIT_EXPECT_STREQ(test, &text[0], row->spans);
	KUNIT_EXPECT_EQ(test, desk->plan.cost, row->cost);
}

/* Each changed byte costs itself, and the gap before it or a seek, whichever is less. */
static unsigned int plan_least_cost(struct plan_desk *desk, unsigned int seek_cost)
{
	unsigned int page, x, gap, cost = 0;

	for (page = 0; page < MONOLED_MAX_PAGES; page++) {
		for (x = 0, gap = seek_cost; x < MONOLED_MAX_COLUMNS; x++) {
			if (*plan_word(desk, page, x) >> page % 8 * 8 & 0xff) {
				cost += 1 + min(gap, seek_cost);
				gap = 0;
			} else {
				gap++;
			}
		}
	}

	return cost;
}

static void plan_covers_at_least_cost(struct kunit *test)
{
	struct plan_desk *desk = monoled_test_alloc(test, sizeof(*desk));
	struct rnd_state *rnd = monoled_test_seed(test);
	const struct monoled_span *span;
	unsigned int round, i, cost;

	for (round = 0; round < 500; round++) {
		static const unsigned int page_counts[] = { 5, 8, 16 };
		unsigned int seek_cost = monoled_random_below(rnd, 2 << round % 6);
		unsigned int pages = page_counts[round / 6 % ARRAY_SIZE(page_counts)];

		for (i = monoled_random_below(rnd, 2 << round % 11); i; i--) {
			unsigned int x = monoled_random_below(rnd, MONOLED_MAX_COLUMNS);
			unsigned int y = monoled_random_below(rnd, 8 * pages);

			*plan_word(desk, y / 8, x) |= BIT_ULL(y % 64);
		}

		monoled_plan(&desk->plan, &desk->changed, pages, round % pages, seek_cost);
		KUNIT_ASSERT_EQ(test, desk->plan.cost, plan_least_cost(desk, seek_cost));

		cost = 0;
		for (span = desk->plan.spans; span < desk->plan.spans + desk->plan.count; span++) {
			KUNIT_ASSERT_LE(test, span->x + span->width, MONOLED_MAX_COLUMNS);
			for (i = 0; i < span->width; i++)
				*plan_word(desk, span->page, span->x + i) &=
					~(0xffULL << span->page % 8 * 8);
			cost += seek_cost + span->width;
		}
		KUNIT_ASSERT_EQ(test, desk->plan.cost, cost);
		KUNIT_ASSERT_NULL(test, memchr_inv(&desk->changed, 0, sizeof(desk->changed)));
	}
}

static void plan_holds_the_most_spans(struct kunit *test)
{
	struct plan_desk *desk = monoled_test_alloc(test, sizeof(*desk));
	unsigned int x;

	for (x = 0; x < MONOLED_MAX_COLUMNS; x += 2) {
		desk->changed.words[0][x] = ~0ULL;
		desk->changed.words[1][x] = ~0ULL;
	}

	monoled_plan(&desk->plan, &desk->changed, MONOLED_MAX_PAGES, 0, 0);
	KUNIT_EXPECT_EQ(test, desk->plan.count, ARRAY_SIZE(desk->plan.spans));
}

static struct kunit_case monoled_plan_cases[] = {
	KUNIT_CASE_PARAM(plan_spans, spans_gen_params),
	KUNIT_CASE(plan_covers_at_least_cost),
	KUNIT_CASE(plan_holds_the_most_spans),
	{ }
};

static struct kunit_suite monoled_plan_suite = {
	.name = "monoled_plan",
	.test_cases = monoled_plan_cases,
};

kunit_test_suite(monoled_plan_suite);
