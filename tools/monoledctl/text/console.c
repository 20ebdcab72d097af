// SPDX-License-Identifier: GPL-2.0-only
/* Puts a readable login console on a panel, and takes it off again. */
#include <linux/vt.h>

#include "text.h"

static int open_login_tty(void)
{
	int tty = open(LOGIN_TTY, O_RDWR | O_NOCTTY);

	if (tty < 0)
		err(EXIT_FAILURE, LOGIN_TTY);
	return tty;
}

/* When fbcon starts, a udev rule of Debian's console-setup loads its font. Ours must come later. */
static void await_system_font(void)
{
	if (exists("/run/udev/control") && system("udevadm settle --timeout=30"))
		warnx("udev is still busy, and may yet change the console's font");
}

void console_on(const struct panel *panel)
{
	struct screen screen = screen_take(panel);
	int tty = open_login_tty();

	/* Clear it first: the console never draws on the margin beside its last column. */
	if (!console_is_on(panel))
		fb_write(&screen.fb, &screen.shown, 0, screen.shown.height);
	fbcon_enter(panel, screen.fb.fd);
	await_system_font();
	console_font_apply(panel, tty);
	if (ioctl(tty, VT_ACTIVATE, LOGIN_VT))
		err(EXIT_FAILURE, "cannot switch to " LOGIN_TTY);
	close(tty);
	close(screen.fb.fd);
}

void console_off(const struct panel *panel)
{
	struct fb fb = fb_open(panel, O_WRONLY);
	struct image black = panel_blank_picture(panel);
	bool was_on = console_is_on(panel);

	if (exists(LOGIN_TTY)) {
		int tty = open_login_tty();

		console_font_restore(panel, tty);
		close(tty);
	}
	fbcon_leave(panel, fb.fd);
	if (was_on)
		fb_write(&fb, &black, 0, black.height);
	close(fb.fd);
}
