// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides when to show what was drawn through fbdev.
 *
 * fbdev has no way to say that a frame is complete. The chip is written 8 rows at a time, so
 * showing each row as it is drawn would send the frame 8 times.
 *
 * fbdev also has no fsync() hook: the core only flushes the deferred I/O work. So writes and
 * stores to a mapping schedule that work, and its callback waits for the panel.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/jiffies.h>

#include "monoled_compat.h"
#include "monoled_flush.h"
#include "monoled_gather.h"
#include "monoled_shadow.h"

/* Long enough to gather a frame that is being drawn, and shorter than a refresh */
#define GATHER_MS	8

/* The longest time that partial writes are held back while more keep coming */
#define PIECES_MS	250

/* A console that has not drawn for this long has finished its line. */
#define CONSOLE_PAUSE_US	150

/* The deferred I/O work exists only for fsync() to flush, so it rarely needs to run by itself. */
#define DEFIO_DELAY	(60 * HZ)

static struct monoled_gather *monoled_gather_of(struct fb_info *info)
{
	return container_of(info->fbdefio, struct monoled_gather, defio);
}

/* Show what was held back: pieces of a frame, and stores to a mapping. */
static void monoled_gather_show(struct monoled_gather *gather)
{
	lockdep_assert_held(&gather->lock);

	/* A pending timer would show the next frame half drawn. The next store restarts it. */
	hrtimer_cancel(&gather->show_timer);
	cancel_work(&gather->show_work);

	if (monoled_mmap_reset(&gather->map) || gather->held)
		monoled_shadow_show(gather->shadow, 0, gather->shadow->height, false);
	gather->held = false;
}

static void monoled_gather_show_work(struct work_struct *work)
{
	struct monoled_gather *gather = container_of(work, struct monoled_gather, show_work);

	mutex_lock(&gather->lock);
	monoled_gather_show(gather);
	mutex_unlock(&gather->lock);
}

static enum hrtimer_restart monoled_gather_show_timer(struct hrtimer *timer)
{
	struct monoled_gather *gather = container_of(timer, struct monoled_gather, show_timer);

	queue_work(system_freezable_wq, &gather->show_work);

	return HRTIMER_NORESTART;
}

/* Not a delayed work: with a 32-bit Pi's tick of 10 ms, that would wait 10 to 20 ms. */
static void monoled_gather_show_later(struct monoled_gather *gather)
{
	hrtimer_start(&gather->show_timer, ms_to_ktime(GATHER_MS), HRTIMER_MODE_REL);
}

static void monoled_gather_sync_work(struct work_struct *work)
{
	struct monoled_gather *gather = container_of(work, struct monoled_gather, sync_work);

	mutex_lock(&gather->lock);
	monoled_gather_show(gather);
	mutex_unlock(&gather->lock);

	monoled_flush_sync(gather->flush);
	complete(&gather->synced);
}

/*
 * The core holds its deferred I/O lock here. Other drivers' page faults take their own instance
 * of it, which lockdep cannot tell from ours. So committing in this thread, or waiting with
 * flush_work(), would be reported as a deadlock. A completion is not.
 */
static void monoled_gather_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct monoled_gather *gather = monoled_gather_of(info);

	schedule_work(&gather->sync_work);
	wait_for_completion(&gather->synced);
}

/* Make the next fsync() or last close() wait for the panel. */
static void monoled_gather_arm_sync(struct monoled_gather *gather)
{
	schedule_delayed_work(&gather->info->deferred_work, gather->defio.delay);
}

/*
 * May this write be held back? Not if it completes a frame, or begins one: by following a pause,
 * or by overwriting a byte of the current frame.
 */
static bool monoled_gather_may_hold(struct monoled_gather *gather, unsigned int from,
				    unsigned int to)
{
	unsigned int size = gather->info->screen_size;
	ktime_t now = ktime_get();
	bool first = !gather->count || ktime_after(now, ktime_add_ms(gather->last, GATHER_MS)) ||
		     find_next_bit(gather->written, to, from) < to;

	if (first) {
		bitmap_zero(gather->written, size);
		gather->count = 0;
		gather->deadline = ktime_add_ms(now, PIECES_MS);
	}

	gather->last = now;
	gather->count += to - from;
	if (gather->count == size || ktime_after(now, gather->deadline)) {
		gather->count = 0;
		return false;
	}

	bitmap_set(gather->written, from, to - from);

	return !first;
}

