/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_H
#define PANEL_H

#include <linux/fb.h>

#include "base/picture.h"

#define NO_PANEL "no panel found; 'sudo monoledctl setup' adds one, and 'monoledctl doctor' " \
		 "says what is wrong"

/* A device that the driver has bound. */
struct panel {
	const char *name;	/* of the bus device: 1-003c, spi0.0 */
	const char *dir;	/* in sysfs */
	const char *backlight;	/* its directory in sysfs */
	const char *fb, *card;	/* fb1, card0; "" if there is none */
	ino_t binding;		/* differs each time the driver binds to the device */
	struct panel *next;
};

/* panel.c */
struct panel *panel_all(void);
struct panel *panel_find(const char *name);
struct panel *panel_await(const char *name, long long timeout_us);
bool panel_is_gone(const struct panel *panel);
bool panel_is_lost(const struct panel *panel);
struct panel *panel_choose(const char *choice);
const char *panel_read(const struct panel *panel, const char *name);
bool panel_owns_node(const struct panel *panel, const char *path);
bool panel_on_i2c(const struct panel *panel, int *bus, int *address);
const char *panel_option(const struct panel *panel);
const char *permission_hint(int error);

void panel_size(const struct panel *panel, int *width, int *height);
struct image panel_blank_picture(const struct panel *panel);
const char *panel_asleep(const struct panel *panel, const char **cure);

/* readback.c */
bool panel_can_read_back(const struct panel *panel);
struct image panel_picture(const struct panel *panel);
struct image panel_shown(const struct panel *panel);

/* fb.c. A panel's /dev/fbN, where a picture outlasts the program */
struct fb {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	size_t pitch, size;
	__u8 *frame;
};

struct fb fb_open(const struct panel *panel, int flags);
/* These take a picture of the panel's size, and return false with errno set. */
bool fb_write(struct fb *fb, const struct image *picture, int top, int bottom);
bool fb_read(struct fb *fb, struct image *picture);

/* screen.c. A panel that this process has taken over from any other monoledctl */
struct screen {
	const struct panel *panel;
	struct fb fb;
	struct image shown;	/* the last picture, of the panel's size */
	int events, signals;	/* the inotify and signalfd descriptors for screen_wait() */
};

struct screen screen_take(const struct panel *panel);
void screen_draw(struct screen *screen, const struct image *picture);
void screen_update(struct screen *screen, const struct image *picture);
void screen_watch(struct screen *screen);
bool screen_wait(struct screen *screen, int input, long long until);

void panel_draw(const struct panel *panel, const struct image *picture);
void panel_stop_drawing(const struct panel *panel);

/* fbcon.c. The panel gets the first terminal, where every system starts a login prompt. */
#define LOGIN_VT 1
#define LOGIN_TTY "/dev/tty1"

bool console_is_on(const struct panel *panel);
const char *console_off_hint(const struct panel *panel);

/* These need root, and exit on failure. */
void fbcon_enter(const struct panel *panel, int fd);
void fbcon_leave(const struct panel *panel, int fd);
void fbcon_resume_elsewhere(const struct panel *panel);

#endif
