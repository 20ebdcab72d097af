/* SPDX-License-Identifier: GPL-2.0-only */
/* The buses and lines, which carry traffic and edges to the panels */
#ifndef OLEDSIM_BUS_H
#define OLEDSIM_BUS_H

#include <linux/platform_device.h>

#include "fault.h"

#define SIM_CHIP_SELECTS 4

struct sim_bus_config {
	int hz, kind, max_len, max_msgs, hidden_len, hidden_msgs, hidden_errno;
	int modulo, ignore_nak, retries, mux, other, stuck;
	int words9, cost_ns, ends_early, shutdown_removes;
};

struct sim_bus {
	struct list_head node;
	struct dentry *dir;
	char name[SIM_NAME_SIZE];
	enum sim_link link;
	const struct sim_option *options;
	struct sim_bus_config config, defaults;
	void (*configure)(struct sim_bus *bus);
	bool stopped;	/* suspended or shut down */
};

/* One I2C message, SPI transfer or parallel strobe */
struct sim_message {
	s64 held, start, end;	/* @held: when its transfer took the bus */
	unsigned int bytes, bits;
	int error;
};

/* wire.c */
bool sim_may_sleep(void);
void sim_wait_until(s64 time);
void sim_check_context(struct sim_panel *p);
void sim_feed(struct sim_panel *p, bool data, const u8 *bytes, unsigned int count);
void sim_message_done(struct sim_panel *p, const struct sim_message *msg);

/* panels.c */
extern struct list_head sim_panels;
void sim_panel_discard(struct sim_panel *p);
void sim_panel_remove_all(const struct sim_bus *bus);

/* bus.c */
int sim_bus_add(struct device *dev, struct sim_bus *bus);
struct sim_bus *sim_bus_find(const char *name);
void sim_bus_restore_all(void);
void sim_bus_shutdown(struct platform_device *pdev);
extern const struct dev_pm_ops sim_bus_pm;
void sim_bus_init(struct dentry *root);

/* parallel.c */
void sim_parallel_line(struct sim_panel *p, int line, bool level);

/* irq.c */
int sim_irq_add(struct device *dev);
int sim_irq_of(unsigned int line);
void sim_irq_edge(unsigned int line, bool level);

/* gpio.c */
void sim_gpio_init(struct dentry *root);
void sim_gpio_restore(void);

/* pwm.c */
void sim_pwm_stop_all(void);

/* Each in the file of its name */
extern struct platform_driver sim_i2c_driver, sim_spi_driver, sim_gpio_driver, sim_pwm_driver,
	sim_rail_driver;

#endif
