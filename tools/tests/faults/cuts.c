// SPDX-License-Identifier: GPL-2.0-only
/*
 * A transfer fails at every byte of an update, of power-up, and of the other
 * sequences. `make test` steps through the long ones; `make sweep` skips nothing.
 */
#include "healing.h"

static const struct setup links[] = {
	{ "i2c" },
	{ "i2c-retries", {}, "retries=3" },
	{ "spi", { .bus = "spi0", .wires = PUMP_RAILS } },
	{ "spi-3wire", { .bus = "spi0", .wires = "3wire" } },
	{ "i2c-ssd1309", { .chip = "ssd1309", .wires = VCC_RAILS } },
	{ "i2c-auto-sh1106", { .chip = "sh1106", .compatible = AUTO } },
	{ "smbus", { .chip = "ssd1315" }, "kind=smbus-block" },
	{ "spi-9bit", { .chip = "ssd1305", .bus = "spi0", .wires = "3wire" }, "words9=1" },
	{ "smbus-byte", {}, "kind=smbus-byte" },
	{ "i2c-sh1107", { .chip = "sh1107" } },
};

/* For the sequences that hold a whole frame */
static const struct setup few_links[] = {
	{ "i2c" },
	{ "spi", { .chip = "ssd1309", .bus = "spi0", .wires = VCC_RAILS } },
	{ "i2c-auto-sh1106", { .chip = "sh1106", .wires = PUMP_RAILS, .compatible = AUTO } },
	{ "i2c-retries", { .glass = "128x32", .compatible = AUTO }, "retries=3" },
	{ "i2c-retries-sh1106", { .chip = "sh1106", .compatible = AUTO }, "retries=3" },
};

/* A NAK may come before or after the chip took the byte; EAGAIN is lost arbitration. */
static const struct failure {
	int error, taken;
} failures[] = { { EREMOTEIO, 0 }, { EREMOTEIO, 1 }, { ETIMEDOUT, 0 }, { EAGAIN, 1 } };

struct sweep {
	const char *name;
	struct panel *panel;
	struct good before, after;
	/* Brings the panel to where the sequence starts. */
	void (*prepare)(struct sweep *s);
	/* Starts the sequence, checks its outcome, and returns the microseconds that it took. */
	long long (*run)(struct sweep *s);
	long long worst_us;
};

static struct sweep sweep_on(const struct setup *row)
{
	struct setup setup = *row;
	struct sweep s = { row->name };

	setup.board.params = NO_REFRESH;
	s.panel = setup_up(&setup);
	s.before = show_good(s.panel, 1);
	s.after = s.before;
	return s;
}

static bool cut_at(struct sweep *s, int at, struct failure how)
{
	context("cut at=%d errno=%d taken=%d", at, how.error, how.taken);
	time_limit(600);
	sim_fault(s->panel, "mend");
	s->prepare(s);
	sim_fault(s->panel, "cut at=%d errno=%d taken=%d", at, how.error, how.taken);
	keep_most(&s->worst_us, s->run(s));
	return !sim_state(s->panel, "cut_armed");
}

/*
 * Moves the cut on until the sequence ends before it. The failures take turns,
 * but a thorough run tries them all at each position of a sequence that is short.
 */
static void sweep(struct sweep *s, const char *name, int quick_step)
{
	int kinds = thorough() && quick_step == 1 ? ARRAY_SIZE(failures) : 1;
	int at, fired = 1, step = thorough() ? 1 : quick_step;

	for (at = 0; fired; at += step) {
		fired = 0;
		for (int i = 0; i < kinds; i++)
			fired += cut_at(s, at, failures[(at + i) % ARRAY_SIZE(failures)]);
	}
	sim_fault(s->panel, "mend");
	CHECK_GE(at, 3 * step);
	if (thorough())
		note("%s/%s: %d positions, right after %lld ms at worst", name, s->name, at - 1,
		     s->worst_us / 1000);
}

static long long busy_since(struct sweep *s, long long began)
{
	return sim_stat(s->panel, "last_traffic_ns") / 1000 - began;
}

/* The limit counts from the request, which may itself have waited for the bus. */
static long long heals(struct sweep *s, long long began)
{
	long long waited = now_us() - began;

	CHECK_LE(waited, AFTER_ERROR_MS * 1000);
	return waited + expect_healed(s->panel, &s->after, AFTER_ERROR_MS - waited / 1000);
}

static void draw_before(struct sweep *s)
{
	draw(s->panel, &s->before.picture);
	sleep_ms(100);
}

static long long draw_after(struct sweep *s)
{
	draw(s->panel, &s->after.picture);
	return heals(s, now_us());
}

