// SPDX-License-Identifier: GPL-2.0-only
/*
 * Copies fbdev's memory to the plane's framebuffer.
 *
 * fbdev programs redraw everything, and a mapping does not tell what changed. Finding the
 * changed rows here is far cheaper than packing them all.
 */

#include <linux/bitrev.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/iosys-map.h>
#include <linux/mm.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "monoled_compat.h"
#include "monoled_shadow.h"

#define MAX_CLIPS	8

/* At 1 bpp fbdev has the leftmost pixel in bit 0, as with ssd1307fb. R1 has it in bit 7. */
static bool monoled_reverse_row(u8 *to, const u8 *from, unsigned int len)
{
	unsigned int i;
	u8 changed = 0;

	for (i = 0; i < len; i++) {
		u8 pixels = bitrev8(from[i]);

		changed |= to[i] ^ pixels;
		to[i] = pixels;
	}

	return changed;
}

/* From 1 bpp to XRGB8888 */
static bool monoled_expand_row(u32 *to, const u8 *from, unsigned int width)
{
	unsigned int x;
	u32 changed = 0;

	for (x = 0; x < width; x++) {
		u32 pixel = from[x / 8] & BIT(x % 8) ? U32_MAX : 0;

		changed |= to[x] ^ pixel;
		to[x] = pixel;
	}

	return changed;
}

/* Returns true if that changed anything. */
static bool monoled_copy_row(struct monoled_shadow *shadow, unsigned int y)
{
	void *to = shadow->pixels + y * shadow->buffer->fb->pitches[0];
	const u8 *from = shadow->memory + y * shadow->pitch;

	if (shadow->bpp == 1 && MONOLED_CLIENT_HAS_R1)
		return monoled_reverse_row(to, from, shadow->pitch);
	if (shadow->bpp == 1)
		return monoled_expand_row(to, from, shadow->width);

	if (!memcmp(to, from, shadow->pitch))
		return false;

	memcpy(to, from, shadow->pitch);

	return true;
}

/*
 * Never wait for the shadow's lock with the console locked: its holder may be waiting for
 * another client's commit, and every console would stall. So only try it.
 */
static bool monoled_shadow_trylock_with_console(struct monoled_shadow *shadow)
{
	console_lock();
	if (mutex_trylock(&shadow->lock))
		return true;

	console_unlock();

	return false;
}

/*
 * Show rows @first up to @end. With @console, try to lock the console during the copy, because a
 * half-finished scroll would have to be sent in full.
 */
void monoled_shadow_show(struct monoled_shadow *shadow, unsigned int first, unsigned int end,
			 bool console)
{
	struct drm_framebuffer *fb = shadow->buffer->fb;
	struct drm_clip_rect clips[MAX_CLIPS];
	unsigned int y, count = 0;

	if (console)
		console = monoled_shadow_trylock_with_console(shadow);
	if (!console)
		mutex_lock(&shadow->lock);

	for (y = first; y < end; y++) {
		if (!monoled_copy_row(shadow, y))
			continue;

		if (!count || (clips[count - 1].y2 != y && count < MAX_CLIPS))
			clips[count++] = (struct drm_clip_rect){ .y1 = y, .x2 = shadow->width };
		clips[count - 1].y2 = y + 1;
	}

	if (console)
		console_unlock();

	/* After a failure the copy no longer shows what changed, so next time send it all. */
	if (count || shadow->stale)
		shadow->stale = fb->funcs->dirty(fb, NULL, 0, 0, shadow->stale ? NULL : clips,
						 shadow->stale ? 0 : count);

	mutex_unlock(&shadow->lock);
}

/* Draws the console's text at 1 bpp, for which sys_imageblit() is slow. */
void monoled_shadow_draw_text(struct monoled_shadow *shadow, const struct fb_image *image)
{
	u8 fg = image->fg_color & 1 ? 0xff : 0, bg = image->bg_color & 1 ? 0xff : 0;
	unsigned int x, y, width = image->width, shift = image->dx % 8;
	const u8 *from = image->data;

	for (y = image->dy; y < image->dy + image->height; y++) {
		u8 *to = shadow->memory + y * shadow->pitch + image->dx / 8;

		for (x = 0; x < width; x += 8, to++) {
			u16 mask = (BIT(min(width - x, 8U)) - 1) << shift;
			u8 glyph = bitrev8(*from++);
			u16 pixels = ((glyph & fg) | (~glyph & bg)) << shift;

			put_unaligned_le16((get_unaligned_le16(to) & ~mask) | (pixels & mask), to);
		}
	}
}

static u32 monoled_shadow_format(unsigned int bpp)
{
	if (bpp == 1 && MONOLED_CLIENT_HAS_R1)
		return DRM_FORMAT_R1;

	return bpp == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
}

/* Call monoled_shadow_release() even if this fails. */
int monoled_shadow_init(struct monoled_shadow *shadow, struct drm_client_dev *client,
			unsigned int width, unsigned int height, unsigned int bpp)
{
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	int ret;

	mutex_init(&shadow->lock);
	shadow->width = width;
	shadow->height = height;
	shadow->bpp = bpp;
	shadow->pitch = DIV_ROUND_UP(width * bpp, BITS_PER_BYTE);

	/* Whole pages: programs map them, and the console draws in longs past the last pixel. */
	shadow->memory = __vmalloc(PAGE_ALIGN(shadow->pitch * height),
				   GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!shadow->memory)
		return -ENOMEM;

	buffer = drm_client_buffer_create_dumb(client, width, height, monoled_shadow_format(bpp));
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	shadow->buffer = buffer;

	ret = drm_client_buffer_vmap(buffer, &map);
	if (!ret)
		shadow->pixels = map.vaddr;

	return ret;
}

void monoled_shadow_release(struct monoled_shadow *shadow)
{
	if (shadow->pixels)
		drm_client_buffer_vunmap(shadow->buffer);
	drm_client_buffer_delete(shadow->buffer);
	vfree(shadow->memory);
}
