/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMAGE_H
#define IMAGE_H

#include "base/picture.h"

/* An image file in memory */
struct source {
	const char *name, *format;
	__u8 *data;
	size_t size;
};

/* These exit with the reason if the file is no good. */
struct source source_read(const char *path);
struct animation image_decode(struct source *source, int width, int height, bool negative);
void image_write(const struct image *image, const char *format, FILE *file);

void image_fit(struct animation *animation, int width, int height, bool dither);
void paint_test_card(struct image *card);

#endif
