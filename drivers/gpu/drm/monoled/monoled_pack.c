// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts framebuffer pixels to the 1-bit columns of a &struct monoled_bitmap.
 *
 * Rotation and mirroring are done here because the chip's own remapping moves
 * the offsets of narrow glass, and the SH1106 does not say when it takes effect.
 */

#include <linux/bits.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "monoled_bitmap.h"
#include "monoled_compat.h"
#include "monoled_pack.h"
#include "monoled_setting.h"

/* Luma is 3 R + 6 G + B, as in DRM's format helpers, without their division. */
#define LUMA_SCALE	10

/* A long is split into 32-bit lanes. Each holds one pixel, or one column of a band of rows. */
#define LANES		(BITS_PER_LONG / 32)
#define BAND_ROWS	32
#define EACH_LANE(bits)	(~0UL / 0xffffffff * (bits))

/* Multiplying a byte of R1 pixels by SPREAD_BITS puts pixel i in the top bit of byte i. */
#define SPREAD_BITS	0x8040201008040201ULL
#define LOW_BITS	0x0101010101010101ULL

/* @sideways: the glass lies on its side, so the picture needs a quarter turn more. */
struct monoled_view monoled_view(unsigned int width, unsigned int height, bool sideways,
				 const u32 *settings)
{
	u32 rotation = (settings[MONOLED_ROTATION] + (sideways ? 90 : 0)) % 360;
	bool transpose = rotation % 180;
	bool mirror_x = settings[transpose ? MONOLED_MIRROR_Y : MONOLED_MIRROR_X];
	bool mirror_y = settings[transpose ? MONOLED_MIRROR_X : MONOLED_MIRROR_Y];

	return (struct monoled_view){
		.width = width,
		.height = height,
		.transpose = transpose,
		.flip_x = mirror_x != (rotation == 90 || rotation == 180),
		.flip_y = mirror_y != (rotation >= 180),
		.dither = settings[MONOLED_DITHER],
		.threshold = settings[MONOLED_THRESHOLD],
	};
}
EXPORT_SYMBOL_IF_KUNIT(monoled_view);

/* Dither thresholds. They run from 2 to 254, so that black stays dark and white stays lit. */
static const u8 monoled_bayer[8][8] = {
	{   2, 130,  34, 162,  10, 138,  42, 170 },
	{ 194,  66, 226,  98, 202,  74, 234, 106 },
	{  50, 178,  18, 146,  58, 186,  26, 154 },
	{ 242, 114, 210,  82, 250, 122, 218,  90 },
	{  14, 142,  46, 174,   6, 134,  38, 166 },
	{ 206,  78, 238, 110, 198,  70, 230, 102 },
	{  62, 190,  30, 158,  54, 182,  22, 150 },
	{ 254, 126, 222,  94, 246, 118, 214,  86 },
};

static __always_inline unsigned int monoled_min_luma(const struct monoled_view *view, bool dither,
						     unsigned int x, unsigned int y)
{
	if (dither)
		return monoled_bayer[y & 7][x & 7] * LUMA_SCALE;

	/* The lowest threshold lights all but black, as fbtft does. */
	return view->threshold > 1 ? view->threshold * LUMA_SCALE : 1;
}

/**
 * struct monoled_dest - where a band of rows goes, with the flips worked out
 * @first: where column 0 goes
 * @step: 1 or -1, from one column to the next
 * @top: bit number of the band's highest row on the glass
 * @keep: mask of the rows outside the band
 * @bottom_row: the band's row that ends up lowest on the glass
 * @up: 1 or -1, the step from a row to the one above it on the glass
 */
struct monoled_dest {
	u64 *first;
	int step;
	unsigned int top;
	u64 keep;
	int bottom_row, up;
};

static struct monoled_dest monoled_dest(u64 *columns, const struct monoled_view *view,
					struct drm_rect band)
{
	unsigned int top = (view->flip_y ? view->height - band.y2 : band.y1) % MONOLED_WORD_ROWS;

