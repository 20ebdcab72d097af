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

/* An image file in memory. A decoder fills @image, or exits with the reason. */
struct source {
	const char *name;
	__u8 *data;
	size_t size;
	bool negative;
	struct image image;
};

static inline __u8 *pixel(const struct image *image, int x, int y)
{
	return &image->pixels[(size_t)y * image->width + x];
}

static inline bool image_any_lit(const struct image *image)
{
	return memchr(image->pixels, LIT, (size_t)image->width * image->height);
}

struct image image_new(int width, int height);
struct image image_load(const char *path, bool negative);
struct image image_fit(const struct image *image, int width, int height, bool dither);
struct image test_card(int width, int height);

/* For the decoders. */
void source_check_size(const struct source *source, unsigned long width, unsigned long height);
void source_put(struct source *source, int x, int y, const __u8 rgb[3], __u8 alpha);
void decode_png(struct source *source);
void decode_jpeg(struct source *source);
void decode_pbm(struct source *source);
int exif_orientation(const __u8 *data, size_t size);

void encode_png(const struct image *image, FILE *file, const char *name);
void encode_pbm(const struct image *image, FILE *file);

#endif
