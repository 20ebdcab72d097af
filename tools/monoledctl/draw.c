// SPDX-License-Identifier: GPL-2.0-only
/* Puts a picture on the panel. Through fbdev, where it outlasts the program. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fb.h"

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
	struct fb fb = fb_open(panel, O_WRONLY);
	__u32 crtc = 0;

	if (!fb_write(&fb, picture))
		err(EXIT_FAILURE, "%s", fb.path);
	/* write() does not wait for the bus. This fails, harmlessly, on a blanked panel. */
	ioctl(fb.fd, FBIO_WAITFORVSYNC, &crtc);
	close(fb.fd);
	check_shown(panel, picture);
}
