// SPDX-License-Identifier: GPL-2.0-only
/* A device that the module makes from its parameters, with no device tree node. */
#include "harness.h"

static const struct {
	const char *name, *params;
	struct board board;
} panels[] = {
	{ "sized", "i2c_bus=1 address=0x3c chip=ssd1306 height=32", { .glass = "128x32" } },
	{ "defaults", "i2c_bus=1" },
	{ "detected", "i2c_bus=1", { .chip = "sh1106" } },
	{ "detected_and_sized", "i2c_bus=1 chip=auto width=64 height=48", { .glass = "64x48" } },
	{ "elsewhere", "i2c_bus=0 address=0x3d chip=ssd1315",
	  { .chip = "ssd1315", .bus = "i2c0", .address = 0x3d } },
	{ "height", "i2c_bus=1 height=32", { .glass = "128x32" } },
	{ "as_on_the_overlay", "i2c_bus=1 chip=ssd1315 width=64 height=48",
	  { .chip = "ssd1315", .glass = "64x48" } },
	{ "sh1107", "i2c_bus=1 chip=sh1107", { .chip = "sh1107" } },
	{ "part_number", "i2c_bus=1 chip=mcot128064by", { .chip = "ssd1309" } },
};

static void load_draw_and_unload(struct panel *panel, const char *params)
{
	load("monoled", params);
	panel_wait_bound(panel);
	CHECK_STR(attr_get(panel, "chip"), panel->board.chip);
	show_noise(panel, 1);
	panel_close(panel);
	unload("monoled");
	CHECK(!exists(panel->sysfs));
	CHECK(!exists("/dev/fb0"));
	CHECK_EQ(sim_state(panel, "lit"), 0);
}

TEST_EACH(makes_and_removes, panels)
{
	struct panel *panel = panel_plug_board(row->board);

	load_draw_and_unload(panel, row->params);
	load_draw_and_unload(panel, row->params);
}

TEST(on_a_pc_smbus)
{
	bus_config("i2c1", "kind=smbus-block hz=100000");
	load_draw_and_unload(panel_plug(.glass = "128x32"), "i2c_bus=1 chip=ssd1306 height=32");
}

TEST(bad_height_is_named)
{
	panel_plug();
	CHECK(try_load("monoled", "i2c_bus=1 chip=ssd1306 height=65"));
	expect_log("height is '65'; it must be 16 to 64");
	allow_log("probe .*failed with error -22");
}

TEST(beside_a_device_tree_panel)
{
	struct panel *made = panel_plug(.glass = "128x32", .address = 0x3d);
	const char *params = "i2c_bus=1 address=0x3d chip=ssd1306 height=32";
	struct panel *declared = panel_up(.glass = "128x32", .params = params);

	panel_wait_bound(made);
	show_noise(made, 1);
	show_noise(declared, 2);
}

static const struct {
	const char *name, *params, *message;
} refusals[] = {
	{ "no_such_bus", "i2c_bus=7", "i2c_bus" },
	{ "no_such_chip", "i2c_bus=1 chip=ssd1327", "chip is 'ssd1327'; it must be" },
	{ "bad_chip", "i2c_bus=1 chip=ssd1306-128x32", "chip is 'ssd1306-128x32'; it must be" },
	{ "chip_alone", "chip=sh1106", "need i2c_bus" },
	{ "address_taken", "i2c_bus=1 address=0x3d", "0x3d" },
};

TEST_EACH(refuses, refusals)
{
	struct panel *panel = panel_plug();

	overlay_apply("&i2c1 { other@3d { compatible = \"oledsim,other\"; reg = <0x3d>; }; };");
	CHECK(try_load("monoled", row->params));
	expect_log(row->message);
	CHECK(!exists("/sys/module/monoled"));
	CHECK(!exists(panel->sysfs));
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}
