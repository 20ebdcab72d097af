// SPDX-License-Identifier: GPL-2.0-only
/* Turns grey frames of any size into pictures for the panel. */
#include "image.h"

/* @from pixels of the source become @to of the panel. */
struct ratio {
	int from, to;
};

struct scale {
	int width, height;
	struct ratio x, y;
};

/* A box filter. When enlarging it covers a single pixel, so icons keep their hard edges. */
static int sample(const struct image *from, int x, int y, const struct scale *scale)
{
	int left = x * scale->x.from / scale->x.to;
	int top = y * scale->y.from / scale->y.to;
	int right = MIN(MAX((x + 1) * scale->x.from / scale->x.to, left + 1), from->width);
	int bottom = MIN(MAX((y + 1) * scale->y.from / scale->y.to, top + 1), from->height);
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
	void *mark = memory_mark();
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
	memory_release(mark);
}

/* The largest size that fits, with the aspect ratio kept */
static struct scale free_scale(const struct image *from, int width, int height)
{
	if (from->width * height > from->height * width)
		height = MAX((from->height * width + from->width / 2) / from->width, 1);
	else
		width = MAX((from->width * height + from->height / 2) / from->height, 1);
	return (struct scale){ width, height, { from->width, width }, { from->height, height } };
}

static int gcd(int a, int b)
{
	return b ? gcd(b, a % b) : a;
}

/* Pixel art is often saved enlarged. This finds the side of the squares that it is made of. */
static int square_side(const struct frame *frame)
{
	int side = gcd(frame->image.width, frame->image.height);

	for (; frame; frame = frame->next) {
		const struct image *image = &frame->image;

		for (int y = 0; y < image->height && side > 1; y++) {
			if (y && memcmp(pixel(image, 0, y), pixel(image, 0, y - 1), image->width))
				side = gcd(y, side);
			for (int x = 1; x < image->width; x++)
				if (*pixel(image, x, y) != *pixel(image, x - 1, y))
					side = gcd(x, side);
		}
	}
	return side;
}

/* The largest size that fits by an integer ratio, so that all pixels of pixel art stay equal */
static struct scale whole_scale(const struct frame *first, int width, int height)
{
	const struct image *from = &first->image;
	int side = from->width <= width && from->height <= height ? 1 : square_side(first);
	int columns = from->width / side, rows = from->height / side;
	int shrink = MAX(howmany(columns, width), howmany(rows, height));
	struct ratio ratio = { side * shrink, MAX(MIN(width / columns, height / rows), 1) };

	return (struct scale){ howmany(columns, shrink) * ratio.to,
			       howmany(rows, shrink) * ratio.to, ratio, ratio };
}

/* Scales @from, centres it on a dark picture of that size, and reduces it to one bit. */
static struct image resample(const struct image *from, const struct scale *scale,
			     int width, int height, bool dither)
{
	struct image to = image_new(width, height);
	int left = (width - scale->width) / 2, top = (height - scale->height) / 2;

	for (int y = 0; y < scale->height; y++) {
		for (int x = 0; x < scale->width; x++) {
			int grey = sample(from, x, y, scale);

			if (!dither)
				grey = grey > LIT / 2 ? LIT : DARK;
			*pixel(&to, left + x, top + y) = grey;
		}
	}
	diffuse(&to);
	return to;
}

void image_fit(struct animation *animation, int width, int height, bool dither)
{
	struct frame *first = animation->first;
	struct scale scale = animation->pixel_art ? whole_scale(first, width, height) :
						    free_scale(&first->image, width, height);

	for (struct frame *frame = first; frame; frame = frame->next)
		frame->image = resample(&frame->image, &scale, width, height, dither);
}
