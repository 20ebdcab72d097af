// SPDX-License-Identifier: GPL-2.0-only
/* The mode-setting pipeline. A commit packs its damage, and leaves the bus to the worker. */

#include <linux/dma-direction.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "monoled.h"
#include "monoled_care.h"
#include "monoled_compat.h"
#include "monoled_fb.h"

/* All drawing within this time counts as one change when deciding whether to wake. */
#define BURST_MS	500

/* With more damage clips than this, the whole picture is packed once instead. */
#define MAX_CLIPS	16

/* Higher than any timing formula gives for a mode this small */
#define MAX_CLOCK_KHZ	40000

static const u32 monoled_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

static int monoled_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* Returns true if the settings have changed the view since the last time. */
static bool monoled_update_view(struct monoled *oled)
{
	struct monoled_view old = oled->view, *new = &oled->view;

	*new = monoled_flush_view(&oled->flush, monoled_flush_lock(&oled->flush));
	monoled_flush_unlock(&oled->flush);

	return new->flip_x != old.flip_x || new->flip_y != old.flip_y ||
	       new->dither != old.dither || new->threshold != old.threshold;
}

static void monoled_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct monoled *oled = to_monoled(plane->dev);
	struct drm_rect clip, all = DRM_RECT_INIT(0, 0, oled->mode.hdisplay, oled->mode.vdisplay);
	struct drm_atomic_helper_damage_iter iter;
	struct monoled_source src;
	bool whole;

	if (!new->visible) {
		memset(&oled->packed, 0, sizeof(oled->packed));
		return;
	}

	whole = monoled_update_view(oled) || !old->visible || oled->pack_failed ||
		drm_plane_get_damage_clips_count(new) > MAX_CLIPS;

	oled->pack_failed = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	if (oled->pack_failed)
		return;

	src = (struct monoled_source){
		.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.format = new->fb->format->format,
		.pitch = new->fb->pitches[0],
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
	};

	/* Alpha is premultiplied, and there is only black behind the plane. */
	if (src.format == DRM_FORMAT_ARGB8888)
		src.format = DRM_FORMAT_XRGB8888;

	if (whole) {
		monoled_pack(&oled->packed, &oled->view, &src, &all);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip) {
			drm_rect_translate(&clip, -src.x, -src.y);
			if (drm_rect_intersect(&clip, &all))
				monoled_pack(&oled->packed, &oled->view, &src, &clip);
		}
	}

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs monoled_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = monoled_plane_check,
	.atomic_update = monoled_plane_update,
};

static const struct drm_plane_funcs monoled_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status monoled_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	if (mode->clock > MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (!drm_mode_vrefresh(mode))
		return MODE_CLOCK_LOW;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_monoled(crtc->dev)->mode);
}

/* Any sane mode of the right size will do, but the chip keeps its own timing. */
static bool monoled_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted)
{
	drm_mode_copy(adjusted, &to_monoled(crtc->dev)->mode);

	return true;
}

static void monoled_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_on(crtc);
}

static void monoled_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs monoled_crtc_helper_funcs = {
	.mode_valid = monoled_crtc_mode_valid,
	.mode_fixup = monoled_crtc_mode_fixup,
	.atomic_enable = monoled_crtc_enable,
	.atomic_disable = monoled_crtc_disable,
};

static const struct drm_crtc_funcs monoled_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = monoled_vblank_enable,
	.disable_vblank = monoled_vblank_disable,
	.get_vblank_timestamp = monoled_vblank_timestamp,
};

static const struct drm_encoder_funcs monoled_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int monoled_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_monoled(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs monoled_connector_helper_funcs = {
	.get_modes = monoled_connector_get_modes,
};

/* Set only the property: display_info.non_desktop would hide the panel from fbdev too. */
static void monoled_set_non_desktop(struct monoled *oled)
{
	drm_object_property_set_value(&oled->connector.base,
				      oled->drm.mode_config.non_desktop_property,
				      !monoled_flush_get_setting(&oled->flush, MONOLED_DESKTOP));
}

/* If the connector is forced off, the helper resets the non-desktop property, so set it again. */
static int monoled_connector_fill_modes(struct drm_connector *connector, u32 width, u32 height)
{
	int count = drm_helper_probe_single_connector_modes(connector, width, height);

	monoled_set_non_desktop(to_monoled(connector->dev));

	return count;
}

static const struct drm_connector_funcs monoled_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = monoled_connector_fill_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static bool monoled_kms_wakes(struct monoled *oled, const struct monoled_wanted *wanted)
{
	ktime_t now = ktime_get();

	if (ktime_ms_delta(now, oled->burst_began) > BURST_MS) {
		oled->before_burst = wanted->picture;
		oled->burst_began = now;
	}

	return monoled_care_wakes(wanted->settings, &oled->before_burst, &oled->packed,
				  oled->view.width, oled->view.height);
}

/* Change picture and power in one step, so that a modeset neither blinks nor shows an old frame. */
static void monoled_kms_submit(struct monoled *oled, bool active)
{
	struct monoled_wanted *wanted = monoled_flush_lock(&oled->flush);
	bool redrawn = memcmp(&wanted->picture, &oled->packed, sizeof(oled->packed));
	bool switched = wanted->blanked == active;

	if (switched || (redrawn && monoled_kms_wakes(oled, wanted)))
		wanted->active_at = ktime_get();

	wanted->picture = oled->packed;
	wanted->blanked = !active;

	if (redrawn || switched) {
		wanted->dozing = false;
		monoled_flush_queue(&oled->flush);
	}
	monoled_flush_unlock(&oled->flush);
}

/* A flip waits for the panel. Mere damage to the current framebuffer does not. */
static bool monoled_kms_is_flip(struct monoled *oled, struct drm_atomic_state *state,
				const struct drm_pending_vblank_event *event)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &oled->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &oled->plane);

	if (event && (event->base.file_priv || event->base.fence))
		return true;

	return new && (new->fb != old->fb || new->src_x != old->src_x || new->src_y != old->src_y);
}

