/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FB_H
#define FB_H

#include <linux/fb.h>

#include "panel.h"

/* A panel's /dev/fbN, where a picture outlasts the program. */
struct fb {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	size_t pitch, size;
	__u8 *frame;
};

struct fb fb_open(const struct panel *panel, int flags);
/* These take a picture of the panel's size, and return false with errno set. */
bool fb_write(struct fb *fb, const struct image *picture);
bool fb_write_rows(struct fb *fb, const struct image *picture, int top, int bottom);
bool fb_read(struct fb *fb, struct image *picture);

#endif
