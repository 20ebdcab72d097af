// SPDX-License-Identifier: GPL-2.0-only
/* Burn-in protection: the pixel shift, and dim and off when idle */
#include <stdlib.h>

#include "feature.h"

#define DAY_S (24 * 60 * 60)

TEST(all_off_by_default)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct picture pic = show_noise(panel, 1);

	time_limit(3 * DAY_S);
	settle(panel);
	expect_silence(panel, 2 * DAY_S * 1000);
	expect_glass(panel, &pic);
	CHECK_STR(attr_get(panel, "idle_state"), "awake");
}

/* Four digits of 6 by 8 pixels change. */
static void tick(struct picture *pic, int second)
{
	struct picture digits = picture_noise(24, 8, second);

	picture_paste(pic, 9, 5, &digits);
}

struct place {
	int x, y;
};

/* Exactly the picture, moved by at most a pixel each way from where it was */
static struct place find_shift(struct panel *panel, const struct picture *wanted, struct place was)
{
	struct picture got = glass(panel);

	for (int i = 0; i < 9; i++) {
		struct place at = { was.x + i % 3 - 1, was.y + i / 3 - 1 };
		struct picture moved = picture_moved(*wanted, at.x, at.y);

		if (picture_equal(&got, &moved))
			return at;
	}
	picture_print(&got);
	fail("the picture is not within a pixel of %d,%d", was.x, was.y);
}

static const struct {
	const char *name;
	int range, steps;
	struct view view;
	struct board board;
} shifts[] = {
	{ "ssd1306", 1, 18 },
	{ "sh1106", 2, 50, { 0 }, { .chip = "sh1106", .glass = "72x40", .bus = "spi0" } },
	{ "sh1107", 2, 50, { 0 }, { .chip = "sh1107", .bus = "spi0" } },
	{ "turned", 1, 18, { 90 }, { .glass = "128x32", .params = "rotation=90" } },
};

TEST_EACH(shift, shifts)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = draw_noise(panel, 1), wanted;
	bool seen[17][17] = {};
	struct place at = {};
	int places = 0;

	attr_set(panel, "shift_range", "%d", row->range);
	attr_set(panel, "shift_interval", "2");

	/* Look half way between the moves, with a clock ticking. */
	for (long long start = now_us(), step = 0; step < row->steps; step++) {
		struct place was = at;

		context("step %lld", step);
		sleep_us(start + step * 2000000 + 500000 - now_us());
		tick(&pic, step);
		draw(panel, &pic);
		sleep_ms(500);
		wanted = picture_viewed(pic, row->view);
		at = find_shift(panel, &wanted, was);

		CHECK_EQ(at.x != was.x || at.y != was.y, step > 0);
		CHECK(abs(at.x) <= row->range && abs(at.y) <= row->range);
		places += !seen[at.y + 8][at.x + 8];
		seen[at.y + 8][at.x + 8] = true;
	}
	/* The wear is spread over the whole square. */
	CHECK_EQ(places, (2 * row->range + 1) * (2 * row->range + 1));
	CHECK_EQ(sim_stat(panel, "darkened"), 0);

	attr_set(panel, "shift_interval", "0");
	expect_glass(panel, &wanted);
}

TEST(shift_needs_no_drawing)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct picture pic = show_noise(panel, 1);
	struct place at;

	attr_set(panel, "shift_interval", "60");
	expect_silence(panel, 59000);
	sleep_ms(2000);
	at = find_shift(panel, &pic, (struct place){});
	CHECK(at.x || at.y);

	/* It does not wake a blanked panel. */
	fb_blank(panel_fb(panel), true);
	settle(panel);
	expect_silence(panel, 200000);
}

static void expect_idle(struct panel *panel, const char *state, long long bright)
{
	long long luminance = sim_state(panel, "luminance");

	CHECK_STR(attr_get(panel, "idle_state"), state);
	if (!strcmp(state, "awake")) {
		CHECK_EQ(luminance, bright);
	} else if (!strcmp(state, "dim")) {
		CHECK(sim_state(panel, "lit"));
		CHECK_LE(luminance, bright / 10);
	} else {
		CHECK(!sim_state(panel, "on") && !sim_state(panel, "pump"));
	}
}

/* Returns the luminance of the panel while it is awake. */
static long long start_idle(struct panel *panel)
{
	attr_set(panel, "idle_dim", "3");
	attr_set(panel, "idle_off", "6");
	return sim_state(panel, "luminance");
}

