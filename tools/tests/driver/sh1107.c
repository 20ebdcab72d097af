// SPDX-License-Identifier: GPL-2.0-only
/* What sets the SH1107 apart: glass on its side, scrolling along columns, and its sizes */
#include <stdlib.h>

#include "feature.h"
#include "script.h"

#define SIZE(w, h) "solomon,width = <" #w ">; solomon,height = <" #h ">;"
#define SIZES "128x128, 128x64, 64x128, 128x80, 80x128 or 96x96$"
#define LOG_PROBE "probe .*failed with error"

static const struct {
	const char *name, *size;
	struct board board;
	int rotation;
} sideways[] = {
	{ "64x128", "128x64", { "sh1107", "64x128", .props = SIZE(128, 64) } },
	{ "80x128_spi", "128x80", { "sh1107", "80x128", "spi0", .props = SIZE(128, 80) } },
	{ "parameters", "128x64", { "sh1107", "64x128", .params = "width=128 height=64" } },
	{ "auto", "128x64", { "sh1107", "64x128", .compatible = AUTO, .props = SIZE(128, 64) } },
	{ "turned", "64x128", { "sh1107", "64x128", .props = SIZE(128, 64) "rotation = <90>;" },
	  90 },
};

TEST_EACH(on_its_side, sideways)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = draw_noise(panel, 1);
	struct kms *kms;

	CHECK_STR(attr_get(panel, "size"), row->size);
	CHECK_EQ(attr_number(panel, "rotation"), row->rotation);
	expect_viewed(panel, &pic, (struct view){ row->rotation + 90 });

	set_view(panel, (struct view){ row->rotation + 180, .mirror_x = true });
	expect_viewed(panel, &pic, (struct view){ (row->rotation + 270) % 360, .mirror_x = true });

	kms = panel_kms(panel);
	CHECK_EQ(kms->connector->mmWidth > kms->connector->mmHeight, pic.width > pic.height);
}

static const struct {
	const char *name;
	struct board board;
	int rotation;
} rings[] = {
	{ "128x128", { "sh1107" } },
	{ "128x128_90", { "sh1107", .bus = "spi0" }, 90 },
	{ "64x128_270", { "sh1107", "64x128" }, 270 },
	{ "96x96_180", { "sh1107", "96x96" }, 180 },
};

/* Only the columns that come in are written. The steps go round RAM. */
TEST_EACH(scrolls_along_columns, rings)
{
	static const int steps[] = { 8, 1, -1, -13, 3, 24, 24, 24, 24, 24, 21, -8 };
	struct board board = row->board;
	struct picture seen;
	struct panel *panel;

	board.params = format(NO_REFRESH " rotation=%d", row->rotation);
	panel = panel_up_board(board);
	seen = picture_rotated(draw_noise(panel, 0), row->rotation);
	settle(panel);

	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		struct picture pic = picture_noise(seen.width, seen.height, 1 + i);
		/* 96x96 glass has 32 more lines, which are scanned and must be kept dark. */
		int columns = abs(steps[i]) * (seen.width == 96 ? 2 : 1);
		int start = sim_state(panel, "start");

		context("step %d, by %d columns", i, steps[i]);
		picture_paste(&pic, -steps[i], 0, &seen);
		seen = pic;
		pic = picture_rotated(seen, (360 - row->rotation) % 360);
		sim_clear(panel, "stats");
		draw(panel, &pic);
		settle(panel);
		expect_glass(panel, &seen);
		CHECK_LE(sim_stat(panel, "data"), columns * seen.height / 8);
		CHECK_EQ(sim_state(panel, "start"), (start + steps[i]) & 127);
	}

	context("after sleep, and then with a fixed start line");
	fb_blank(panel_fb(panel), true);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &seen);
	attr_set(panel, "hardware_scroll", "0");
	expect_state(panel, "start", 0);
	expect_glass(panel, &seen);
}

/* Its 128 lines of 33 characters are more than a page. */
TEST(picture_file_is_whole)
{
	struct panel *panel = panel_up(.chip = "sh1107");
	struct picture pic = show_noise(panel, 1);
	size_t size;
	char *text = read_bytes(format("%s/picture", panel->sysfs), &size);

	CHECK_EQ(size, 128 * 33);
	for (int y = 0; y < 128; y++) {
		for (int x = 0; x < 128; x++) {
			int digit = strtol((char[]){ text[y * 33 + x / 4], 0 }, NULL, 16);

			CHECK_EQ(digit >> (3 - x % 4) & 1, pic.lit[y][x]);
		}
	}
	run("cd %s; dd if=picture bs=7 | cmp - picture", panel->sysfs);
}

