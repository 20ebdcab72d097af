// SPDX-License-Identifier: GPL-2.0-only
/* Adapters with limits, shared buses, and modules that never acknowledge. */
#include "healing.h"

#define SPI(...) { .bus = "spi0", __VA_ARGS__ }

static const struct setup adapters[] = {
	{ "16-bytes", {}, "max_len=16" },
	{ "16-bytes-ssd1309", { .chip = "ssd1309" }, "max_len=16 max_msgs=1" },
	{ "17-bytes-sh1106", { .chip = "sh1106", .compatible = AUTO }, "max_len=17" },
	{ "60-bytes", {}, "max_len=60" },
	{ "one-message", { .chip = "sh1106", .compatible = AUTO }, "max_msgs=1" },
	{ "smbus-block", { .chip = "ssd1315" }, "kind=smbus-block" },
	{ "smbus-block-auto", { .chip = "sh1106", .compatible = AUTO }, "kind=smbus-block" },
	{ "smbus-block-16", {}, "kind=smbus-block max_len=16" },
	{ "smbus-word", {}, "kind=smbus-word" },
	{ "smbus-byte", { .compatible = AUTO }, "kind=smbus-byte" },
	{ "hidden-60", {}, "hidden_len=60" },
	{ "hidden-61-einval", { .chip = "ssd1309" }, "hidden_len=61 hidden_errno=22" },
	{ "hidden-60-eio", {}, "hidden_len=60 hidden_errno=5" },
	{ "hidden-16", { .chip = "sh1106" }, "hidden_len=16" },
	{ "hidden-255", {}, "hidden_len=255" },
	{ "cp2112", { .compatible = AUTO }, "modulo=1 hidden_len=61 hidden_msgs=1" },
	{ "modulo-256", {}, "modulo=1 hidden_msgs=1" },
	{ "pi5", { .chip = "ssd1309" }, "retries=3" },
	{ "retries-16-bytes", { .chip = "ssd1309" }, "retries=3 max_len=16" },
	{ "retries-smbus-word", {}, "retries=3 kind=smbus-word" },
	{ "spi-16", SPI(), "max_len=16" },
	{ "spi-100", SPI(.chip = "sh1106", .params = "refresh_all=1"), "max_len=100" },
	{ "spi-3wire-16", SPI(.chip = "ssd1309", .wires = "3wire"), "max_len=16" },
	{ "spi-3wire-64", SPI(.wires = "3wire"), "max_len=64" },
	{ "spi-9bit-17", SPI(.chip = "ssd1315", .wires = "3wire"), "words9=1 max_len=17" },
};

/* Each kind of traffic: a frame, a patch, a scroll, the longest command, and the refresh */
static void exercise(struct panel *p)
{
	struct good good = show_good(p, 1);

	picture_fill(&good.picture, 30, 5, 70, 20, true);
	draw(p, &good.picture);
	expect_healed(p, &good, AFTER_ERROR_MS);
	good.picture = picture_moved(good.picture, 0, -3);
	draw(p, &good.picture);
	expect_healed(p, &good, AFTER_ERROR_MS);

	if (strcmp(p->board.chip, "sh1106")) {
		attr_set(p, "marquee", "left rise=1");
		CHECK_EQ(sim_state(p, "scrolling"), 1);
		attr_set(p, "marquee", "off");
		expect_good(p, &good);
	}
	sim_fault(p, "brownout");
	expect_healed(p, &good, AFTER_SILENT_MS);
	CHECK_STR(attr_get(p, "link"), "ok");
}

TEST_EACH(limit, adapters)
{
	struct panel *p = setup_up(row);

	CHECK_STR(attr_get(p, "chip"), p->board.chip);
	exercise(p);
	if (!strstr(row->bus_config, "hidden_len"))
		CHECK_EQ(driver_stat(p, "errors"), 0);
}

/* A driver that guesses at limits must not take a loose wire for one. */
TEST(faults_do_not_shorten_messages)
{
	struct panel *p = panel_up(.params = NO_REFRESH);
	long long messages[2];

	allow_link_log();
	for (int i = 0; i < 2; i++) {
		show_good(p, 1);
		sim_clear(p, "stats");
		show_good(p, 2);
		messages[i] = sim_stat(p, "messages");
		sim_fault(p, "cut at=100 errno=%d times=8", ETIMEDOUT);
		draw_noise(p, 3);
		sleep_ms(10000);
	}
	CHECK_EQ(messages[1], messages[0]);
}