/* A few characters in two places, one of them across two pages */
TEST_SOME(update, links, 4)
{
	struct picture word = picture_noise(18, 8, 2), digit = picture_noise(6, 8, 3);
	struct sweep s = sweep_on(row);

	picture_paste(&s.after.picture, 40, 8, &word);
	picture_paste(&s.after.picture, 101, 44, &digit);
	s.prepare = draw_before;
	s.run = draw_after;
	sweep(&s, "update", 1);

	/* An adapter that retries keeps some failures to itself. */
	if (strstr(row->name, "retries"))
		return;
	CHECK_EQ(driver_stat(s.panel, "errors"), sim_stat(s.panel, "failed"));
	CHECK_EQ(driver_stat(s.panel, "recoveries"), sim_stat(s.panel, "failed"));
}

/* A line of text scrolls in, which moves the start line. An SH1107's runs sideways. */
TEST_SOME(scroll, links, 1)
{
	struct sweep s = sweep_on(row);
	bool sideways = !strcmp(s.panel->board.chip, "sh1107");

	s.after.picture = picture_moved(s.before.picture, -8 * sideways, -8 * !sideways);
	s.prepare = draw_before;
	s.run = draw_after;
	sweep(&s, "scroll", 7);
}

static void brighten(struct sweep *s)
{
	attr_set(s->panel, "backlight/brightness", "200");
}

static long long dim(struct sweep *s)
{
	long long began = now_us();

	attr_set(s->panel, "backlight/brightness", "3");
	return heals(s, began);
}

/* Three commands with an argument each */
TEST_SOME(brightness, links, 2)
{
	struct sweep s = sweep_on(row);

	attr_set(s.panel, "backlight/brightness", "3");
	s.after = show_good(s.panel, 1);
	s.prepare = brighten;
	s.run = dim;
	sweep(&s, "brightness", 1);
}

static void stop_marquee(struct sweep *s)
{
	attr_set(s->panel, "marquee", "off");
	expect_good(s->panel, &s->before);
}

static long long start_marquee(struct sweep *s)
{
	long long began = now_us();

	attr_set(s->panel, "marquee", "left rise=1");
	sleep_us(began + AFTER_ERROR_MS * 1000 - now_us());
	CHECK_EQ(sim_state(s->panel, "scrolling"), 1);
	return busy_since(s, began);
}

static const struct setup seven_arguments[] = {
	{ "i2c", { .chip = "ssd1309" } },
	{ "spi", { .chip = "ssd1315", .bus = "spi0" } },
	{ "i2c-retries", { .chip = "ssd1315", .glass = "128x32" }, "retries=3" },
};

TEST_SOME(marquee, seven_arguments, 1)
{
	struct sweep s = sweep_on(row);

	s.prepare = stop_marquee;
	s.run = start_marquee;
	sweep(&s, "marquee", 41);
}

static void unblank(struct sweep *s)
{
	fb_blank(panel_fb(s->panel), false);
	heals(s, now_us());
}

static long long blank(struct sweep *s)
{
	long long began = now_us();

	fb_blank(panel_fb(s->panel), true);
	sleep_ms(AFTER_ERROR_MS);
	expect_asleep(s->panel);
	return busy_since(s, began);
}

TEST_SOME(sleep, links, 3)
{
	struct sweep s = sweep_on(row);

	s.prepare = unblank;
	s.run = blank;
	sweep(&s, "sleep", 1);
}

/* What the chip held before must not hide what was not sent. */
static void sleep_and_forget(struct sweep *s)
{
	blank(s);
	sim_fault(s->panel, "brownout");
}

static long long wake(struct sweep *s)
{
	long long began = now_us();

	fb_blank(panel_fb(s->panel), false);
	return heals(s, began);
}

TEST_SOME(wake, few_links, 1)
{
	struct sweep s = sweep_on(row);

	s.prepare = sleep_and_forget;
	s.run = wake;
	sweep(&s, "wake", 53);
}

static void be_bound(struct sweep *s)
{
	if (!*panel_driver(s->panel))
		panel_bind(s->panel);
	expect_state(s->panel, "lit", 1);
	settle(s->panel);
}

static long long unbind(struct sweep *s)
{
	long long began = now_us();

	panel_unbind(s->panel);
	expect_off(s->panel);
	return busy_since(s, began);
}

TEST_SOME(power_down, links, 1)
{
	struct sweep s = sweep_on(row);

	panel_close(s.panel);
	s.prepare = be_bound;
	s.run = unbind;
	sweep(&s, "power_down", 1);
}

static void be_cold(struct sweep *s)
{
	panel_unbind(s->panel);
	sim_fault(s->panel, "brownout");
}

static long long probe(struct sweep *s)
{
	long long began = now_us();

	write_text(format("/sys/bus/%.3s/drivers/monoled/bind", s->panel->board.bus),
		   s->panel->device);
	return heals(s, began);
}

TEST_SOME(power_up, few_links, 2)
{
	struct sweep s = sweep_on(row);

	panel_close(s.panel);
	s.after.picture = picture_blank(s.before.picture.width, s.before.picture.height);
	s.prepare = be_cold;
	s.run = probe;
	sweep(&s, "power_up", 37);
}
