// SPDX-License-Identifier: GPL-2.0-only
/* A node that was written for fbtft shows the same with us, on the same glass. */
#include "feature.h"

#define NO_SIZE "/delete-property/ solomon,width; /delete-property/ solomon,height;"
#define NODE(maker, ic, size, properties, ...) \
	{ .chip = #ic, .compatible = #maker "," #ic, .bus = "spi0", .wires = "reset", \
	  .glass = size, .props = "buswidth = <8>;" properties, __VA_ARGS__ }

/* Raspberry Pi's ssd1306-spi and sh1106-spi overlays */
#define PI "bgr = <0>; bpp = <1>; rotate = <0>; fps = <25>; debug = <0>;"
#define PI_SSD1306(size, more) NODE(solomon, ssd1306, size, PI "solomon,page-offset = <0>;" more)
#define PI_SH1106(size, more) \
	NODE(sinowealth, sh1106, size, PI NO_SIZE "sinowealth,width = <128>; " \
	     "sinowealth,height = <64>; sinowealth,page-offset = <0>;" more)

/* Its overlay "fbtft" */
#define PLAIN(maker, ic, size, more, ...) NODE(maker, ic, size, NO_SIZE more, __VA_ARGS__)

#define THEN(more) "}; &oled {" more

static const struct setup working[] = {
	{ "ssd1306-spi", PI_SSD1306("128x64", "") },
	{ "ssd1306-spi_rotate_180", PI_SSD1306("128x64", THEN("rotate = <180>;")) },
	{ "sh1106-spi", PI_SH1106("128x64", "") },
	{ "ssd1306_64x48", PLAIN(solomon, ssd1306, "64x48", "width = <64>; height = <48>;") },
	{ "ssd1306_gamma", PLAIN(solomon, ssd1306, "128x64", "gamma = \"4f\";") },
	{ "sh1106_96x32", PLAIN(sinowealth, sh1106, "96x32", "width = <96>; height = <32>;",
				.sim = "col=2 compins=0x02") },
};

/* As a program for fbtft draws: in RGB565, and in any colour */
static struct picture show_colours(struct panel *panel)
{
	struct fb *fb = panel_fb(panel);
	struct picture pic = picture_noise(fb->width, fb->height, 1);
	static uint16_t pixels[128 * 64];

	for (int i = 0; i < pic.width * pic.height; i++)
		pixels[i] = pic.lit[i / pic.width][i % pic.width] << i % 16;
	fb_write_bytes(fb, pixels, 2 * pic.width * pic.height, 0);
	return settled_glass(panel);
}

TEST_EACH(as_fbtft, working)
{
	static const char *const registers[] = { "contrast", "clock", "precharge", "mux" };
	struct panel *panel = reference_up(row->board, format("fb_%s", row->board.chip));
	struct picture theirs = show_colours(panel), ours;
	const char *state = sim_read(panel, "state");

	CHECK_GE(picture_count(&theirs), theirs.width * theirs.height / 3);
	reference_down(panel);

	panel = panel_up_board(row->board);
	ours = show_colours(panel);
	expect_picture(&ours, &theirs);
	for (int i = 0; i < ARRAY_SIZE(registers); i++) {
		context("%s", registers[i]);
		CHECK_EQ(sim_state(panel, registers[i]), field(state, registers[i]));
	}
	CHECK_LE(sim_state(panel, "luminance"), field(state, "luminance"));
}

/*
 * fbtft scrambles an SSD1306's quarter turns, refuses to turn an SH1106, and ignores these
 * heights. The rig has no fb_ssd1305, so that glass is wired as its source says.
 */
static const struct {
	const char *name;
	struct board board;
	int rotation;
} asked[] = {
	{ "ssd1306-spi_rotate_90", PI_SSD1306("128x64", THEN("rotate = <90>;")), 90 },
	{ "ssd1306-spi_height", PI_SSD1306("128x32", "") },
	{ "sh1106-spi_rotate_180", PI_SH1106("128x64", THEN("rotate = <180>;")), 180 },
	{ "sh1106-spi_height_rotate_270",
	  PI_SH1106("128x32", THEN("sinowealth,height = <32>; rotate = <270>;")), 270 },
	{ "ssd1305_rotate_180",
	  PLAIN(solomon, ssd1305, "128x64", "rotate = <180>;", .sim = "scan=0"), 180 },
	{ "rotation_wins", PI_SSD1306("128x64", THEN("rotate = <90>; rotation = <180>;")), 180 },
};

TEST_EACH(as_asked, asked)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = draw_noise(panel, 1);

	expect_viewed(panel, &pic, (struct view){ row->rotation });
}

static const struct {
	const char *name, *message;
	struct board board;
} bad[] = {
	{ "rotate", "rotate is '45'; it must be 0, 90, 180 or 270$",
	  PI_SSD1306("128x64", THEN("rotate = <45>;")) },
	{ "height", "sinowealth,height is '65'; it must be 1 to 64$",
	  PI_SH1106("128x64", THEN("sinowealth,height = <65>;")) },
	{ "gamma", "gamma is '100'; it must be 0x00 to 0xff$",
	  PI_SSD1306("128x64", "gamma = \"100\";") },
};

TEST_EACH(refuses, bad)
{
	struct panel *panel = panel_plug_board(row->board);

	panel_add_node(panel);
	load("monoled", NULL);
	expect_log(row->message);
	allow_log("probe .*failed with error");
	CHECK_STR(panel_driver(panel), "");
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}
