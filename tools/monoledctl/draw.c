// SPDX-License-Identifier: GPL-2.0-only
/* Puts a picture on the panel. Through fbdev, where it outlasts the program. */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel.h"

/* White is all ones at every depth. At 1 bpp the leftmost pixel is bit 0. */
static void put(__u8 *row, unsigned int x, unsigned int bpp, __u8 grey)
{
	if (bpp == 1)
		row[x / 8] |= (grey & 1) << x % 8;
	else
		memset(row + x * bpp / 8, grey, bpp / 8);
}

/* A write to the framebuffer succeeds even if nobody can see it. */
static void check_shown(const struct panel *panel, const struct image *picture)
{
	const char *cure;
	const char *asleep = panel_asleep(panel, &cure);

	if (text_is(panel->dir, "link", "lost"))
		errx(EXIT_FAILURE, "%s does not answer; 'monoledctl doctor' says what to check",
		     panel->name);
	if (asleep)
		warnx("%s is asleep: %s. %s", panel->name, asleep, cure);
	else if (panel_can_shoot(panel) && memcmp(panel_picture(panel).pixels, picture->pixels,
						  (size_t)picture->width * picture->height))
		warnx("another program or the console is drawing on %s too", panel->name);
}

void panel_draw(const struct panel *panel, const struct image *picture)
{
	const char *path = format("/dev/%s", panel->fb);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	__u32 crtc = 0;
	ssize_t size;
	__u8 *frame;
	int fd;

	if (!*panel->fb)
		errx(EXIT_FAILURE, "%s has no /dev/fb: this kernel lacks fbdev", panel->name);
	fd = open(path, O_WRONLY);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		errx(EXIT_FAILURE, "%s: %m%s", path, permission_hint(errno));
	if ((var.xoffset + picture->width) * var.bits_per_pixel > fix.line_length * 8)
		errx(EXIT_FAILURE, "%s is narrower than the panel", path);

	size = fix.line_length * picture->height;
	frame = zalloc(size);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			put(frame + y * fix.line_length, var.xoffset + x, var.bits_per_pixel,
			    *pixel(picture, x, y));
	errno = ENOSPC;
	if (pwrite(fd, frame, size, (off_t)var.yoffset * fix.line_length) != size)
		err(EXIT_FAILURE, "%s", path);
	/* write() does not wait for the bus. This fails, harmlessly, on a blanked panel. */
	ioctl(fd, FBIO_WAITFORVSYNC, &crtc);
	close(fd);
	check_shown(panel, picture);
}
