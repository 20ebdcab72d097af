// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM framebuffers, which stay mapped for as long as they exist.
 *
 * A client may show a corner of a huge buffer. Mapping all of it in each commit would hold the
 * modeset locks for longer, and the console waits for those.
 */

#include <linux/atomic.h>
#include <linux/iosys-map.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "monoled_compat.h"
#include "monoled_fb.h"

/*
 * Any client can create framebuffers, and a 32-bit kernel has little vmalloc space. Beyond this
 * limit, framebuffers are mapped in each commit instead.
 */
#define MAX_MAPPED_PAGES	(VMALLOC_TOTAL / PAGE_SIZE / 4)

static atomic_long_t monoled_mapped_pages;

/**
 * struct monoled_fb - a framebuffer
 * @base: must come first, because drm_gem_fb_destroy() frees it
 * @map: never read; while it exists, the shadow plane's vmap only takes a reference
 * @pages: the size of @map, or 0 if the framebuffer is not kept mapped
 */
struct monoled_fb {
	struct drm_framebuffer base;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	unsigned long pages;
};

static int monoled_fb_map(struct monoled_fb *fb)
{
	/* A guard page follows each mapping. */
	unsigned long pages = fb->base.obj[0]->size / PAGE_SIZE + 1;
	int ret = 0;

	if (atomic_long_add_return(pages, &monoled_mapped_pages) > MAX_MAPPED_PAGES)
		goto unmapped;

	ret = drm_gem_fb_vmap(&fb->base, fb->map, NULL);
	if (ret)
		goto unmapped;

	fb->pages = pages;

	return 0;

unmapped:
	atomic_long_sub(pages, &monoled_mapped_pages);

	return ret;
}

static void monoled_fb_destroy(struct drm_framebuffer *base)
{
	struct monoled_fb *fb = container_of(base, struct monoled_fb, base);

	if (fb->pages) {
		drm_gem_fb_vunmap(base, fb->map);
		atomic_long_sub(fb->pages, &monoled_mapped_pages);
	}

	drm_gem_fb_destroy(base);
}

static const struct drm_framebuffer_funcs monoled_fb_funcs = {
	.destroy = monoled_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = drm_atomic_helper_dirtyfb,
};

struct drm_framebuffer *monoled_fb_create(struct drm_device *drm,
					  MONOLED_WITH_FORMAT(struct drm_file *file,
							      const struct drm_format_info *info),
					  const struct drm_mode_fb_cmd2 *cmd)
{
	struct monoled_fb *fb;
	int ret;

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return ERR_PTR(-ENOMEM);

	ret = drm_gem_fb_init_with_funcs(drm, &fb->base, MONOLED_WITH_FORMAT(file, info), cmd,
					 &monoled_fb_funcs);
	if (ret) {
		kfree(fb);
		return ERR_PTR(ret);
	}

	ret = monoled_fb_map(fb);
	if (ret) {
		drm_framebuffer_put(&fb->base);
		return ERR_PTR(ret);
	}

	return &fb->base;
}
