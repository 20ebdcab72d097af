// SPDX-License-Identifier: GPL-2.0-only
/* Which devices are ours, and which of them load the module. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "monoled_chip.h"
#include "monoled_compat.h"
#include "monoled_fbtft.h"
#include "monoled_match.h"
#include "monoled_property.h"

static bool stock = true;

/* Not the kernel's bool parser, which would take "yellow" for yes. */
static int monoled_set_stock(const char *text, const struct kernel_param *param)
{
	static const struct monoled_range flag = MONOLED_BETWEEN(0, 1);
	u32 value;
	int ret;

	ret = monoled_range_parse(NULL, "stock", text, &flag, &value);
	if (!ret)
		stock = value;

	return ret;
}

module_param_call(stock, monoled_set_stock, param_get_bool, &stock, 0444);
MODULE_PARM_DESC(stock, "Also bind to the compatibles of the kernel's own drivers (default: 1)");

#define MONOLED_MODEL(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct monoled_model){ __VA_ARGS__ } },

const struct of_device_id monoled_of_match[] = {
#include "monoled_models.h"
#include "monoled_stock.h"
	{ }
};

/*
 * Only our own names become module aliases. With mainline's too, this module would race the
 * kernel's driver for every panel that already works.
 */
static const struct of_device_id monoled_of_aliases[] __maybe_unused = {
#include "monoled_models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, monoled_of_aliases);

#undef MONOLED_MODEL
/* A name that filled its array would silently lose its NUL. */
#define MONOLED_MODEL(name, ...) \
	{ name, .driver_data = BUILD_BUG_ON_ZERO(sizeof(name) > I2C_NAME_SIZE) },

/* The SPI core warns of each compatible that has no name here. */
const struct spi_device_id monoled_spi_ids[] = {
#include "monoled_models.h"
#include "monoled_stock.h"
	{ }
};

static const struct spi_device_id monoled_spi_aliases[] __maybe_unused = {
#include "monoled_models.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, monoled_spi_aliases);

const struct i2c_device_id monoled_i2c_ids[] = {
#include "monoled_models.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, monoled_i2c_ids);

/* @name is a compatible, with or without its vendor. */
const struct monoled_model *monoled_match_name(const char *name)
{
	const struct of_device_id *id;

	for (id = monoled_of_match; id->data; id++)
		if (!strcmp(id->compatible, name) || !strcmp(strchr(id->compatible, ',') + 1, name))
			return id->data;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_match_name);

/* Returns NULL for a device that is to be left to another driver. */
const struct monoled_model *monoled_match(struct device *dev, const char *name)
{
	const struct monoled_model *model = device_get_match_data(dev) ?: monoled_match_name(name);

	if (!model || !model->mainline)
		return model;
	if (!stock)
		return NULL;

	return monoled_fbtft_match(dev, model->chip) ?: model;
}
