// SPDX-License-Identifier: GPL-2.0-only
/* The brightness scale, and all pixels on. The simulator refuses values outside a chip's table. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "feature.h"

#define ON_SPI(...) { .bus = "spi0", .params = NO_REFRESH, __VA_ARGS__ }

static const struct setup chips[] = {
	{ "ssd1306", ON_SPI() },
	{ "ssd1309", ON_SPI(.chip = "ssd1309") },
	{ "ssd1315", ON_SPI(.chip = "ssd1315") },
	{ "sh1106", ON_SPI(.chip = "sh1106") },
	{ "sh1107", ON_SPI(.chip = "sh1107") },
	{ "ssd1316", ON_SPI(.chip = "ssd1316") },
	{ "ssd1305", ON_SPI(.chip = "ssd1305") },
	{ "overridden", ON_SPI(.props = "solomon,prechargep1 = <15>; solomon,prechargep2 = <4>; "
					"monoled,vcomh = <0x20>;") },
};

TEST_EACH(scale, chips)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = show_noise(panel, 1);
	const char *usual = sim_read(panel, "state"), *state;
	int fd = MUST(open(find_path("/sys/class/backlight/*/brightness"), O_WRONLY));
	int precharge_shift = strncmp(row->name, "sh", 2) ? 4 : 0;
	long long last = 0, lowest = 0;
	int levels = 0;

	CHECK_EQ(attr_number(panel, "backlight/max_brightness"), 255);
	sim_clear(panel, "stats");
	for (int level = 0; level <= 255; level++) {
		long long luminance;

		context("brightness %d", level);
		MUST(dprintf(fd, "%d", level));
		state = sim_read(panel, "state");
		luminance = field(state, "luminance");
		CHECK_GE(luminance, last);
		levels += luminance > last;
		last = luminance;
		if (level)
			continue;

		/* Still lit, and dimmer than the contrast alone can make it */
		lowest = luminance;
		expect_glass(panel, &pic);
		CHECK_LE(field(state, "contrast"), 1);
		CHECK_EQ(field(state, "precharge") >> precharge_shift & 0xf, 1);
		CHECK_EQ(field(state, "vcomh"), 0);
	}

	CHECK_GE(levels, 240);
	CHECK_GE(last, 100 * lowest);
	CHECK_EQ(field(state, "contrast"), 255);
	CHECK_EQ(field(state, "precharge"), field(usual, "precharge"));
	CHECK_EQ(field(state, "vcomh"), field(usual, "vcomh"));
	CHECK_EQ(sim_stat(panel, "data"), 0);
	CHECK_EQ(sim_stat(panel, "darkened"), 0);
	expect_glass(panel, &pic);
}

TEST(low_end_survives_sleep_and_refresh)
{
	struct panel *panel = panel_up(.params = "brightness=0 refresh_interval=1");
	long long dim = sim_state(panel, "luminance");

	/* Not even for a moment does the refresh go back to the usual drive. */
	sim_clear(panel, "stats");
	sleep_ms(3000);
	CHECK_GE(sim_stat(panel, "data"), 1024);
	CHECK_EQ(sim_stat(panel, "changes"), 0);

	attr_set(panel, "backlight/bl_power", "4");
	expect_state(panel, "on", 0);
	attr_set(panel, "backlight/bl_power", "0");
	expect_state(panel, "luminance", dim);
}

static const struct setup inspected[] = {
	{ "ssd1306", { .glass = "64x48" } },
	{ "ssd1309", { .chip = "ssd1309" } },
	{ "ssd1315", { .chip = "ssd1315" } },
	{ "sh1106", { .chip = "sh1106" } },
	{ "ssd1305", { .chip = "ssd1305" } },
};

TEST_EACH(all_on, inspected)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = show_noise(panel, 1);
	struct picture lit = picture_inverted(picture_blank(pic.width, pic.height));

	attr_set(panel, "all_on", "1");
	expect_glass_within(panel, &lit, 0);

	/* Solomon does not say which of A5 and A7 wins. */
	attr_set(panel, "invert", "1");
	CHECK(!sim_state(panel, "invert") || !strcmp(row->name, "sh1106"));

	pic = picture_inverted(draw_noise(panel, 2));
	sim_fault(panel, "brownout");
	sleep_ms(10000);
	expect_glass_within(panel, &lit, 0);
	attr_set(panel, "all_on", "0");
	expect_glass_within(panel, &pic, 0);
}

/* Waveshare's two HATs, by lines that name no board */
static const struct {
	const char *name;
	struct board board;
	const char *commands;
} unnamed[] = {
	{ "sh1106", { "sh1106" }, "81 7f|d9 22|db 35" },
	{ "sh1106_detected", { "sh1106", .compatible = AUTO }, "81 7f|d9 22|db 35" },
	{ "ssd1305_128x32", { "ssd1305", "128x32" }, "81 80|d9 c2|d8 05" },
};

TEST_EACH(default_suits_the_dimmest_board, unnamed)
{
	struct panel *panel = panel_up_board(row->board);

	CHECK_EQ(count_matches(sim_read(panel, "trace"), format("cmd (%s)$", row->commands)), 3);
}