static void by_write(struct panel *panel, const struct picture *pic)
{
	draw(panel, pic);
}

static void by_mmap(struct panel *panel, const struct picture *pic)
{
	fb_write_mapped(panel_fb(panel), pic);
}

static void by_flip(struct panel *panel, const struct picture *pic)
{
	static struct kms *kms;

	kms = kms ?: panel_kms(panel);
	kms_show(kms, pic);
}

/* As stdio does it, or a program that seeks to each row */
static void by_rows(struct panel *panel, const struct picture *pic)
{
	struct fb *fb = panel_fb(panel);
	uint8_t *bytes = malloc(fb->size);

	picture_encode(pic, bytes, fb->pitch, fb->bpp, true);
	for (int y = 0; y < fb->height; y++)
		fb_write_bytes(fb, bytes + y * fb->pitch, fb->pitch, y * fb->pitch);
	free(bytes);
}

static const struct {
	const char *name;
	void (*show)(struct panel *panel, const struct picture *pic);
} clients[] = {
	{ "write", by_write }, { "mmap", by_mmap }, { "flip", by_flip }, { "rows", by_rows },
};

TEST_EACH(clock_does_not_keep_awake, clients)
{
	struct panel *panel = panel_up(.wires = "reset vdd vbat");
	struct picture pic = picture_noise(128, 64, 1);
	long long bright, start;

	row->show(panel, &pic);
	expect_glass(panel, &pic);
	/* A tick that follows at once would be part of that first screen. */
	sleep_ms(1000);
	bright = start_idle(panel);
	start = now_us();

	for (int second = 0; second < 9; second++) {
		context("second %d", second);
		sleep_us(start + second * 1000000LL + 400000 - now_us());
		sim_clear(panel, "stats");
		tick(&pic, second);
		row->show(panel, &pic);
		sleep_ms(200);
		expect_idle(panel, second < 3 ? "awake" : second < 6 ? "dim" : "off", bright);
		if (second < 6)
			expect_glass(panel, &pic);
		else
			CHECK(!sim_stat(panel, "bytes") && !sim_state(panel, "vbat"));
	}

	context("a new screen");
	pic = picture_noise(128, 64, 2);
	row->show(panel, &pic);
	expect_glass(panel, &pic);
	expect_idle(panel, "awake", bright);
	sleep_ms(3500);
	expect_idle(panel, "dim", bright);
}

TEST(key_press_wakes)
{
	struct panel *panel = panel_up(.wires = "reset vdd vbat");
	struct picture pic = show_noise(panel, 1);
	long long bright;

	/* Active low, with the pull-up */
	overlay_apply("&{/} { keys { compatible = \"gpio-keys\"; autorepeat;"
		      "key { linux,code = <103>; gpios = <&gpio 5 17>; }; };"
		      "screen { compatible = \"gpio-keys\";"
		      "touch { linux,code = <330>; gpios = <&gpio 9 17>; }; }; };");
	bright = start_idle(panel);
	sleep_ms(3500);
	/* BTN_TOUCH: a touchscreen does not count. */
	key_tap(9);
	expect_idle(panel, "dim", bright);
	key_tap(5);
	expect_idle(panel, "awake", bright);

	context("from sleep, by a key that then sticks");
	sleep_ms(6500);
	expect_idle(panel, "off", bright);
	key_set(5, true);
	expect_glass(panel, &pic);
	sleep_ms(6500);
	expect_idle(panel, "off", bright);
	key_set(5, false);

	context("switched off by its user");
	attr_set(panel, "backlight/bl_power", "4");
	key_tap(5);
	expect_silence(panel, 1000);
	expect_asleep(panel);
}

TEST(cursor_does_not_keep_awake)
{
	struct panel *panel = panel_up();
	long long bright;

	fb_take_console(panel_fb(panel));
	write_text("/dev/tty1", "\033[?25hlogin: ");
	bright = start_idle(panel);
	sleep_ms(6500);
	expect_idle(panel, "off", bright);

	write_text("/dev/tty1", "\033[7m\033[2Jthe screen fills up with the output of a command");
	sleep_ms(500);
	expect_idle(panel, "awake", bright);
}

