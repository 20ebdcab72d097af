/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SHADOW_H
#define MONOLED_SHADOW_H

#include <linux/mutex.h>
#include <linux/types.h>

struct drm_client_buffer;
struct drm_client_dev;
struct fb_image;

/**
 * struct monoled_shadow - fbdev's memory, and the DRM framebuffer that follows it
 * @memory: what programs and the console draw in
 * @width: in pixels
 * @height: in pixels
 * @bpp: of @memory
 * @pitch: of @memory
 * @buffer: the framebuffer on the plane; of the same depth, if the kernel allows
 * @pixels: the mapping of @buffer
 * @stale: the last commit failed, so the next must cover everything
 * @lock: held from copying to @pixels until the commit has packed them
 */
struct monoled_shadow {
	u8 *memory;
	unsigned int width, height, bpp, pitch;
	struct drm_client_buffer *buffer;
	u8 *pixels;
	bool stale;
	struct mutex lock;	/* see above */
};

int monoled_shadow_init(struct monoled_shadow *shadow, struct drm_client_dev *client,
			unsigned int width, unsigned int height, unsigned int bpp);
void monoled_shadow_release(struct monoled_shadow *shadow);
void monoled_shadow_draw_text(struct monoled_shadow *shadow, const struct fb_image *image);
void monoled_shadow_show(struct monoled_shadow *shadow, unsigned int first, unsigned int end,
			 bool console);

#endif
