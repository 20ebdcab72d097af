// SPDX-License-Identifier: GPL-2.0-only
/* DRM's pixel formats, and the depths of /dev/fbN beside the drivers that they stand in for */
#include <sys/ioctl.h>
#include <unistd.h>

#include "colour.h"
#include "feature.h"

static const struct {
	const char *name;
	uint32_t fourcc;
	/* Bytes more than a row needs */
	int slack;
} formats[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 12 },
	{ "ARGB8888", DRM_FORMAT_ARGB8888, 12 },
	{ "RGB565", DRM_FORMAT_RGB565, 6 },
	{ "R8", DRM_FORMAT_R8, 5 },
	{ "R1", DRM_FORMAT_R1, 3 },
};

static const struct {
	const char *name;
	struct view view;
	struct board board;
} screens[] = {
	{ "upright", { 0 }, { .bus = "spi0" } },
	{ "turned", { 90, true, false },
	  { .bus = "spi0", .glass = "72x40", .params = "rotation=90 mirror_x=1" } },
};

static void check_format(struct panel *panel, struct kms *kms, int index, struct view view)
{
	struct drm_mode_rect clips[] = { { 9, 5, 30, 18 }, { 35, 27, 36, 41 } };
	int width = kms->mode.hdisplay, height = kms->mode.vdisplay;
	struct kms_update update = { .x = 5, .y = 3 };
	struct picture shown = picture_blank(width, height), whole;
	struct colours *colours, *other;
	struct kms_buffer *buffer;
	int pitch;

	context("%s, a buffer that fits", formats[index].name);
	buffer = kms_buffer(kms, formats[index].fourcc, width, height, 0, 0);
	colours = colours_noise(width, height, buffer->bpp, 128, index);
	colours_encode(colours, buffer->pixels, buffer->pitch, buffer->bpp);
	MUST(kms_commit(kms, (struct kms_update){ .buffer = buffer }));
	whole = colours_lit(colours, 128);
	expect_viewed(panel, &whole, view);

	context("%s, part of a larger buffer", formats[index].name);
	pitch = (width + 8) * buffer->bpp / 8 + formats[index].slack;
	buffer = kms_buffer(kms, formats[index].fourcc, width + 8, height + 4, pitch,
			    formats[index].slack);
	update.buffer = buffer;
	colours = colours_noise(buffer->width, buffer->height, buffer->bpp, 128, 10);
	other = colours_noise(buffer->width, buffer->height, buffer->bpp, 128, 11);

	/* All of it, and then only the clips */
	for (int pass = 0; pass < 2; pass++) {
		colours_encode(colours, buffer->pixels, pitch, buffer->bpp);
		MUST(kms_commit(kms, update));
		whole = colours_lit(colours, 128);
		picture_paste(&shown, -update.x, -update.y, &whole);
		expect_viewed(panel, &shown, view);

		for (struct drm_mode_rect *c = clips; c < clips + ARRAY_SIZE(clips); c++)
			for (int y = c->y1; y < c->y2; y++)
				memcpy(&colours->rgb[y][c->x1], &other->rgb[y][c->x1],
				       (c->x2 - c->x1) * sizeof(uint32_t));
		update.clips = clips;
		update.clip_count = ARRAY_SIZE(clips);
	}
}

TEST_EACH(drm, screens)
{
	struct panel *panel = panel_up_board(row->board);
	struct kms *kms = panel_kms(panel);

	CHECK_EQ(drmModeGetPlane(kms->fd, kms->plane)->count_formats, ARRAY_SIZE(formats));
	for (int i = 0; i < ARRAY_SIZE(formats); i++)
		check_format(panel, kms, i, row->view);
}

static const struct {
	const char *name;
	int bpp;
	struct view view;
	struct board board;
} depths[] = {
	{ "default", 32 },
	{ "16_property", 16, { 270 }, { .props = "monoled,fb-bpp = <16>; rotation = <270>;" } },
	{ "1_parameter", 1, { 90 },
	  { .glass = "101x35", .sim = "col=0", .params = "fb_bpp=1 rotation=90",
	    .props = "monoled,fb-bpp = <16>; solomon,col-offset = <0>; monoled,com-alt;" } },
};

TEST_EACH(fb_bpp, depths)
{
	struct panel *panel = panel_up_board(row->board);
	struct fb *fb = panel_fb(panel);
	struct picture pic = draw_noise(panel, 1), other;
	struct kms *kms;

	CHECK_EQ(fb->bpp, row->bpp);
	expect_viewed(panel, &pic, row->view);

	context("mmap");
	pic = picture_inverted(pic);
	fb_write_mapped(fb, &pic);
	expect_viewed(panel, &pic, row->view);

	context("a DRM client comes and goes");
	other = picture_noise(fb->width, fb->height, 2);
	kms = panel_kms(panel);
	kms_show(kms, &other);
	expect_viewed(panel, &other, row->view);
	kms_close(kms);
	expect_viewed(panel, &pic, row->view);
}

/* All that a program can learn from a framebuffer, and all that it then shows */
struct session {
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct picture glass[3];
	uint8_t read_back[2 * 128 * 64];
	long results[4];
};

static void fill_bytes(struct fb *fb, uint8_t *bytes, uint32_t seed)
{
	/* At 16 bits, black and white: only on those do all drivers agree. */
	for (size_t i = 0; i < fb->size; i++)
		bytes[i] = fb->bpp == 1 ? next_random(&seed) :
			   i % 2 ? bytes[i - 1] : -(next_random(&seed) & 1);
}

