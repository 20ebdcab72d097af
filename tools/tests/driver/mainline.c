// SPDX-License-Identifier: GPL-2.0-only
/* A device tree that was written for ssd130x shows the same with us, on the same glass. */
#include "feature.h"

#define PAGE_0 "solomon,page-offset = <0>;"
#define YAPP4 PAGE_0 "solomon,prechargep2 = <15>;"
#define OSD9616 MAINLINE_UPRIGHT "solomon,com-seq; solomon,prechargep1 = <2>; " \
	"solomon,prechargep2 = <13>;"
#define NO_SIZE "/delete-property/ solomon,width; /delete-property/ solomon,height;"

#define NODE(ic, name, size, properties, ...) \
	{ .chip = ic, .compatible = name, .glass = size, .props = properties, __VA_ARGS__ }
#define OLD(ic, ...) NODE(#ic, "solomon," #ic "fb-i2c", __VA_ARGS__)
#define NEW(ic, ...) NODE(#ic, "solomon," #ic, __VA_ARGS__)
#define PI(size, properties) OLD(ssd1306, size, PAGE_0 properties)
#define PI_SPI .bus = "spi0", .wires = "reset"

static const struct node {
	const char *name;
	struct board board;
	/* Commands that we must send, where ssd130x's own are not the datasheet's */
	const char *command;
	/* ssd130x's defaults for the size came with Linux 6.6. */
	bool default_size;
} nodes[] = {
	/* The kernel's board files; imx6dl-yapp43 has the same two as imx6dl-yapp4. */
	{ "imx6dl_yapp4_1309",
	  OLD(ssd1309, "128x64", YAPP4 "solomon,segment-no-remap;", .wires = "reset vbat",
	      .sim = "remap=0 scan=0") },
	{ "imx6dl_yapp4_1305",
	  OLD(ssd1305, "128x64", YAPP4 "solomon,col-offset = <4>;", .wires = "reset vbat",
	      .sim = "scan=0", .address = 0x3d) },
	{ "imx28_cfa10036",
	  OLD(ssd1306, "128x32",
	      MAINLINE_UPRIGHT "solomon,com-lrremap; solomon,com-offset = <32>;",
	      .wires = "reset", .sim = "compins=0x32 offset=32") },
	{ "am335x_icev2", OLD(ssd1306, "96x16", OSD9616) },
	{ "k3_am642_evm", OLD(ssd1306, "96x16", OSD9616, .wires = "reset vbat") },

	/* Raspberry Pi's overlays on the usual glass. fbtft.c has the SPI ones with buswidth. */
	{ "pi", PI("128x64", "") },
	{ "pi_inverted", PI("128x64", "solomon,com-invdir;") },
	{ "pi_normal", PI("128x64", "solomon,segment-no-remap;") },
	{ "pi_sequential", PI("128x64", "solomon,com-seq;") },
	{ "pi_remapped", PI("128x64", "solomon,com-lrremap;") },
	{ "pi_height", PI("128x32", "") },
	{ "pi_height_sequential", PI("128x32", "solomon,com-seq; solomon,com-invdir;") },
	{ "pi_width", PI("64x48", "solomon,com-invdir;") },
	{ "pi_offset", OLD(ssd1306, "128x32", "solomon,page-offset = <2>; solomon,com-seq;") },
	{ "pi_spi", NEW(ssd1306, "128x64", PAGE_0, PI_SPI) },
	{ "pi_spi_height", NEW(ssd1306, "128x32", MAINLINE_UPRIGHT, PI_SPI) },
	{ "pi_spi_inverted",
	  NEW(ssd1306, "128x32", MAINLINE_UPRIGHT "buswidth = <8>; rotate = <90>;", PI_SPI) },
	{ "pi_sh1106_spi",
	  NODE("sh1106", "sinowealth,sh1106", "128x64", NO_SIZE "sinowealth,width = <128>; "
	       "sinowealth,height = <64>; sinowealth,page-offset = <0>;", PI_SPI),
	  .default_size = true },

	/* The rest of the binding */
	{ "default_page_offset", NEW(ssd1306, "96x16", "solomon,com-seq;") },
	{ "default_size_1305", NEW(ssd1305, "132x64", NO_SIZE PAGE_0), .default_size = true },
	{ "default_size_1309", NEW(ssd1309, "128x64", NO_SIZE PAGE_0), .default_size = true },
	{ "default_size_1307", NEW(ssd1307, "128x39", NO_SIZE PAGE_0, .wires = "pwm"),
	  .default_size = true },
	{ "pwm_1307", OLD(ssd1307, "128x32", PAGE_0 "solomon,com-invdir;", .wires = "pwm") },
	{ "sh1106", NODE("sh1106", "sinowealth,sh1106", "128x64",
			 MAINLINE_UPRIGHT "solomon,col-offset = <2>;") },
	{ "offsets", NEW(ssd1306, "64x48", MAINLINE_UPRIGHT
			 "solomon,col-offset = <27>; solomon,com-offset = <3>;") },
	{ "timing", NEW(ssd1306, "128x64", PAGE_0 "solomon,dclk-div = <3>; "
			"solomon,dclk-frq = <13>; solomon,prechargep1 = <7>; "
			"solomon,prechargep2 = <9>;") },
	{ "lookup_table",
	  NEW(ssd1305, "132x64", PAGE_0 "solomon,lookup-table = /bits/ 8 <31 40 50 63>;"),
	  "91 1f 28 32 3f" },
	{ "low_power", NEW(ssd1305, "128x32", PAGE_0 "solomon,low-power;"), "d8 05" },
	{ "area_color", NEW(ssd1305, "128x32", PAGE_0 "solomon,area-color-enable;"), "d8 30" },
	{ "only_vcc", NEW(ssd1306, "128x64", PAGE_0, .wires = "vcc") },
};

