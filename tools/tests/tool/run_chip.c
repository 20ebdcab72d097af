// SPDX-License-Identifier: GPL-2.0-only
/*
 * monoledctl run's chip. A program talks to a simulated panel with no driver, on i2c0,
 * and then through monoledctl run to another. Both must look the same.
 */
/* rig-user-space */
#include <stdlib.h>

#include "run_script.h"

#define SET_UP "00 ae d5 80 d3 00 40 8d 14 a1 c8 81 cf d9 f1 db 40 a4 a6"
#define SET_UP_64 SET_UP " a8 3f da 12 af"
#define SET_UP_32 SET_UP " a8 1f da 02 af"

static void say_frame(void)
{
	say("00 20 00 21 00 7f 22 00 07");
	say_noise(1024);
}

static void say_pages(int column, int count)
{
	for (int page = 0; page < 8; page++) {
		say("00 b%d %02x 10", page, column);
		say_noise(count);
	}
}

static void play_in_background(void)
{
	end_script();
	run("monoledctl run -- talk write <" SCRIPT " >/dev/null 2>&1 &");
}

TEST(every_way)
{
	static const char * const ways[] = {
		"write", "force", "pwrite", "writev", "byte", "word", "block", "counted", "rdwr",
		"mixed", "sensor", "threads", "children", "signals",
	};
	struct panel *panel = panel_up(), *bare = bare_panel(NULL, NULL, NULL);

	bus_config("i2c0", "other=0x48");
	bus_config("i2c1", "other=0x48");
	say(SET_UP_64);
	say_frame();
	play_both(panel, bare, "write");
	for (int i = 0; i < ARRAY_SIZE(ways); i++) {
		context("%s", ways[i]);
		say("00 21 00 7f 22 00 07");
		say_noise(strcmp(ways[i], "signals") ? 151 : 8000);
		play_both(panel, bare, ways[i]);
	}
}

TEST(status_read)
{
	static const char * const ways[] = { "write", "writev", "byte", "block", "rdwr" };

	panel_up();
	say("read 00 1\n00 ae\nread 00 1\n00 af da 02\nread 00 1");
	for (int i = 0; i < ARRAY_SIZE(ways); i++)
		CHECK_STR(play("", ways[i]), "06\n46\n03");
	CHECK_STR(play("--chip sh1106", "write"), "08\n48\n08");
	say("read 00 2");
	CHECK_STR(play("", "word"), "06 06");
}

static void say_addressed_noise(void)
{
	int mode = pick(3), column = pick(128), page = pick(8);

	say("00 20 %02x", mode);
	if (mode == 2)
		say("00 21 00 7f b%d %02x %02x", page, column % 16, 0x10 | column / 16);
	else
		say("00 21 %02x %02x 22 %02x %02x", column, column + pick(128 - column), page,
		    page + pick(8 - page));
	say_noise(pick(200));
	/* One byte at a time, and then the rest */
	say("80 e3 c0 %02x 80 e3 40 %02x %02x", pick(256), pick(256), pick(256));
}

/* Rows 32 and 33 are left out: with them a program would pass for one for 128x32. */
static void say_setting(bool solomon)
{
	int rows = 16 + pick(49);

	switch (pick(solomon ? 9 : 8)) {
	case 0:
		say("00 %02x", 0x40 + pick(64));
		break;
	case 1:
		say("00 d3\n00 %02x", pick(64));
		break;
	case 2:
		say("00 a8 %02x", rows / 2 == 16 ? 63 : rows - 1);
		break;
	case 3:
		say("00 %02x", 0xa0 + pick(2));
		break;
	case 4:
		say("00 %02x", 0xc0 + 8 * pick(2));
		break;
	case 5:
		say("00 %02x", 0xa6 + pick(2));
		break;
	case 6:
		say("00 %02x %02x", 0xa4 + !pick(8), 0xaf - !pick(8));
		break;
	case 7:
		say("00 da %02x", 0x02 | pick(4) << 4);
		break;
	default:
		say("00 d6 %02x", !pick(3));
	}
}

static const struct pair {
	const char *name, *set_up;
	struct board board;
	const char *wiring;	/* of the panel with no driver */
} ssd1306_pairs[] = {
	{ "128x64", SET_UP_64 },
	{ "128x32", SET_UP_32, { .glass = "128x32" } },
	{ "96x16", SET_UP " a8 0f da 02 af", { .glass = "96x16", .params = "fb_bpp=16" } },
	{ "64x48", SET_UP " a8 2f da 12 af", { .glass = "64x48", .params = "fb_bpp=1" } },
	{ "on_sh1106", SET_UP_64, { .chip = "sh1106" } },
	{ "on_sh1106_128x32", SET_UP_32, { .chip = "sh1106", .glass = "128x32" } },
	{ "on_spi", SET_UP_64, { .chip = "ssd1309", .bus = "spi0" } },
	{ "turned", SET_UP_64, { .params = "rotation=180 invert=1" } },
	{ "on_its_side", SET_UP_32, { .glass = "128x32", .params = "rotation=90 mirror_x=1" } },
	{ "fbtft_node", SET_UP_64, {
		.bus = "spi0", .compatible = "solomon,ssd1306", .props = "buswidth = <8>;" } },
	{ "other_offsets", SET_UP " a8 2f da 12 d3 08 af", {
		.glass = "64x48", .props = "solomon,col-offset = <0>; solomon,com-offset = <8>;",
		.sim = "col=0 offset=8" }, "col=0 offset=8" },
	{ "other_wiring", SET_UP " a0 a8 3f da 22 af", {
		.props = "solomon,segment-no-remap; solomon,com-seq; solomon,com-lrremap;",
		.sim = "remap=0 compins=0x22" }, "remap=0 compins=0x22" },
};

