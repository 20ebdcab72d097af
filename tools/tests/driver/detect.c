// SPDX-License-Identifier: GPL-2.0-only
/* Telling an SH1106 or SH1107 from the SSD1306 that it was sold as */
#include "feature.h"

static const struct {
	const char *name, *found;
	struct board board;
	const char *adapter;
	/* What the last program did to the chip */
	const char *left;
} modules[] = {
	{ "ssd1306", "ssd1306", {} },
	{ "ssd1306_rails", "ssd1306", { .wires = "reset vdd vbat" } },
	{ "ssd1306_72x40", "ssd1306", { .glass = "72x40" } },
	{ "ssd1306_reads_fail", "ssd1306", { .sim = "reads=fail" } },
	{ "ssd1306_reads_junk", "ssd1306", { .sim = "reads=junk" } },
	{ "ssd1306_no_ack", "ssd1306", { .sim = "ack=0", .props = "monoled,ignore-nak;" },
	  "ignore_nak=1" },
	{ "ssd1306_smbus", "ssd1306", {}, "kind=smbus-block" },
	{ "ssd1306_scrolling", "ssd1306", {}, NULL, "26 00 00 00 07 00 ff 2f 81" },
	{ "ssd1315", "ssd1306", { .chip = "ssd1315" } },
	{ "sh1106", "sh1106", { .chip = "sh1106" } },
	{ "sh1106_rails", "sh1106", { .chip = "sh1106", .wires = "reset vdd vbat" } },
	{ "sh1106_128x32", "sh1106", { .chip = "sh1106", .glass = "128x32" } },
	{ "sh1106_72x40", "sh1106", { .chip = "sh1106", .glass = "72x40" } },
	{ "sh1106_one_message", "sh1106", { .chip = "sh1106" }, "max_msgs=1" },
	{ "sh1106_one_undeclared", "sh1106", { .chip = "sh1106" }, "hidden_msgs=1" },
	{ "sh1106_smbus_block", "sh1106", { .chip = "sh1106" }, "kind=smbus-block" },
	{ "sh1106_smbus_word", "sh1106", { .chip = "sh1106" }, "kind=smbus-word" },
	{ "sh1106_smbus_byte", "sh1106", { .chip = "sh1106" }, "kind=smbus-byte" },
	{ "sh1106_mid_command", "sh1106", { .chip = "sh1106" }, NULL, "e0 81" },
	{ "ch1116", "sh1106", { .chip = "ch1116", .sim = "strict=0" } },
	{ "sh1107", "sh1107", { .chip = "sh1107" } },
	{ "sh1107_rails", "sh1107", { .chip = "sh1107", .glass = "96x96", .wires = VCC_RAILS } },
	{ "sh1107_smbus_byte", "sh1107", { .chip = "sh1107" }, "kind=smbus-byte" },
	{ "sh1107_vertical", "sh1107", { .chip = "sh1107" }, NULL, "21 e0 dc" },
};

TEST_EACH(finds, modules)
{
	struct board board = row->board;
	struct panel *panel;

	if (row->adapter)
		bus_config("i2c1", row->adapter);
	board.compatible = AUTO;
	panel = panel_plug_board(board);
	if (row->left) {
		sim_fault(panel, "warm");
		sim_fault(panel, "send %s", row->left);
	}
	panel_start(panel);
	expect_state(panel, "lit", 1);
	settle(panel);
	CHECK_STR(attr_get(panel, "chip"), row->found);

	/* No trace: the glass came on once, dark, and RAM holds nothing of the test. */
	expect_dark(panel);
	/* Another chip than the first that the size allows then gets its own brightness. */
	if (!row->left)
		CHECK_EQ(sim_stat(panel, "changes"),
			 1 + (!strcmp(row->found, "sh1106") ||
			      (!board.glass && !strcmp(row->found, "sh1107"))));
	if (!board.glass && strcmp(row->found, "sh1106"))
		CHECK_EQ(count_matches(sim_read(panel, "ram"), "[1-9a-f]"), 0);
	show_noise(panel, 1);
}

