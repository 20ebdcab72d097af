// SPDX-License-Identifier: GPL-2.0-only
/* Each chip, on each bus, in each power mode: the exact picture, and no rule broken. */
#include <stdlib.h>

#include "harness.h"

static void works(const void *board)
{
	struct panel *panel = panel_up_board(*(const struct board *)board);
	struct picture black = picture_blank(128, 64), pic;

	CHECK_STR(panel_driver(panel), "monoled");
	CHECK_STR(attr_get(panel, "chip"), panel->board.chip);
	expect_glass(panel, &black);

	pic = show_noise(panel, 1);
	picture_fill(&pic, 13, 5, 41, 21, true);
	pic.lit[63][127] ^= 1;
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
	static const char *const chips[] = { "ssd1306", "ssd1315", "sh1106", "ssd1309", "ssd1305" };

	for (int i = 0; i < 2 * ARRAY_SIZE(chips); i++) {
		const char *chip = chips[i / 2], *bus = i % 2 ? "spi0" : "i2c1";

		add_board(chip, bus, "bare", "");
		if (count_matches(chip, "ssd130[59]")) {
			add_board(chip, bus, "external", "reset vdd vcc");
		} else {
			add_board(chip, bus, "pump", "reset vdd vbat");
			add_board(chip, bus, "external", "reset vdd vcc external");
		}
	}
}

static const struct {
	const char *name, *chip, *bus, *props;
} compatibles[] = {
	{ "orientdisplay,aom12864a0", "ssd1306", "i2c1" },
	{ "midas,mcot128064by", "ssd1309", "spi0" },
	{ "solomon,ssd1306", "ssd1306", "spi0", MAINLINE_UPRIGHT },
	{ "solomon,ssd1306fb-i2c", "ssd1306", "i2c1", MAINLINE_UPRIGHT },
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
