// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus that loses bytes now and then, and adapters that hide it. The refresh is off. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "healing.h"

static const struct noisy {
	const char *name, *fault;
	struct board board;
	const char *adapter;
} buses[] = {
	{ "random", "noise one_in=400" },
	{ "100kHz", "noise one_in=400 seed=1", {}, "hz=100000" },
	{ "sh1106", "noise one_in=400 seed=2", { "sh1106", .compatible = AUTO } },
	{ "smbus", "noise one_in=400 seed=3", { .glass = "128x32" }, "kind=smbus-block" },
	{ "arbitration", "noise one_in=400 seed=4 errno=11", {}, "retries=3" },
	{ "every-400th", "cut at=400 again=1 taken=1" },
	{ "every-700th", "cut at=700 again=1" },
};

static struct panel *quiet_panel_up(struct board board, const char *adapter)
{
	board.params = NO_REFRESH;
	return setup_up(&(struct setup){ "", board, adapter });
}

TEST_SOME(stays_lit_and_right, buses, ARRAY_SIZE(buses))
{
	struct panel *panel = quiet_panel_up(row->board, row->adapter);
	struct good good = show_good(panel, 0);
	int frames = thorough() ? 600 : 24;
	long long worst = 0;

	sim_clear(panel, "stats");
	sim_fault(panel, "%s", row->fault);
	for (int i = 1; i <= frames; i++) {
		context("frame %d", i);
		time_limit(600);
		good.picture = draw_noise(panel, i);
		keep_most(&worst, expect_healed(panel, &good, AFTER_ERROR_MS));
	}
	CHECK_GE(sim_stat(panel, "failed"), frames);
	CHECK_EQ(sim_stat(panel, "darkened"), 0);
	if (thorough())
		note("noise/%s: %d frames, %lld failures, right after %lld ms at worst", row->name,
		     frames, sim_stat(panel, "failed"), worst / 1000);
}

/* Settings must get through too: the refresh's, and those of a wake-up. */
TEST_EACH(refreshes_and_wakes, buses)
{
	struct panel *panel = quiet_panel_up(row->board, row->adapter);
	struct good good = show_good(panel, 0);

	attr_set(panel, "refresh_interval", "1");
	sim_fault(panel, "%s", row->fault);
	for (int i = 0; i < 8; i++) {
		context("round %d", i);
		sim_fault(panel, "brownout");
		expect_healed(panel, &good, 1500);
		fb_blank(panel_fb(panel), true);
		fb_blank(panel_fb(panel), false);
		expect_good(panel, &good);
	}
}

static void count_frame(struct panel *panel, uint32_t seed)
{
	sim_clear(panel, "stats");
	show_good(panel, seed);
}

TEST(only_the_failed_message_is_sent_again)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);

	sim_clear(panel, "trace");
	sim_fault(panel, "cut at=500");
	count_frame(panel, 1);
	CHECK_EQ(sim_stat(panel, "failed"), 1);
	CHECK_LE(sim_stat(panel, "data"), 1024 + 128);
	CHECK_EQ(count_matches(sim_read(panel, "trace"), "cmd [^01b]"), 0);
}

TEST(length_falls_and_recovers)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	long long full_ns;

	count_frame(panel, 1);
	full_ns = sim_stat(panel, "hold_max_ns");

	sim_fault(panel, "cut at=400 again=1");
	show_good(panel, 2);
	count_frame(panel, 3);
	CHECK_LE(sim_stat(panel, "hold_max_ns"), full_ns / 4);

	sim_fault(panel, "mend");
	sleep_ms(2000);
	count_frame(panel, 4);
	CHECK_GE(sim_stat(panel, "hold_max_ns"), full_ns);
}

/* The adapter gets its retries after probe, as from I2C_RETRIES. */
TEST(silent_retry_in_a_frame)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct good good = show_good(panel, 0);

	MUST(ioctl(MUST(open("/dev/i2c-1", O_RDWR)), I2C_RETRIES, 3));
	sim_clear(panel, "stats");
	for (int at = 50; at < 1050; at += 100) {
		context("cut at=%d", at);
		sim_fault(panel, "cut at=%d errno=%d", at, EAGAIN);
		good.picture = draw_noise(panel, at);
		expect_healed(panel, &good, AFTER_ERROR_MS);
	}
	CHECK_EQ(sim_stat(panel, "failed"), 10);
	CHECK_EQ(driver_stat(panel, "errors"), 0);
}
