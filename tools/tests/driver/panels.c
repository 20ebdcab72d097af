// SPDX-License-Identifier: GPL-2.0-only
/* Each size of glass, each override, and the drive settings of each module */
#include "feature.h"

#define SIZE(ic, size) { #ic "_" #size, { .chip = #ic, .glass = #size } }
#define WIRED(ic, size, wiring, properties) \
	{ .chip = ic, .glass = size, .sim = wiring, .props = properties }

static const struct setup glasses[] = {
	SIZE(ssd1306, 128x32), SIZE(ssd1306, 96x16), SIZE(ssd1306, 72x40),
	SIZE(ssd1306, 64x48), SIZE(ssd1306, 64x32),
	SIZE(ssd1315, 128x32), SIZE(ssd1315, 96x16), SIZE(ssd1315, 72x40),
	SIZE(ssd1315, 64x48), SIZE(ssd1315, 64x32),
	SIZE(ssd1309, 128x32), SIZE(ssd1309, 72x40),
	SIZE(sh1106, 128x64), SIZE(sh1106, 128x32), SIZE(sh1106, 72x40),
	SIZE(sh1106, 64x32), SIZE(sh1106, 132x64),
	SIZE(ssd1305, 128x64), SIZE(ssd1305, 128x32), SIZE(ssd1305, 132x64),
	SIZE(sh1107, 128x128), SIZE(sh1107, 64x128), SIZE(sh1107, 80x128), SIZE(sh1107, 96x96),
	SIZE(ssd1312, 128x32), SIZE(ssd1316, 96x32), SIZE(ssd1316, 128x39), SIZE(ssd1307, 128x39),

	{ "col_offset", WIRED("ssd1306", "96x16", "col=7", "solomon,col-offset = <7>;") },
	{ "col_offset_0", WIRED("sh1106", "128x64", "col=0", "solomon,col-offset = <0>;") },
	{ "com_offset", WIRED("ssd1306", "64x48", "offset=5", "solomon,com-offset = <5>;") },
	{ "com_offset_0", WIRED("sh1106", "128x32", "offset=0", "solomon,com-offset = <0>;") },
	{ "com_seq", WIRED("ssd1306", "128x64", "compins=0x02", "solomon,com-seq;") },
	{ "com_alt", WIRED("ssd1306", "128x32", "compins=0x12", "monoled,com-alt;") },
	{ "com_lrremap", WIRED("ssd1309", "128x64", "compins=0x32", "solomon,com-lrremap;") },
	{ "com_invdir", WIRED("ssd1306", "128x32", NULL, "solomon,com-invdir;") },
	/* Under A0 the same pads start at column 32. */
	{ "no_remap", WIRED("ssd1306", "96x16", "remap=0 col=32", "solomon,segment-no-remap;") },
	{ "scan_up", WIRED("ssd1306", "64x48", "scan=0", "monoled,mirror-y;") },
	{ "odd_size", WIRED("ssd1315", "101x19", "col=3 compins=0x12",
			    "solomon,col-offset = <3>; monoled,com-alt;") },
	/* u8g2's generic 128x128 module, which it writes from column 96 */
	{ "sh1107_wrapped", WIRED("sh1107", "128x128", "offset=32", "solomon,com-offset = <32>;") },
	{ "sh1107_col_offset", WIRED("sh1107", "80x128", NULL,
				     "solomon,com-offset = <0>; solomon,col-offset = <24>;") },
	/* luma.oled's SSD1316 module */
	{ "ssd1316_seq", WIRED("ssd1316", "128x32", "scan=1 compins=0x02",
			       "solomon,com-seq; monoled,mirror-y;") },
	{ "one_pixel", WIRED("sh1106", "1x1", "col=131", "solomon,col-offset = <131>;") },
};

