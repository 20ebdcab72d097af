// SPDX-License-Identifier: GPL-2.0-only
/* Each chip, on each bus, in each power mode: the exact picture, and no rule broken. */
#include <stdlib.h>

#include "healing.h"

static void works(const void *board)
{
	struct panel *panel = panel_up_board(*(const struct board *)board);
	struct picture pic = glass(panel), black = picture_blank(pic.width, pic.height);

	CHECK_STR(panel_driver(panel), "monoled");
	CHECK_STR(attr_get(panel, "chip"), panel->board.chip);
	expect_glass(panel, &black);

	pic = show_noise(panel, 1);
	picture_fill(&pic, 13, 5, 41, 21, true);
	pic.lit[pic.height - 1][127] ^= 1;
	draw(panel, &pic);
	expect_glass(panel, &pic);

	fb_blank(panel_fb(panel), true);
	expect_state(panel, "lit", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

static void add_board(const char *chip, const char *bus, const char *power, const char *wires)
{
	struct board *board = malloc(sizeof(*board));

	*board = (struct board){ .chip = chip, .bus = bus, .wires = wires };
	add_case(format("%s/%.3s/%s", chip, bus, power), works, board);
}

static __constructor void add_boards(void)
{
	static const char *const chips[] = {
		"ssd1305", "ssd1306", "ssd1307", "ssd1309", "ssd1312", "ssd1315", "ssd1316",
		"sh1106", "sh1107", "ch1115", "ch1116",
	};

	for (int i = 0; i < 2 * ARRAY_SIZE(chips); i++) {
		const char *chip = chips[i / 2], *bus = i % 2 ? "spi0" : "i2c1";

		add_board(chip, bus, "bare", "");
		if (count_matches(chip, "ssd130[579]|sh1107")) {
			add_board(chip, bus, "external", "reset vdd vcc");
		} else {
			add_board(chip, bus, "pump", "reset vdd vbat");
			add_board(chip, bus, "external", "reset vdd vcc external");
		}
	}
}

static const struct setup converters[] = {
	{ "i2c", { "sh1107", .sim = "power=pump", .props = "monoled,converter;" } },
	{ "spi_rails", { "sh1107", .bus = "spi0", .wires = PUMP_RAILS, .sim = "power=pump",
			 .props = "monoled,converter;" } },
};

TEST_EACH(sh1107_converter, converters)
{
	works(&row->board);
	/* The simulator would object to a voltage command in the refresh. */
	sleep_ms(AFTER_SILENT_MS);
}

#define SSD1307_128X32 "solomon,height = <32>; solomon,page-offset = <0>;"

static const struct {
	const char *name, *chip, *bus, *props;
} compatibles[] = {
	{ "orientdisplay,aom12864a0", "ssd1306", "i2c1" },
	{ "midas,mcot128064by", "ssd1309", "spi0" },
	{ "solomon,ssd1306", "ssd1306", "spi0", MAINLINE_UPRIGHT },
	{ "solomon,ssd1306fb-i2c", "ssd1306", "i2c1", MAINLINE_UPRIGHT },
	{ "solomon,ssd1307", "ssd1307", "spi0", SSD1307_128X32 },
	{ "solomon,ssd1307fb-i2c", "ssd1307", "i2c1", SSD1307_128X32 },
	{ "solomon,ssd1309", "ssd1309", "spi0", MAINLINE_UPRIGHT },
	{ "solomon,ssd1309fb-i2c", "ssd1309", "i2c1", MAINLINE_UPRIGHT },
	{ "solomon,ssd1315", "ssd1315", "i2c1", MAINLINE_UPRIGHT },
};

TEST_EACH(compatible, compatibles)
{
	const struct board board = { .chip = row->chip, .bus = row->bus, .wires = "reset",
				     .compatible = row->name, .props = row->props };

	works(&board);
}

/* The PWM makes VCC, so it runs only while the panel is lit. */
TEST(ssd1307_with_pwm)
{
	struct panel *panel = panel_up(.chip = "ssd1307", .compatible = "solomon,ssd1307",
				       .wires = "reset pwm", .props = SSD1307_128X32);
	struct picture pic = show_noise(panel, 1);

	fb_blank(panel_fb(panel), true);
	expect_state(panel, "pwm", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "pwm"), 50);
}
