// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_bitmap.h"
#include "../monoled_care.h"
#include "../monoled_setting.h"
#include "monoled_fixture.h"

#define NEVER	0

/* The idle time and the shift began at second 100. */
static struct monoled_care care_at(const u32 *settings, s64 second)
{
	return monoled_care(settings, ktime_set(second, 0), ktime_set(100, 0), ktime_set(100, 0));
}

static const struct idle_case {
	const char *name;
	u32 dim, off, shift, now;
	enum monoled_idle idle;
	u32 until;
} idle_cases[] = {
	{ "all off", 0, 0, 0, 1000000, MONOLED_AWAKE, NEVER },
	{ "before dimming", 10, 30, 0, 109, MONOLED_AWAKE, 110 },
	{ "dimmed", 10, 30, 0, 110, MONOLED_DIMMED, 130 },
	{ "off", 10, 30, 0, 130, MONOLED_DOZING, NEVER },
	{ "dimmed for good", 10, 0, 0, 500, MONOLED_DIMMED, NEVER },
	{ "off before it would dim", 30, 10, 0, 140, MONOLED_DOZING, NEVER },
	{ "a shift comes first", 10, 30, 4, 105, MONOLED_AWAKE, 108 },
	{ "no shift while off", 10, 30, 4, 131, MONOLED_DOZING, NEVER },
	{ "a day", 86400, 0, 86400, 100, MONOLED_AWAKE, 86500 },
};

MONOLED_PARAMS(idle);

static void care_idle(struct kunit *test)
{
	const struct idle_case *row = test->param_value;
	const u32 settings[MONOLED_SETTINGS] = {
		[MONOLED_IDLE_DIM] = row->dim,
		[MONOLED_IDLE_OFF] = row->off,
		[MONOLED_SHIFT_INTERVAL] = row->shift,
		[MONOLED_SHIFT_RANGE] = 1,
	};
	struct monoled_care care = care_at(settings, row->now);

	KUNIT_EXPECT_EQ(test, care.idle, row->idle);
	KUNIT_EXPECT_EQ(test, care.until, row->until ? ktime_set(row->until, 0) : KTIME_MAX);
}

/* It begins in the centre, goes a pixel at a time, and reaches every offset in its range. */
static void care_shift_walks(struct kunit *test)
{
	u32 settings[MONOLED_SETTINGS] = { [MONOLED_SHIFT_INTERVAL] = 60 };
	int range, step;

	for (range = 1; range <= 8; range++) {
		int side = 2 * range + 1, reached = 0;
		bool *seen = monoled_test_alloc(test, side * side);
		struct monoled_care care, last = { };

		settings[MONOLED_SHIFT_RANGE] = range;
		for (step = 0; step < 3 * side * side; step++, last = care) {
			bool *place;

			care = care_at(settings, 100 + 60 * step);
			KUNIT_ASSERT_EQ(test, abs(care.dx - last.dx) + abs(care.dy - last.dy),
					step > 0);
			KUNIT_ASSERT_TRUE(test, abs(care.dx) <= range && abs(care.dy) <= range);

			place = &seen[(care.dy + range) * side + care.dx + range];
			reached += !*place;
			*place = true;
		}
		KUNIT_EXPECT_EQ(test, reached, side * side);
	}
}

/* On a glass of 2 by 50, where a pixel is a percent. */
static const struct wake_case {
	const char *name;
	u32 percent;
	u64 changed[2];
	bool wakes;
} wake_cases[] = {
	{ "below the share", 10, { 0x1f, 0x0f }, false },
	{ "at the share", 10, { 0x1f, 0x1f }, true },
	{ "any change", 0, { 0, BIT_ULL(49) }, true },
	{ "no change", 0, { }, false },
	{ "all but a pixel", 100, { GENMASK_ULL(49, 0), GENMASK_ULL(49, 1) }, false },
};

MONOLED_PARAMS(wake);

static void care_wakes(struct kunit *test)
{
	const struct wake_case *row = test->param_value;
	struct monoled_bitmap *old = monoled_test_alloc(test, sizeof(*old));
	struct monoled_bitmap *new = monoled_test_alloc(test, sizeof(*new));
	const u32 settings[MONOLED_SETTINGS] = {
		[MONOLED_IDLE_OFF] = 60,
		[MONOLED_WAKE_PERCENT] = row->percent,
	};

	old->words[0][0] = 0x5555;
	old->words[0][1] = 0x3333;
	new->words[0][0] = 0x5555 ^ row->changed[0];
	new->words[0][1] = 0x3333 ^ row->changed[1];
	KUNIT_EXPECT_EQ(test, monoled_care_wakes(settings, old, new, 2, 50), row->wakes);

	/* The same number of pixels, on a glass of 1 by 100 */
	old->words[1][0] = old->words[0][1];
	new->words[1][0] = new->words[0][1];
	KUNIT_EXPECT_EQ(test, monoled_care_wakes(settings, old, new, 1, 100), row->wakes);
}

static struct kunit_case monoled_care_cases[] = {
	KUNIT_CASE_PARAM(care_idle, idle_gen_params),
	KUNIT_CASE(care_shift_walks),
	KUNIT_CASE_PARAM(care_wakes, wake_gen_params),
	{ }
};

static struct kunit_suite monoled_care_suite = {
	.name = "monoled_care",
	.test_cases = monoled_care_cases,
};

kunit_test_suite(monoled_care_suite);