TEST(wake_on_request)
{
	struct panel *panel = panel_up(.chip = "ssd1315");
	struct picture pic = show_noise(panel, 1);
	long long bright = start_idle(panel);
	long long brightness = attr_number(panel, "backlight/brightness");

	sleep_ms(3500);
	expect_idle(panel, "dim", bright);
	CHECK_EQ(attr_number(panel, "backlight/brightness"), brightness);
	attr_set(panel, "wake", "1");
	expect_idle(panel, "awake", bright);

	/* What was drawn in the dark is there when the light returns. */
	sleep_ms(6500);
	tick(&pic, 1);
	draw(panel, &pic);
	expect_silence(panel, 30000);
	expect_idle(panel, "off", bright);
	attr_set(panel, "wake", "1");
	expect_idle(panel, "awake", bright);
	expect_glass_within(panel, &pic, 0);

	/* Switching the protection off brings the picture back too. */
	sleep_ms(6500);
	attr_set(panel, "idle_off", "0");
	attr_set(panel, "idle_dim", "0");
	sleep_ms(20000);
	expect_idle(panel, "awake", bright);

	/* A program's blanking is not the driver's to undo. */
	fb_blank(panel_fb(panel), true);
	attr_set(panel, "wake", "1");
	draw_noise(panel, 2);
	settle(panel);
	CHECK(!sim_state(panel, "on"));
}

TEST(doze_ends_at_any_drawing)
{
	struct panel *panel = panel_up();
	struct picture pic = show_noise(panel, 1);
	long long bright = sim_state(panel, "luminance");

	for (int way = 0; way < 5; way++) {
		context("way %d", way);
		attr_set(panel, "doze", "1");
		attr_set(panel, "backlight/bl_power", "4");
		attr_set(panel, "backlight/bl_power", "0");
		expect_silence(panel, 30000);
		expect_idle(panel, "off", bright);
		CHECK_STR(attr_get(panel, "doze"), "1");

		pic.lit[0][0] ^= way >= 3;
		if (way == 0)
			attr_set(panel, "wake", "1");
		else if (way == 1)
			attr_set(panel, "doze", "0");
		else if (way < 4)
			draw(panel, &pic);
		else
			fb_write_mapped(panel_fb(panel), &pic);
		expect_glass(panel, &pic);
		expect_idle(panel, "awake", bright);
		CHECK_STR(attr_get(panel, "doze"), "0");
	}
}

TEST(wake_percent)
{
	static const struct {
		int percent, pixels;
		const char *state;
	} changes[] = {
		{ 0, 0, "dim" }, { 0, 1, "awake" },
		{ 10, 800, "dim" }, { 10, 830, "awake" },
		{ 50, 4000, "dim" }, { 50, 4200, "awake" },
		{ 100, 8191, "dim" },
	};
	struct panel *panel = panel_up(.bus = "spi0");
	struct picture pic = show_noise(panel, 1);
	long long bright = sim_state(panel, "luminance");

	attr_set(panel, "idle_dim", "2");
	for (int i = 0; i < ARRAY_SIZE(changes); i++) {
		context("%d pixels at %d%%", changes[i].pixels, changes[i].percent);
		attr_set(panel, "wake_percent", "%d", changes[i].percent);
		sleep_ms(2500);
		for (int n = 0; n < changes[i].pixels; n++)
			pic.lit[n / 128][n % 128] ^= 1;
		draw(panel, &pic);
		sleep_ms(200);
		expect_glass(panel, &pic);
		expect_idle(panel, changes[i].state, bright);
	}
}

TEST(idle_brightness)
{
	struct panel *panel = panel_up(.params = "brightness=60");
	long long at_60 = sim_state(panel, "luminance"), at_20;

	attr_set(panel, "backlight/brightness", "20");
	at_20 = sim_state(panel, "luminance");
	attr_set(panel, "idle_brightness", "60");
	attr_set(panel, "idle_dim", "1");

	/* Dimming never brightens. */
	sleep_ms(1500);
	CHECK_EQ(sim_state(panel, "luminance"), at_20);

	attr_set(panel, "backlight/brightness", "255");
	sleep_ms(1500);
	CHECK_EQ(sim_state(panel, "luminance"), at_60);
}

/* The shift changes most pixels, and the refresh sends all of them. */
TEST(own_work_is_no_activity)
{
	struct panel *panel = panel_up(.params = "refresh_interval=1");
	long long bright;

	show_noise(panel, 1);
	attr_set(panel, "shift_interval", "1");
	attr_set(panel, "wake_percent", "0");
	bright = start_idle(panel);
	sleep_ms(5500);
	expect_idle(panel, "dim", bright);
	sleep_ms(1000);
	expect_idle(panel, "off", bright);
	expect_silence(panel, 10000);
}
