// SPDX-License-Identifier: GPL-2.0-only
/* Pictures to and from a framebuffer of any depth. */
#include "panel.h"

struct fb fb_open(const struct panel *panel, int flags)
{
	struct fb fb = { .path = format("/dev/%s", panel->fb) };
	struct fb_fix_screeninfo fix;
	int width, height;

	if (!*panel->fb)
		errx(EXIT_FAILURE, "%s has no /dev/fb: this kernel lacks fbdev", panel->name);
	fb.fd = open(fb.path, flags);
	if (fb.fd < 0 || ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix))
		errx(EXIT_FAILURE, "%s: %m%s", fb.path, permission_hint(errno));
	panel_size(panel, &width, &height);
	if ((fb.var.xoffset + width) * fb.var.bits_per_pixel > fix.line_length * 8)
		errx(EXIT_FAILURE, "%s is narrower than the panel", fb.path);

	fb.pitch = fix.line_length;
	fb.size = fb.pitch * height;
	fb.frame = zalloc(fb.size);
	return fb;
}

/* White is all ones at every depth. At 1 bpp the leftmost pixel is bit 0. */
static void set_pixel(__u8 *row, unsigned int x, unsigned int bpp)
{
	if (bpp == 1)
		row[x / 8] |= 1 << x % 8;
	else
		memset(row + x * bpp / 8, LIT, bpp / 8);
}

/* Tests the top bit of one colour channel: green at 32 bpp, and red at 16. */
static bool is_lit(const __u8 *row, unsigned int x, unsigned int bpp)
{
	return bpp == 1 ? row[x / 8] >> x % 8 & 1 : row[x * bpp / 8 + 1] >> 7;
}

/* Writes the rows from @top up to, but not including, @bottom. */
bool fb_write(struct fb *fb, const struct image *picture, int top, int bottom)
{
	size_t size = fb->pitch * (bottom - top);

	memset(fb->frame, 0, size);
	for (int y = top; y < bottom; y++) {
		const __u8 *row = pixel(picture, 0, y);

		for (int x = 0; x < picture->width; x++)
			if (row[x])
				set_pixel(fb->frame + (y - top) * fb->pitch, fb->var.xoffset + x,
					  fb->var.bits_per_pixel);
	}
	errno = ENOSPC;
	return pwrite(fb->fd, fb->frame, size, (fb->var.yoffset + top) * fb->pitch) ==
	       (ssize_t)size;
}

bool fb_read(struct fb *fb, struct image *picture)
{
	errno = EIO;
	if (pread(fb->fd, fb->frame, fb->size, fb->var.yoffset * fb->pitch) != (ssize_t)fb->size)
		return false;
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*pixel(picture, x, y) = is_lit(fb->frame + y * fb->pitch,
						       fb->var.xoffset + x,
						       fb->var.bits_per_pixel) ? LIT : DARK;
	return true;
}
