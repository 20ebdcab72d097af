// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that will not switch on. Those that work are regulator-fixed on a GPIO line. */

#include <linux/mod_devicetable.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "bus.h"

static int rail_enable(struct regulator_dev *rail)
{
	return -EIO;
}

static int rail_stays_off(struct regulator_dev *rail)
{
	return 0;
}

static int rail_probe(struct platform_device *pdev)
{
	static const struct regulator_ops ops = {
		.enable = rail_enable,
		.disable = rail_stays_off,
		.is_enabled = rail_stays_off,
	};
	static const struct regulator_desc desc = {
		.name = "broken-rail",
		.ops = &ops,
		.owner = THIS_MODULE,
	};
	static const struct regulator_init_data switchable = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	struct regulator_config config = {
		.dev = &pdev->dev,
		.of_node = pdev->dev.of_node,
		.init_data = &switchable,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, &desc, &config));
}

static const struct of_device_id rail_ids[] = { { .compatible = "oledsim,broken-rail" }, {} };

struct platform_driver sim_rail_driver = {
	.driver = { .name = "oledsim-rail", .of_match_table = rail_ids },
	.probe = rail_probe,
};
