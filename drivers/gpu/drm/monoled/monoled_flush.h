/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_FLUSH_H
#define MONOLED_FLUSH_H

#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "monoled_panel.h"
#include "monoled_power.h"
#include "monoled_setting.h"

/**
 * struct monoled_wanted - what the panel should be
 * @picture: the pixels, at the size of the glass
 * @settings: indexed by &enum monoled_setting
 * @marquee: the chip's own scrolling
 * @blanked: the CRTC is off
 * @powered_down: the backlight device is off
 * @dozing: asleep until something is drawn
 * @active_at: when the idle time began
 * @centred_at: when the pixel shift began
 * @serial: counts the changes to all of this
 */
struct monoled_wanted {
	struct monoled_bitmap picture;
	u32 settings[MONOLED_SETTINGS];
	struct monoled_marquee marquee;
	bool blanked, powered_down, dozing;
	ktime_t active_at, centred_at;
	unsigned long serial;
};

/**
 * struct monoled_flush - the worker that makes the panel what it should be
 * @lock: guards @wanted, @halted, @failures, @flushed_serial and the queueing
 *	of @work; never held across a transfer
 * @wanted: access it through monoled_flush_lock()
 * @halted: @work must not run
 * @failures: runs of @work that have failed in a row
 * @flushed_serial: the serial that the panel last caught up with
 * @waiters: woken when @flushed_serial, @failures or @halted changes
 * @queue: an ordered workqueue for @work only
 * @work: the only user of the members below, unless @halted
 * @snapshot: a copy of @wanted, so that a flush never mixes two frames
 * @panel: what the chip is known to hold
 * @power: its rails
 * @failed_at: when @work last failed
 * @outages: how many were logged since the bus last worked for HEALTHY_MS
 * @outage_logged: the present outage is in the log
 */
struct monoled_flush {
	struct mutex lock;	/* see above */
	struct monoled_wanted wanted;
	bool halted;
	unsigned int failures;
	unsigned long flushed_serial;
	wait_queue_head_t waiters;
	struct workqueue_struct *queue;
	struct delayed_work work;

	struct monoled_wanted snapshot;
	struct monoled_panel panel;
	struct monoled_power power;
	ktime_t failed_at;
	unsigned int outages;
	bool outage_logged;
};

int monoled_flush_init(struct monoled_flush *flush);
int monoled_flush_start(struct monoled_flush *flush);
void monoled_flush_halt(struct monoled_flush *flush);
void monoled_flush_resume(struct monoled_flush *flush);
bool monoled_flush_finish(struct monoled_flush *flush);

struct monoled_wanted *monoled_flush_lock(struct monoled_flush *flush);
void monoled_flush_queue(struct monoled_flush *flush);
void monoled_flush_unlock(struct monoled_flush *flush);
void monoled_flush_end_doze(struct monoled_flush *flush);
u32 monoled_flush_get_setting(struct monoled_flush *flush, enum monoled_setting id);
void monoled_flush_sync(struct monoled_flush *flush);
void monoled_flush_wait(struct monoled_flush *flush);
bool monoled_flush_lost(struct monoled_flush *flush);

/* Safe while detection changes @cfg: after probe, every candidate chip has the same size. */
static inline struct monoled_view monoled_flush_view(const struct monoled_flush *flush,
						     const struct monoled_wanted *wanted)
{
	const struct monoled_config *cfg = READ_ONCE(flush->panel.cfg);

	return monoled_view(cfg->width, cfg->height, cfg->sideways, wanted->settings);
}

#endif