/* The one that is known to work on real chips */
TEST(reads_ram_after_c0)
{
	struct panel *panel = panel_up(.chip = "sh1106", .compatible = AUTO);

	CHECK_EQ(sim_state(panel, "ram_read_control"), 0xc0);
}

TEST(junk_never_passes)
{
	struct panel *panel = panel_up(.compatible = AUTO, .sim = "reads=junk");

	for (int i = 0; i < 8; i++) {
		panel_unbind(panel);
		panel_bind(panel);
		CHECK_STR(attr_get(panel, "chip"), "ssd1306");
	}
	CHECK_GE(sim_stat(panel, "reads"), 8);
}

static const struct setup unreadable[] = {
	{ "fail", { .chip = "sh1106", .compatible = AUTO, .sim = "reads=fail strict=0" } },
	{ "junk", { .chip = "sh1106", .compatible = AUTO, .sim = "reads=junk strict=0" } },
};

/* It is taken for what it was sold as. That must not count as a fault, or harm it. */
TEST_EACH(unreadable_sh1106, unreadable)
{
	struct panel *panel = panel_up_board(row->board);

	draw_noise(panel, 1);
	settle(panel);
	CHECK_STR(attr_get(panel, "chip"), "ssd1306");
	CHECK_STR(attr_get(panel, "link"), "ok");
	CHECK_EQ(driver_stat(panel, "errors"), 0);
}

/* Only an SH1106's datasheet says what a read gives. */
TEST(ssd1306_is_not_read_again)
{
	struct panel *panel = panel_up(.compatible = AUTO);
	struct picture pic;

	sim_clear(panel, "stats");
	pic = show_noise(panel, 1);
	sim_fault(panel, "brownout");
	sleep_ms(10000);
	expect_glass_within(panel, &pic, 0);
	fb_blank(panel_fb(panel), true);
	expect_state(panel, "on", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_stat(panel, "reads"), 0);
}

TEST(plugged_in_late)
{
	struct panel *panel = panel_plug(.chip = "sh1106", .compatible = AUTO, .sim = "present=0");
	struct picture pic;

	panel_start(panel);
	expect_log(LOG_LOST);
	pic = draw_noise(panel, 1);
	sim_fault(panel, "return");
	sleep_ms(3000);
	expect_glass_within(panel, &pic, 0);
	CHECK_STR(attr_get(panel, "chip"), "sh1106");
	allow_log(LOG_BACK);
}

static const struct {
	const char *name, *named;
	struct board board;
} named[] = {
	{ "ssd1306_on_sh1106", "ssd1306",
	  { .chip = "sh1106", .compatible = "monoled,ssd1306-panel", .sim = "strict=0" } },
	{ "mainline_on_sh1106", "ssd1306",
	  { .chip = "sh1106", .compatible = "solomon,ssd1306", .sim = "strict=0" } },
	{ "unreadable_sh1106", "sh1106", { .chip = "sh1106", .sim = "reads=fail" } },
};

TEST_EACH(a_name_wins, named)
{
	struct panel *panel = panel_up_board(row->board);

	CHECK_STR(attr_get(panel, "chip"), row->named);
	CHECK_EQ(sim_stat(panel, "reads"), 0);
	if (!strcmp(row->named, row->board.chip))
		show_noise(panel, 1);
}

TEST(pi_overlay_default)
{
	struct panel *panel = panel_plug(.chip = "sh1106");

	overlay_apply_file("/overlays/monoled-i2c.dtbo");
	load("monoled", NULL);
	panel_wait_bound(panel);
	show_noise(panel, 1);
}

TEST(parameter_default)
{
	struct panel *panel = panel_plug(.chip = "sh1106");

	load("monoled", "i2c_bus=1");
	panel_wait_bound(panel);
	show_noise(panel, 1);
}
