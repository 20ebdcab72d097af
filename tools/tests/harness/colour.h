/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in colour, and what should become of them. */
#ifndef HARNESS_COLOUR_H
#define HARNESS_COLOUR_H

#include "client.h"

#define GREY(level) ((level) * 0x010101)

struct colours {
	int width, height;
	uint32_t rgb[PICTURE_MAX][PICTURE_MAX];	/* [y][x] */
};

/*
 * Random colours that @bpp holds exactly, and that lie on the same side of
 * @threshold by the luma weights of Linux 6.12 and by those of later kernels.
 */
struct colours *colours_noise(int width, int height, int bpp, int threshold, uint32_t seed);
/* Every grey from 0 to 255 in reading order, over and over */
struct colours *colours_greys(int width, int height);
struct picture colours_lit(const struct colours *colours, int threshold);
/* At 32 bits the unused byte is not zero. At 1 bit the leftmost pixel is bit 7. */
void colours_encode(const struct colours *colours, void *to, int pitch, int bpp);
void colours_write(struct fb *fb, const struct colours *colours);

#endif
