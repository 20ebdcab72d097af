// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reports each panel's state at power-off and reboot. By then the other CPUs
 * have stopped, perhaps holding sim_lock or the console lock. So the report
 * takes no lock, and goes straight to QEMU's UART instead of through printk().
 */

#include <linux/amba/serial.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/reboot.h>

#include "control.h"

static const enum sys_off_mode modes[] = { SYS_OFF_MODE_POWER_OFF, SYS_OFF_MODE_RESTART };
static struct sys_off_handler *handlers[ARRAY_SIZE(modes)];
static void __iomem *uart;

static __printf(1, 2) void uart_printf(const char *fmt, ...)
{
	char line[256];
	va_list args;
	const char *c;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	/* QEMU's transmitter is never full. */
	for (c = line; *c; c++)
		writeb(*c, uart + UART01x_DR);
}

static int report_final_state(struct sys_off_data *data)
{
	struct sim_panel *p;
	unsigned int i;

	/* The rig silences the console, as it carries the command's own output. */
	if (console_loglevel == CONSOLE_LOGLEVEL_SILENT)
		return NOTIFY_DONE;

	list_for_each_entry(p, &sim_panels, node) {
		for (i = 0; i < min_t(unsigned int, p->broken, SIM_BREAKS); i++)
			uart_printf("oledsim: %s broke: %s\n", p->wiring.name, p->breaks[i]);
		uart_printf("oledsim: final %s lit=%d on=%d pump=%d ",
			    p->wiring.name, p->lit, p->view.on, p->view.pumping);
		uart_printf("vdd=%d vbat=%d vcc=%d broken=%u\n",
			    p->level[PIN_VDD], p->level[PIN_VBAT], p->level[PIN_VCC], p->broken);
	}
	return NOTIFY_DONE;
}

void sim_shutdown_exit(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(handlers); i++)
		unregister_sys_off_handler(handlers[i]);
	iounmap(uart);
}

int sim_shutdown_init(void)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, "arm,pl011");
	unsigned int i;

	uart = of_iomap(node, 0);
	of_node_put(node);
	if (!uart)
		return -ENODEV;

	for (i = 0; i < ARRAY_SIZE(handlers); i++) {
		handlers[i] = register_sys_off_handler(modes[i], SYS_OFF_PRIO_FIRMWARE + 1,
						       report_final_state, NULL);
		if (IS_ERR(handlers[i])) {
			sim_shutdown_exit();
			return PTR_ERR(handlers[i]);
		}
	}
	return 0;
}
