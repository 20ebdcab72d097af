/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BASE_PICTURE_H
#define BASE_PICTURE_H

#include "util.h"

/* Grey pixels, row after row. A picture for the panel holds only DARK and LIT. */
struct image {
	int width, height;
	__u8 *pixels;
};

#define DARK 0
#define LIT 255

struct frame {
	struct image image;
	int ms;			/* how long it is shown */
	struct frame *next;
};

/* All its frames have one size. A still picture is an animation of one frame. */
struct animation {
	struct frame *first;
	int plays;		/* how many times it plays; 0 is for ever */
	bool pixel_art;		/* it has few colours, so scale it by whole numbers only */
};

static inline __u8 *pixel(const struct image *image, int x, int y)
{
	return &image->pixels[(size_t)y * image->width + x];
}

static inline size_t image_size(const struct image *image)
{
	return (size_t)image->width * image->height;
}

static inline struct image image_new(int width, int height)
{
	return (struct image){ width, height, zalloc((size_t)width * height) };
}

static inline bool image_any_lit(const struct image *image)
{
	return memchr(image->pixels, LIT, image_size(image));
}

#endif