TEST_EACH(ssd1306_program, ssd1306_pairs)
{
	struct panel *panel = panel_up_board(row->board);
	struct panel *bare = bare_panel(NULL, row->board.glass, row->wiring);

	seed += row - ssd1306_pairs;
	for (int round = 0; round < 10; round++) {
		context("round %d", round);
		say("%s d6 00", row->set_up);
		say_frame();
		for (int i = 0; i < round; i++) {
			say_setting(true);
			say_addressed_noise();
		}
		play_both(panel, bare, "write");
	}
}

static const struct pair sh1106_pairs[] = {
	{ "on_ssd1306", SET_UP_64 },
	{ "on_sh1106", SET_UP_64, { .chip = "sh1106" } },
	{ "128x32", SET_UP " a8 1f da 12 d3 10 af", { .glass = "128x32" } },
};

/* With an SSD1306's set-up, as luma.oled and u8g2 send it. */
TEST_EACH(sh1106_program, sh1106_pairs)
{
	struct panel *panel = panel_up_board(row->board);
	struct panel *bare = bare_panel("sh1106", row->board.glass, NULL);

	for (int round = 0; round < 10; round++) {
		context("round %d", round);
		say("%s 20 00", row->set_up);
		say_pages(0, 132);
		say_pages(2, 128);
		for (int i = 0; i < round; i++) {
			say_setting(false);
			say("00 b%d %02x %02x", pick(8), 3 + pick(13), 0x10 + pick(9));
			say_noise(pick(60));
		}
		play_both(panel, bare, "write");
	}
}

TEST(sh1106_by_other_signs)
{
	struct panel *panel = panel_up(), *bare = bare_panel("sh1106", NULL, NULL);
	char *read_bare;

	context("whole pages with dark margins");
	say(SET_UP_64);
	for (int page = 0; page < 8; page++) {
		say("00 b%d 00 10\n40 00 00", page);
		say_noise(128);
		say("40 00 00");
	}
	play_both(panel, bare, "block");

	context("the last piece of a page");
	say(SET_UP_64 " b5 02 17");
	say_noise(16);
	play_both(panel, bare, "write");

	context("its own set-up, and then only a corner");
	say("00 ae ad 8b a1 c8 af b0 02 10");
	say_noise(9);
	play_both(panel, bare, "write");

	context("read, modify and write");
	say("00 b3 05 12 e0\nread 40 2\n40 55\nread 40 2\n00 ee\n40 aa");
	read_bare = play_bare("write");
	/* The first byte of each is the chip's dummy. */
	CHECK_MATCH(play("", "write"), format("^.. %.2s\n.. %.2s$", read_bare + 3, read_bare + 9));
	expect_same(panel, bare);

	context("no sign, but the option");
	say("00 b7 02 10");
	say_noise(9);
	play_bare("write");
	play("--chip sh1106", "write");
	expect_same(panel, bare);
}

TEST(not_taken_for_sh1106)
{
	struct panel *panel = panel_up(), *bare = bare_panel(NULL, NULL, NULL);

	context("clears 132 columns, and sets up both chips' supplies");
	say("00 ad 8b\n" SET_UP_64 " 20 02");
	say_pages(0, 132);
	say_pages(0, 128);
	play_both(panel, bare, "write");

	context("a sprite that leaves the glass by two columns");
	say("00 20 02 b0 00 10\n40 ff\n00 b5 02 17");
	say_noise(16);
	play_both(panel, bare, "write");

	context("a window that an SH1106 would take for column 2");
	say("00 20 00 21 00 7f 22 02 02");
	say_noise(128);
	play_both(panel, bare, "write");

	context("the option");
	say("00 20 02");
	say_pages(2, 128);
	play_bare("write");
	play("--chip ssd1306", "write");
	expect_same(panel, bare);
}

TEST(program_for_128x32_on_tall_glass)
{
	struct panel *panel = panel_up(), *low = bare_panel(NULL, "128x32", NULL);
	struct picture wanted = picture_blank(128, 64), shown;

	say(SET_UP_32);
	say_frame();
	play_bare("write");
	play("", "write");
	shown = glass(low);
	picture_paste(&wanted, 0, 16, &shown);
	expect_glass_within(panel, &wanted, 0);

	/* Told that it is for this glass, it has every other row, as it does with no driver. */
	play("--size 128x64", "write");
	wanted = picture_blank(128, 64);
	for (int y = 0; y < 32; y++)
		memcpy(wanted.lit[2 * y + 1], shown.lit[y], 128);
	expect_glass_within(panel, &wanted, 0);
}

