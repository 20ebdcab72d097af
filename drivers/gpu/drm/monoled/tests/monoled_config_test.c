// SPDX-License-Identifier: GPL-2.0-only

#include "../monoled_config.h"
#include "../monoled_match.h"
#include "../monoled_property.h"
#include "../monoled_setting.h"
#include "monoled_fixture.h"

#define CELL(name, value)	PROPERTY_ENTRY_U32(name, value)
#define FLAG(name)		PROPERTY_ENTRY_BOOL(name)

/* Size, size in mm, column + page + COM offsets, COM wiring, and IREF. */
static const struct glass_case {
	const char *name, *compatible, *wanted;
	struct property_entry props[10];
} glass_cases[] = {
	{ "SSD1306", "monoled,ssd1306-panel", "128x64 22x11 0+0+0 alt 0" },
	{ "128x32", "monoled,ssd1306-panel", "128x32 22x6 0+0+0 seq 0",
	  { MONOLED_WIDTH(128), MONOLED_HEIGHT(32) } },
	{ "96x16", "monoled,ssd1306-panel", "96x16 17x3 0+0+0 seq 0",
	  { MONOLED_WIDTH(96), MONOLED_HEIGHT(16) } },
	{ "72x40", "monoled,ssd1306-panel", "72x40 9x5 28+0+0 alt 30",
	  { MONOLED_WIDTH(72), MONOLED_HEIGHT(40) } },
	{ "64x48", "monoled,ssd1306-panel", "64x48 13x10 32+0+0 alt 0",
	  { MONOLED_WIDTH(64), MONOLED_HEIGHT(48) } },
	{ "64x32", "monoled,ssd1315-panel", "64x32 11x6 32+0+0 alt 19",
	  { MONOLED_WIDTH(64), MONOLED_HEIGHT(32) } },
	{ "an unlisted size is centred", "monoled,ssd1306-panel", "88x48 16x9 20+0+0 alt 0",
	  { MONOLED_WIDTH(88), MONOLED_HEIGHT(48) } },
	{ "each default can be overridden", "monoled,ssd1315-panel", "96x16 30x5 32+2+7 alt 0",
	  { MONOLED_WIDTH(96), MONOLED_HEIGHT(16), CELL("width-mm", 30), CELL("height-mm", 5),
	    CELL("solomon,col-offset", 32), CELL("solomon,page-offset", 2),
	    CELL("solomon,com-offset", 7), FLAG("monoled,com-alt"),
	    CELL("monoled,iref-microamp", 0) } },
	{ "SH1106", "monoled,sh1106-panel", "128x64 29x15 2+0+0 alt 0" },
	{ "SH1106 72x40", "monoled,sh1106-panel", "72x40 9x5 30+0+12 alt 0",
	  { MONOLED_WIDTH(72), MONOLED_HEIGHT(40) } },
	{ "SSD1305", "monoled,ssd1305-panel", "128x64 55x27 4+0+0 alt 0" },
	{ "Midas", "midas,mcot128064by", "128x64 35x18 0+0+0 alt 0" },
	{ "mainline's SSD1306", "solomon,ssd1306", "128x64 22x11 0+1+0 alt 0" },
	{ "mainline's sizes pick nothing", "solomon,ssd1306", "72x40 9x5 0+1+0 alt 0",
	  { MONOLED_WIDTH(72), MONOLED_HEIGHT(40) } },
	{ "mainline's SH1106", "sinowealth,sh1106", "132x64 30x15 0+1+0 alt 0" },
	{ "mainline's SSD1307", "solomon,ssd1307", "128x39 26x9 0+1+0 alt 0" },
	{ "SH1107", "monoled,sh1107-panel", "128x128 20x20 0+0+0 alt 0" },
	{ "SH1107 on its side", "monoled,sh1107-panel", "64x128 14x30 0+0+96 alt 0",
	  { MONOLED_WIDTH(128), MONOLED_HEIGHT(64), CELL("width-mm", 30), CELL("height-mm", 14) } },
	{ "SH1107 96x96 from the other end", "monoled,sh1107-panel", "96x96 20x20 0+4+0 alt 0",
	  { MONOLED_WIDTH(96), MONOLED_HEIGHT(96), FLAG("solomon,segment-no-remap") } },
};

MONOLED_PARAMS(glass);

static void config_glass(struct kunit *test)
{
	const struct glass_case *row = test->param_value;
	struct monoled_config *cfg = monoled_test_config(test, row->compatible, row->props);
	char got[64];

	snprintf(got, sizeof(got), "%ux%u %ux%u %u+%u+%u %s %u", cfg->width, cfg->height,
		 cfg->width_mm, cfg->height_mm, cfg->col_offset, cfg->page_offset, cfg->com_offset,
		 cfg->com_alt ? "alt" : "seq", cfg->iref);
	KUNIT_EXPECT_STREQ(test, &got[0], row->wanted);
}

