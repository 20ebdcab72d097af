// SPDX-License-Identifier: GPL-2.0-only
/* Burn-in protection: pixel shift and idle states, computed from the time alone. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "monoled_bitmap.h"
#include "monoled_care.h"
#include "monoled_compat.h"
#include "monoled_setting.h"

/*
 * Start at the centre, zigzag through every offset, and return by the same path. So the picture
 * never jumps, and each offset gets about the same time.
 */
static void monoled_care_shift(struct monoled_care *care, int range, u64 steps)
{
	int side = 2 * range + 1, last = side * side - 1, place, column;

	steps += last / 2;
	place = do_div(steps, 2 * last);
	if (place > last)
		place = 2 * last - place;

	column = place % side;
	care->dy = place / side - range;
	care->dx = (place / side % 2 ? side - 1 - column : column) - range;
}

/* Enter state @idle @seconds after @active_at. 0 seconds means never. */
static void monoled_care_idle(struct monoled_care *care, enum monoled_idle idle, u32 seconds,
			      ktime_t now, ktime_t active_at)
{
	ktime_t due = ktime_add(active_at, ktime_set(seconds, 0));

	if (seconds && ktime_before(now, due))
		care->until = min(care->until, due);
	else if (seconds)
		care->idle = idle;
}

/* The shift and idle state at @now, for idle time since @active_at and shift since @centred_at */
struct monoled_care monoled_care(const u32 *settings, ktime_t now, ktime_t active_at,
				 ktime_t centred_at)
{
	u64 interval = (u64)settings[MONOLED_SHIFT_INTERVAL] * NSEC_PER_SEC;
	struct monoled_care care = { .until = KTIME_MAX };

	monoled_care_idle(&care, MONOLED_DIMMED, settings[MONOLED_IDLE_DIM], now, active_at);
	monoled_care_idle(&care, MONOLED_DOZING, settings[MONOLED_IDLE_OFF], now, active_at);

	if (interval && care.idle != MONOLED_DOZING) {
		u64 steps = div64_u64(ktime_sub(now, centred_at), interval);

		monoled_care_shift(&care, settings[MONOLED_SHIFT_RANGE], steps);
		care.until = min_t(ktime_t, care.until,
				   ktime_add_ns(centred_at, (steps + 1) * interval));
	}

	return care;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_care);

/* Is the change from @old to @new more than a ticking clock or a blinking cursor? */
bool monoled_care_wakes(const u32 *settings, const struct monoled_bitmap *old,
			const struct monoled_bitmap *new, unsigned int width, unsigned int height)
{
	unsigned int x, word, changed = 0;

	if (!settings[MONOLED_IDLE_DIM] && !settings[MONOLED_IDLE_OFF])
		return false;

	for (word = 0; word < monoled_words(height); word++)
		for (x = 0; x < width; x++)
			changed += hweight64(old->words[word][x] ^ new->words[word][x]);

	return changed && changed * 100 >= settings[MONOLED_WAKE_PERCENT] * width * height;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_care_wakes);
