/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_H
#define MONOLED_H

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "monoled_compat.h"
#include "monoled_flush.h"
#include "monoled_vblank.h"

/**
 * struct monoled - one panel
 * @drm: the DRM device; an open file keeps it alive after the bus device has gone
 * @plane: the primary plane
 * @crtc: the panel sleeps while this is off
 * @encoder: does nothing, but DRM needs one
 * @connector: always connected, even while the panel does not answer
 * @mode: the panel's only mode
 * @backlight: sets the brightness
 * @packed: the plane's pixels in the chip's RAM layout; only commits touch it
 * @view: the rotation, mirroring and threshold used for @packed
 * @pack_failed: a buffer could not be read, so the next commit must pack everything
 * @before_burst: the picture before the current burst of drawing
 * @burst_began: when that burst began
 * @suspended: the state to resume to
 * @flush: the worker that sends @packed to the panel
 * @probed: probe has succeeded
 */
struct monoled {
	struct drm_device drm;
	struct drm_plane plane;
	struct monoled_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct backlight_device *backlight;

	struct monoled_bitmap packed;
	struct monoled_view view;
	bool pack_failed;
	struct monoled_bitmap before_burst;
	ktime_t burst_began;
	struct drm_atomic_state *suspended;

	struct monoled_flush flush;
	bool probed;
};

static inline struct monoled *to_monoled(struct drm_device *drm)
{
	return container_of(drm, struct monoled, drm);
}

extern const struct attribute_group monoled_wiring_group;

int monoled_backlight_init(struct monoled *oled);
int monoled_sysfs_init(struct monoled *oled);

int monoled_kms_init(struct monoled *oled);
int monoled_kms_repaint(struct monoled *oled);

#if IS_ENABLED(CONFIG_INPUT)
int monoled_keys_init(struct monoled *oled);
#else
static inline int monoled_keys_init(struct monoled *oled) { return 0; }
#endif

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)
int monoled_fbdev_init(struct monoled *oled, unsigned int bpp);
void monoled_fbdev_exit(void);
#else
static inline int monoled_fbdev_init(struct monoled *oled, unsigned int bpp) { return 0; }
static inline void monoled_fbdev_exit(void) { }
#endif

#endif