static void play(struct panel *panel, struct session *s)
{
	struct fb *fb = panel_fb(panel);
	uint8_t bytes[sizeof(s->read_back)];

	MUST(ioctl(fb->fd, FBIOGET_FSCREENINFO, &s->fix));
	MUST(ioctl(fb->fd, FBIOGET_VSCREENINFO, &s->var));
	s->results[0] = ioctl(fb->fd, FBIOPUT_VSCREENINFO, (struct fb_var_screeninfo[]){ s->var });

	fill_bytes(fb, bytes, 1);
	fb_write_bytes(fb, bytes, fb->size, 0);
	s->glass[0] = settled_glass(panel);

	/* From the middle of one row to the middle of another */
	fill_bytes(fb, bytes, 2);
	fb_write_bytes(fb, bytes, 4 * fb->pitch + 2, 6 * fb->pitch + 4);
	s->glass[1] = settled_glass(panel);

	s->results[1] = pwrite(fb->fd, bytes, 64, fb->size - 10);
	s->results[2] = pwrite(fb->fd, bytes, 64, fb->size) < 0 ? -errno : 0;
	s->results[3] = pread(fb->fd, s->read_back, sizeof(s->read_back), 0);

	/* ssd1307fb sends what is mapped once a second. */
	fill_bytes(fb, fb_map(fb), 3);
	sleep_ms(1100);
	s->glass[2] = settled_glass(panel);
}

static void expect_same_field(struct fb_bitfield ours, struct fb_bitfield theirs)
{
	CHECK_EQ(ours.offset, theirs.offset);
	CHECK_EQ(ours.length, theirs.length);
	CHECK_EQ(ours.msb_right, theirs.msb_right);
}

#define SSD1307FB(size, more) "ssd1307fb", \
	{ .compatible = "solomon,ssd1306fb-i2c", .glass = size, .params = "fb_bpp=1", \
	  .props = MAINLINE_UPRIGHT more }

static const struct {
	const char *name, *module;
	struct board board;
} predecessors[] = {
	{ "ssd1307fb", SSD1307FB("128x64", "") },
	{ "ssd1307fb_96x16", SSD1307FB("96x16", "solomon,com-seq;") },
	{ "ssd1307fb_odd_size", SSD1307FB("101x35", "") },
	{ "fbtft", "fb_ssd1306",
	  { .compatible = "solomon,ssd1306", .bus = "spi0", .wires = "reset",
	    .params = "fb_bpp=16", .props = MAINLINE_UPRIGHT "buswidth = <8>;" } },
};

TEST_EACH(same_as, predecessors)
{
	static struct session theirs, ours;
	struct panel *panel = reference_up(row->board, row->module);

	play(panel, &theirs);
	reference_down(panel);
	play(panel_up_board(row->board), &ours);

	CHECK_EQ(ours.fix.type, theirs.fix.type);
	CHECK_EQ(ours.fix.visual, theirs.fix.visual);
	CHECK_EQ(ours.fix.line_length, theirs.fix.line_length);
	CHECK_EQ(ours.fix.smem_len, theirs.fix.smem_len);
	CHECK_EQ(ours.var.xres, theirs.var.xres);
	CHECK_EQ(ours.var.yres, theirs.var.yres);
	CHECK_EQ(ours.var.xres_virtual, theirs.var.xres_virtual);
	CHECK_EQ(ours.var.yres_virtual, theirs.var.yres_virtual);
	CHECK_EQ(ours.var.bits_per_pixel, theirs.var.bits_per_pixel);
	CHECK_EQ(ours.var.grayscale, theirs.var.grayscale);
	expect_same_field(ours.var.red, theirs.var.red);
	expect_same_field(ours.var.green, theirs.var.green);
	expect_same_field(ours.var.blue, theirs.var.blue);
	expect_same_field(ours.var.transp, theirs.var.transp);
	/* Older kernels' drivers store the 10 bytes that fit, yet return an error. */
	if (!kernel_at_least(6, 6) && theirs.results[1] < 0)
		theirs.results[1] = 10;
	for (int i = 0; i < ARRAY_SIZE(ours.results); i++) {
		context("call %d", i);
		CHECK_EQ(ours.results[i], theirs.results[i]);
	}
	CHECK(!memcmp(ours.read_back, theirs.read_back, sizeof(ours.read_back)));
	for (int i = 0; i < ARRAY_SIZE(ours.glass); i++) {
		context("picture %d", i);
		CHECK_GE(picture_count(&theirs.glass[i]), 500);
		expect_picture(&ours.glass[i], &theirs.glass[i]);
	}
}

/* fbtft lights every pixel that is not zero, so its programs draw in any colour. */
TEST(fbtft_colours)
{
	struct panel *panel = panel_up(.params = "fb_bpp=16 threshold=1");
	struct picture pic = picture_blank(128, 64);
	uint16_t pixels[17] = {};

	for (int bit = 0; bit < 16; bit++) {
		pixels[bit] = 1 << bit;
		pic.lit[0][bit] = 1;
	}
	fb_write_bytes(panel_fb(panel), pixels, sizeof(pixels), 0);
	expect_glass(panel, &pic);
}

static struct picture console_at(struct panel *panel)
{
	fb_take_console(panel_fb(panel));
	write_text("/dev/tty1", "one\r\ntwo\r\n\n\n\n\n\n\nthree \033[7mfour\033[0m\r\nfive!");
	return settled_glass(panel);
}

TEST(console_at_each_depth)
{
	struct picture first = console_at(panel_up()), other;

	CHECK_GE(picture_count(&first), 200);
	other = console_at(panel_up(.bus = "i2c0", .props = "monoled,fb-bpp = <16>;"));
	expect_picture(&other, &first);
	other = console_at(panel_up(.bus = "spi0", .props = "monoled,fb-bpp = <1>;"));
	expect_picture(&other, &first);
}