	return (struct monoled_dest){
		.first = view->flip_x ? &columns[view->width - 1] : columns,
		.step = view->flip_x ? -1 : 1,
		.top = top,
		.keep = ~(GENMASK_ULL(drm_rect_height(&band) - 1, 0) << top),
		.bottom_row = view->flip_y ? band.y1 : band.y2 - 1,
		.up = view->flip_y ? 1 : -1,
	};
}

/* Replace the band's rows in column @u. Bit 0 of @bits is the highest on the glass. */
static __always_inline void monoled_put(const struct monoled_dest *dest, int u, u32 bits)
{
	u64 *column = dest->first + u * dest->step;

	*column = (*column & dest->keep) | (u64)bits << dest->top;
}

static const u8 *monoled_row(const struct monoled_source *src, int y)
{
	return src->pixels + (size_t)(src->y + y) * src->pitch;
}

static __always_inline unsigned int monoled_luma(u32 format, const u8 *row, unsigned int x)
{
	unsigned int r, g, b;
	u32 pixel;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		pixel = get_unaligned_le32(row + 4 * (size_t)x);
		r = pixel >> 16 & 0xff;
		g = pixel >> 8 & 0xff;
		b = pixel & 0xff;
		break;
	case DRM_FORMAT_RGB565:
		pixel = get_unaligned_le16(row + 2 * (size_t)x);
		r = (pixel >> 11) * 0x21 >> 2;
		g = (pixel >> 5 & 0x3f) * 0x41 >> 4;
		b = (pixel & 0x1f) * 0x21 >> 2;
		break;
	case DRM_FORMAT_R8:
		return row[x] * LUMA_SCALE;
	default:
		return row[x / 8] & 0x80 >> x % 8 ? 255 * LUMA_SCALE : 0;
	}

	return 3 * (r + 2 * g) + b;
}

/*
 * The generic path, a pixel at a time. It is inlined to make @format a constant
 * in the inner loop. u is a column of the glass; x and y are in the picture.
 */
static __always_inline void monoled_pack_any(u32 format, u64 *columns,
					     const struct monoled_view *view,
					     const struct monoled_source *src, struct drm_rect band)
{
	const struct monoled_dest dest = monoled_dest(columns, view, band);
	bool transpose = view->transpose, dither = view->dither;
	int dx = transpose ? dest.up : 0, dy = dest.up - dx, u, n;
	ptrdiff_t row_step = (ptrdiff_t)src->pitch * dy;

	for (u = band.x1; u < band.x2; u++) {
		int x = transpose ? dest.bottom_row : u, y = transpose ? u : dest.bottom_row;
		const u8 *row = monoled_row(src, y);
		u32 bits = 0;

		for (n = drm_rect_height(&band); n; n--, x += dx, y += dy, row += row_step)
			bits = 2 * bits + (monoled_luma(format, row, src->x + x) >=
					   monoled_min_luma(view, dither, x, y));

		monoled_put(&dest, u, bits);
	}
}

static __always_inline unsigned long monoled_load_lanes(const u8 *pixels)
{
	return LANES > 1 ? get_unaligned_le64(pixels) : get_unaligned_le32(pixels);
}

/* Shifts a row into @bits. @mixed gets a 1 where adjacent bits differ, as they do in a grey. */
static __always_inline unsigned long monoled_add_row(unsigned long bits, const u8 *pixels,
						     unsigned long *mixed)
{
	unsigned long word = monoled_load_lanes(pixels);

	*mixed |= word ^ word >> 1;

	return bits << 1 | (word & EACH_LANE(1));
}

/*
 * Fast path for pure black and white XRGB8888, the usual case. One bit of such
 * a pixel says whether it is lit, under any threshold or dither. Stops at the
 * first column that has another colour.
 */
