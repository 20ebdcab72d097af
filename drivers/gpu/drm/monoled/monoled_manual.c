// SPDX-License-Identifier: GPL-2.0-only
/* Creates an I2C panel from module parameters, for use without a device tree. */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "monoled_chip.h"
#include "monoled_drv.h"
#include "monoled_match.h"
#include "monoled_property.h"

#undef pr_fmt
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

static char *i2c_bus, *address, *chip;

module_param(i2c_bus, charp, 0444);
MODULE_PARM_DESC(i2c_bus, "Make a panel on this I2C bus, with no device tree");
module_param(address, charp, 0444);
MODULE_PARM_DESC(address, "Its address (default: 0x3c)");
module_param(chip, charp, 0444);
MODULE_PARM_DESC(chip, "Its chip, such as ssd1306 or sh1106 (default: auto)");

static struct i2c_client *monoled_manual_client;

static int __init monoled_manual_parse_chip(const char *name, struct i2c_board_info *info)
{
	const struct monoled_model *model = monoled_match_name(name);
	char names[MONOLED_CHIPS * I2C_NAME_SIZE];
	unsigned int i, len = 0;

	/* A bare chip name would match mainline's compatible, so append "-panel" to it. */
	scnprintf(info->type, sizeof(info->type), model && !model->mainline ? "%s" : "%s-panel",
		  name);
	if (monoled_match_name(info->type))
		return 0;

	for (i = 0; i < MONOLED_CHIPS; i++)
		len += scnprintf(names + len, sizeof(names) - len, "%s, ", monoled_chips[i].name);
	pr_err("chip is '%*pE'; it must be auto, %sor a module's part number\n",
	       monoled_quote_len(name), name, names);

	return -EINVAL;
}

int __init monoled_manual_register(void)
{
	static const struct monoled_range buses = MONOLED_BETWEEN(0, INT_MAX);
	static const struct monoled_range addresses = { .min = 0x08, .max = 0x77, .hex = true };
	struct i2c_board_info info = { };
	struct i2c_adapter *adapter;
	struct i2c_client *client;
	u32 bus, addr;
	int ret;

	if (!i2c_bus && !address && !chip)
		return 0;

	if (!i2c_bus) {
		pr_err("address and chip need i2c_bus as well\n");
		return -EINVAL;
	}

	ret = monoled_range_parse(NULL, "i2c_bus", i2c_bus, &buses, &bus) ?:
	      monoled_range_parse(NULL, "address", address ?: "0x3c", &addresses, &addr) ?:
	      monoled_manual_parse_chip(chip ?: "auto", &info);
	if (ret)
		return ret;

	info.addr = addr;
	adapter = i2c_get_adapter(bus);
	if (!adapter) {
		pr_err("i2c_bus is '%u'; it must be a bus that 'i2cdetect -l' lists\n", bus);
		return -ENODEV;
	}

	/* Keep a reference to the client, not the adapter, which would block its removal. */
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

/* Make modprobe fail if the probe failed. The probe has already logged the reason. */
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