/* A value that is accepted, and a nearby one that is refused. */
static const struct limit_case {
	const char *name, *compatible;
	u32 good, bad;
} limit_cases[] = {
	{ "solomon,width", "ssd1306-panel", 1, 0 },
	{ "solomon,width", "ssd1306-panel", 128, 129 },
	{ "solomon,width", "sh1106-panel", 132, 133 },
	{ "solomon,width", "aom12864a0", 128, 127 },
	{ "solomon,height", "ssd1306-panel", 16, 15 },
	{ "solomon,height", "sh1106-panel", 1, 0 },
	{ "solomon,height", "ssd1309-panel", 64, 65 },
	{ "solomon,col-offset", "ssd1306-panel", 0, U32_MAX },
	{ "solomon,col-offset", "sh1106-panel", 4, 5 },
	{ "solomon,page-offset", "ssd1306", 7, 8 },
	{ "solomon,com-offset", "ssd1306", 63, 64 },
	{ "solomon,prechargep1", "ssd1306", 1, 0 },
	{ "solomon,prechargep2", "ssd1306", 15, 16 },
	{ "solomon,dclk-div", "ssd1306", 16, 17 },
	{ "solomon,dclk-frq", "ssd1306", 15, 16 },
	{ "width-mm", "ssd1306-panel", 1, 0 },
	{ "monoled,vcomh", "ssd1306-panel", 0x30, 0x40 },
	{ "monoled,vcomh", "ssd1309-panel", 0x3c, 0x30 },
	{ "monoled,iref-microamp", "ssd1315-panel", 19, 20 },
	{ "monoled,pump-microvolt", "ssd1306-panel", 7500000, 9000000 },
	{ "monoled,pump-microvolt", "ssd1315-panel", 8500000, 8000000 },
	{ "monoled,pump-microvolt", "ch1115-panel", 10000000, 6400000 },
	{ "monoled,iref-microamp", "ssd1316-panel", 10, 19 },
	{ "solomon,width", "sh1107-panel", 80, 96 },
	{ "solomon,width", "ch1115-panel", 128, 129 },
	{ "solomon,height", "sh1107-panel", 64, 32 },
	{ "solomon,height", "ssd1316-panel", 39, 40 },
	{ "solomon,height", "ssd1307", 39, 40 },
	{ "solomon,page-offset", "sh1107-panel", 15, 16 },
	{ "solomon,page-offset", "ssd1307", 4, 5 },
	{ "solomon,com-offset", "sh1107-panel", 127, 128 },
	{ "solomon,com-offset", "ssd1316-panel", 38, 39 },
};

MONOLED_PARAMS(limit);

static void config_limit(struct kunit *test)
{
	const struct limit_case *row = test->param_value;
	struct property_entry props[2] = { CELL(row->name, row->good) };
	struct monoled_config *cfg = monoled_test_config(test, row->compatible, props);

	props[0] = CELL(row->name, row->bad);
	KUNIT_EXPECT_EQ(test, monoled_test_read_config(test, cfg, row->compatible, props), -EINVAL);
}

static const u32 two_cells[] = { 128, 64 };
static const u8 three_widths[] = { 63, 63, 63 }, short_pulse[] = { 30, 63, 63, 63 };

static const struct refusal_case {
	const char *name, *compatible;
	struct property_entry props[10];
} refusal_cases[] = {
	{ "a number with no value", "ssd1306-panel", { FLAG("solomon,width") } },
	{ "two numbers", "ssd1306-panel",
	  { PROPERTY_ENTRY_U32_ARRAY("solomon,width", two_cells) } },
	{ "a flag with a value", "ssd1306-panel", { CELL("monoled,external-vcc", 0) } },
	{ "opposite flags", "ssd1306-panel",
	  { FLAG("solomon,com-seq"), FLAG("monoled,com-alt") } },
	{ "a reference that the chip lacks", "ssd1309-panel",
	  { CELL("monoled,iref-microamp", 19) } },
	{ "a pump voltage with external VCC", "ssd1315-panel",
	  { FLAG("monoled,external-vcc"), CELL("monoled,pump-microvolt", 7500000) } },
	{ "a short lookup table", "ssd1305",
	  { PROPERTY_ENTRY_U8_ARRAY("solomon,lookup-table", three_widths) } },
	{ "a pulse too short", "ssd1305",
	  { PROPERTY_ENTRY_U8_ARRAY("solomon,lookup-table", short_pulse) } },
};

MONOLED_PARAMS(refusal);

