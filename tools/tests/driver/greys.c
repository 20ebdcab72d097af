// SPDX-License-Identifier: GPL-2.0-only
/* What becomes of greys and colours: the threshold, and the ordered dither */
#include <stdlib.h>

#include "colour.h"
#include "feature.h"

#define WIDTH 128
#define HEIGHT 64

static void expect_threshold(struct panel *panel, const struct colours *colours, int threshold)
{
	struct picture pic = colours_lit(colours, threshold);

	context("threshold %d", threshold);
	expect_glass(panel, &pic);
}

/* Greys above, and colours below */
static struct colours *test_card(int bpp, int threshold)
{
	struct colours *card = colours_noise(WIDTH, HEIGHT, bpp, threshold, 1);

	if (bpp == 32)
		memcpy(card->rgb, colours_greys(WIDTH, 8)->rgb, 8 * sizeof(*card->rgb));
	return card;
}

TEST(default_is_ssd130x)
{
	struct board board = { .compatible = "solomon,ssd1306", .glass = "128x64",
			       .props = MAINLINE_UPRIGHT };
	struct panel *panel = reference_up(board, "ssd130x_i2c");
	struct colours *card = test_card(32, 128);

	colours_write(panel_fb(panel), card);
	expect_threshold(panel, card, 128);
	reference_down(panel);

	panel = panel_up();
	colours_write(panel_fb(panel), card);
	expect_threshold(panel, card, 128);
}

static const struct {
	const char *name;
	int threshold;
	struct board board;
} starts[] = {
	{ "property", 40, { .props = "monoled,threshold = <40>;" } },
	{ "parameter", 200,
	  { .props = "monoled,threshold = <40>;", .params = "threshold=200 fb_bpp=16" } },
};

TEST_EACH(threshold_at_probe, starts)
{
	struct panel *panel = panel_up_board(row->board);
	struct colours *card = test_card(panel_fb(panel)->bpp, row->threshold);

	colours_write(panel_fb(panel), card);
	expect_threshold(panel, card, row->threshold);
}

static void commit_colours(struct kms *kms, struct kms_buffer *buffer,
			   const struct colours *colours, const struct drm_mode_rect *clip)
{
	struct kms_update update = { .buffer = buffer, .clips = clip, .clip_count = !!clip };

	colours_encode(colours, buffer->pixels, buffer->pitch, buffer->bpp);
	MUST(kms_commit(kms, update));
}

TEST(threshold_needs_no_new_drawing)
{
	static const int thresholds[] = { 1, 2, 127, 129, 254, 255 };
	struct panel *panel = panel_up(.bus = "spi0");
	struct colours *greys = colours_greys(WIDTH, HEIGHT);

	colours_write(panel_fb(panel), greys);
	for (int drm = 0; drm <= 1; drm++) {
		if (drm) {
			struct kms *kms = panel_kms(panel);

			greys = colours_noise(WIDTH, HEIGHT, 8, 128, 1);
			commit_colours(kms, kms_buffer(kms, DRM_FORMAT_R8, WIDTH, HEIGHT, 0, 0),
				       greys, NULL);
		}
		for (int i = 0; i < ARRAY_SIZE(thresholds); i++) {
			attr_set(panel, "threshold", "%d", thresholds[i]);
			expect_threshold(panel, greys, thresholds[i]);
		}
	}
}

TEST(dark_console_colours)
{
	struct panel *panel = panel_up();
	struct picture white;

	fb_take_console(panel_fb(panel));
	write_text("/dev/tty1", "abcd");
	white = settled_glass(panel);
	CHECK_GE(picture_count(&white), 40);

	/* Red, green, blue and magenta */
	write_text("/dev/tty1", "\r\033[31ma\033[32mb\033[34mc\033[35md");
	expect_dark(panel);
	attr_set(panel, "threshold", "16");
	expect_glass(panel, &white);
}

/* Tiles of 16 by 16, in the 32 greys from @first */
static struct picture dither_tiles(struct panel *panel, int first)
{
	struct colours *tiles = colours_greys(WIDTH, HEIGHT);

	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			tiles->rgb[y][x] = GREY(first + y / 16 * 8 + x / 16);
	colours_write(panel_fb(panel), tiles);
	return settled_glass(panel);
}

