/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMAGE_H
#define IMAGE_H

#include <linux/types.h>

#include "util.h"

/* Grey pixels, row after row. A picture for the panel holds only DARK and LIT. */
struct image {
	int width, height;
	int orientation;	/* as in EXIF; 0 or 1 is upright */
	__u8 *pixels;
};

#define DARK 0
#define LIT 255

struct frame {
	struct image image;
	int ms;			/* until the next */
	struct frame *next;
};

/* All its frames have one size. A still picture is an animation of one frame. */
struct animation {
	struct frame *first;
	int plays;		/* how many times; 0 is for ever */
	bool pixel_art;		/* it has few colours, so scale it by whole numbers only */
};

/* An image file in memory */
struct source {
	const char *name, *format;
	__u8 *data;
	size_t size;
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
	return (struct image){ width, height, 0, zalloc((size_t)width * height) };
}

static inline bool image_any_lit(const struct image *image)
{
	return memchr(image->pixels, LIT, image_size(image));
}

/* These exit with the reason if the file is no good. */
struct source source_read(const char *path);
struct animation image_decode(struct source *source, int width, int height, bool negative);
void image_write(const struct image *image, const char *format, FILE *file);

void image_fit(struct animation *animation, int width, int height, bool dither);
struct image test_card(int width, int height);

#endif