static int monoled_pack_black_white(u64 *columns, const struct monoled_view *view,
				    const struct monoled_source *src, struct drm_rect band)
{
	const struct monoled_dest dest = monoled_dest(columns, view, band);
	const u8 *row = monoled_row(src, dest.bottom_row) + 4 * (size_t)src->x;
	ptrdiff_t row_step = (ptrdiff_t)src->pitch * dest.up;
	int x, n;

	for (x = band.x1; x + LANES <= band.x2; x += LANES) {
		unsigned long bits = 0, mixed = 0;
		const u8 *at = row + 4 * x;

		for (n = drm_rect_height(&band); n >= 4; n -= 4, at += 4 * row_step) {
			bits = monoled_add_row(bits, at, &mixed);
			bits = monoled_add_row(bits, at + row_step, &mixed);
			bits = monoled_add_row(bits, at + 2 * row_step, &mixed);
			bits = monoled_add_row(bits, at + 3 * row_step, &mixed);
		}
		for (; n; n--, at += row_step)
			bits = monoled_add_row(bits, at, &mixed);

		if (mixed & EACH_LANE(0x007fffff))
			break;

		for (n = 0; n < LANES; n++)
			monoled_put(&dest, x + n, bits >> 32 * n);
	}

	return x;
}

/*
 * Sets the top bit of each lane whose XRGB8888 pixel is lit. The sum puts luma
 * in the lane's upper 16 bits, and @bias adds 0x8000 minus the threshold there.
 */
static __always_inline unsigned long monoled_lanes_lit(const u8 *pixels, unsigned long bias)
{
	unsigned long word = monoled_load_lanes(pixels);
	unsigned long red_blue = word & EACH_LANE(0x00ff00ff), green = word & EACH_LANE(0x0000ff00);

	return (3 * (red_blue + (green << 9)) + (red_blue << 16) + bias) & EACH_LANE(0x80000000);
}

/* Fast path for XRGB8888 of any colour. It is inlined to make @dither a constant. */
static __always_inline int monoled_pack_colour(bool dither, u64 *columns,
					       const struct monoled_view *view,
					       const struct monoled_source *src,
					       struct drm_rect band)
{
	const struct monoled_dest dest = monoled_dest(columns, view, band);
	unsigned int count = drm_rect_height(&band), period = dither ? 8 : 1, x, i, n, lane;
	int top_row = view->flip_y ? band.y2 - 1 : band.y1;
	const u8 *row = monoled_row(src, top_row) + 4 * (size_t)src->x;
	ptrdiff_t row_step = (ptrdiff_t)src->pitch * -dest.up;
	unsigned long bias[8];

	for (x = band.x1; x + LANES <= band.x2; x += LANES) {
		const u8 *at = row + 4 * x;
		unsigned long bits = 0;

		for (i = 0; i < period; i++) {
			bias[i] = EACH_LANE(0x80000000);
			for (lane = 0; lane < LANES; lane++)
				bias[i] -= (unsigned long)monoled_min_luma(view, dither, x + lane,
									   top_row - i * dest.up)
					   << (32 * lane + 16);
		}

		for (n = 0; n + 4 <= count; n += 4, at += 4 * row_step) {
			const unsigned long *four = &bias[n % period];

			bits = bits >> 1 | monoled_lanes_lit(at, four[0]);
			bits = bits >> 1 | monoled_lanes_lit(at + row_step, four[1 % period]);
			bits = bits >> 1 | monoled_lanes_lit(at + 2 * row_step, four[2 % period]);
			bits = bits >> 1 | monoled_lanes_lit(at + 3 * row_step, four[3 % period]);
		}
		for (; n < count; n++, at += row_step)
			bits = bits >> 1 | monoled_lanes_lit(at, bias[n % period]);

		for (lane = 0; lane < LANES; lane++)
			monoled_put(&dest, x + lane,
				    (u32)(bits >> 32 * lane) >> (BAND_ROWS - count));
	}

	return x;
}