/*
 * write() has changed the bytes from @from up to @to. A frame's first piece may be its only one,
 * so it is shown at once. Later pieces wait until they fill the screen or stop coming.
 */
void monoled_gather_write(struct monoled_gather *gather, unsigned int from, unsigned int to)
{
	struct monoled_shadow *shadow = gather->shadow;

	mutex_lock(&gather->lock);
	if (monoled_gather_may_hold(gather, from, to)) {
		gather->held = true;
		monoled_gather_show_later(gather);
	} else {
		if (gather->held)
			monoled_gather_show(gather);
		else
			monoled_shadow_show(shadow, from / shadow->pitch,
					    DIV_ROUND_UP(to, shadow->pitch), false);
		monoled_flush_end_doze(gather->flush);
	}
	mutex_unlock(&gather->lock);

	monoled_gather_arm_sync(gather);
}

/* A program has begun a frame in its mapping. */
static void monoled_gather_touched(struct monoled_mmap *map)
{
	struct monoled_gather *gather = container_of(map, struct monoled_gather, map);

	monoled_gather_show_later(gather);
	monoled_gather_arm_sync(gather);
}

int monoled_gather_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return monoled_mmap_add(&monoled_gather_of(info)->map, vma);
}

/* The console draws a line in several steps. Wait for all, so its scroll and text go together. */
static void monoled_gather_console_work(struct work_struct *work)
{
	struct monoled_gather *gather = container_of(work, struct monoled_gather, console_work);
	ktime_t deadline = ktime_add_ms(ktime_get(), GATHER_MS);

	if (!READ_ONCE(gather->console_drew))
		return;

	do {
		WRITE_ONCE(gather->console_drew, false);
		usleep_range(CONSOLE_PAUSE_US, CONSOLE_PAUSE_US + 20);
	} while (READ_ONCE(gather->console_drew) && ktime_before(ktime_get(), deadline));

	monoled_shadow_show(gather->shadow, 0, gather->shadow->height, true);
}

/* Called after the console has drawn, from any context. */
void monoled_gather_console(struct monoled_gather *gather)
{
	WRITE_ONCE(gather->console_drew, true);
	schedule_work(&gather->console_work);
}

int monoled_gather_init(struct monoled_gather *gather, struct fb_info *info,
			struct monoled_shadow *shadow, struct monoled_flush *flush)
{
	int ret;

	gather->info = info;
	gather->shadow = shadow;
	gather->flush = flush;
	gather->defio.delay = DEFIO_DELAY;
	gather->defio.deferred_io = monoled_gather_deferred_io;
	monoled_mmap_init(&gather->map, shadow->memory, info->screen_size, monoled_gather_touched);
	mutex_init(&gather->lock);
	init_completion(&gather->synced);
	monoled_hrtimer_setup(&gather->show_timer, monoled_gather_show_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_REL);
	INIT_WORK(&gather->show_work, monoled_gather_show_work);
	INIT_WORK(&gather->sync_work, monoled_gather_sync_work);
	INIT_WORK(&gather->console_work, monoled_gather_console_work);

	gather->written = bitmap_zalloc(info->screen_size, GFP_KERNEL);
	if (!gather->written)
		return -ENOMEM;

	info->fbdefio = &gather->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		bitmap_free(gather->written);
	else
		monoled_defio_skip_last_close(info);

	return ret;
}

/* Call it only when nothing can draw any more. */
void monoled_gather_release(struct monoled_gather *gather)
{
	/* The core's clean-up may leave this pending. Cancel it first, as it queues sync_work. */
	cancel_delayed_work_sync(&gather->info->deferred_work);
	cancel_work_sync(&gather->sync_work);
	hrtimer_cancel(&gather->show_timer);
	cancel_work_sync(&gather->show_work);
	cancel_work_sync(&gather->console_work);

	fb_deferred_io_cleanup(gather->info);
	bitmap_free(gather->written);
}
