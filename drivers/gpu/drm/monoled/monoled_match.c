// SPDX-License-Identifier: GPL-2.0-only
/* Which devices are ours, and which of them load the module. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "monoled_chip.h"
#include "monoled_compat.h"
#include "monoled_match.h"

static bool stock = true;

/* The kernel's own bool would take "yellow" for yes. */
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

/* Each chip has the compatible "monoled,CHIP-panel". */
#define EACH_CHIP(entry)							\
	entry(ch1115), entry(ch1116), entry(sh1106), entry(sh1107),		\
	entry(ssd1305), entry(ssd1306), entry(ssd1307), entry(ssd1309),		\
	entry(ssd1312), entry(ssd1315), entry(ssd1316)

#define MODEL(...) (&(const struct monoled_model){ __VA_ARGS__ })
#define PART(name) MODEL(.chip = &monoled_##name, .one_size = true)
#define MAINLINE(name) MODEL(.chip = &monoled_##name, .mainline = true)

#define OF_MATCH(name) \
	{ .compatible = "monoled," #name "-panel", .data = MODEL(.chip = &monoled_##name) }
#define OF_ALIAS(name) { .compatible = "monoled," #name "-panel" }
#define BUS_ID(name) { #name "-panel" }

const struct of_device_id monoled_of_match[] = {
	EACH_CHIP(OF_MATCH),
	{ .compatible = "midas,mcot128064by", .data = PART(ssd1309) },
	{ .compatible = "monoled,auto-panel",
	  .data = MODEL(.chip = &monoled_ssd1306, .lookalike = &monoled_sh1106,
			.tall = &monoled_sh1107) },
	{ .compatible = "orientdisplay,aom12864a0", .data = PART(ssd1306) },
	{ .compatible = "sinowealth,sh1106", .data = MAINLINE(sh1106) },
	{ .compatible = "solomon,ssd1305", .data = MAINLINE(ssd1305) },
	{ .compatible = "solomon,ssd1305fb-i2c", .data = MAINLINE(ssd1305) },
	{ .compatible = "solomon,ssd1306", .data = MAINLINE(ssd1306) },
	{ .compatible = "solomon,ssd1306fb-i2c", .data = MAINLINE(ssd1306) },
	{ .compatible = "solomon,ssd1307", .data = MAINLINE(ssd1307) },
	{ .compatible = "solomon,ssd1307fb-i2c", .data = MAINLINE(ssd1307) },
	{ .compatible = "solomon,ssd1309", .data = MAINLINE(ssd1309) },
	{ .compatible = "solomon,ssd1309fb-i2c", .data = MAINLINE(ssd1309) },
	{ .compatible = "solomon,ssd1315", .data = MAINLINE(ssd1315) },
	{ }
};

/* The SPI core warns of each compatible that has no name here. */
const struct spi_device_id monoled_spi_ids[] = {
	EACH_CHIP(BUS_ID),
	{ "aom12864a0" }, { "auto-panel" }, { "mcot128064by" }, { "sh1106" },
	{ "ssd1305" }, { "ssd1305fb-i2c" }, { "ssd1306" }, { "ssd1306fb-i2c" },
	{ "ssd1307" }, { "ssd1307fb-i2c" }, { "ssd1309" }, { "ssd1309fb-i2c" }, { "ssd1315" },
	{ }
};

/*
 * Only our own names become aliases. Were mainline's among them, installing
 * this module would start a race for every panel that works today.
 */
static const struct of_device_id monoled_of_aliases[] __maybe_unused = {
	EACH_CHIP(OF_ALIAS),
	{ .compatible = "midas,mcot128064by" },
	{ .compatible = "monoled,auto-panel" },
	{ .compatible = "orientdisplay,aom12864a0" },
	{ }
};
MODULE_DEVICE_TABLE(of, monoled_of_aliases);

static const struct spi_device_id monoled_spi_aliases[] __maybe_unused = {
	EACH_CHIP(BUS_ID),
	{ "aom12864a0" }, { "mcot128064by" },
	{ }
};
MODULE_DEVICE_TABLE(spi, monoled_spi_aliases);

const struct i2c_device_id monoled_i2c_ids[] = {
	EACH_CHIP(BUS_ID),
	{ "aom12864a0" }, { "auto-panel" }, { "mcot128064by" },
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

	return model && (stock || !model->mainline) ? model : NULL;
}
