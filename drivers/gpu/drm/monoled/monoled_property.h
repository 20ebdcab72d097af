/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PROPERTY_H
#define MONOLED_PROPERTY_H

#include <linux/types.h>

#include "monoled_range.h"

struct device;

__printf(2, 3) void monoled_sysfs_err(struct device *dev, const char *fmt, ...);
int monoled_quote_len(const char *text);
int monoled_range_reject(struct device *dev, const char *name, const char *given,
			 const struct monoled_range *range);
int monoled_parse_number(const char *text, u32 *value);
int monoled_range_parse(struct device *dev, const char *name, const char *text,
			const struct monoled_range *range, u32 *value);

int monoled_property_u32(struct device *dev, const char *name,
			 const struct monoled_range *range, u32 *value);
int monoled_property_flag(struct device *dev, const char *name, bool *set);

#endif
