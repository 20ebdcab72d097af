/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_GATHER_H
#define MONOLED_GATHER_H

#include <linux/completion.h>
#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "monoled_mmap.h"

struct monoled_flush;
struct monoled_shadow;

/**
 * struct monoled_gather - fbdev drawing that has yet to be shown
 * @info: the framebuffer device
 * @shadow: its pixels
 * @flush: the worker that fsync() waits for
 * @map: notices stores to a mapping
 * @lock: guards @written to @held; also taken around showing what was held back
 * @written: a bit for each byte written so far, of a frame that comes in pieces
 * @count: the number of those bytes, or 0 if there is no such frame
 * @last: when its last piece came
 * @deadline: when to show that frame even if more pieces come
 * @held: some piece has yet to be shown
 * @show_timer: queues @show_work after a pause
 * @show_work: shows pieces and stores
 * @defio: its work is what fsync() flushes; it tracks no pages
 * @sync_work: shows them at once, and waits until they are on the panel
 * @synced: completed when @sync_work is done
 * @console_work: shows what the console drew, which it may do from any context
 * @console_drew: the console has drawn since @console_work last checked
 */
struct monoled_gather {
	struct fb_info *info;
	struct monoled_shadow *shadow;
	struct monoled_flush *flush;
	struct monoled_mmap map;

	struct mutex lock;	/* see above */
	unsigned long *written;
	unsigned int count;
	ktime_t last, deadline;
	bool held;
	struct hrtimer show_timer;
	struct work_struct show_work;

	struct fb_deferred_io defio;
	struct work_struct sync_work;
	struct completion synced;

	struct work_struct console_work;
	bool console_drew;
};

int monoled_gather_init(struct monoled_gather *gather, struct fb_info *info,
			struct monoled_shadow *shadow, struct monoled_flush *flush);
void monoled_gather_release(struct monoled_gather *gather);
void monoled_gather_write(struct monoled_gather *gather, unsigned int from, unsigned int to);
int monoled_gather_mmap(struct fb_info *info, struct vm_area_struct *vma);
void monoled_gather_console(struct monoled_gather *gather);

#endif