static void config_refusal(struct kunit *test)
{
	const struct refusal_case *row = test->param_value;
	struct monoled_config cfg;

	KUNIT_EXPECT_EQ(test, monoled_test_read_config(test, &cfg, row->compatible, row->props),
			-EINVAL);
}

/* In tenths of a hertz, from the datasheets' formula. */
static const struct rate_case {
	const char *name;
	unsigned int rate;
} rate_cases[] = {
	{ "solomon,ssd1305", 1042 },
	{ "solomon,ssd1306", 1071 },
	{ "monoled,ssd1306-panel", 876 },
	{ "monoled,ssd1315-panel", 1044 },
	{ "monoled,sh1106-panel", 1042 },
	{ "monoled,sh1107-panel", 1042 },
};

MONOLED_PARAMS(rate);

static void config_refresh_rate(struct kunit *test)
{
	const struct rate_case *row = test->param_value;
	struct monoled_config *cfg = monoled_test_config(test, row->name, NULL);
	unsigned int ticks = monoled_config_line_ticks(cfg) * cfg->lines;
	unsigned int khz = monoled_chip_osc_khz(cfg->chip, cfg->clock_trim);

	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(khz * 10000, ticks), row->rate);
}

static void config_lookalike(struct kunit *test)
{
	const struct monoled_model *model = monoled_match_name("monoled,auto-panel");
	struct device *dev = monoled_test_device(test, NULL);
	struct monoled_config cfg;

	KUNIT_ASSERT_EQ(test, monoled_config_read(&cfg, dev, model, model->lookalike), 0);
	KUNIT_EXPECT_STREQ(test, cfg.chip->name, "sh1106");
	KUNIT_EXPECT_EQ(test, cfg.col_offset, 2);
	KUNIT_EXPECT_NULL(test, monoled_match_name("solomon,ssd1322"));
}

/* Expects monoled to be loaded with no parameter, since one would win. */
static void config_settings(struct kunit *test)
{
	struct property_entry props[3] = { CELL("rotation", 270), FLAG("monoled,dither") };
	const struct monoled_config cfg = { .chip = monoled_match_name("ssd1306")->chip,
					    .brightness = 99 };
	struct device *dev = monoled_test_device(test, props);
	u32 settings[MONOLED_SETTINGS];

	KUNIT_ASSERT_EQ(test, monoled_settings_read(settings, dev, &cfg), 0);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_ROTATION], 270);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_DITHER], 1);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_INVERT], 0);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_BRIGHTNESS], 99);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_THRESHOLD], 128);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_REFRESH_INTERVAL], 10);
	KUNIT_EXPECT_EQ(test, settings[MONOLED_FB_BPP], 32);

	props[0] = CELL("rotation", 45);
	dev = monoled_test_device(test, props);
	KUNIT_EXPECT_EQ(test, monoled_settings_read(settings, dev, &cfg), -EINVAL);
}

#define KEPT	77

static const struct text_case {
	const char *name, *text;
	u32 max, value;
} text_cases[] = {
	{ "decimal", "200\n", 255, 200 },
	{ "hexadecimal", "0xFf", 255, 255 },
	{ "not octal", "010", 255, 10 },
	{ "yes", "Y\n", 1, 1 },
	{ "no", "n", 1, 0 },
	{ "yes as a number", "Y", 255, KEPT },
	{ "a word", "nonsense", 1, KEPT },
	{ "too large", "256", 255, KEPT },
	{ "past 32 bits", "4294967297", 255, KEPT },
	{ "negative", "-1", 255, KEPT },
	{ "a tail", "12 x", 255, KEPT },
	{ "empty", "", 255, KEPT },
};

MONOLED_PARAMS(text);

static void config_text(struct kunit *test)
{
	const struct text_case *row = test->param_value;
	const struct monoled_range range = MONOLED_BETWEEN(0, row->max);
	u32 value = KEPT;

	KUNIT_EXPECT_EQ(test, monoled_range_parse(NULL, "test", row->text, &range, &value),
			row->value == KEPT ? -EINVAL : 0);
	KUNIT_EXPECT_EQ(test, value, row->value);
}

static struct kunit_case monoled_config_cases[] = {
	KUNIT_CASE_PARAM(config_glass, glass_gen_params),
	KUNIT_CASE_PARAM(config_limit, limit_gen_params),
	KUNIT_CASE_PARAM(config_refusal, refusal_gen_params),
	KUNIT_CASE_PARAM(config_refresh_rate, rate_gen_params),
	KUNIT_CASE(config_lookalike),
	KUNIT_CASE(config_settings),
	KUNIT_CASE_PARAM(config_text, text_gen_params),
	{ }
};

static struct kunit_suite monoled_config_suite = {
	.name = "monoled_config",
	.exit = monoled_test_exit,
	.test_cases = monoled_config_cases,
};

kunit_test_suite(monoled_config_suite);