TEST(dither_keeps_each_grey)
{
	struct panel *panel = panel_up(.bus = "spi0", .props = "monoled,dither;");
	struct picture darker = picture_blank(16, 16), tile = darker, tiles;
	int shades = 0;

	for (int grey = 0; grey < 256; grey++) {
		context("grey %d", grey);
		if (grey % 32 == 0)
			tiles = dither_tiles(panel, grey);
		picture_paste(&tile, -16 * (grey % 8), -16 * (grey % 32 / 8), &tiles);

		/* As bright as the grey, to a step of an 8 by 8 matrix */
		CHECK_LE(abs(picture_count(&tile) - grey), 4);
		/* Ordered: a lighter grey only adds pixels, so a fade does not sparkle. */
		for (int i = 0; i < 256; i++)
			CHECK_GE(tile.lit[i / 16][i % 16], darker.lit[i / 16][i % 16]);
		shades += !picture_equal(&tile, &darker);
		darker = tile;
	}
	CHECK_GE(shades, 63);
}

static const struct {
	const char *name;
	uint32_t fourcc;
	const char *params;
} dithers[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, "" },
	{ "RGB565_90", DRM_FORMAT_RGB565, "fb_bpp=16 rotation=90" },
	{ "R8_mirrored", DRM_FORMAT_R8, "mirror_x=1" },
};

static void paste_noise(struct colours *colours, const struct drm_mode_rect *clip, int bpp)
{
	struct colours *noise = colours_noise(clip->x2, clip->y2, bpp, 128, clip->x1);

	for (int y = clip->y1; y < clip->y2; y++)
		for (int x = clip->x1; x < clip->x2; x++)
			colours->rgb[y][x] = noise->rgb[y][x];
}

TEST_EACH(dither_in_parts, dithers)
{
	static const struct drm_mode_rect clips[] = {
		{ 3, 5, 30, 18 }, { 61, 1, 62, 63 }, { 13, 43, 59, 44 },
	};
	struct panel *panel = panel_up(.params = format(NO_REFRESH " dither=1 %s", row->params));
	struct fb *fb = panel_fb(panel);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_buffer(kms, row->fourcc, fb->width, fb->height, 0, 0);
	struct colours *colours = colours_noise(fb->width, fb->height, buffer->bpp, 128, 1);
	struct picture before, parts;
	uint8_t *bytes = malloc(fb->size);

	commit_colours(kms, buffer, colours, NULL);
	before = settled_glass(panel);
	for (int i = 0; i < ARRAY_SIZE(clips); i++) {
		paste_noise(colours, &clips[i], buffer->bpp);
		commit_colours(kms, buffer, colours, &clips[i]);
	}
	parts = settled_glass(panel);
	CHECK(!picture_equal(&parts, &before));

	context("the whole frame again");
	sim_clear(panel, "stats");
	commit_colours(kms, buffer, colours, NULL);
	settle(panel);
	CHECK_EQ(sim_stat(panel, "bytes"), 0);

	context("the same through fbdev, in pieces that end anywhere");
	kms_close(kms);
	expect_dark(panel);
	colours_encode(colours, bytes, fb->pitch, fb->bpp);
	for (size_t at = 0, piece = 1001; at < fb->size; at += piece)
		fb_write_bytes(fb, bytes + at, at + piece < fb->size ? piece : fb->size - at, at);
	expect_glass(panel, &parts);
}

TEST(black_and_white_stay_exact)
{
	static const uint32_t fourccs[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	struct panel *panel = panel_up(.bus = "spi0");
	struct kms *kms = panel_kms(panel);

	for (int i = 0; i < ARRAY_SIZE(fourccs); i++) {
		struct colours *colours = colours_noise(WIDTH, HEIGHT, 1, 128, i);
		struct kms_buffer *buffer = kms_buffer(kms, fourccs[i], WIDTH, HEIGHT, 0, 0);

		commit_colours(kms, buffer, colours, NULL);
		for (int setting = 0; setting < 4; setting++) {
			attr_set(panel, "dither", "%d", setting / 2);
			attr_set(panel, "threshold", "%d", setting % 2 ? 255 : 1);
			expect_threshold(panel, colours, 128);
		}
	}
}

TEST(dither_switches_with_no_new_drawing)
{
	struct panel *panel = panel_up();
	struct colours *greys = colours_greys(WIDTH, HEIGHT);
	struct picture plain = colours_lit(greys, 128), dithered;

	colours_write(panel_fb(panel), greys);
	attr_set(panel, "dither", "1");
	dithered = glass(panel);
	CHECK(!picture_equal(&dithered, &plain));
	colours_write(panel_fb(panel), greys);
	settle(panel);
	expect_glass(panel, &dithered);
	attr_set(panel, "dither", "0");
	expect_glass(panel, &plain);
}