/* All draw at once; then the first is lost, and the others must not feel it. */
static void expect_independent(struct panel **panels, int count)
{
	struct good good[count];

	allow_link_log();
	for (int i = 0; i < count; i++)
		good[i] = show_good(panels[i], i);
	for (int round = 1; round <= 2; round++) {
		for (int i = 0; i < count; i++)
			good[i].picture = draw_noise(panels[i], 10 * round + i);
		sleep_ms(300);
		for (int i = round - 1; i < count; i++)
			expect_good(panels[i], &good[i]);
		sim_fault(panels[0], "unplug");
	}
	sim_fault(panels[0], "return");
	expect_healed(panels[0], &good[0], AFTER_RETURN_MS);

	panel_unbind(panels[0]);
	expect_off(panels[0]);
	for (int i = 1; i < count; i++) {
		expect_good(panels[i], &good[i]);
		CHECK_EQ(driver_stat(panels[i], "errors"), 0);
	}
}

TEST(several_on_two_buses)
{
	struct panel *panels[4];

	panels[0] = panel_up();
	panels[1] = panel_up(.chip = "sh1106", .address = 0x3d);
	panels[2] = panel_up(.chip = "ssd1309", .bus = "spi0", .wires = VCC_RAILS);
	panels[3] = panel_up(.glass = "128x32", .bus = "spi0", .address = 1, .wires = "3wire");
	expect_independent(panels, ARRAY_SIZE(panels));
}

static const struct setup pi5_spi[] = {
	{ "4-wire", SPI(), "ends_early=1" },
	{ "9-bit", SPI(.wires = "3wire"), "words9=1 ends_early=1" },
};

TEST_EACH(last_word_is_not_lost, pi5_spi)
{
	overlay_apply("&spi0 { compatible = \"oledsim,spi\", \"snps,dw-apb-ssi\"; };");
	exercise(setup_up(row));
}

TEST(same_address_behind_a_mux)
{
	static const char *const chips[] = { "ssd1306", "sh1106", "ssd1306" };
	struct panel *panels[ARRAY_SIZE(chips)];
	char *channels = "";

	allow_log("pca954x.*dummy regulator");
	bus_config("i2c1", "mux=0x70");
	for (int i = 0; i < ARRAY_SIZE(chips); i++) {
		panels[i] = panel_plug(.chip = chips[i], .sim = format("channel=%d", i));
		channels = format("%s i2c@%d { reg = <%d>; #address-cells = <1>; #size-cells = <0>;"
				  "oled@3c { compatible = \"" AUTO "\"; reg = <0x3c>; }; };",
				  channels, i, i);
	}
	overlay_apply(format("&i2c1 { mux@70 { compatible = \"nxp,pca9548\"; reg = <0x70>;"
			     "#address-cells = <1>; #size-cells = <0>; %s }; };", channels));
	load("monoled", NULL);
	for (int i = 0; i < ARRAY_SIZE(chips); i++) {
		panels[i]->sysfs = find_path(format("/sys/bus/i2c/devices/1-0070/channel-%d/*-003c",
						    i));
		CHECK(panels[i]->sysfs);
		panels[i]->device = basename(panels[i]->sysfs);
		panel_wait_bound(panels[i]);
	}
	expect_independent(panels, ARRAY_SIZE(panels));
}

static const struct setup mute[] = {
	{ "property", { .sim = "ack=0", .props = "monoled,ignore-nak;" }, "ignore_nak=1" },
	{ "parameter", { .chip = "ssd1309", .sim = "ack=0", .params = "ignore_nak=1" },
	  "ignore_nak=1" },
	{ "auto", { .sim = "ack=0", .compatible = AUTO, .params = "ignore_nak=1" },
	  "ignore_nak=1" },
};

TEST_EACH(never_acknowledges, mute)
{
	exercise(setup_up(row));
}

TEST(nak_is_not_ignored_unasked)
{
	struct panel *p = setup_plug(&(struct setup){ "", { .sim = "ack=0" }, "ignore_nak=1" });

	panel_start(p);
	expect_log(LOG_LOST ".*SDA and SCL");
	CHECK_EQ(sim_state(p, "lit"), 0);
}

TEST(adapter_only_claims_to_ignore_nak)
{
	struct board board = { .sim = "ack=0", .params = "ignore_nak=1" };

	panel_start(setup_plug(&(struct setup){ "", board, "ignore_nak=2" }));
	expect_log(LOG_LOST ".*use an i2c-gpio bus$");
}

static const struct setup cannot_ignore[] = {
	{ "i2c", { .wires = PUMP_RAILS, .sim = "ack=0", .props = "monoled,ignore-nak;" } },
	{ "smbus", { .sim = "ack=0", .props = "monoled,ignore-nak;" }, "kind=smbus-block" },
};

TEST_EACH(adapter_cannot_ignore_nak, cannot_ignore)
{
	struct panel *p = setup_plug(row);

	allow_log("probe.* failed");
	panel_add_node(p);
	load("monoled", NULL);
	expect_log("ignore.nak.*i2c-gpio");
	sleep_ms(1000);
	CHECK_STR(panel_driver(p), "");
	expect_off(p);
}
