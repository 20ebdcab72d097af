// SPDX-License-Identifier: GPL-2.0-only
/* From the image library's frames, in colour and maybe only patches, to whole grey ones. */
#include "magick.h"

/* With more colours than this it is a photo or a drawing, and not pixel art. */
#define ART_COLOURS 64
#define OPAQUE 255

/* Browsers use this in the place of a GIF's delay of 10 ms or less, and so do we. */
#define USUAL_DELAY_MS 100

struct colour {
	__u8 red, green, blue, alpha;
};

struct palette {
	struct colour colours[ART_COLOURS + 1];	/* those that are not fully transparent */
	size_t uses[ART_COLOURS + 1];
	int count;
	bool has_transparency;
	const struct colour *lit;		/* in art of two colours; else NULL */
	bool negative;
};

static const PixelPacket *row_of(const Image *image, unsigned long y)
{
	ExceptionInfo problem;
	const PixelPacket *row;

	MAGICK(GetExceptionInfo)(&problem);
	row = MAGICK(AcquireImagePixels)(image, 0, y, image->columns, 1, &problem);
	if (!row)
		errx(EXIT_FAILURE, "cannot read the decoded image: %s", problem.reason ?: "");
	return row;
}

static struct colour colour_of(const Image *image, const PixelPacket *packet)
{
	return (struct colour) {
		ScaleQuantumToChar(packet->red), ScaleQuantumToChar(packet->green),
		ScaleQuantumToChar(packet->blue),
		image->matte ? OPAQUE - ScaleQuantumToChar(packet->opacity) : OPAQUE,
	};
}

static bool same(const struct colour *a, const struct colour *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* Luma by the driver's weights. What is transparent is dark, in a negative too. */
static int brightness(const struct colour *colour, bool negative)
{
	int luma = (3 * colour->red + 6 * colour->green + colour->blue) / 10;

	return (negative ? LIT - luma : luma) * colour->alpha / OPAQUE;
}

/* Returns false once there are too many colours to be worth counting. */
static bool count_colours(struct palette *palette, const Image *image)
{
	for (unsigned long y = 0; y < image->rows; y++) {
		const PixelPacket *row = row_of(image, y);

		for (unsigned long x = 0; x < image->columns; x++) {
			struct colour colour = colour_of(image, &row[x]);
			int i = 0;

			if (!colour.alpha) {
				palette->has_transparency = true;
				continue;
			}
			while (i < palette->count && !same(&palette->colours[i], &colour))
				i++;
			palette->colours[i] = colour;
			palette->uses[i]++;
			palette->count = MAX(palette->count, i + 1);
			if (palette->count > ART_COLOURS)
				return false;
		}
	}
	return true;
}

/* Of two colours, light the brighter, or else the rarer. Light a single one on transparency. */
static const struct colour *lit_colour(const struct palette *palette)
{
	const struct colour *colours = palette->colours;
	int lead;

	if (palette->count == 1 && palette->has_transparency)
		return colours;
	if (palette->count != 2)
		return NULL;
	lead = brightness(&colours[1], palette->negative) - brightness(colours, palette->negative);
	if (lead)
		return &colours[lead > 0];
	return &colours[(palette->uses[1] < palette->uses[0]) != palette->negative];
}

static int grey_of(const struct palette *palette, const struct colour *colour)
{
	if (palette->lit)
		return same(colour, palette->lit) ? LIT : DARK;
	return brightness(colour, palette->negative);
}

/* Paints @patch onto @canvas. With no @palette, it clears the area of the patch. */
static void paint(struct image *canvas, const Image *patch, const struct palette *palette)
{
	long left = patch->page.x, top = patch->page.y;
	long right = MIN(left + (long)patch->columns, canvas->width);

	for (long y = MAX(top, 0); y < MIN(top + (long)patch->rows, canvas->height); y++) {
		const PixelPacket *row = row_of(patch, y - top);

		for (long x = MAX(left, 0); x < right; x++) {
			struct colour colour = colour_of(patch, &row[x - left]);

			if (!palette)
				*pixel(canvas, x, y) = DARK;
			else if (colour.alpha)
				*pixel(canvas, x, y) = grey_of(palette, &colour);
		}
	}
}

struct animation paint_frames(const Image *first, int width, int height, bool negative)
{
	struct animation animation = { .plays = first->iterations, .pixel_art = true };
	struct palette palette = { .negative = negative };
	struct frame **tail = &animation.first;
	/* What the next frame is painted over */
	struct image canvas = image_new(width, height);

	for (const Image *patch = first; patch && animation.pixel_art; patch = patch->next)
		animation.pixel_art = count_colours(&palette, patch);
	palette.lit = lit_colour(&palette);

	for (const Image *patch = first; patch; patch = patch->next) {
		struct frame *frame = zalloc(sizeof(*frame));

		frame->ms = patch->delay > 1 ? patch->delay * 10 : USUAL_DELAY_MS;
		frame->image = canvas;
		if (patch->next) {
			frame->image = image_new(width, height);
			memcpy(frame->image.pixels, canvas.pixels, image_size(&canvas));
		}
		paint(&frame->image, patch, &palette);
		if (patch->next && patch->dispose != PreviousDispose)
			paint(&canvas, patch,
			      patch->dispose == BackgroundDispose ? NULL : &palette);
		*tail = frame;
		tail = &frame->next;
	}
	return animation;
}
