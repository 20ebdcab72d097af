// SPDX-License-Identifier: GPL-2.0-only
/*
 * When to show what was drawn through fbdev.
 *
 * fbdev cannot say that a frame is complete. The chip takes 8 rows at a time,
 * so a frame that is shown row by row as it is drawn is sent 8 times over.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/jiffies.h>

#include "monoled_flush.h"
#include "monoled_gather.h"
#include "monoled_shadow.h"

/* Long enough to gather a frame that is being drawn, and shorter than a refresh */
#define GATHER_MS	8

/* The longest that pieces are held back while more keep coming */
#define PIECES_MS	250

/* A console that has not drawn for this long has finished its line. */
#define LULL_US		150

static struct monoled_gather *monoled_gather_of(struct fb_info *info)
{
	return container_of(info->fbdefio, struct monoled_gather, defio);
}

/* Page faults wait for this call, and the modeset locks' holders take page faults. */
static void monoled_gather_mapping(struct fb_info *info, struct list_head *pages)
{
	struct monoled_gather *gather = monoled_gather_of(info);

	spin_lock(&gather->lock);
	gather->unshown |= !list_empty(pages);
	spin_unlock(&gather->lock);
}

/*
 * All that fsync() and the last close() do is to flush the deferred I/O work.
 * So this wraps the core's function, and ends only when the panel has the frame.
 */
static void monoled_gather_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct monoled_gather *gather = monoled_gather_of(info);
	bool unshown;

	gather->defio_work(work);

	spin_lock(&gather->lock);
	unshown = gather->unshown;
	gather->unshown = false;
	spin_unlock(&gather->lock);

	if (unshown)
		monoled_shadow_show(gather->shadow, 0, gather->shadow->height, false);

	monoled_flush_sync(gather->flush);
}

/*
 * Have the work run after a pause. It may be pending with another delay, but
 * mod_delayed_work() would take it from under an fsync().
 */
static void monoled_gather_restart(struct monoled_gather *gather)
{
	struct delayed_work *work = &gather->info->deferred_work;

	if (!schedule_delayed_work(work, gather->defio.delay))
		mod_timer_pending(&work->timer, jiffies + gather->defio.delay);
}

/* A frame begins after a pause, or when a byte is written a second time. */
static bool monoled_gather_may_hold(struct monoled_gather *gather, unsigned int from,
				    unsigned int to)
{
	unsigned int size = gather->info->screen_size;
	bool first = !gather->count || time_after(jiffies, gather->last + gather->defio.delay) ||
		     find_next_bit(gather->written, to, from) < to;

	if (first) {
		bitmap_zero(gather->written, size);
		gather->count = 0;
		gather->deadline = jiffies + msecs_to_jiffies(PIECES_MS);
	}

	gather->last = jiffies;
	gather->count += to - from;
	if (gather->count == size || time_after(jiffies, gather->deadline)) {
		gather->count = 0;
		return false;
	}

	bitmap_set(gather->written, from, to - from);

	return !first;
}

/**
 * monoled_gather_write - show what write() has changed, now or soon
 * @gather: the device's
 * @from: offset of the first byte
 * @to: offset after the last
 *
 * A frame's first piece may be all that comes, so it is shown at once. The
 * others are held back until they fill the screen or stop coming.
 */
void monoled_gather_write(struct monoled_gather *gather, unsigned int from, unsigned int to)
{
	struct monoled_shadow *shadow = gather->shadow;
	bool hold, unshown;

	spin_lock(&gather->lock);
	hold = monoled_gather_may_hold(gather, from, to);
	gather->unshown |= hold;
	unshown = gather->unshown;
	spin_unlock(&gather->lock);

	if (hold) {
		monoled_gather_restart(gather);
		return;
	}

	monoled_shadow_show(shadow, unshown ? 0 : from / shadow->pitch,
			    unshown ? shadow->height : DIV_ROUND_UP(to, shadow->pitch), false);
	monoled_flush_end_doze(gather->flush);

	/*
	 * The work must be pending, or fsync() would not wait. Unless a mapping
	 * needs it soon, a long delay saves a wake-up for each frame.
	 */
	spin_lock(&gather->lock);
	schedule_delayed_work(&gather->info->deferred_work,
			      gather->mapped ? gather->defio.delay : HZ);
	spin_unlock(&gather->lock);
}

int monoled_gather_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct monoled_gather *gather = monoled_gather_of(info);

	spin_lock(&gather->lock);
	if (!gather->mapped)
		monoled_gather_restart(gather);
	gather->mapped = true;
	spin_unlock(&gather->lock);

	return fb_deferred_io_mmap(info, vma);
}

/* A line comes in several writes, and its scroll is cheaper sent together with its text. */
static void monoled_gather_console_work(struct work_struct *work)
{
	struct monoled_gather *gather = container_of(work, struct monoled_gather, console_work);
	ktime_t deadline = ktime_add_ms(ktime_get(), GATHER_MS);

	if (!READ_ONCE(gather->console_drew))
		return;

	do {
		WRITE_ONCE(gather->console_drew, false);
		usleep_range(LULL_US, LULL_US + 20);
	} while (READ_ONCE(gather->console_drew) && ktime_before(ktime_get(), deadline));

	monoled_shadow_show(gather->shadow, 0, gather->shadow->height, true);
}

/* The console has drawn. Any context. */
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
	gather->defio.delay = msecs_to_jiffies(GATHER_MS);
	gather->defio.deferred_io = monoled_gather_mapping;
	spin_lock_init(&gather->lock);
	INIT_WORK(&gather->console_work, monoled_gather_console_work);

	gather->written = bitmap_zalloc(info->screen_size, GFP_KERNEL);
	if (!gather->written)
		return -ENOMEM;

	info->fbdefio = &gather->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		bitmap_free(gather->written);
		return ret;
	}

	gather->defio_work = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, monoled_gather_work);

	return 0;
}

void monoled_gather_release(struct monoled_gather *gather)
{
	cancel_work_sync(&gather->console_work);
	fb_deferred_io_cleanup(gather->info);
	bitmap_free(gather->written);
}