static const char *const registers[] = {
	"contrast", "clock", "precharge", "vcomh", "mux", "pump_mv", "frame_ns",
};

struct sight {
	char *state;
	int width, height;
	struct picture noise, negative;
};

static struct sight look(struct panel *panel)
{
	struct fb *fb = panel_fb(panel);
	struct sight sight = { .width = fb->width, .height = fb->height };
	struct picture pic = draw_noise(panel, 1);

	sight.noise = settled_glass(panel);
	pic = picture_inverted(pic);
	draw(panel, &pic);
	sight.negative = settled_glass(panel);
	sight.state = sim_read(panel, "state");
	return sight;
}

/* Where ssd130x never writes, it shows what RAM held at power-on. We show black. */
static void drop_junk(struct sight *sight)
{
	for (int y = 0; y < sight->noise.height; y++) {
		for (int x = 0; x < sight->noise.width; x++) {
			bool junk = sight->noise.lit[y][x] == sight->negative.lit[y][x];

			sight->noise.lit[y][x] &= !junk;
			sight->negative.lit[y][x] &= !junk;
		}
	}
	CHECK_GE(picture_count(&sight->noise), sight->width * sight->height / 8);
}

TEST_EACH(as_ssd130x, nodes)
{
	struct board board = row->board;
	struct sight theirs, ours;
	struct panel *panel;

	if (row->default_size && !kernel_at_least(6, 6))
		skip("this ssd130x has other defaults");

	/* ssd130x knows no vbat-supply, and counts on the board to keep it on. */
	if (board.wires && strstr(board.wires, "vbat"))
		board.wires = "reset";
	panel = reference_up(board, board.bus ? "ssd130x_spi" : "ssd130x_i2c");
	if (stock_is_half_set_up(panel)) {
		reference_down(panel);
		skip("this ssd130x sets no multiplex ratio, offset or clock");
	}
	theirs = look(panel);
	drop_junk(&theirs);
	reference_down(panel);

	panel = panel_up_board(row->board);
	if (row->command)
		CHECK_MATCH(sim_read(panel, "trace"), format("cmd %s$", row->command));
	ours = look(panel);
	CHECK_EQ(ours.width, theirs.width);
	CHECK_EQ(ours.height, theirs.height);
	expect_picture(&ours.noise, &theirs.noise);
	expect_picture(&ours.negative, &theirs.negative);
	for (int i = 0; i < ARRAY_SIZE(registers); i++) {
		context("%s", registers[i]);
		CHECK_EQ(field(ours.state, registers[i]), field(theirs.state, registers[i]));
	}
}

/* The binding's own example gives an SSD1306 a table that only SSD1305 has. */
TEST(properties_that_the_chip_lacks)
{
	struct panel *panel;

	panel = panel_up(.compatible = "solomon,ssd1306",
			 .props = MAINLINE_UPRIGHT "solomon,low-power; solomon,area-color-enable; "
				  "solomon,lookup-table = /bits/ 8 <63 63 63 63>;");
	show_noise(panel, 1);
	expect_log("solomon,low-power.*ssd1306");
	expect_log("solomon,area-color-enable.*ssd1306");
	expect_log("solomon,lookup-table.*ssd1306");
}
