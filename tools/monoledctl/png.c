// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, through libpng. */
#include <png.h>

#include "image.h"

#define RGBA_SIZE 4

static void refuse(png_structp png, const char *reason)
{
	const struct source *source = png_get_error_ptr(png);

	errx(EXIT_FAILURE, "%s: broken PNG: %s", source->name, reason);
}

/* libpng warns only of faults that leave the pixels whole. */
static void keep_quiet(png_structp png, const char *warning)
{
	(void)png;
	(void)warning;
}

static void take(png_structp png, png_bytep bytes, size_t count)
{
	struct source *source = png_get_io_ptr(png);

	if (count > source->size)
		png_error(png, "the file is cut short");
	memcpy(bytes, source->data, count);
	source->data += count;
	source->size -= count;
}

/* Adam7's passes are put in place here, so that only one row is ever held in colour. */
static void read_pass(png_structp png, struct source *source, __u8 *row, bool adam7, int pass)
{
	int left = adam7 ? PNG_PASS_START_COL(pass) : 0;
	int top = adam7 ? PNG_PASS_START_ROW(pass) : 0;
	int step_x = adam7 ? PNG_PASS_COL_OFFSET(pass) : 1;
	int step_y = adam7 ? PNG_PASS_ROW_OFFSET(pass) : 1;

	if (left >= source->image.width)
		return;
	for (int y = top; y < source->image.height; y += step_y) {
		const __u8 *rgba = row;

		png_read_row(png, row, NULL);
		for (int x = left; x < source->image.width; x += step_x, rgba += RGBA_SIZE)
			source_put(source, x, y, rgba, rgba[3]);
	}
}

void decode_png(struct source *source)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, refuse, keep_quiet);
	png_infop info = png_create_info_struct(png);
	png_uint_32 width, height;
	bool adam7;
	__u8 *row;

	if (!info)
		errx(EXIT_FAILURE, "libpng did not start");
	png_set_read_fn(png, source, take);
	/* Our limits are tighter, and say more. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and colour profiles are of no use here, and can inflate to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	adam7 = png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7;
	source_check_size(source, width, height);
	source->image = image_new(width, height);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	row = zalloc(png_get_rowbytes(png, info));
	for (int pass = 0; pass < (adam7 ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
		read_pass(png, source, row, adam7, pass);
	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
}

void encode_png(const struct image *image, FILE *file, const char *name)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_GRAY,
	};

	if (!png_image_write_to_stdio(&png, file, 0, image->pixels, 0, NULL))
		errx(EXIT_FAILURE, "%s: %s", name, png.message);
}
