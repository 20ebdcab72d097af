// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks fall on multiples of the mode's period. The DRM core can then
 * count those that passed while the timer was off.
 */

#include <linux/delay.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "monoled.h"
#include "monoled_compat.h"

static struct monoled_vblank *monoled_vblank_of(struct drm_crtc *crtc)
{
	return &to_monoled(crtc->dev)->vblank;
}

static ktime_t monoled_vblank_last(const struct monoled_vblank *vblank)
{
	return div64_u64(ktime_get_ns(), vblank->period_ns) * vblank->period_ns;
}

static ktime_t monoled_vblank_next(const struct monoled_vblank *vblank)
{
	return ktime_add_ns(monoled_vblank_last(vblank), vblank->period_ns);
}

static enum hrtimer_restart monoled_vblank_tick(struct hrtimer *timer)
{
	struct monoled *oled = container_of(timer, struct monoled, vblank.timer);

	drm_crtc_handle_vblank(&oled->crtc);

	/* Not hrtimer_forward(), which would race with monoled_vblank_enable(). */
	if (READ_ONCE(oled->vblank.enabled))
		hrtimer_start(timer, monoled_vblank_next(&oled->vblank), HRTIMER_MODE_ABS);

	return HRTIMER_NORESTART;
}

int monoled_vblank_enable(struct drm_crtc *crtc)
{
	struct monoled_vblank *vblank = monoled_vblank_of(crtc);

	WRITE_ONCE(vblank->enabled, true);
	hrtimer_start(&vblank->timer, monoled_vblank_next(vblank), HRTIMER_MODE_ABS);

	return 0;
}

/* Called from the tick itself, or under a lock that it takes, so it cannot wait for it. */
void monoled_vblank_disable(struct drm_crtc *crtc)
{
	struct monoled_vblank *vblank = monoled_vblank_of(crtc);

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool monoled_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = monoled_vblank_last(monoled_vblank_of(crtc));
	*max_error = 0;

	return true;
}

static void monoled_sleep_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get());

	if (us >= 0)
		usleep_range(us + 1, us + 20);
}

/* Until the next vblank. */
void monoled_vblank_sleep(struct drm_crtc *crtc)
{
	monoled_sleep_until(monoled_vblank_next(monoled_vblank_of(crtc)));
}

/*
 * Hold a flip back until a period after the last. To wait for a vblank
 * instead would round every slow frame up to whole periods, and gain nothing:
 * ours are not in phase with the chip's.
 */
void monoled_vblank_pace(struct drm_crtc *crtc)
{
	struct monoled_vblank *vblank = monoled_vblank_of(crtc);

	vblank->flipped_at = max_t(ktime_t, ktime_get(),
				   ktime_add_ns(vblank->flipped_at, vblank->period_ns));
	monoled_sleep_until(vblank->flipped_at);
}

void monoled_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	/* The count stands still while the timer is off, and a client will read it. */
	if (state->event->base.file_priv && state->active)
		drm_crtc_accurate_vblank_count(crtc);

	spin_lock_irq(&crtc->dev->event_lock);
	drm_crtc_send_vblank_event(crtc, state->event);
	spin_unlock_irq(&crtc->dev->event_lock);
	state->event = NULL;
}

static void monoled_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int monoled_vblank_init(struct drm_crtc *crtc, const struct drm_display_mode *mode)
{
	struct monoled_vblank *vblank = monoled_vblank_of(crtc);
	struct drm_device *drm = crtc->dev;

	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	monoled_hrtimer_setup(&vblank->timer, monoled_vblank_tick, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1) ?:
	       drmm_add_action_or_reset(drm, monoled_vblank_release, &vblank->timer);
}
