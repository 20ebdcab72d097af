/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_FBTFT_H
#define MONOLED_FBTFT_H

#include <linux/types.h>

struct device;
struct monoled_chip;
struct monoled_glass;
struct monoled_model;

const struct monoled_model *monoled_fbtft_match(struct device *dev,
						const struct monoled_chip *chip);
const char *monoled_fbtft_prop(struct device *dev, bool height);
void monoled_fbtft_glass(struct monoled_glass *glass, struct device *dev,
			 const struct monoled_chip *chip);
int monoled_fbtft_settings(struct device *dev, const struct monoled_chip *chip, u32 *rotation,
			   u32 *brightness);

#endif
