// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded random use and abuse. At each quiet point the panel must be what a
 * plain record of the operations says. `make soak` runs it for longer.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "healing.h"

#define SHORT_OPS 1500
#define HISTORY 48

static const struct setup boards[] = {
	{ "ssd1306-i2c" },
	{ "ssd1306-spi", { .bus = "spi0", .wires = PUMP_RAILS } },
	{ "ssd1309-i2c", { .chip = "ssd1309", .wires = VCC_RAILS }, "hz=100000" },
	{ "ssd1315-3wire", { .chip = "ssd1315", .bus = "spi0", .wires = "3wire" } },
	{ "sh1106-auto", { .chip = "sh1106", .compatible = AUTO, .params = "refresh_all=1" } },
	{ "128x32-smbus", { .glass = "128x32", .wires = PUMP_RAILS }, "kind=smbus-block" },
	{ "72x40-hidden-60", { .glass = "72x40", .compatible = AUTO }, "hidden_len=60" },
	{ "ssd1305-spi", { .chip = "ssd1305", .bus = "spi0" }, "max_len=64" },
	{ "sh1106-retries", { .chip = "sh1106" }, "retries=3" },
	{ "ssd1315-retries", { .chip = "ssd1315", .glass = "128x32" }, "retries=3" },
	{ "sh1107-i2c", { .chip = "sh1107", .wires = VCC_RAILS, .params = "refresh_all=1" } },
	{ "ch1115-spi", { .chip = "ch1115", .bus = "spi0", .params = "refresh_all=1" } },
	{ "ch1116-i2c", { .chip = "ch1116", .params = "refresh_all=1" } },
	{ "ssd1307-pwm", { .chip = "ssd1307", .wires = "pwm" } },
	{ "ssd1312-spi", { .chip = "ssd1312", .bus = "spi0", .wires = PUMP_RAILS } },
	{ "ssd1316-i2c", { .chip = "ssd1316" } },
};

static struct panel *panel;
static uint32_t seed;

static struct wanted {
	struct picture picture;
	bool blanked, powered_down, invert, mirror_x, mirror_y, turned, marquee, no_scroll;
	int brightness;
} want, at_probe;

static bool unplugged, noisy;
static int healing_ms;		/* the longest that a fault since the last quiet point may take */
static char *history[HISTORY];
static int done, quiet_points, faults;

static int below(int limit)
{
	return next_random(&seed) % limit;
}

static void record(const char *what)
{
	free(history[done % HISTORY]);
	history[done % HISTORY] = format("%lld us: %s", now_us(), what);
}

static void show_history(int status, void *unused)
{
	for (int i = 1; status && i <= HISTORY; i++)
		if (history[(done + i) % HISTORY])
			puts(history[(done + i) % HISTORY]);
}

static bool asleep(void)
{
	return want.blanked || want.powered_down;
}

static void send_picture(void)
{
	if (below(4))
		draw(panel, &want.picture);
	else
		fb_write_mapped(panel_fb(panel), &want.picture);
}

static void new_frame(void)
{
	want.picture = picture_noise(want.picture.width, want.picture.height, next_random(&seed));
	send_picture();
}

static void patch(void)
{
	int width = 1 + below(40), height = 1 + below(20);
	int x = below(want.picture.width), y = below(want.picture.height);
	struct picture piece = picture_noise(width, height, next_random(&seed));

	picture_paste(&want.picture, x, y, &piece);
	send_picture();
}

static void scroll(void)
{
	bool sideways = !strcmp(panel->board.chip, "sh1107");
	int by = below(21) - 10;

	want.picture = picture_moved(want.picture, sideways * by, !sideways * by);
	patch();
}

static void blank(void)
{
	want.blanked = !below(3);
	fb_blank(panel_fb(panel), want.blanked);
}

static void backlight_power(void)
{
	want.powered_down = !below(3);
	attr_set(panel, "backlight/bl_power", "%d", want.powered_down ? FB_BLANK_POWERDOWN : 0);
}

static void set_level(void)
{
	want.brightness = 1 + below(255);
	attr_set(panel, "backlight/brightness", "%d", want.brightness);
}

static void setting(void)
{
	static const struct {
		const char *name;
		bool *value;
		int on;
	} all[] = {
		{ "invert", &want.invert, 1 }, { "rotation", &want.turned, 180 },
		{ "mirror_x", &want.mirror_x, 1 }, { "mirror_y", &want.mirror_y, 1 },
	};
	int i = below(ARRAY_SIZE(all));

	*all[i].value ^= 1;
	attr_set(panel, all[i].name, "%d", *all[i].value * all[i].on);
}

static void hardware_scroll(void)
{
	want.no_scroll = !want.no_scroll || count_matches(panel->board.chip, "ssd13(07|16)");
	attr_set(panel, "hardware_scroll", "%d", !want.no_scroll);
}

static void marquee(void)
{
	want.marquee = count_matches(panel->board.chip, "ssd13(0[569]|1[56])") && !want.marquee;
	attr_set(panel, "marquee", !want.marquee ? "off" : below(2) ? "left" : "right rise=1");
}

static void inject(char *fault, int ms)
{
	record(fault);
	sim_fault(panel, "%s", fault);
	free(fault);
	faults++;
	if (ms > healing_ms)
		healing_ms = ms;
}

