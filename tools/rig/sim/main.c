// SPDX-License-Identifier: GPL-2.0-only
/* Simulated OLED panels and their buses: see Documentation/contributing/simulator.md. */

#include "control.h"

static struct dentry *root;

static struct platform_driver *const drivers[] = {
	&sim_gpio_driver, &sim_i2c_driver, &sim_spi_driver, &sim_pwm_driver, &sim_rail_driver,
};

static void release(void)
{
	debugfs_remove(root);
	sim_shutdown_exit();
}

static int __init sim_init(void)
{
	int ret;

	ret = sim_shutdown_init();
	if (ret)
		return ret;

	root = debugfs_create_dir("oledsim", NULL);
	sim_bus_init(root);
	sim_gpio_init(root);
	sim_plug_init(root);
	sim_overlay_init(root);

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		release();
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_overlay_exit();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	mutex_lock(&sim_setup_lock);
	sim_panel_remove_all(NULL);
	mutex_unlock(&sim_setup_lock);
	release();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated SSD1306-family OLED panels");
MODULE_LICENSE("GPL");
