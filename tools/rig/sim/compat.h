/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kernels that the simulator builds on */
#ifndef OLEDSIM_COMPAT_H
#define OLEDSIM_COMPAT_H

#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>
#include <linux/workqueue.h>

#define SIM_BEFORE(major, minor) (LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

#if SIM_BEFORE(6, 3)
#define sim_spi_cs(spi)		((spi)->chip_select)
#define sim_spi_alloc		devm_spi_alloc_master
#else
#define sim_spi_cs(spi)		spi_get_chipselect(spi, 0)
#define sim_spi_alloc		devm_spi_alloc_host
#endif

#if SIM_BEFORE(6, 6)
#define sim_overlay_apply(fdt, size, id) of_overlay_fdt_apply(fdt, size, id)
#else
#define sim_overlay_apply(fdt, size, id) of_overlay_fdt_apply(fdt, size, id, NULL)
#endif

/*
 * A removed device's links hold its node until a work has freed them. A kernel
 * that does not wait for that work takes the overlay's node for leaked.
 */
static inline void sim_wait_for_links(void)
{
#if !SIM_OVERLAY_WAITS_FOR_LINKS
	__flush_workqueue(system_long_wq);
#endif
}

#if SIM_BEFORE(6, 9)
static inline struct pwm_chip *sim_pwm_alloc(struct device *dev, unsigned int channels)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
}
#else
#define sim_pwm_alloc(dev, channels) devm_pwmchip_alloc(dev, channels, 0)
#endif

#define SIM_GPIO_SET_IS_VOID SIM_BEFORE(6, 17)

#endif
