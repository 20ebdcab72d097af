// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblanks fall on multiples of the mode's period. The DRM core can then
 * count those that passed while the timer was off.
 */

#include <linux/delay.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "monoled_compat.h"
#include "monoled_vblank.h"

static struct monoled_crtc *to_monoled_crtc(struct drm_crtc *crtc)
{
	return container_of(crtc, struct monoled_crtc, base);
}

static ktime_t monoled_vblank_before(struct drm_crtc *crtc, ktime_t time)
{
	u64 period_ns = to_monoled_crtc(crtc)->period_ns;

	return div64_u64(ktime_to_ns(time), period_ns) * period_ns;
}

static ktime_t monoled_vblank_after(struct drm_crtc *crtc, ktime_t time)
{
	return ktime_add_ns(monoled_vblank_before(crtc, time), to_monoled_crtc(crtc)->period_ns);
}

static void monoled_vblank_arm(struct drm_crtc *crtc)
{
	hrtimer_start(&to_monoled_crtc(crtc)->timer, monoled_vblank_after(crtc, ktime_get()),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart monoled_vblank_tick(struct hrtimer *timer)
{
	struct monoled_crtc *crtc = container_of(timer, struct monoled_crtc, timer);

	drm_crtc_handle_vblank(&crtc->base);

	/* Not hrtimer_forward(), which would race with monoled_vblank_enable(). */
	if (READ_ONCE(crtc->enabled))
		monoled_vblank_arm(&crtc->base);

	return HRTIMER_NORESTART;
}

int monoled_vblank_enable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_monoled_crtc(crtc)->enabled, true);
	monoled_vblank_arm(crtc);

	return 0;
}

/* Cannot wait for the timer: its handler may be the caller, or need a lock the caller holds. */
void monoled_vblank_disable(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_monoled_crtc(crtc)->enabled, false);
	hrtimer_try_to_cancel(&to_monoled_crtc(crtc)->timer);
}

bool monoled_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = monoled_vblank_before(crtc, ktime_get());
	*max_error = 0;

	return true;
}

/* Wait for the first vblank after @time, unless it has already passed. */
void monoled_vblank_wait_after(struct drm_crtc *crtc, ktime_t time)
{
	s64 us = ktime_us_delta(monoled_vblank_after(crtc, time), ktime_get());

	if (us >= 0)
		usleep_range(us + 1, us + 20);
}

void monoled_vblank_send_event(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	/* The count and timestamp are stale while the timer is off, so update them. */
	if (state->active && (state->event->base.file_priv || state->event->base.fence))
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
	struct monoled_crtc *vblank = to_monoled_crtc(crtc);
	struct drm_device *drm = crtc->dev;

	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	monoled_hrtimer_setup(&vblank->timer, monoled_vblank_tick, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1) ?:
	       drmm_add_action_or_reset(drm, monoled_vblank_release, &vblank->timer);
}
