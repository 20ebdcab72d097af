/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_CARE_H
#define MONOLED_CARE_H

#include <linux/ktime.h>

struct monoled_bitmap;

enum monoled_idle {
	MONOLED_AWAKE,
	MONOLED_DIMMED,
	MONOLED_DOZING,
};

/**
 * struct monoled_care - the state of burn-in protection at one moment
 * @idle: awake, dimmed or asleep
 * @dx: columns that the picture is moved by
 * @dy: rows that the picture is moved by
 * @until: when any of that changes; KTIME_MAX for never
 */
struct monoled_care {
	enum monoled_idle idle;
	int dx, dy;
	ktime_t until;
};

struct monoled_care monoled_care(const u32 *settings, ktime_t now, ktime_t active_at,
				 ktime_t centred_at);
bool monoled_care_wakes(const u32 *settings, const struct monoled_bitmap *old,
			const struct monoled_bitmap *new, unsigned int width, unsigned int height);

#endif