static const struct {
	const char *name, *message;
	struct board board;
} refusals[] = {
	{ "unlisted", "size is '128x32'; on the sh1107 it must be " SIZES,
	  { "sh1107", .props = SIZE(128, 32) } },
	{ "one_side", "size is '96x128'.*" SIZES, { "sh1107", .props = "solomon,width = <96>;" } },
	{ "too_wide", "size is '132x128'.*" SIZES, { "sh1107", .params = "width=132" } },
	{ "found", "is an sh1107, not the ssd1306.*" SIZES,
	  { "sh1107", .compatible = AUTO, .props = SIZE(128, 32) } },
	{ "not_found", "is an ssd1306, not the sh1107.*1x16 to 128x64$",
	  { .compatible = AUTO, .props = SIZE(128, 128) } },
	{ "sh1106_found", "is an sh1106, not the sh1107.*1x1 to 132x64$",
	  { "sh1106", .compatible = AUTO, .props = SIZE(64, 128) } },
};

TEST_EACH(refuses_size, refusals)
{
	struct panel *panel = panel_plug_board(row->board);

	panel_add_node(panel);
	load("monoled", row->board.params);
	expect_log(row->message);
	expect_log(LOG_PROBE);
	CHECK_EQ(log_count("must be|the chip is"), 1);
	CHECK_STR(panel_driver(panel), "");
	CHECK_EQ(sim_stat(panel, "changes"), 0);
}

/* With no size, auto takes each chip's usual glass, and that glass's brightness. */
TEST(auto_takes_128x128)
{
	struct panel *panel = panel_up(.chip = "sh1107", .compatible = AUTO);

	CHECK_STR(attr_get(panel, "size"), "128x128");
	CHECK_EQ(attr_number(panel, "backlight/brightness"), 0x4f);
	CHECK_EQ(sim_state(panel, "contrast"), 0x4f);
	CHECK_EQ(count_matches(sim_read(panel, "trace"), "cmd (8d|ad 8b)"), 0);
}

/* The mode was made for 128x64, and programs have it open. */
TEST(plugged_in_after_the_size_is_fixed)
{
	struct panel *panel = panel_plug(.chip = "sh1107", .compatible = AUTO, .sim = "present=0");

	allow_link_log();
	panel_start(panel);
	sim_fault(panel, "return");
	sleep_ms(4 * AFTER_RETURN_MS);
	expect_log("is an sh1107, not the ssd1306");
	CHECK_EQ(log_count("is an sh1107"), 1);
	CHECK_STR(attr_get(panel, "link"), "lost");
	CHECK_EQ(sim_stat(panel, "changes"), 0);

	panel_unbind(panel);
	panel_bind(panel);
	show_noise(panel, 1);
}

/* Reset turns the converter on. The status shows that the display is off, so AD may be sent. */
TEST(brownout_with_a_bus_error)
{
	struct panel *panel = panel_up(.chip = "sh1107");
	struct picture pic = picture_noise(128, 128, 1);

	sim_fault(panel, "brownout");
	sim_fault(panel, "cut at=0 times=4");
	draw(panel, &pic);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "pump"), 0);
}

/* With no status the display may be lit, so the converter has to wait for the next sleep. */
TEST(brownout_on_spi)
{
	struct panel *panel = panel_up(.chip = "sh1107", .bus = "spi0", .glass = "64x128");
	struct picture pic = show_noise(panel, 1);

	sim_fault(panel, "brownout");
	sleep_ms(AFTER_SILENT_MS);
	expect_glass_within(panel, &pic, 0);
	CHECK_EQ(count_matches(sim_read(panel, "rules"), "pump is on with external VCC"),
		 sim_state(panel, "broken"));
	sim_clear(panel, "rules");

	fb_blank(panel_fb(panel), true);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "pump"), 0);
}

/* Its maker's program sets an offset and a start line, and sends each row down a column of RAM. */
TEST(waveshare_1_5_needs_no_offset)
{
	struct panel *panel = script_plug("chip=sh1107 strict=0");
	struct picture pic = picture_noise(128, 128, 1), theirs;

	script_play("~200, 00 ae dc 20 21 a1 c0 a8 7f d3 60 ad 80 b0");
	for (int y = 0; y < 128; y++) {
		const char *bytes = "";

		for (int x = 0; x < 128; x += 8) {
			int byte = 0;

			for (int bit = 0; bit < 8; bit++)
				byte |= pic.lit[y][x + bit] << bit;
			bytes = format("%s %02x", bytes, byte);
		}
		script_play(format("00 %02x %02x, 40%s", y & 15, 0x10 | y >> 4, bytes));
	}
	script_play("00 af");
	theirs = glass(panel);
	script_unplug();

	panel = panel_up(.chip = "sh1107", .params = "rotation=270");
	draw(panel, &pic);
	expect_glass(panel, &theirs);
}