/* Fast path for R1. @band must begin at a byte boundary of @src. */
static int monoled_pack_r1(u64 *columns, const struct monoled_view *view,
			   const struct monoled_source *src, struct drm_rect band)
{
	int x = band.x1, end = band.y2, n;
	ptrdiff_t pitch = src->pitch;

	for (; band.y1 < end; band.y1 = band.y2) {
		struct monoled_dest dest;
		const u8 *row;

		band.y2 = min(band.y1 + BITS_PER_BYTE, end);
		dest = monoled_dest(columns, view, band);
		row = monoled_row(src, dest.bottom_row);

		for (x = band.x1; x + BITS_PER_BYTE <= band.x2; x += BITS_PER_BYTE) {
			const u8 *at = row + (src->x + x) / BITS_PER_BYTE;
			u64 bytes = 0;

			/* Transpose 8 by 8 pixels: byte i collects column i. */
			for (n = drm_rect_height(&band); n; n--, at += pitch * dest.up)
				bytes = bytes << 1 | (*at * SPREAD_BITS >> 7 & LOW_BITS);

			for (n = 0; n < BITS_PER_BYTE; n++, bytes >>= 8)
				monoled_put(&dest, x + n, bytes & 0xff);
		}
	}

	return x;
}

/*
 * @band is in glass coordinates, before any flip. It is at most BAND_ROWS high,
 * and lies within one word of each column; @columns are those words.
 * Each fast path returns the first column that it left for the next path.
 */
static void monoled_pack_band(u64 *columns, const struct monoled_view *view,
			      const struct monoled_source *src, struct drm_rect band)
{
	switch (src->format) {
	case DRM_FORMAT_XRGB8888:
		if (!view->transpose) {
			band.x1 = monoled_pack_black_white(columns, view, src, band);
			if (view->dither)
				band.x1 = monoled_pack_colour(true, columns, view, src, band);
			else
				band.x1 = monoled_pack_colour(false, columns, view, src, band);
		}
		monoled_pack_any(DRM_FORMAT_XRGB8888, columns, view, src, band);
		break;
	case DRM_FORMAT_RGB565:
		monoled_pack_any(DRM_FORMAT_RGB565, columns, view, src, band);
		break;
	case DRM_FORMAT_R8:
		monoled_pack_any(DRM_FORMAT_R8, columns, view, src, band);
		break;
	default:
		if (!view->transpose && (src->x + band.x1) % BITS_PER_BYTE == 0)
			band.x1 = monoled_pack_r1(columns, view, src, band);
		monoled_pack_any(DRM_FORMAT_R1, columns, view, src, band);
	}
}

/**
 * monoled_pack - convert part of a picture to 1-bit columns
 * @glass: the result; pixels outside @clip are kept
 * @view: rotation, mirroring, and the threshold or dither
 * @src: where the picture is
 * @clip: the part, in the picture's coordinates; not empty, and inside it
 */
void monoled_pack(struct monoled_bitmap *glass, const struct monoled_view *view,
		  const struct monoled_source *src, const struct drm_rect *clip)
{
	struct drm_rect band = *clip;
	int bottom;

	if (view->transpose) {
		swap(band.x1, band.y1);
		swap(band.x2, band.y2);
	}

	for (bottom = band.y2; band.y1 < bottom; band.y1 = band.y2) {
		unsigned int row = view->flip_y ? view->height - 1 - band.y1 : band.y1;
		int bit = row % MONOLED_WORD_ROWS;
		int left_in_word = view->flip_y ? bit + 1 : MONOLED_WORD_ROWS - bit;

		band.y2 = min(band.y1 + min(left_in_word, BAND_ROWS), bottom);
		monoled_pack_band(glass->words[row / MONOLED_WORD_ROWS], view, src, band);
	}
}
EXPORT_SYMBOL_IF_KUNIT(monoled_pack);

/* Reads back whether the pixel at @x, @y of the picture is lit in @glass. */
bool monoled_packed_pixel(const struct monoled_bitmap *glass, const struct monoled_view *view,
			  unsigned int x, unsigned int y)
{
	if (view->transpose)
		swap(x, y);
	if (view->flip_x)
		x = view->width - 1 - x;
	if (view->flip_y)
		y = view->height - 1 - y;

	return glass->words[y / MONOLED_WORD_ROWS][x] & BIT_ULL(y % MONOLED_WORD_ROWS);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_packed_pixel);
