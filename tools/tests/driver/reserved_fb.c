// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Raspberry Pi that keeps fb0 for HDMI, and has no monitor. The rig's kernel
 * has a stand-in for the Pi's patch: tools/rig/config/reserve-fb.sed.
 * rig: -c -d tools/tests/driver/reserved_fb.dtsi
 */
#include "harness.h"

TEST(fb0_and_the_console_stay_away)
{
	struct panel *first = panel_up(), *second = panel_up(.bus = "spi0");
	struct picture pic;

	CHECK(!exists("/dev/fb0"));
	CHECK_STR(panel_fb_path(first), "/dev/fb1");
	CHECK_STR(panel_fb_path(second), "/dev/fb2");

	pic = show_noise(first, 1);
	write_text("/dev/tty1", "for the monitor\n");
	settle(first);
	expect_glass_within(first, &pic, 0);
}

TEST(console_comes_when_asked)
{
	struct panel *panel = panel_up();
	struct picture text;

	fb_take_console(panel_fb(panel));
	write_text("/dev/tty1", "for the panel\n");
	settle(panel);
	text = fb_read(panel->fb);
	CHECK_GE(picture_count(&text), 50);
	expect_glass_within(panel, &text, 0);
}
