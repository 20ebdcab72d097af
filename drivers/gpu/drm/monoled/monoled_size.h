/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SIZE_H
#define MONOLED_SIZE_H

#include <linux/types.h>

struct device;
struct monoled_chip;
struct monoled_model;

/* Room for what monoled_size_describe() writes */
#define MONOLED_SIZES_LEN	80

void monoled_size_describe(char *text, const struct monoled_chip *chip);
bool monoled_size_fits(struct device *dev, const struct monoled_chip *chip);
int monoled_size_read(struct device *dev, const struct monoled_model *model,
		      const struct monoled_chip *chip, u32 *width, u32 *height);

#endif
