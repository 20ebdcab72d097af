// SPDX-License-Identifier: GPL-2.0-only
/* Asks where the kernel's text console (fbcon) draws, and moves it between framebuffers. */
#include <linux/kd.h>
#include <linux/vt.h>

#include "panel.h"

/* The folder of the kernel's fbcon in sysfs, or NULL if that has not started. */
static const char *fbcon_dir(void)
{
	for (char **dir = find_paths("/sys/class/vtconsole/vtcon*"); *dir; dir++)
		if (strstr(read_text(*dir, "name") ?: "", "frame buffer"))
			return *dir;
	return NULL;
}

static bool fbcon_bound(void)
{
	const char *dir = fbcon_dir();

	return dir && text_is(dir, "bind", "1");
}

static int fb_number(const char *name)
{
	return atoi(name + strlen("fb"));
}

/* The number of the framebuffer that shows @vt, or -1. Any framebuffer's @fd can tell. */
static int fb_of_vt(int fd, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	return ioctl(fd, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

static void move_vt(int fd, int vt, int fb)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fb };

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		err(EXIT_FAILURE, "cannot move tty%d to fb%d", vt, fb);
}

/* A desktop puts its terminal in graphics mode. Only root can ask; others assume text mode. */
static bool draws_text(const char *tty)
{
	int fd = open(format("/dev/%s", tty), O_RDONLY | O_NOCTTY), mode = KD_TEXT;

	if (fd >= 0) {
		ioctl(fd, KDGETMODE, &mode);
		close(fd);
	}
	return mode == KD_TEXT;
}

bool console_is_on(const struct panel *panel)
{
	const char *active = read_text("/sys/class/tty/tty0", "active");
	bool on;
	int fd;

	if (!active || !*panel->fb || !fbcon_bound())
		return false;
	fd = open(format("/dev/%s", panel->fb), O_RDONLY);
	on = fb_of_vt(fd, atoi(active + strlen("tty"))) == fb_number(panel->fb);
	close(fd);
	return on && draws_text(active);
}

const char *console_off_hint(const struct panel *panel)
{
	return format("sudo monoledctl %sconsole off", panel_option(panel));
}

static void start_on(int fd, int fb)
{
	/* This starts fbcon too, unless the kernel remembers the same move from before. */
	move_vt(fd, LOGIN_VT, fb);
	if (!fbcon_bound() && fbcon_dir()) {
		write_text(fbcon_dir(), "bind", "1");
		move_vt(fd, LOGIN_VT, fb);
	}
}

/* The number of a framebuffer that is not a panel, such as HDMI's; or -1. */
static int other_screen(void)
{
	for (char **dir = find_paths("/sys/class/graphics/fb[0-9]*"); *dir; dir++)
		if (!panel_find(basename(*dir)))
			return fb_number(basename(*dir));
	return -1;
}

/* Where to move the terminals of framebuffer @own: to other_screen(), or a panel that has some. */
static int fallback_fb(int fd, int own)
{
	int fb = other_screen();

	for (int vt = 1; fb < 0 && vt <= MAX_NR_CONSOLES; vt++)
		if (fbcon_bound() && fb_of_vt(fd, vt) != own)
			fb = fb_of_vt(fd, vt);
	return fb;
}

static bool has_terminals(int fd, int fb)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (fb_of_vt(fd, vt) == fb)
			return true;
	return false;
}

void fbcon_enter(const struct panel *panel, int fd)
{
	start_on(fd, fb_number(panel->fb));
	if (!fbcon_bound())
		errx(EXIT_FAILURE, "the kernel's console does not start on %s", panel->name);
}

/* Moves all terminals away from @panel. If there is no other screen, it stops fbcon. */
void fbcon_leave(const struct panel *panel, int fd)
{
	int own = fb_number(panel->fb), to = fallback_fb(fd, own);

	if (to < 0 && fbcon_bound() && has_terminals(fd, own))
		write_text(fbcon_dir(), "bind", "0");
	for (int vt = 1; to >= 0 && vt <= MAX_NR_CONSOLES; vt++)
		if (fb_of_vt(fd, vt) == own)
			move_vt(fd, vt, to);
	if (console_is_on(panel))
		errx(EXIT_FAILURE, "the kernel keeps its console on %s", panel->name);
}

/* Restarts fbcon on a screen that appeared after fbcon_leave() stopped it. The kernel does not. */
void fbcon_resume_elsewhere(const struct panel *panel)
{
	struct fb fb = fb_open(panel, O_WRONLY);

	if (fbcon_dir() && !fbcon_bound() && other_screen() >= 0)
		start_on(fb.fd, other_screen());
	close(fb.fd);
}
