// SPDX-License-Identifier: GPL-2.0-only
/* Module init and exit: registers a driver for each bus. */

#include <linux/module.h>

#include "monoled.h"
#include "monoled_drv.h"

static int __init monoled_init(void)
{
	int ret;

	/* Check these first, so that no panel is powered if one is bad. */
	ret = monoled_settings_check_params();
	if (ret)
		return ret;

	ret = monoled_manual_register();
	if (ret)
		return ret;

	ret = monoled_parallel_register();
	if (ret)
		goto err_manual;

	ret = monoled_spi_register();
	if (ret)
		goto err_parallel;

	ret = monoled_i2c_register();
	if (ret)
		goto err_spi;

	ret = monoled_manual_wait();
	if (ret)
		goto err_i2c;

	return 0;

err_i2c:
	monoled_i2c_unregister();
err_spi:
	monoled_spi_unregister();
err_parallel:
	monoled_parallel_unregister();
err_manual:
	monoled_manual_unregister();
	monoled_fbdev_exit();

	return ret;
}
module_init(monoled_init);

static void __exit monoled_exit(void)
{
	monoled_manual_unregister();
	monoled_i2c_unregister();
	monoled_spi_unregister();
	monoled_parallel_unregister();
	monoled_fbdev_exit();
}
module_exit(monoled_exit);

MODULE_DESCRIPTION("DRM driver for monochrome OLED panels of the SSD1306 family");
MODULE_LICENSE("GPL");
MONOLED_IMPORT_DMA_BUF_NS();
