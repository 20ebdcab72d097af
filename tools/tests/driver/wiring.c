// SPDX-License-Identifier: GPL-2.0-only
/* 3-wire SPI, the parallel buses and the SPI clock. The simulator checks their timing. */
#include "feature.h"

#define THREE_WIRE(...) { .bus = "spi0", .params = "refresh_interval=2", __VA_ARGS__ }
#define PARALLEL(kind, ...) { .bus = kind, .params = "refresh_interval=2", __VA_ARGS__ }

/* Nine-bit words come to whole bytes only in eights. */
#define GROUP_BITS 72

/* Runs of every length modulo 8, so that every amount of padding occurs */
static void draw_runs(struct panel *panel, struct picture *pic)
{
	for (int length = 1; length <= 9; length++) {
		context("a run of %d columns", length);
		for (int x = 0; x < length; x++)
			pic->lit[7 * length][11 * length + x] ^= 1;
		draw(panel, pic);
		sleep_ms(5);
		expect_glass(panel, pic);
	}
}

static void use_everything(struct panel *panel)
{
	struct picture pic = show_noise(panel, 1);

	draw_runs(panel, &pic);

	context("brightness");
	attr_set(panel, "backlight/brightness", "255");
	expect_state(panel, "contrast", 255);

	context("sleep");
	fb_blank(panel_fb(panel), true);
	expect_state(panel, "on", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);

	context("refresh");
	sim_fault(panel, "brownout");
	sleep_ms(2500);
	expect_glass_within(panel, &pic, 0);
}

static const struct {
	const char *name, *host;
	struct board board;
} three_wire[] = {
	{ "native", "words9=1", THREE_WIRE(.wires = "3wire") },
	{ "native_rails", "words9=1 max_len=15", THREE_WIRE(.wires = "3wire reset vdd vbat") },
	{ "packed", "words9=0", THREE_WIRE(.wires = "3wire") },
	{ "packed_short", "max_len=16", THREE_WIRE(.chip = "ssd1315", .wires = "3wire reset") },
	{ "packed_sh1106", "words9=0", THREE_WIRE(.chip = "sh1106", .wires = "3wire") },
	{ "packed_mode3", "words9=0",
	  THREE_WIRE(.chip = "ssd1309", .wires = "3wire reset vdd vcc",
		     .props = "spi-cpol; spi-cpha;") },
};

TEST_EACH(three_wire, three_wire)
{
	struct panel *panel;
	struct picture pic;

	bus_config("spi0", row->host);
	panel = panel_up_board(row->board);

	/* One pixel needs fewer than eight words, and only packing pads them. */
	attr_set(panel, "refresh_interval", "0");
	pic = settled_glass(panel);
	for (int x = 0; x < 2; x++) {
		sim_clear(panel, "stats");
		pic.lit[0][x] = 1;
		draw(panel, &pic);
		expect_glass(panel, &pic);
	}
	if (strstr(row->host, "words9=1"))
		CHECK_LE(sim_stat(panel, "bits"), GROUP_BITS - 9);
	else
		CHECK_EQ(sim_stat(panel, "bits"), GROUP_BITS);

	attr_set(panel, "refresh_interval", "2");
	use_everything(panel);
}

static const struct setup parallel[] = {
	{ "8080_bare", PARALLEL("8080") },
	{ "8080_lines", PARALLEL("8080", .chip = "sh1106", .wires = "cs rd") },
	{ "8080_rails", PARALLEL("8080", .chip = "ssd1315", .wires = "vdd vbat") },
	{ "8080_all", PARALLEL("8080", .compatible = "orientdisplay,aom12864a0",
			       .wires = "cs rd reset vdd vbat") },
	{ "6800_bare", PARALLEL("6800") },
	{ "6800_lines", PARALLEL("6800", .chip = "ssd1305", .wires = "cs rd reset") },
	{ "6800_rails", PARALLEL("6800", .wires = "vdd vcc external") },
	{ "6800_all", PARALLEL("6800", .chip = "ssd1309", .compatible = "midas,mcot128064by",
			       .wires = "cs rd reset vdd vcc") },
};

TEST_EACH(parallel, parallel)
{
	struct panel *panel = panel_up_board(row->board);

	use_everything(panel);

	/* The lines have now been through a power-down. */
	context("bound again");
	panel_close(panel);
	panel_unbind(panel);
	panel_bind(panel);
	show_noise(panel, 2);
}

static const struct {
	const char *name;
	int limit;
} clocks[] = {
	{ "ssd1306", 10000000 }, { "ssd1309", 10000000 }, { "ssd1315", 10000000 },
	{ "sh1106", 4000000 }, { "ssd1305", 4000000 },
};

TEST_EACH(spi_clock, clocks)
{
	for (int over = 0; over <= 1; over++) {
		struct panel *panel;

		panel = panel_up(.chip = row->name, .bus = "spi1", .address = over,
				 .props = format("spi-max-frequency = <%d>;", row->limit + over));
		show_noise(panel, 1);
		CHECK_EQ(log_count("spi-max-frequency"), over);
		if (!over)
			CHECK_STR(sim_read(panel, "rules"), "");
	}
	expect_log(format("spi1.1: spi-max-frequency .*%d.*%s.*%d", row->limit + 1, row->name,
			  row->limit));
	allow_rule("timing");
}
