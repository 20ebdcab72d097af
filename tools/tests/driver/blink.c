// SPDX-License-Identifier: GPL-2.0-only
/* The refresh of an SH1106, which is said to blink at five of its commands. */
#include "healing.h"

#define BLINKING "cmd (81|d9|db|a4|a6)"

static const struct sh1106 {
	const char *name;
	struct board board;
	const char *adapter;
	bool has_status;
} panels[] = {
	{ "i2c", { "sh1106" }, NULL, true },
	{ "auto", { "sh1106", .compatible = AUTO }, NULL, true },
	{ "external-vcc", { "sh1106", .wires = "external" }, NULL, true },
	{ "smbus", { "sh1106" }, "kind=smbus-byte", true },
	{ "spi", { "sh1106", .bus = "spi0", .wires = "reset" } },
	{ "reads-fail", { "sh1106", .sim = "reads=fail" } },
	{ "reads-junk", { "sh1106", .sim = "reads=junk" } },
};

static struct panel *sh1106_up(const struct sh1106 *row)
{
	return setup_up(&(struct setup){ row->name, row->board, row->adapter });
}

/* Of one refresh at least */
static int blinking_commands(struct panel *panel)
{
	long long refreshes = driver_stat(panel, "refreshes");

	sim_clear(panel, "trace");
	sleep_ms(AFTER_SILENT_MS);
	CHECK_GE(driver_stat(panel, "refreshes"), refreshes + 1);
	return count_matches(sim_read(panel, "trace"), BLINKING);
}

TEST_EACH(none_is_sent, panels)
{
	struct panel *panel = sh1106_up(row);
	struct good good = show_good(panel, 1);

	for (int i = 0; i < 3; i++)
		CHECK_EQ(blinking_commands(panel), 0);

	context("RAM, the layout and the pump's voltage");
	sim_fault(panel, "ram");
	sim_fault(panel, "send a0 c0 57 d3 11 a8 20 da 02 d5 f3 30 e0");
	CHECK_EQ(blinking_commands(panel), 0);
	expect_good(panel, &good);
}

TEST_EACH(brownout_heals, panels)
{
	struct panel *panel = sh1106_up(row);
	struct good good;

	attr_set(panel, "backlight/brightness", "20");
	good = show_good(panel, 1);
	attr_set(panel, "invert", "1");
	good = (struct good){ picture_inverted(good.picture), panel_registers(panel) };

	sim_fault(panel, "brownout");
	sleep_ms(AFTER_SILENT_MS);
	expect_glass_within(panel, &good.picture, 0);
	if (!row->has_status) {
		/* As the manual says: the contrast stays at its reset value until the next wake. */
		CHECK_EQ(sim_state(panel, "contrast"), 0x80);
		fb_blank(panel_fb(panel), true);
		fb_blank(panel_fb(panel), false);
	}
	expect_good(panel, &good);
}

/* A refresh that lights the chip with the wrong contrast would hide that from the next. */
TEST(brownout_in_a_refresh)
{
	struct panel *panel = panel_up(.chip = "sh1106", .params = "refresh_interval=1");
	struct good good = show_good(panel, 1);

	for (int us = 0; us < 28000; us += 450) {
		context("%d us into it", us);
		sim_clear(panel, "stats");
		sleep_ms(800);
		while (!sim_stat(panel, "messages"))
			sleep_us(2000);
		sleep_us(us);
		sim_fault(panel, "brownout");
		sleep_ms(1000);
		expect_good(panel, &good);

		/* So that the next round knows when a refresh is due */
		fb_blank(panel_fb(panel), true);
		fb_blank(panel_fb(panel), false);
	}
}

static const struct setup everything[] = {
	{ "parameter", { "sh1106", .bus = "spi0", .params = "refresh_all=1" } },
	{ "property", { "sh1106", .props = "monoled,refresh-all;" } },
};

TEST_EACH(refresh_all, everything)
{
	struct panel *panel = setup_up(row);
	struct good good = show_good(panel, 1);

	sim_fault(panel, "send 81 03 d9 f1 db 10 a5 a7");
	CHECK_EQ(blinking_commands(panel), 5);
	expect_good(panel, &good);

	attr_set(panel, "refresh_all", "0");
	CHECK_EQ(blinking_commands(panel), 0);
}