static void fail_soon(void)
{
	static const int errors[] = { EREMOTEIO, ETIMEDOUT, EAGAIN, EIO };
	int at = below(below(2) ? 40 : 1200), error = errors[below(ARRAY_SIZE(errors))];
	int times = 1 + below(5), taken = below(2);

	inject(format("cut at=%d errno=%d times=%d taken=%d", at, error, times, taken),
	       times > 1 || healing_ms ? AFTER_RETURN_MS : AFTER_ERROR_MS);
}

/* It lasts through the next quiet point, where the picture must be right in spite of it. */
static void start_noise(void)
{
	if (strncmp(panel->board.bus, "i2c", 3))
		return;
	inject(format("noise one_in=400 errno=%d seed=%d", below(2) ? EREMOTEIO : EAGAIN,
		      below(1000000)), AFTER_ERROR_MS);
	noisy = true;
}

/* A short absence, or any on SPI, goes unnoticed and is a brown-out. */
static void replug(void)
{
	unplugged = !unplugged;
	inject(strdup(unplugged ? "unplug" : "return"), AFTER_SILENT_MS);
}

/* Nothing is sent to a sleeping panel, so noise that lights it is out of the driver's reach. */
static void silent_fault(void)
{
	static const char *const kinds[] = { "ram", "brownout", "registers" };
	/* Without refresh_all, a lit SH1106 keeps a contrast that noise has given it. */
	bool heals = strcmp(panel->board.chip, "sh1106") || panel->board.params;
	const char *kind = kinds[below(asleep() || !heals ? 2 : 3)];

	inject(format("%s seed=%d", kind, below(1000000)), AFTER_SILENT_MS);
}

/* In real time each silent fault would cost the host 10 s. */
static void hasten_refresh(void)
{
	if (real_time())
		attr_set(panel, "refresh_interval", "1");
}

static void rebind(void)
{
	struct fb *old = panel_fb(panel);

	panel->fb = NULL;
	panel_unbind(panel);
	panel_bind(panel);
	fb_close(old);
	want = at_probe;
	hasten_refresh();
}

static void system_sleep(void)
{
	suspend(1);
}

static const struct operation {
	const char *name;
	void (*run)(void);
	int weight;
} operations[] = {
	{ "patch", patch, 26 }, { "frame", new_frame, 8 }, { "scroll", scroll, 12 },
	{ "blank", blank, 6 }, { "bl_power", backlight_power, 4 },
	{ "brightness", set_level, 8 }, { "setting", setting, 8 }, { "marquee", marquee, 2 },
	{ "cut", fail_soon, 10 }, { "replug", replug, 3 }, { "silent", silent_fault, 6 },
	{ "rebind", rebind, 2 }, { "suspend", system_sleep, 1 },
	{ "noise", start_noise, 3 }, { "hardware_scroll", hardware_scroll, 1 },
};

static void operate(void)
{
	const struct operation *op = operations;

	for (int pick = below(100); pick >= op->weight; op++)
		pick -= op->weight;
	record(op->name);
	op->run();
	sleep_us(below(1 << below(19)));
}

static void check_quiet_point(void)
{
	struct picture seen = picture_mirrored(want.picture, want.mirror_x != want.turned,
					       want.mirror_y != want.turned);

	sim_fault(panel, "mend");
	if (noisy)
		start_noise();
	if (unplugged)
		replug();
	/* The picture is checked at rest; and there is no refresh while it moves. */
	if (want.marquee)
		marquee();
	/* In real time the checks below wait for as long as it takes. */
	sleep_ms(real_time() ? 0 : healing_ms ?: 500);
	sim_fault(panel, "mend");
	noisy = false;
	healing_ms = 0;
	quiet_points++;

	expect_no_broken_rule(panel);
	if (asleep()) {
		expect_asleep(panel);
		return;
	}
	if (want.invert)
		seen = picture_inverted(seen);
	expect_glass_within(panel, &seen, 0);
	expect_state_within(panel, "contrast", want.brightness, 0);
	expect_state_within(panel, "scrolling", 0, 0);
	if (want.no_scroll)
		expect_state_within(panel, "start", 0, 0);
}

static int from_environment(const char *name, int otherwise)
{
	const char *text = getenv(name);

	if (text && !count_matches(text, "^[1-9][0-9]{0,8}$"))
		fail("%s is '%s'; it must be 1 to 999999999", name + strlen("SOAK_"), text);
	return text ? atoi(text) : otherwise;
}

TEST_EACH(soak, boards)
{
	int all = from_environment("SOAK_OPS", SHORT_OPS), first = from_environment("SOAK_SEED", 1);
	int ops = (all + row - boards) / ARRAY_SIZE(boards);
	long long began = now_us();

	/* This is where the sanitizers see every chip. */
	keep_every_row();
	panel = setup_up(row);
	seed = first * ARRAY_SIZE(boards) + row - boards;
	at_probe.picture = glass(panel);
	at_probe.brightness = sim_state(panel, "contrast");
	want = at_probe;
	hasten_refresh();
	allow_link_log();
	on_exit(show_history, NULL);

	for (done = 0; done < ops; done++) {
		context("seed %d, operation %d", first, done);
		time_limit(600);
		operate();
		if (!below(8) || done == ops - 1)
			check_quiet_point();
		/* The kernel's ring buffer must not overflow. */
		if (done % 1000 == 999)
			log_clear();
	}
	if (all != SHORT_OPS)
		note("%s: %d operations, %d faults, %d quiet points, %lld s of guest time",
		     row->name, done, faults, quiet_points, (now_us() - began) / 1000000);
}
