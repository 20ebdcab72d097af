/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_DRV_H
#define MONOLED_DRV_H

#include <linux/pm.h>

struct device;
struct monoled_bus;
struct monoled_model;

/* What the bus drivers use */

extern const struct attribute_group *monoled_groups[];
extern const struct dev_pm_ops monoled_pm_ops;

int monoled_probe(struct monoled_bus *bus, const struct monoled_model *model);
void monoled_shutdown(struct device *dev);

/* Probe is asynchronous, so that the power-up delays do not slow the boot. */
#define MONOLED_DEVICE_DRIVER {					\
	.name = "monoled",					\
	.of_match_table = monoled_of_match,			\
	.dev_groups = monoled_groups,				\
	.pm = pm_sleep_ptr(&monoled_pm_ops),			\
	.probe_type = PROBE_PREFER_ASYNCHRONOUS,		\
}

/* Bus drivers, registered at module init */

int monoled_parallel_register(void);
void monoled_parallel_unregister(void);

#if IS_ENABLED(CONFIG_I2C)
int monoled_i2c_register(void);
void monoled_i2c_unregister(void);
int monoled_manual_register(void);
int monoled_manual_wait(void);
void monoled_manual_unregister(void);
#else
static inline int monoled_i2c_register(void) { return 0; }
static inline void monoled_i2c_unregister(void) { }
static inline int monoled_manual_register(void) { return 0; }
static inline int monoled_manual_wait(void) { return 0; }
static inline void monoled_manual_unregister(void) { }
#endif

#if IS_ENABLED(CONFIG_SPI_MASTER)
int monoled_spi_register(void);
void monoled_spi_unregister(void);
#else
static inline int monoled_spi_register(void) { return 0; }
static inline void monoled_spi_unregister(void) { }
#endif

#endif
