// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, and the settings that a panel can be given from the start. */
#include "harness.h"

TEST(sets_the_contrast)
{
	static const int levels[] = { 255, 128, 1, 0, 77 };
	struct panel *panel = panel_up();
	struct picture pic = show_noise(panel, 1);

	CHECK_STR(read_text("/sys/class/backlight/1-003c/max_brightness"), "255");
	CHECK_STR(attr_get(panel, "backlight/brightness"), "207");
	CHECK_EQ(sim_state(panel, "contrast"), 207);
	for (int i = 0; i < ARRAY_SIZE(levels); i++) {
		attr_set(panel, "backlight/brightness", "%d", levels[i]);
		/* The chip may be an SSD1315, which has no contrast 0. */
		CHECK_EQ(sim_state(panel, "contrast"), levels[i] ?: 1);
		CHECK_STR(attr_get(panel, "backlight/actual_brightness"), format("%d", levels[i]));
		expect_glass(panel, &pic);
	}
	CHECK_EQ(try_attr_set(panel, "backlight/brightness", "256"), -EINVAL);
	CHECK_EQ(sim_state(panel, "contrast"), 77);
	CHECK_EQ(sim_stat(panel, "darkened"), 0);
}

TEST(lasts_through_blank_and_suspend)
{
	struct panel *panel = panel_up(.wires = "reset vdd vbat");

	fb_blank(panel_fb(panel), true);
	attr_set(panel, "backlight/brightness", "99");
	settle(panel);
	CHECK_EQ(sim_state(panel, "lit"), 0);
	fb_blank(panel_fb(panel), false);
	expect_state(panel, "lit", 1);
	CHECK_EQ(sim_state(panel, "contrast"), 99);
	suspend(1);
	expect_state(panel, "lit", 1);
	CHECK_EQ(sim_state(panel, "contrast"), 99);
}

TEST(belongs_to_its_own_panel)
{
	struct panel *first = panel_up(), *second = panel_up(.address = 0x3d);
	struct picture pic = show_noise(second, 1);

	attr_set(first, "backlight/brightness", "60");
	fb_blank(panel_fb(first), true);
	expect_state(first, "lit", 0);
	settle(second);
	CHECK_EQ(sim_state(second, "contrast"), 207);
	expect_glass(second, &pic);

	/* And the other way: unblanking one must not wake the other. */
	fb_blank(panel_fb(second), true);
	fb_blank(panel_fb(second), false);
	expect_glass(second, &pic);
	CHECK_EQ(sim_state(first, "lit"), 0);
}

/* In Linux 6.18, blanking a framebuffer that names no backlight darkens other screens' too. */
TEST(is_known_to_the_framebuffer)
{
	panel_up();
	/* The core refuses to read this for a framebuffer with no backlight. */
	CHECK_MATCH(read_text("/sys/class/graphics/fb0/bl_curve"), "^00 ");
}

static const struct {
	const char *name, *props, *params;
	int contrast, rotation;
	bool negative;
} settings[] = {
	{ "brightness", NULL, "brightness=90", 90 },
	{ "invert", NULL, "invert=1", 207, 0, true },
	{ "rotation", NULL, "rotation=180", 207, 180 },
	{ "properties", "rotation = <180>; default-brightness = <70>; monoled,invert;", NULL,
	  70, 180, true },
	{ "parameters_win", "rotation = <180>; default-brightness = <70>; monoled,invert;",
	  "rotation=0 brightness=0 invert=0", 0 },
};

TEST_EACH(given, settings)
{
	struct panel *panel = panel_up(.props = row->props, .params = row->params);
	struct picture pic = picture_rotated(draw_noise(panel, 1), row->rotation);

	if (row->negative)
		pic = picture_inverted(pic);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "contrast"), row->contrast ?: 1);
	CHECK_STR(attr_get(panel, "backlight/brightness"), format("%d", row->contrast));
}
