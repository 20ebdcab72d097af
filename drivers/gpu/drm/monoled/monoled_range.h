/* SPDX-License-Identifier: GPL-2.0-only */
/* monoledctl includes this too. */

#ifndef MONOLED_RANGE_H
#define MONOLED_RANGE_H

#include <linux/types.h>

/**
 * struct monoled_range - the values that a property or setting may take
 * @min: lowest value, if @count is 0
 * @max: highest value, if @count is 0
 * @count: length of @values
 * @values: the only values allowed, rising
 * @hex: describe them in hexadecimal
 */
struct monoled_range {
	u32 min, max;
	unsigned int count;
	u32 values[4];
	bool hex;
};

#define MONOLED_BETWEEN(lo, hi) { .min = (lo), .max = (hi) }
#define MONOLED_ONE_OF(...) \
	.count = sizeof((u32[]){ __VA_ARGS__ }) / sizeof(u32), .values = { __VA_ARGS__ }

/* The place of @value in @range->values, or -1 */
static inline int monoled_range_index(const struct monoled_range *range, u32 value)
{
	unsigned int i;

	for (i = 0; i < range->count; i++)
		if (range->values[i] == value)
			return i;

	return -1;
}

static inline bool monoled_range_has(const struct monoled_range *range, u32 value)
{
	if (range->count)
		return monoled_range_index(range, value) >= 0;

	return value >= range->min && value <= range->max;
}

#endif
