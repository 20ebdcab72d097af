// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "client.h"

struct fb *fb_open(const char *path)
{
	struct fb *fb = calloc(1, sizeof(*fb));
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct stat node;

	fb->fd = MUST(open(path, O_RDWR | O_CLOEXEC));
	MUST(fstat(fb->fd, &node));
	MUST(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix));
	MUST(ioctl(fb->fd, FBIOGET_VSCREENINFO, &var));
	fb->index = minor(node.st_rdev);
	fb->width = var.xres;
	fb->height = var.yres;
	fb->bpp = var.bits_per_pixel;
	fb->pitch = fix.line_length;
	fb->size = fb->pitch * fb->height;
	return fb;
}

void fb_close(struct fb *fb)
{
	if (fb->map)
		MUST(munmap(fb->map, fb->size));
	close(fb->fd);
	free(fb);
}

static void encode(struct fb *fb, const struct picture *pic, void *to)
{
	CHECK_EQ(pic->width, fb->width);
	CHECK_EQ(pic->height, fb->height);
	picture_encode(pic, to, fb->pitch, fb->bpp, true);
}

void fb_write_bytes(struct fb *fb, const void *bytes, size_t size, size_t offset)
{
	CHECK_EQ(MUST(pwrite(fb->fd, bytes, size, offset)), size);
}

void fb_write(struct fb *fb, const struct picture *pic)
{
	void *bytes = calloc(1, fb->size);

	encode(fb, pic, bytes);
	fb_write_bytes(fb, bytes, fb->size, 0);
	free(bytes);
}

void *fb_map(struct fb *fb)
{
	if (!fb->map)
		fb->map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	CHECK(fb->map != MAP_FAILED);
	return fb->map;
}

void fb_write_mapped(struct fb *fb, const struct picture *pic)
{
	encode(fb, pic, fb_map(fb));
}

static bool is_lit(const uint8_t *row, int x, int bpp)
{
	int r, g, b;

	if (bpp == 1)
		return row[x / 8] >> x % 8 & 1;
	if (bpp == 16) {
		int pixel = row[2 * x] | row[2 * x + 1] << 8;

		r = (pixel >> 11) * 255 / 31;
		g = (pixel >> 5 & 63) * 255 / 63;
		b = (pixel & 31) * 255 / 31;
	} else {
		r = row[4 * x + 2];
		g = row[4 * x + 1];
		b = row[4 * x];
	}
	return 3 * r + 6 * g + b >= 1280;
}

struct picture fb_read(struct fb *fb)
{
	struct picture pic = picture_blank(fb->width, fb->height);
	uint8_t *bytes = malloc(fb->size);

	CHECK_EQ(MUST(pread(fb->fd, bytes, fb->size, 0)), fb->size);
	for (int y = 0; y < fb->height; y++)
		for (int x = 0; x < fb->width; x++)
			pic.lit[y][x] = is_lit(bytes + y * fb->pitch, x, fb->bpp);
	free(bytes);
	return pic;
}

void fb_blank(struct fb *fb, bool blank)
{
	MUST(ioctl(fb->fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}

void fb_take_console(struct fb *fb)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = fb->index };

	MUST(ioctl(fb->fd, FBIOPUT_CON2FBMAP, &map));
	/* Reset, without the cursor, whose blinking would change the picture. */
	write_text("/dev/tty1", "\033c\033[?25l");
}