static void monoled_kms_show(struct monoled *oled, struct drm_atomic_state *state,
			     struct drm_crtc_state *crtc_state)
{
	bool flip = monoled_kms_is_flip(oled, state, crtc_state->event);
	ktime_t began = ktime_get();
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return;

	monoled_kms_submit(oled, crtc_state->active);

	if (flip || drm_atomic_crtc_needs_modeset(crtc_state))
		monoled_flush_wait(&oled->flush);

	/*
	 * A flip must report a vblank that came after it began. One that passed while the frame
	 * was sent will do: our vblanks are not in phase with the chip's scan, so waiting for
	 * the next would only slow the frame rate.
	 */
	if (flip && crtc_state->active)
		monoled_vblank_wait_after(&oled->crtc.base, began);

	drm_dev_exit(idx);
}

/* The helper's own tail would make all damage wait for a vblank. */
static void monoled_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct monoled *oled = to_monoled(drm);
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &oled->crtc.base);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	if (crtc_state) {
		monoled_kms_show(oled, state, crtc_state);
		monoled_vblank_send_event(&oled->crtc.base, crtc_state);
	}

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs monoled_mode_config_helper_funcs = {
	.atomic_commit_tail = monoled_commit_tail,
};

static const struct drm_mode_config_funcs monoled_mode_config_funcs = {
	.fb_create = monoled_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* Pack the plane again, after a setting such as rotation or threshold has changed. */
int monoled_kms_repaint(struct monoled *oled)
{
	struct drm_device *drm = &oled->drm;
	struct drm_modeset_acquire_ctx ctx;
	struct drm_atomic_state *state;
	int ret;

	state = drm_atomic_state_alloc(drm);
	if (!state)
		return -ENOMEM;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	state->acquire_ctx = &ctx;
	ret = PTR_ERR_OR_ZERO(drm_atomic_get_plane_state(state, &oled->plane)) ?:
	      drm_atomic_commit(state);
	drm_atomic_state_clear(state);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	drm_atomic_state_put(state);

	return ret;
}

/*
 * The chip spends a fixed number of oscillator periods on each line. That may be fewer than the
 * line has pixels, which no valid mode allows, so both it and the clock are scaled up.
 */
static void monoled_mode_init(struct drm_display_mode *mode, const struct monoled_config *cfg,
			      bool transpose)
{
	bool columns = monoled_scans_columns(&cfg->chip->ram);
	unsigned int ticks = monoled_config_line_ticks(cfg);
	unsigned int scale = DIV_ROUND_UP(columns ? cfg->height : cfg->width, ticks);

	*mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(transpose ? cfg->height : cfg->width,
				transpose ? cfg->width : cfg->height,
				transpose ? cfg->height_mm : cfg->width_mm,
				transpose ? cfg->width_mm : cfg->height_mm),
	};
	mode->clock = monoled_chip_osc_khz(cfg->chip, cfg->clock_trim) * scale;
	mode->htotal = ticks * scale;
	mode->vtotal = cfg->lines;
	if (transpose != columns)
		swap(mode->htotal, mode->vtotal);

	drm_mode_set_name(mode);
	drm_mode_set_crtcinfo(mode, 0);
}

static int monoled_pipe_init(struct monoled *oled)
{
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	struct drm_device *drm = &oled->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &oled->plane, 0, &monoled_plane_funcs, monoled_formats,
				       ARRAY_SIZE(monoled_formats), modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&oled->plane, &monoled_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&oled->plane);

	ret = drm_plane_create_blend_mode_property(&oled->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &oled->crtc.base, &oled->plane, NULL,
					&monoled_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(&oled->crtc.base, &monoled_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &oled->encoder, &monoled_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;

	oled->encoder.possible_crtcs = drm_crtc_mask(&oled->crtc.base);

	ret = drm_connector_init(drm, &oled->connector, &monoled_connector_funcs,
				 DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;

	drm_connector_helper_add(&oled->connector, &monoled_connector_helper_funcs);
	monoled_set_non_desktop(oled);

	return drm_connector_attach_encoder(&oled->connector, &oled->encoder);
}

int monoled_kms_init(struct monoled *oled)
{
	struct drm_device *drm = &oled->drm;
	struct drm_mode_config *config = &drm->mode_config;
	int ret;

	monoled_update_view(oled);
	monoled_mode_init(&oled->mode, READ_ONCE(oled->flush.panel.cfg), oled->view.transpose);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &monoled_mode_config_funcs;
	config->helper_private = &monoled_mode_config_helper_funcs;

	ret = monoled_pipe_init(oled);
	if (ret)
		return ret;

	ret = monoled_vblank_init(&oled->crtc.base, &oled->mode);
	if (ret)
		return ret;

	/* The reset helpers cannot report a failure. */
	drm_mode_config_reset(drm);
	if (!oled->plane.state || !oled->crtc.base.state || !oled->connector.state)
		return -ENOMEM;

	return 0;
}
