/* SPDX-License-Identifier: GPL-2.0-only */
/* Black and white pictures, passed by value, and their bytes in each pixel format. */
#ifndef HARNESS_PICTURE_H
#define HARNESS_PICTURE_H

#include "check.h"

#define PICTURE_MAX 136

struct picture {
	int width, height;
	uint8_t lit[PICTURE_MAX][PICTURE_MAX];	/* [y][x], 0 or 1 */
};

struct picture picture_blank(int width, int height);
struct picture picture_noise(int width, int height, uint32_t seed);
/* Sets a rectangle, cut at the edges. */
void picture_fill(struct picture *pic, int x, int y, int width, int height, bool lit);
void picture_paste(struct picture *pic, int x, int y, const struct picture *from);
struct picture picture_inverted(struct picture pic);
struct picture picture_mirrored(struct picture pic, bool x, bool y);
/* Clockwise: what the glass shows of @pic under that rotation. */
struct picture picture_rotated(struct picture pic, int degrees);
/* What leaves an edge is lost, and what enters is dark. */
struct picture picture_moved(struct picture pic, int dx, int dy);
int picture_count(const struct picture *pic);
bool picture_equal(const struct picture *a, const struct picture *b);
void picture_print(const struct picture *pic);
/* Fails, and draws both, if they differ. */
void expect_picture(const struct picture *got, const struct picture *wanted);

/* PBM files, in which a lit pixel is white. */
struct picture picture_load(const char *path);
void picture_save(const struct picture *pic, const char *path);

/* @bpp is 32, 16, 8 or 1. With @lsb_first, the leftmost of 8 pixels is bit 0. */
void picture_encode(const struct picture *pic, void *to, int pitch, int bpp, bool lsb_first);

uint32_t next_random(uint32_t *state);

#endif
