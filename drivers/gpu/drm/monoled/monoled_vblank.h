/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_VBLANK_H
#define MONOLED_VBLANK_H

#include <linux/hrtimer.h>
#include <linux/types.h>

#include <drm/drm_crtc.h>

/**
 * struct monoled_crtc - a CRTC whose vblanks come from a timer, as modules have no sync pin
 * @base: the DRM CRTC
 * @timer: runs only while someone holds a vblank reference
 * @period_ns: the mode's frame time
 * @enabled: @timer restarts itself
 */
struct monoled_crtc {
	struct drm_crtc base;
	struct hrtimer timer;
	u64 period_ns;
	bool enabled;
};

int monoled_vblank_init(struct drm_crtc *crtc, const struct drm_display_mode *mode);
int monoled_vblank_enable(struct drm_crtc *crtc);
void monoled_vblank_disable(struct drm_crtc *crtc);
bool monoled_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void monoled_vblank_wait_after(struct drm_crtc *crtc, ktime_t time);
void monoled_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state);

#endif
