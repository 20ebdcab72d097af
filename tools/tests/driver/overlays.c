// SPDX-License-Identifier: GPL-2.0-only
/* The overlays that we ship, and who gets which panel when the stock drivers are there too. */
#include "harness.h"

#define I2C_OVERLAY "/overlays/monoled-i2c.dtbo"
#define SPI_OVERLAY "/overlays/monoled-spi.dtbo"

/* The modules that udev would load for the device. */
static char *modules_for(struct panel *panel)
{
	return run("modprobe -R $(sed -n s/^MODALIAS=//p %s/uevent) | sort -u | xargs",
		   panel->sysfs);
}

static const struct {
	const char *name, *overlay;
	struct board board;
} shipped[] = {
	{ "i2c", I2C_OVERLAY },
	{ "i2c_sh1106", I2C_OVERLAY, { .chip = "sh1106" } },
	{ "spi", SPI_OVERLAY, { .bus = "spi0", .wires = "reset" } },
};

TEST_EACH(lights, shipped)
{
	struct panel *panel = panel_plug_board(row->board);

	overlay_apply_file(row->overlay);
	CHECK_STR(modules_for(panel), "monoled");
	load("monoled", NULL);
	panel_wait_bound(panel);
	CHECK_STR(attr_get(panel, "chip"), panel->board.chip);
	show_noise(panel, 1);

	panel_close(panel);
	overlay_remove_last();
	CHECK(!exists("/dev/fb0"));
	CHECK_EQ(sim_state(panel, "lit"), 0);
}

/* The overlay names an SSD1306, and the simulator objects to a clock that the chip cannot take. */
TEST(spi_clock_suits_an_sh1106)
{
	struct panel *panel = panel_plug(.chip = "sh1106", .bus = "spi0", .wires = "reset",
					 .sim = "strict=0");

	overlay_apply_file(SPI_OVERLAY);
	load("monoled", NULL);
	expect_state(panel, "lit", 1);
	CHECK_STR(sim_read(panel, "rules"), "");
}

TEST(spi_takes_only_its_own_chip_select)
{
	overlay_apply_file(SPI_OVERLAY);
	CHECK(!exists("/dev/spidev0.0"));
	CHECK(exists("/dev/spidev0.1"));
}

/* Nodes with the compatibles of Raspberry Pi's own three overlays. */
#define STOCK_I2C { .address = 0x3d, .compatible = "solomon,ssd1306fb-i2c", .glass = "128x64", \
		    .sim = "strict=0", .props = MAINLINE_UPRIGHT }
#define STOCK_SPI(name, id) { .chip = name, .bus = "spi1", .compatible = id, .wires = "reset", \
			      .glass = "128x64", .sim = "strict=0", .props = "buswidth = <8>;" }

static const struct {
	const char *name;
	struct board board;
} stock[] = {
	{ "ssd1306", STOCK_I2C },
	{ "ssd1306-spi", STOCK_SPI("ssd1306", "solomon,ssd1306") },
	{ "sh1106-spi", STOCK_SPI("sh1106", "sinowealth,sh1106") },
};

TEST_EACH(stock_does_not_load_us, stock)
{
	struct panel *panel = panel_plug_board(row->board);

	panel_add_node(panel);
	CHECK_MATCH(modules_for(panel), "ssd130|sh1106");
	CHECK_EQ(count_matches(modules_for(panel), "monoled"), 0);
}

/* Steps: o for the overlays, m for monoled, and s for all the stock drivers. */
static const struct {
	const char *name;
} orders[] = { { "oms" }, { "osm" }, { "mos" }, { "mso" }, { "som" }, { "smo" } };

static void load_stock_drivers(void)
{
	allow_stock_drivers();
	run("modprobe -a ssd1307fb ssd130x_i2c ssd130x_spi fb_ssd1306 fb_sh1106");
}

TEST_EACH(each_keeps_its_driver, orders)
{
	struct panel *ours[] = { panel_plug(.bus = "spi0", .wires = "reset"), panel_plug() };
	struct panel *theirs[] = { panel_plug_board(stock[0].board),
				   panel_plug_board(stock[1].board) };

	for (const char *step = row->name; *step; step++) {
		if (*step == 'o') {
			overlay_apply_file(I2C_OVERLAY);
			overlay_apply_file(SPI_OVERLAY);
			panel_add_node(theirs[0]);
			panel_add_node(theirs[1]);
		} else if (*step == 'm') {
			load("monoled", "stock=0");
		} else {
			load_stock_drivers();
		}
		sleep_ms(500);
	}

	for (int i = 0; i < 2; i++) {
		CHECK_STR(panel_driver(ours[i]), "monoled");
		show_noise(ours[i], i);
		CHECK_MATCH(panel_driver(theirs[i]), "^ssd130");
	}
}

TEST(stock_can_be_handed_over)
{
	struct panel *panel = panel_up_board(stock[0].board);

	load_stock_drivers();
	CHECK_STR(panel_driver(panel), "monoled");
	show_noise(panel, 1);
}
