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
 * @drm: outlives the bus device while a file is open
 * @plane: the primary plane
 * @crtc: on or off is the panel's awake or asleep
 * @encoder: between the two
 * @connector: always connected; a panel that is away is expected back
 * @mode: the only one
 * @backlight: sets the brightness
 * @packed: the plane's pixels as columns; commits own it, and are serialised
 * @view: what @packed was packed with
 * @missed: @packed lacks some damage, as the pixels could not be read
 * @earlier: @packed as it was when the present burst of drawing began
 * @earlier_at: when that was
 * @suspended: the state to resume to
 * @flush: all that lies between @packed and the glass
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
	bool missed;
	struct monoled_bitmap earlier;
	ktime_t earlier_at;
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
