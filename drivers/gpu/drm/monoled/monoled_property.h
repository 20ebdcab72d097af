/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PROPERTY_H
#define MONOLED_PROPERTY_H

#include <linux/types.h>

struct device;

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

__printf(2, 3) void monoled_sysfs_err(struct device *dev, const char *fmt, ...);
int monoled_range_index(const struct monoled_range *range, u32 value);
bool monoled_range_has(const struct monoled_range *range, u32 value);
int monoled_range_reject(struct device *dev, const char *name, const char *given,
			 const struct monoled_range *range);
int monoled_parse_number(const char *text, u32 *value);
int monoled_range_parse(struct device *dev, const char *name, const char *text,
			const struct monoled_range *range, u32 *value);

int monoled_property_u32(struct device *dev, const char *name,
			 const struct monoled_range *range, u32 *value);
int monoled_property_flag(struct device *dev, const char *name, bool *set);

#endif
