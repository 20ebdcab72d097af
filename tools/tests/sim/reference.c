// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator is the oracle. So drivers that we did not write must draw
 * their pictures on it, and it must object when a driver or a board is wrong.
 */
#include "harness.h"

#define OFFSET(column) "solomon,col-offset = <" #column ">;"
#define SEQUENTIAL "solomon,com-seq;"

static const struct reference {
	const char *name, *module, *compatible, *chip, *glass, *props;
} drivers[] = {
	{ "ssd130x/ssd1306", "ssd130x_i2c", "solomon,ssd1306", "ssd1306", "128x64", "" },
	{ "ssd130x/ssd1309", "ssd130x_i2c", "solomon,ssd1309", "ssd1309", "128x64", "" },
	{ "ssd130x/ssd1315", "ssd130x_i2c", "solomon,ssd1306", "ssd1315", "128x64", "" },
	{ "ssd130x/ssd1305", "ssd130x_i2c", "solomon,ssd1305", "ssd1305", "128x32", OFFSET(4) },
	{ "ssd130x/sh1106", "ssd130x_i2c", "sinowealth,sh1106", "sh1106", "128x64", OFFSET(2) },
	{ "ssd130x/128x32", "ssd130x_i2c", "solomon,ssd1306", "ssd1306", "128x32", SEQUENTIAL },
	{ "ssd130x/spi", "ssd130x_spi", "solomon,ssd1306", "ssd1306", "128x64", "" },
	{ "ssd1307fb/ssd1306", "ssd1307fb", "solomon,ssd1306fb-i2c", "ssd1306", "128x64", "" },
	{ "ssd1307fb/ssd1309", "ssd1307fb", "solomon,ssd1309fb-i2c", "ssd1309", "128x64", "" },
	/* On narrow glass, ssd130x depends on what an overrun in page mode does. */
	{ "ssd1307fb/64x48", "ssd1307fb", "solomon,ssd1306fb-i2c", "ssd1306", "64x48", OFFSET(32) },
	{ "ssd1307fb/96x16", "ssd1307fb", "solomon,ssd1306fb-i2c", "ssd1306", "96x16", SEQUENTIAL },
};

static struct panel *start(const struct reference *row, const char *wires, const char *props)
{
	return stock_panel_up((struct board){
		.module = row->module, .compatible = row->compatible, .chip = row->chip,
		.glass = row->glass, .bus = strstr(row->module, "spi") ? "spi0" : "i2c1",
		.wires = wires, .props = format(MAINLINE_UPRIGHT "%s%s", row->props, props) });
}

/* With no reset line: ssd130x goes on trusting a window that its reset has undone. */
TEST_EACH(draws, drivers)
{
	struct panel *panel = start(row, "", "");

	if (strcmp(row->glass, "128x64") && stock_is_half_set_up(panel))
		skip("this ssd130x sets no multiplex ratio");
	show_noise(panel, 1);
	show_noise(panel, 2);
}

static const struct reference ssd1307s[] = {
	{ "ssd130x/128x39", "ssd130x_i2c", "solomon,ssd1307", "ssd1307", "128x39", "" },
	{ "ssd130x/128x32", "ssd130x_i2c", "solomon,ssd1307", "ssd1307", "128x32", "" },
	{ "ssd1307fb/128x39", "ssd1307fb", "solomon,ssd1307fb-i2c", "ssd1307", "128x39", "" },
};

/* Both drivers start VCC before they clear RAM, and do not wait for it. */
TEST_EACH(draws_with_pwm, ssd1307s)
{
	struct panel *panel = start(row, "pwm", "/delete-property/ solomon,com-invdir;");

	allow_rule("rail-order VCC on before RAM is cleared|rail-delay .*VCC on to AF");
	if (stock_is_half_set_up(panel))
		skip("this ssd130x sets no multiplex ratio");
	CHECK_EQ(sim_state(panel, "pwm"), 50);
	show_noise(panel, 1);
	show_noise(panel, 2);
}

/* Sequential COM pins on alternating glass: the top half lands on every other row. */
TEST(catches_wrong_com_pins)
{
	struct panel *panel = start(&drivers[0], "", SEQUENTIAL);
	struct picture pic = draw_noise(panel, 1), wrong = pic;

	for (int y = 0; y < 64; y++)
		memcpy(wrong.lit[y], pic.lit[y / 2 + y % 2 * 32], 128);
	CHECK(!picture_equal(&wrong, &pic));
	expect_glass(panel, &wrong);
}

TEST(catches_wrong_com_direction)
{
	struct panel *panel = start(&drivers[0], "", "/delete-property/ solomon,com-invdir;");
	struct picture wrong = picture_mirrored(draw_noise(panel, 1), false, true);

	expect_glass(panel, &wrong);
}

/* ssd1307fb starts the pump without waiting for VBAT. */
TEST(catches_short_delay)
{
	const struct reference row = { "", "ssd1307fb", "solomon,ssd1306fb-i2c", "ssd1306",
				       "128x64", "" };

	expect_rule(start(&row, "vbat", ""), "rail-delay .*VBAT on to the pump");
	allow_rule("rail-order vbat off");
}

/* The enables of VDD and VBAT are swapped on the board, so a right driver does wrong. */
TEST(catches_wrong_power_order)
{
	struct panel *panel = panel_up(.wires = "reset vdd vbat", .sim = "vdd=27 vbat=26");

	expect_rule(panel, "rail-order vbat on before VDD");
	allow_rule("rail-order|rail-delay|line-high");
}

/* An SH1106 sold as an SSD1306 has no windows. */
TEST(catches_wrong_chip)
{
	struct panel *panel = panel_up(.chip = "sh1106", .compatible = "monoled,ssd1306-panel");

	expect_rule(panel, "opcode");
	allow_rule(".");
}
