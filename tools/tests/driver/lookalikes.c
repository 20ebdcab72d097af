// SPDX-License-Identifier: GPL-2.0-only
/* The chip is not the one that the driver takes it for. */
#include "feature.h"

#define AS_SSD1306 "monoled,ssd1306-panel"

static const struct setup hidden_sh1106[] = {
	{ "spi", { "sh1106", .bus = "spi0", .wires = "reset", .compatible = AS_SSD1306 } },
	{ "spi-no-reset", { "sh1106", .bus = "spi0", .compatible = AS_SSD1306 } },
	{ "3wire", { "sh1106", .bus = "spi0", .wires = "3wire", .compatible = AS_SSD1306 } },
	{ "i2c", { "sh1106", .compatible = AS_SSD1306 } },
	{ "auto-reads-fail", { "sh1106", .sim = "reads=fail", .compatible = AUTO } },
	{ "auto-reads-junk", { "sh1106", .sim = "reads=junk", .compatible = AUTO } },
};

/* The glass begins at RAM column 2, and its last two columns are never written. */
static void expect_two_columns_off(struct panel *panel, const struct picture *pic)
{
	struct picture got = settled_glass(panel), wanted = picture_moved(*pic, -2, 0);

	got.width -= 2;
	wanted.width -= 2;
	expect_picture(&got, &wanted);
}

TEST_EACH(sh1106_as_ssd1306, hidden_sh1106)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = draw_noise(panel, 1);
	uint32_t seed = 1;

	/* It gets commands that it lacks, and shows two columns that were never written. */
	allow_rule("opcode|junk-lit");
	for (int i = 0; i < 24; i++) {
		struct picture piece = picture_noise(1 + next_random(&seed) % 128,
						     1 + next_random(&seed) % 40, i);

		context("frame %d", i);
		if (i % 3 == 0)
			pic = picture_moved(pic, 0, i % 2 ? 8 : -3);
		picture_paste(&pic, next_random(&seed) % 128, next_random(&seed) % 64, &piece);
		draw(panel, &pic);
		expect_two_columns_off(panel, &pic);
		CHECK_EQ(count_matches(sim_read(panel, "rules"), "addressing"), 0);
		sim_clear(panel, "rules");
	}

	context("after a refresh");
	sleep_ms(AFTER_SILENT_MS);
	expect_two_columns_off(panel, &pic);

	context("after sleep");
	fb_blank(panel_fb(panel), true);
	fb_blank(panel_fb(panel), false);
	expect_two_columns_off(panel, &pic);
	CHECK_EQ(sim_state(panel, "pump_mv"), 8000);
}

static const struct setup readable[] = {
	{ "ssd1306", { .sim = "reads=ram strict=0", .compatible = AUTO } },
	{ "ssd1306_72x40", { .glass = "72x40", .sim = "reads=ram strict=0", .compatible = AUTO } },
	{ "ssd1315", { "ssd1315", .wires = PUMP_RAILS, .sim = "reads=ram strict=0",
		       .compatible = AUTO } },
	{ "ch1115", { "ch1115", .sim = "strict=0", .compatible = AUTO } },
};

TEST_EACH(echo_from_128_columns_is_no_sh1106, readable)
{
	struct panel *panel = setup_up(row);
	struct picture pic = show_noise(panel, 1);

	CHECK_STR(attr_get(panel, "chip"), "ssd1306");
	sim_fault(panel, "brownout");
	sleep_ms(AFTER_SILENT_MS);
	expect_glass_within(panel, &pic, 0);

	fb_blank(panel_fb(panel), true);
	expect_state(panel, "lit", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

TEST(status_that_always_says_dark)
{
	struct panel *panel = panel_up(.chip = "sh1106", .sim = "reads=dark");
	struct picture pic = show_noise(panel, 1);

	sim_clear(panel, "stats");
	sleep_ms(4 * AFTER_SILENT_MS);
	CHECK_GE(driver_stat(panel, "refreshes"), 4);
	CHECK_EQ(sim_stat(panel, "darkened"), 1);

	sim_fault(panel, "brownout");
	sleep_ms(AFTER_SILENT_MS);
	expect_glass_within(panel, &pic, 0);

	context("a module with a good status takes its place");
	write_text(SIM "/remove", panel->name);
	write_text(SIM "/plug", "name=a chip=sh1106 bus=i2c1");
	sleep_ms(2 * AFTER_SILENT_MS);
	expect_glass_within(panel, &pic, 0);
	CHECK_EQ(sim_state(panel, "contrast"), attr_number(panel, "backlight/brightness"));

	sim_fault(panel, "brownout");
	sleep_ms(AFTER_SILENT_MS);
	CHECK_EQ(sim_state(panel, "contrast"), attr_number(panel, "backlight/brightness"));
}

static const struct setup hidden_ssd1315[] = {
	{ "auto", { "ssd1315", .compatible = AUTO } },
	{ "named", { "ssd1315", .bus = "spi0", .compatible = AS_SSD1306 } },
};

TEST_EACH(ssd1315_gets_no_contrast_0, hidden_ssd1315)
{
	struct panel *panel = setup_up(row);

	attr_set(panel, "backlight/brightness", "0");
	CHECK_EQ(sim_state(panel, "contrast"), 1);
}

static const struct area_case {
	const char *name;
	struct board board;
	int at_probe;
} areas[] = {
	{ "4-pin", {}, 1 },
	{ "4-pin-128x32", { .glass = "128x32" }, 1 },
	{ "reset-line", { .bus = "spi0", .glass = "128x32", .wires = "reset" }, 0 },
	{ "auto", { .compatible = AUTO }, 0 },
	{ "sh1106", { "sh1106" }, 0 },
	{ "auto-sh1106", { "sh1106", .compatible = AUTO }, 0 },
};

/* A3 rewires a CH1115, so it goes only to a named chip that another program may have used. */
TEST_EACH(scroll_area_is_set_once_at_most, areas)
{
	struct panel *panel = panel_up_board(row->board);

	sleep_ms(2 * AFTER_SILENT_MS);
	fb_blank(panel_fb(panel), true);
	fb_blank(panel_fb(panel), false);
	CHECK_GE(driver_stat(panel, "refreshes"), 2);
	CHECK_EQ(count_matches(sim_read(panel, "trace"), "cmd a3"), row->at_probe);
	CHECK_EQ(count_matches(sim_read(panel, "trace"), "cmd a3 00 40"), row->at_probe);
}

static const struct {
	const char *name;
	bool rebind;
} endings[] = { { "off" }, { "removal", true } };

/* The simulator objects to a start line outside the area. */
TEST_EACH(marquee_gives_its_area_back, endings)
{
	struct panel *panel = panel_up(.glass = "128x32", .compatible = AUTO);
	struct picture pic;

	attr_set(panel, "marquee", "left rise=1 area=0-13");
	if (row->rebind) {
		panel_unbind(panel);
		panel_bind(panel);
	} else {
		attr_set(panel, "marquee", "off");
	}

	pic = picture_moved(show_noise(panel, 1), 0, -16);
	draw(panel, &pic);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "start"), 16);
}
