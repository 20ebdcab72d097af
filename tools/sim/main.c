// SPDX-License-Identifier: GPL-2.0-only
/* Simulated OLED panels and the buses that they hang on: see Documentation/simulator.md. */

#include <linux/reboot.h>

#include "sim.h"

DEFINE_SPINLOCK(sim_lock);
DEFINE_MUTEX(sim_setup_lock);	/* sim.h says what each guards */
LIST_HEAD(sim_panels);

static struct dentry *root;
static struct sys_off_handler *handlers[2];

static struct platform_driver *const drivers[] = {
	&sim_gpio_driver, &sim_i2c_driver, &sim_spi_driver, &sim_rail_driver,
};

/* The other CPUs have stopped, perhaps holding the lock, and printing may reach a panel. */
static int report_final_state(struct sys_off_data *data)
{
	struct sim_panel *p;
	unsigned int i;

	list_for_each_entry(p, &sim_panels, node) {
		for (i = 0; i < min_t(unsigned int, p->broken, SIM_BREAKS); i++)
			pr_emerg("%s broke: %s\n", p->wiring.name, p->breaks[i]);
		pr_emerg("final %s lit=%d on=%d pump=%d vdd=%d vbat=%d vcc=%d broken=%u\n",
			 p->wiring.name, p->lit, p->view.on, p->view.pumping, p->level[PIN_VDD],
			 p->level[PIN_VBAT], p->level[PIN_VCC], p->broken);
	}
	return NOTIFY_DONE;
}

static void release(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(handlers); i++)
		unregister_sys_off_handler(handlers[i]);
	debugfs_remove(root);
}

static int __init sim_init(void)
{
	static const enum sys_off_mode modes[] = { SYS_OFF_MODE_POWER_OFF, SYS_OFF_MODE_RESTART };
	unsigned int i;
	int ret = 0;

	root = debugfs_create_dir("oledsim", NULL);
	sim_bus_init(root);
	sim_panel_init(root);
	sim_overlay_init(root);

	for (i = 0; i < ARRAY_SIZE(handlers) && !ret; i++) {
		handlers[i] = register_sys_off_handler(modes[i], SYS_OFF_PRIO_FIRMWARE + 1,
						       report_final_state, NULL);
		ret = PTR_ERR_OR_ZERO(handlers[i]);
	}
	if (!ret)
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