TEST_EACH(glass, glasses)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic;

	CHECK_STR(attr_get(panel, "size"), row->board.glass);
	CHECK_STR(attr_get(panel, "chip"), row->board.chip);
	expect_dark(panel);
	pic = show_noise(panel, 1);

	pic.lit[0][0] ^= 1;
	pic.lit[pic.height - 1][pic.width - 1] ^= pic.width > 1;
	draw(panel, &pic);
	expect_glass(panel, &pic);

	/* Offsets count from the other side once the picture is turned. */
	attr_set(panel, "rotation", "180");
	expect_viewed(panel, &pic, (struct view){ .rotation = 180 });
}

#define ORIENT "orientdisplay,aom12864a0"
#define MIDAS "midas,mcot128064by"
#define WITH(ic, properties) { .chip = ic, .props = properties }

/* The registers are from the module sheets, and from the chips' command tables. */
static const struct {
	const char *name;
	struct board board;
	const char *registers;
	int width_mm, height_mm;
} drives[] = {
	{ "orient", { .compatible = ORIENT, .wires = "reset vdd vbat" },
	  "contrast=0xcf precharge=0xf1 vcomh=0x30 clock=0x80 pump_mv=7500", 22, 11 },
	{ "orient_external", { .compatible = ORIENT, .wires = "reset vdd vcc external" },
	  "contrast=0xcf precharge=0x22 vcomh=0x30 clock=0x80 pump=0", 22, 11 },
	{ "midas", { .chip = "ssd1309", .compatible = MIDAS, .wires = "reset vdd vcc" },
	  "contrast=0x8f precharge=0x25 vcomh=0x34 clock=0xa0", 35, 18 },
	{ "midas_overridden",
	  { .chip = "ssd1309", .compatible = MIDAS, .bus = "spi0",
	    .props = "default-brightness = <0xdf>; monoled,vcomh = <0x3c>; "
		     "solomon,prechargep1 = <2>; solomon,prechargep2 = <8>; "
		     "width-mm = <55>; height-mm = <27>;" },
	  "contrast=0xdf precharge=0x82 vcomh=0x3c clock=0xa0", 55, 27 },
	{ "ssd1315", { .chip = "ssd1315" },
	  "contrast=0x7f precharge=0x22 vcomh=0x30 iref=0x10 pump_mv=7500" },
	{ "ssd1315_8v5",
	  WITH("ssd1315", "monoled,pump-microvolt = <8500000>; monoled,iref-microamp = <0>; "
	       "monoled,vcomh = <0x10>;"), "pump_mv=8500 iref=0 vcomh=0x10" },
	{ "ssd1315_9v",
	  WITH("ssd1315", "monoled,pump-microvolt = <9000000>; monoled,iref-microamp = <30>; "
	       "monoled,vcomh = <0>;"), "pump_mv=9000 iref=0x30 vcomh=0" },
	{ "ssd1306_72x40", { .glass = "72x40" }, "iref=0x30" },
	{ "ssd1306_72x40_19ua", { .glass = "72x40", .props = "monoled,iref-microamp = <19>;" },
	  "iref=0x10" },
	{ "ssd1306_slowest",
	  WITH("ssd1306", "solomon,dclk-div = <16>; solomon,dclk-frq = <0>; "
	       "solomon,prechargep1 = <15>; solomon,prechargep2 = <15>; monoled,vcomh = <0x20>;"),
	  "clock=0x0f precharge=0xff vcomh=0x20" },
	{ "ssd1306_fastest",
	  WITH("ssd1306", "solomon,dclk-div = <1>; solomon,dclk-frq = <15>; "
	       "solomon,prechargep1 = <1>; solomon,prechargep2 = <1>;"),
	  "clock=0xf0 precharge=0x11" },
	{ "sh1106", { .chip = "sh1106" }, "precharge=0x22 vcomh=0x35 clock=0x50 pump_mv=8000" },
	{ "sh1106_6v4",
	  WITH("sh1106", "monoled,pump-microvolt = <6400000>; monoled,vcomh = <0x28>; "
	       "solomon,dclk-frq = <15>;"), "pump_mv=6400 vcomh=0x28 clock=0xf0" },
	{ "sh1106_7v4", WITH("sh1106", "monoled,pump-microvolt = <7400000>;"), "pump_mv=7400" },
	{ "sh1106_9v", WITH("sh1106", "monoled,pump-microvolt = <9000000>;"), "pump_mv=9000" },
	{ "sh1106_external", { .chip = "sh1106", .wires = "reset vdd vcc external" }, "pump=0" },
	{ "sh1107", { "sh1107" }, "contrast=0x4f clock=0x50 mux=128 pump=0", 20, 20 },
	{ "sh1107_64x128", { "sh1107", "64x128" }, "mux=64 offset=0x60 pump=0", 15, 29 },
	{ "sh1107_96x96", { "sh1107", "96x96" }, "mux=128 precharge=0x1f vcomh=0x27" },
	/* These codes mean the opposite to an SH1106, and to an SSD1306. */
	{ "ch1115", { "ch1115" }, "pump_mv=8000" },
	{ "ch1115_7v4", WITH("ch1115", "monoled,pump-microvolt = <7400000>;"), "pump_mv=7400" },
	{ "ch1115_10v", WITH("ch1115", "monoled,pump-microvolt = <10000000>;"), "pump_mv=10000" },
	{ "ssd1316", { "ssd1316" }, "pump_mv=7500 iref=0" },
	{ "ssd1316_9v",
	  WITH("ssd1316", "monoled,pump-microvolt = <9000000>; monoled,iref-microamp = <10>;"),
	  "pump_mv=9000 iref=0x10" },
	{ "ch1116", { "ch1116" }, "pump_mv=9000" },
	{ "ssd1307", { "ssd1307" }, "clock=0xc1 vcomh=0x20" },
	{ "ssd1312", { "ssd1312" }, "pump_mv=7500" },
	{ "ssd1312_9v",
	  WITH("ssd1312", "monoled,pump-microvolt = <9000000>; monoled,iref-microamp = <10>;"),
	  "pump_mv=9000 iref=0x50" },
	{ "ssd1305", { .chip = "ssd1305", .wires = "reset vdd vcc",
		       .props = "solomon,lookup-table = /bits/ 8 <31 40 50 63>; "
				"monoled,vcomh = <0x3c>;" }, "vcomh=0x3c" },
};

