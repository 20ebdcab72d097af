/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_MATCH_H
#define MONOLED_MATCH_H

#include <linux/mod_devicetable.h>

struct device;
struct monoled_model;

extern const struct of_device_id monoled_of_match[];
extern const struct i2c_device_id monoled_i2c_ids[];
extern const struct spi_device_id monoled_spi_ids[];

const struct monoled_model *monoled_match_name(const char *name);
const struct monoled_model *monoled_match(struct device *dev, const char *name);

#endif
