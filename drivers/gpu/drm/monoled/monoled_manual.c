// SPDX-License-Identifier: GPL-2.0-only
/* A panel on I2C that module parameters describe, where no device tree does. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "monoled_drv.h"
#include "monoled_match.h"
#include "monoled_property.h"

#undef pr_fmt
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

static char *i2c_bus, *address, *chip, *panel;

module_param(i2c_bus, charp, 0444);
MODULE_PARM_DESC(i2c_bus, "Make a panel on this I2C bus, with no device tree");
module_param(address, charp, 0444);
MODULE_PARM_DESC(address, "Its address (default: 0x3c)");
module_param(chip, charp, 0444);
MODULE_PARM_DESC(chip, "Its chip, such as ssd1306 or sh1106 (default: auto)");
module_param(panel, charp, 0444);
MODULE_PARM_DESC(panel, "Its chip and size in one, such as ssd1306-128x32");

#define MONOLED_CHIP_NAMES \
	"auto, ch1115, ch1116, sh1106, sh1107, ssd1305, ssd1306, ssd1307, ssd1309, ssd1312, " \
	"ssd1315, ssd1316, aom12864a0 or mcot128064by"

static struct property_entry monoled_manual_size[3];
static const struct software_node monoled_manual_node = { .properties = monoled_manual_size };
static struct i2c_client *monoled_manual_client;

static bool __init monoled_manual_parse_size(char *text)
{
	const char *first = strsep(&text, "x");
	u32 width, height;

	if (!text || kstrtou32(first, 10, &width) || kstrtou32(text, 10, &height))
		return false;

	monoled_manual_size[0] = PROPERTY_ENTRY_U32("solomon,width", width);
	monoled_manual_size[1] = PROPERTY_ENTRY_U32("solomon,height", height);

	return true;
}

static bool __init monoled_manual_parse_chip(const char *name, struct i2c_board_info *info)
{
	const struct monoled_model *model = monoled_match_name(name);

	/* A chip's bare name is mainline's compatible; a module's is its own. */
	scnprintf(info->type, sizeof(info->type), model && !model->mainline ? "%s" : "%s-panel",
		  name);

	return monoled_match_name(info->type);
}

static bool __init monoled_manual_parse_panel(const char *text, struct i2c_board_info *info)
{
	char copy[32], *size = copy;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return false;

	strsep(&size, "-");
	if (size && !monoled_manual_parse_size(size))
		return false;

	return monoled_manual_parse_chip(copy, info);
}

static int __init monoled_manual_parse(struct i2c_board_info *info, u32 *bus)
{
	static const struct monoled_range buses = MONOLED_BETWEEN(0, INT_MAX);
	static const struct monoled_range addresses = { .min = 0x08, .max = 0x77, .hex = true };
	u32 addr = 0x3c;

	if (monoled_range_parse(NULL, "i2c_bus", i2c_bus, &buses, bus) ||
	    (address && monoled_range_parse(NULL, "address", address, &addresses, &addr)))
		return -EINVAL;

	info->addr = addr;

	if (!monoled_manual_parse_panel(panel ?: "auto", info)) {
		pr_err("panel is '%.32s'; it must be %s, alone or with a size, as in ssd1306-128x32\n",
		       panel, MONOLED_CHIP_NAMES);
		return -EINVAL;
	}

	/* Like width and height, this wins over the same part of panel. */
	if (chip && !monoled_manual_parse_chip(chip, info)) {
		pr_err("chip is '%.32s'; it must be %s\n", chip, MONOLED_CHIP_NAMES);
		return -EINVAL;
	}

	return 0;
}

int __init monoled_manual_register(void)
{
	struct i2c_board_info info = { .swnode = &monoled_manual_node };
	struct i2c_adapter *adapter;
	struct i2c_client *client;
	u32 bus;
	int ret;

	if (!i2c_bus && !address && !chip && !panel)
		return 0;

	if (!i2c_bus) {
		pr_err("address, chip and panel need i2c_bus as well\n");
		return -EINVAL;
	}

	ret = monoled_manual_parse(&info, &bus);
	if (ret)
		return ret;

	adapter = i2c_get_adapter(bus);
	if (!adapter) {
		pr_err("i2c_bus is '%u'; it must be a bus that 'i2cdetect -l' lists\n", bus);
		return -ENODEV;
	}

	/* Hold the client, not the adapter: a USB bridge must be free to go. */
	client = i2c_new_client_device(adapter, &info);
	if (!IS_ERR(client))
		get_device(&client->dev);
	i2c_put_adapter(adapter);
	if (IS_ERR(client)) {
		pr_err("cannot take address 0x%02x on i2c-%u (%ld); is another device there?\n",
		       info.addr, bus, PTR_ERR(client));
		return PTR_ERR(client);
	}

	monoled_manual_client = client;

	return 0;
}

/* So that modprobe fails if the probe did, which has said why. */
int __init monoled_manual_wait(void)
{
	if (!monoled_manual_client)
		return 0;

	wait_for_device_probe();

	return monoled_manual_client->dev.driver ? 0 : -EINVAL;
}

void monoled_manual_unregister(void)
{
	struct i2c_client *client = monoled_manual_client;

	if (!client)
		return;

	if (device_is_registered(&client->dev))
		i2c_unregister_device(client);
	put_device(&client->dev);
}
