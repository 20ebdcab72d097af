// SPDX-License-Identifier: GPL-2.0-only
/* What the driver leaves behind: a panel that the next program can light, or the last picture. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "healing.h"

#define KEEP "keep_picture=1"
#define ALWAYS_ON "compatible = \"regulator-fixed\"; regulator-name = \"3v3\"; regulator-always-on;"

static const struct {
	const char *name;
	struct board board;
	bool blanked;
} sh1106s[] = {
	{ "auto", { "sh1106", .compatible = AUTO } },
	{ "always-on-vdd", { "sh1106", .props = "vdd-supply = <&always_on>;" } },
	{ "always-on-vbat", { "sh1106", .props = "vbat-supply = <&always_on>;" } },
	{ "blanked", { "sh1106" }, true },
	{ "9-volts", { "sh1106", .wires = "reset",
		       .props = "monoled,pump-microvolt = <9000000>;" } },
};

/* luma.oled relies on the converter being as after reset, and only sends "display on". */
TEST_EACH(next_program_lights_an_sh1106, sh1106s)
{
	int bus = MUST(open("/dev/i2c-1", O_RDWR));
	struct board board = row->board;
	struct panel *panel;

	/* Closes the panel's node, to put a regulator beside it. */
	board.props = format("%s }; &{/} { always_on: always-on { " ALWAYS_ON " };",
			     board.props ?: "");
	panel = panel_up_board(board);

	fb_blank(panel_fb(panel), row->blanked);
	panel_close(panel);
	unload("monoled");
	CHECK_EQ(sim_state(panel, "lit"), 0);

	MUST(ioctl(bus, I2C_SLAVE, 0x3c));
	MUST(write(bus, "\x00\xaf", 2));
	CHECK_EQ(sim_state(panel, "lit"), 1);
	CHECK_EQ(sim_state(panel, "pump_mv"), 8000);
	MUST(write(bus, "\x00\xae", 2));
}

TEST(converter_stays_off_under_external_vcc)
{
	struct panel *panel = panel_up(.chip = "sh1106", .wires = "external");

	unload("monoled");
	CHECK_EQ(sim_state(panel, "pump"), 0);
}

static const struct setup keepers[] = {
	{ "parameter", { .params = KEEP }, "hz=100000" },
	{ "property", { "sh1106", .props = "monoled,keep-picture;" } },
	{ "spi", { "ssd1309", .bus = "spi0", .wires = "reset", .params = KEEP } },
};

/* The last frame is drawn while the one before it is on the bus. */
TEST_EACH(picture_is_kept, keepers)
{
	struct panel *panel = setup_up(row);
	struct picture pic;

	sim_clear(panel, "stats");
	draw_noise(panel, 1);
	pic = draw_noise(panel, 2);
	panel_close(panel);
	panel_unbind(panel);
	expect_silence(panel, 1000);
	expect_glass_within(panel, &pic, 0);
	CHECK_EQ(sim_stat(panel, "darkened"), 0);

	panel_bind(panel);
	show_noise(panel, 3);
	attr_set(panel, "keep_picture", "0");
	panel_close(panel);
	unload("monoled");
	expect_off(panel);
}

TEST(picture_outlasts_the_console_and_rmmod)
{
	struct panel *panel = panel_up();
	struct picture pic;

	allow_rule("left-on");
	fb_take_console(panel_fb(panel));
	write_text("/dev/tty1", "\033[?25lSafe to unplug");
	settle(panel);
	pic = glass(panel);
	CHECK_GE(picture_count(&pic), 50);

	attr_set(panel, "keep_picture", "1");
	panel_close(panel);
	unload("monoled");
	expect_glass_within(panel, &pic, 0);
}

TEST(blanked_panel_stays_dark)
{
	struct panel *panel = panel_up(.params = KEEP);

	fb_blank(panel_fb(panel), true);
	panel_close(panel);
	unload("monoled");
	expect_off(panel);
}

TEST(removal_cannot_keep_supplies)
{
	struct panel *panel = panel_up(.wires = PUMP_RAILS, .params = KEEP);

	unload("monoled");
	expect_log("cannot keep the picture");
	expect_off(panel);
}

static const struct setup powered_off[] = {
	{ "4-pin", { .params = KEEP } },
	{ "rails", { .bus = "spi0", .wires = PUMP_RAILS, .params = KEEP } },
	{ "pi-4", { .bus = "spi0", .wires = PUMP_RAILS, .params = KEEP }, "shutdown_removes=1" },
};

TEST_EACH(picture_outlasts_power_off, powered_off)
{
	show_noise(setup_up(row), 1);
	shut_down(RB_POWER_OFF, "final a lit=1 on=1 pump=1 vdd=1 vbat=1 .*broken=0");
}

TEST(removal_after_shutdown_leaves_it_off)
{
	bus_config("spi0", "shutdown_removes=1");
	show_noise(panel_up(.bus = "spi0", .wires = PUMP_RAILS), 1);
	shut_down(RB_POWER_OFF, "final a lit=0 on=0 pump=0 vdd=0 vbat=0 .*broken=0");
}