static void expect_registers(struct panel *panel, const char *registers)
{
	char *list = strdup(registers);

	for (char *name = strtok(list, "="); name; name = strtok(NULL, "=")) {
		expect_state(panel, name, field(registers, name));
		strtok(NULL, " ");
	}
}

TEST_EACH(drive, drives)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = show_noise(panel, 1);
	long long frame_ns, mode_ns;
	struct kms *kms;

	expect_registers(panel, row->registers);

	/* A wake-up switches the pump on afresh. */
	fb_blank(panel_fb(panel), true);
	expect_state(panel, "on", 0);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
	expect_registers(panel, row->registers);

	/* The mode follows the clock properties, to within the sheets' 10%. */
	kms = panel_kms(panel);
	frame_ns = sim_state(panel, "frame_ns");
	mode_ns = 1000000LL * kms->mode.htotal * kms->mode.vtotal / kms->mode.clock;
	CHECK_GE(mode_ns, frame_ns * 9 / 10);
	CHECK_LE(mode_ns, frame_ns * 11 / 10);
	if (row->width_mm) {
		CHECK_EQ(kms->connector->mmWidth, row->width_mm);
		CHECK_EQ(kms->connector->mmHeight, row->height_mm);
	}
}

/* This glass has no resistor, so it stays dark when it is told to use one. */
TEST(iref_overridden_to_resistor)
{
	struct panel *panel = panel_plug(.glass = "72x40", .props = "monoled,iref-microamp = <0>;");

	panel_add_node(panel);
	load("monoled", NULL);
	expect_state(panel, "on", 1);
	CHECK_EQ(sim_state(panel, "iref"), 0);
}
