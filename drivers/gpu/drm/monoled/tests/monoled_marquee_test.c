// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_cmds.h"
#include "../monoled_config.h"
#include "../monoled_marquee.h"
#include "../monoled_pack.h"
#include "../monoled_setting.h"
#include "monoled_fixture.h"

struct marquee_desk {
	struct monoled_config *cfg;
	struct monoled_view view;
	struct monoled_marquee marquee;
};

static int marquee_parse(struct kunit *test, struct marquee_desk *desk, const char *chip,
			 u32 rotation, const char *text)
{
	const u32 settings[MONOLED_SETTINGS] = { [MONOLED_ROTATION] = rotation };

	desk->cfg = monoled_test_config(test, chip, NULL);
	desk->view = monoled_view(desk->cfg->width, desk->cfg->height, false, settings);

	return monoled_marquee_parse(&desk->marquee, test->priv, text, desk->cfg, &desk->view);
}

static const struct bytes_case {
	const char *name, *chip, *text, *bytes;
	u32 rotation;
} bytes_cases[] = {
	{ "off", "sh1106-panel", "off\n", "" },
	{ "SSD1305", "ssd1305-panel", "right", "26 01 00 05 07" },
	{ "SSD1306", "ssd1306-panel", "left\n", "27 00 00 05 07 00 ff" },
	{ "SSD1309", "ssd1309-panel", "left", "27 00 00 06 07 00 00 7f" },
	{ "SSD1315", "ssd1315-panel", "right", "26 00 00 05 07 00 7f" },
	{ "pages and pace", "ssd1306-panel", "right  pages=2-3\tframes=25",
	  "26 00 02 06 03 00 ff" },
	{ "SSD1305, diagonal", "ssd1305-panel", "left rise=2", "a3 00 40 2a 01 00 05 07 02" },
	{ "SSD1306, diagonal", "ssd1306-panel", "right rise=1 area=16-63",
	  "a3 10 30 29 00 00 05 07 01" },
	{ "SSD1309, up", "ssd1309-panel", "up frames=1", "a3 00 40 29 00 00 07 07 01 00 7f" },
	{ "SSD1315, down", "ssd1315-panel", "down area=8-23",
	  "a3 08 10 29 00 00 05 07 0f 00 7f" },
	{ "half a turn", "ssd1306-panel", "left pages=0-1 rise=1 area=0-15",
	  "a3 30 10 29 00 06 05 07 0f", 180 },
	{ "a quarter turn", "ssd1306-panel", "up", "26 00 00 05 07 00 ff", 90 },
	{ "three quarters", "ssd1315-panel", "right", "a3 00 40 29 00 00 05 07 01 00 7f", 270 },
};

MONOLED_PARAMS(bytes);

/* What is printed must mean the same when it is written back. */
static void marquee_bytes(struct kunit *test)
{
	const struct bytes_case *row = test->param_value;
	struct marquee_desk desk;
	unsigned int round;
	char text[80];

	strscpy(text, row->text, sizeof(text));
	for (round = 0; round < 2; round++) {
		struct monoled_cmds cmds = { };
		int ret = marquee_parse(test, &desk, row->chip, row->rotation, text);

		KUNIT_ASSERT_EQ(test, ret, 0);
		monoled_marquee_cmds(&cmds, &desk.marquee, desk.cfg, &desk.view);
		monoled_expect_cmds(test, &cmds, row->bytes);
		monoled_marquee_print(text, sizeof(text), &desk.marquee, &desk.view);
	}
}

static const struct refusal_case {
	const char *name, *chip;
	int error;
	u32 rotation;
} refusal_cases[] = {
	{ " ", "ssd1315-panel", -EINVAL },
	{ "sideways", "ssd1315-panel", -EINVAL },
	{ "off frames=4", "ssd1315-panel", -EINVAL },
	{ "left speed=4", "ssd1315-panel", -EINVAL },
	{ "left frames", "ssd1315-panel", -EINVAL },
	{ "left frames=25", "ssd1315-panel", -EINVAL },
	{ "left frames=0", "ssd1305-panel", -EINVAL },
	{ "left pages=3", "ssd1315-panel", -EINVAL },
	{ "left pages=3-2", "ssd1315-panel", -EINVAL },
	{ "left pages=0-8", "ssd1315-panel", -EINVAL },
	{ "up rise=0", "ssd1315-panel", -EINVAL },
	{ "up area=0-64", "ssd1315-panel", -EINVAL },
	{ "up rise=8 area=8-15", "ssd1315-panel", -EINVAL },
	{ "left", "sh1106-panel", -EOPNOTSUPP },
	{ "up", "ssd1306-panel", -EOPNOTSUPP },
	{ "right", "ssd1306-panel", -EOPNOTSUPP, 90 },
	{ "up pages=0-1", "ssd1315-panel", -EOPNOTSUPP, 270 },
};

MONOLED_PARAMS(refusal);

static void marquee_refusal(struct kunit *test)
{
	const struct refusal_case *row = test->param_value;
	struct marquee_desk desk;

	KUNIT_EXPECT_EQ(test, marquee_parse(test, &desk, row->chip, row->rotation, row->name),
			row->error);
}

static struct kunit_case monoled_marquee_cases[] = {
	KUNIT_CASE_PARAM(marquee_bytes, bytes_gen_params),
	KUNIT_CASE_PARAM(marquee_refusal, refusal_gen_params),
	{ }
};

static struct kunit_suite monoled_marquee_suite = {
	.name = "monoled_marquee",
	.exit = monoled_test_exit,
	.test_cases = monoled_marquee_cases,
};

kunit_test_suite(monoled_marquee_suite);