TEST(no_set_up)
{
	struct panel *panel = panel_up(), *bare = bare_panel(NULL, NULL, NULL);

	say(SET_UP_64 " 20 00");
	play_bare("write");

	context("data alone");
	say("00 e3");
	say_noise(1024);
	play_both(panel, bare, "block");

	context("a corner, beside what was there");
	say("00 b2 04 13");
	say_noise(20);
	play_both(panel, bare, "byte");
}

TEST(least_set_up_meets_reset_values)
{
	struct panel *panel = panel_up(), *bare = bare_panel(NULL, NULL, NULL);

	say("00 8d 14 af");
	say_pages(0, 140);
	play_both(panel, bare, "write");
}

/* As a tool does that is started anew for each line of text */
TEST(same_set_up_keeps_the_picture)
{
	struct panel *panel = panel_up(.glass = "128x32"), *bare = bare_panel(NULL, "128x32", NULL);

	say(SET_UP_32 " a0 c0 a7 45");
	say_frame();
	play_both(panel, bare, "write");
	say(SET_UP_32 " a0 c0 a7 45 21 10 20 22 01 01");
	say_noise(9);
	play_both(panel, bare, "write");

	context("off and on again, with the pump");
	say("00 ae 8d 10");
	play_both(panel, bare, "write");
	say("00 8d 14 af");
	play_both(panel, bare, "write");
}

TEST(contrast_and_off)
{
	struct panel *panel = panel_up();
	struct picture pic = show_noise(panel, 1);

	say("00 81 63 ae\nsleep 2000\n00 af\nsleep 2000\n00 ae");
	play_in_background();
	expect_state(panel, "lit", 0);
	expect_state(panel, "lit", 1);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_state(panel, "contrast"), 0x63);
	expect_state(panel, "lit", 0);
	settle(panel);

	/* It stays off, until this or any other program draws. */
	CHECK(!sim_state(panel, "on") && !sim_state(panel, "pump"));
	say("00 af");
	play("", "write");
	expect_glass_within(panel, &pic, 0);
	say("00 ae");
	play("", "write");
	CHECK(!sim_state(panel, "lit"));
	show_noise(panel, 2);
}

TEST(brief_off_costs_nothing)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);

	sim_clear(panel, "stats");
	say("00 ae\nsleep 300\n00 af\nsleep 300\n00 ae\nsleep 30\n00 af");
	play("", "write");
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

TEST(questions_change_nothing)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);

	attr_set(panel, "backlight/bl_power", "4");
	sim_clear(panel, "stats");
	say("00\nread 00 1");
	play("", "write");
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

static const struct scroll {
	const char *name, *commands;
	struct board board;
	bool by_the_chip;
} scrolls[] = {
	{ "right", "26 00 00 06 07 00 ff", {}, true },
	{ "left_turned", "27 00 01 06 03 00 ff", { .params = "rotation=180" }, true },
	{ "up_left", "a3 08 20 2a 00 00 06 02 03", {}, true },
	{ "up_right_flipped", "c0 a3 08 20 29 00 00 06 02 03", {}, true },
	{ "off_the_pages", "43 27 00 02 06 04 00 ff", {} },
	{ "on_sh1106", "a3 08 20 2a 00 00 06 02 03", { .chip = "sh1106", .bus = "spi0" } },
};

#define STEPS 12

/* The step at which the bare panel looked as @panel does now */
static int step_shown(struct panel *panel, const struct picture *steps)
{
	struct picture shown;

	/* A frame may be half sent. */
	for (int tries = 0; tries < 10; tries++, sleep_ms(10)) {
		shown = glass(panel);
		for (int step = 0; step < STEPS; step++)
			if (picture_equal(&shown, &steps[step]))
				return step;
	}
	expect_picture(&shown, steps);
	return 0;
}

/* A step takes 25 frames, or about 0.28 s. */
TEST_EACH(scroll, scrolls)
{
	struct panel *panel = panel_up_board(row->board), *bare = bare_panel(NULL, NULL, NULL);
	static struct picture steps[STEPS];
	int first;

	say(SET_UP_64);
	say_frame();
	say("00 %s 2f", row->commands);
	play_bare("write");
	for (int step = 0; step < STEPS; step++) {
		expect_state(bare, "scroll_steps", step);
		steps[step] = glass(bare);
	}

	if (row->by_the_chip) {
		play("", "write");
	} else {
		run("printf 'sleep 5000\\n00 2e\\n' >>" SCRIPT);
		play_in_background();
	}
	sleep_ms(1000);
	first = step_shown(panel, steps);
	sleep_ms(1400);
	CHECK_LE(abs(step_shown(panel, steps) - first - 5), 1);
	CHECK_EQ(sim_state(panel, "scrolling"), row->by_the_chip);

	sleep_ms(5000);
	say("00 2e");
	play_bare("write");
	say("00 2e\n" SET_UP_64);
	say_frame();
	play_both(panel, bare, "write");
	sleep_ms(1000);
	expect_same(panel, bare);
}
