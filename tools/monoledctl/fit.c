// SPDX-License-Identifier: GPL-2.0-only
/* Turns a grey image of any size into a picture for the panel. */
#include <sys/param.h>

#include "image.h"

/* What each EXIF orientation asks for: the mirrors first, then the swap of x and y. */
static const struct turn {
	bool mirror_x, mirror_y, swap;
} turns[9] = {
	[2] = { true, false, false },
	[3] = { true, true, false },
	[4] = { false, true, false },
	[5] = { false, false, true },
	[6] = { false, true, true },
	[7] = { true, true, true },
	[8] = { true, false, true },
};

static struct image upright(const struct image *from)
{
	const struct turn *turn = &turns[from->orientation];
	struct image to;

	if (from->orientation < 2)
		return *from;
	to = turn->swap ? image_new(from->height, from->width) :
			  image_new(from->width, from->height);
	for (int y = 0; y < from->height; y++) {
		for (int x = 0; x < from->width; x++) {
			int u = turn->mirror_x ? from->width - 1 - x : x;
			int v = turn->mirror_y ? from->height - 1 - y : y;

			*(turn->swap ? pixel(&to, v, u) : pixel(&to, u, v)) = *pixel(from, x, y);
		}
	}
	return to;
}

/*
 * The mean of the pixels under one of the result's. When enlarging that is a
 * single pixel, so icons keep their hard edges.
 */
static int sample(const struct image *from, int x, int y, int width, int height)
{
	int left = x * from->width / width;
	int top = y * from->height / height;
	int right = MAX((x + 1) * from->width / width, left + 1);
	int bottom = MAX((y + 1) * from->height / height, top + 1);
	int count = (right - left) * (bottom - top);
	__u64 sum = count / 2;

	for (int v = top; v < bottom; v++)
		for (int u = left; u < right; u++)
			sum += *pixel(from, u, v);
	return sum / count;
}

/* Floyd and Steinberg's error diffusion. Black and white stay as they are. */
static void diffuse(struct image *image)
{
	/* In sixteenths, with a spare column at each side. */
	int pitch = image->width + 2;
	int *errors = zalloc(sizeof(*errors) * pitch * (image->height + 1));

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int *error = &errors[y * pitch + x + 1];
			__u8 *grey = pixel(image, x, y);
			int level = *grey + *error / 16;

			if (*grey == DARK || *grey == LIT)
				continue;
			*grey = level > LIT / 2 ? LIT : DARK;
			level -= *grey;
			error[1] += 7 * level;
			error[pitch - 1] += 3 * level;
			error[pitch] += 5 * level;
			error[pitch + 1] += level;
		}
	}
}

/* As large as fits with its shape kept, centred on dark. */
struct image image_fit(const struct image *image, int width, int height, bool dither)
{
	struct image from = upright(image);
	struct image to = image_new(width, height);
	int w = width, h = height;

	if (from.width * height > from.height * width)
		h = MAX((from.height * width + from.width / 2) / from.width, 1);
	else
		w = MAX((from.width * height + from.height / 2) / from.height, 1);

	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++) {
			int grey = sample(&from, x, y, w, h);

			if (!dither)
				grey = grey > LIT / 2 ? LIT : DARK;
			*pixel(&to, (width - w) / 2 + x, (height - h) / 2 + y) = grey;
		}
	}
	diffuse(&to);
	return to;
}
