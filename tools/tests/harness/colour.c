// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "colour.h"

static int weighted(uint32_t rgb, int r, int g, int b)
{
	return ((rgb >> 16) * r + (rgb >> 8 & 0xff) * g + (rgb & 0xff) * b) / (r + g + b);
}

static int luma(uint32_t rgb)
{
	return weighted(rgb, 3, 6, 1);
}

static struct colours *colours_new(int width, int height)
{
	struct colours *colours = calloc(1, sizeof(*colours));

	CHECK(width <= PICTURE_MAX && height <= PICTURE_MAX);
	colours->width = width;
	colours->height = height;
	return colours;
}

static uint32_t random_colour(int bpp, uint32_t *seed)
{
	uint32_t rgb = next_random(seed) >> 8;

	switch (bpp) {
	case 1:
		return GREY(255) * (rgb & 1);
	case 8:
		return GREY(rgb & 0xff);
	case 16:
		/* Each channel's top bits are repeated below it. */
		return (rgb & 0xf8fcf8) | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
	default:
		return rgb;
	}
}

struct colours *colours_noise(int width, int height, int bpp, int threshold, uint32_t seed)
{
	struct colours *colours = colours_new(width, height);

	for (int i = 0; i < width * height;) {
		uint32_t rgb = random_colour(bpp, &seed);

		colours->rgb[i / width][i % width] = rgb;
		i += (luma(rgb) < threshold) == (weighted(rgb, 77, 150, 29) < threshold);
	}
	return colours;
}

struct colours *colours_greys(int width, int height)
{
	struct colours *colours = colours_new(width, height);

	for (int i = 0; i < width * height; i++)
		colours->rgb[i / width][i % width] = GREY(i % 256);
	return colours;
}

struct picture colours_lit(const struct colours *colours, int threshold)
{
	struct picture pic = picture_blank(colours->width, colours->height);

	for (int y = 0; y < pic.height; y++)
		for (int x = 0; x < pic.width; x++)
			pic.lit[y][x] = luma(colours->rgb[y][x]) >= threshold;
	return pic;
}

static uint32_t pixel_of(uint32_t rgb, int bpp)
{
	if (bpp == 16)
		return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
	return rgb | ~rgb << 24;
}

void colours_encode(const struct colours *colours, void *to, int pitch, int bpp)
{
	if (bpp == 1) {
		struct picture pic = colours_lit(colours, 128);

		picture_encode(&pic, to, pitch, 1, false);
		return;
	}

	for (int y = 0; y < colours->height; y++) {
		uint8_t *at = to + y * pitch;

		for (int x = 0; x < colours->width; x++)
			for (int bit = 0; bit < bpp; bit += 8)
				*at++ = pixel_of(colours->rgb[y][x], bpp) >> bit;
	}
}

void colours_write(struct fb *fb, const struct colours *colours)
{
	void *bytes = calloc(1, fb->size);

	colours_encode(colours, bytes, fb->pitch, fb->bpp);
	fb_write_bytes(fb, bytes, fb->size, 0);
	free(bytes);
}
