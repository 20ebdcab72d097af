/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PACK_H
#define MONOLED_PACK_H

#include <linux/types.h>

struct drm_rect;
struct monoled_bitmap;

/**
 * struct monoled_view - how a picture becomes pixels on the glass
 * @width: of the glass
 * @height: of the glass
 * @transpose: the picture's rows run down the glass
 * @flip_x: after that, swap the glass's left and right
 * @flip_y: after that, swap the glass's top and bottom
 * @dither: show greys as an ordered dither
 * @threshold: without @dither, the darkest grey that is lit
 */
struct monoled_view {
	unsigned int width, height;
	bool transpose, flip_x, flip_y;
	bool dither;
	u8 threshold;
};

/**
 * struct monoled_source - a framebuffer
 * @pixels: its first byte
 * @format: DRM_FORMAT_XRGB8888, _RGB565, _R8 or _R1
 * @pitch: bytes from one row to the next
 * @x: column at which the picture begins
 * @y: row at which the picture begins
 */
struct monoled_source {
	const u8 *pixels;
	u32 format;
	unsigned int pitch;
	unsigned int x, y;
};

static inline unsigned int monoled_view_xres(const struct monoled_view *view)
{
	return view->transpose ? view->height : view->width;
}

static inline unsigned int monoled_view_yres(const struct monoled_view *view)
{
	return view->transpose ? view->width : view->height;
}

struct monoled_view monoled_view(unsigned int width, unsigned int height, bool sideways,
				 const u32 *settings);
void monoled_pack(struct monoled_bitmap *glass, const struct monoled_view *view,
		  const struct monoled_source *src, const struct drm_rect *clip);
bool monoled_packed_pixel(const struct monoled_bitmap *glass, const struct monoled_view *view,
			  unsigned int x, unsigned int y);

#endif
