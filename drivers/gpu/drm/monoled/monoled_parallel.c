// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 buses, on GPIOs.
 *
 * For writing they differ only in polarity, which the GPIOs' flags give:
 * either latches a byte as its strobe, WR# or E, goes inactive.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/platform_device.h>

#include "monoled_bus.h"
#include "monoled_drv.h"
#include "monoled_match.h"
#include "monoled_regs.h"

/* Half of the datasheets' 300 ns cycle is longer than any pulse, set-up or hold time. */
#define HALF_CYCLE_NS	150

/* Going idle in this order, the lines never look like a bus cycle to the chip. */
enum monoled_line { LINE_CS, LINE_READ, LINE_STROBE, LINE_DC, LINES };

struct monoled_parallel {
	struct monoled_bus bus;
	struct gpio_descs *data;
	struct gpio_desc *lines[LINES];
};

static struct monoled_parallel *to_monoled_parallel(struct monoled_bus *bus)
{
	return container_of(bus, struct monoled_parallel, bus);
}

static int monoled_parallel_put(struct monoled_parallel *par, unsigned long byte)
{
	return gpiod_set_array_value_cansleep(BITS_PER_BYTE, par->data->desc, par->data->info,
					      &byte);
}

static int monoled_parallel_send(struct monoled_parallel *par, bool data, const u8 *bytes,
				 unsigned int len)
{
	int ret;

	if (len)
		gpiod_set_value_cansleep(par->lines[LINE_DC], data);

	while (len--) {
		ret = monoled_parallel_put(par, *bytes++);
		if (ret)
			return ret;

		ndelay(HALF_CYCLE_NS / 3);
		gpiod_set_value_cansleep(par->lines[LINE_STROBE], 1);
		ndelay(HALF_CYCLE_NS);
		gpiod_set_value_cansleep(par->lines[LINE_STROBE], 0);
		ndelay(HALF_CYCLE_NS);
		monoled_bus_count(&par->bus, 1);
	}

	return 0;
}

static int monoled_parallel_write(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
				  const u8 *data, unsigned int ndata)
{
	struct monoled_parallel *par = to_monoled_parallel(bus);
	int ret;

	gpiod_set_value_cansleep(par->lines[LINE_CS], 1);
	ret = monoled_parallel_send(par, false, cmds, ncmds);
	if (!ret)
		ret = monoled_parallel_send(par, true, data, ndata);
	gpiod_set_value_cansleep(par->lines[LINE_CS], 0);

	return ret;
}

static void monoled_parallel_park(struct monoled_bus *bus, bool parked)
{
	struct monoled_parallel *par = to_monoled_parallel(bus);
	unsigned int i;

	monoled_parallel_put(par, 0);

	for (i = 0; i < LINES; i++) {
		struct gpio_desc *line = par->lines[parked ? LINES - 1 - i : i];

		if (line && parked)
			gpiod_direction_output_raw(line, 0);
		else if (line)
			gpiod_direction_output(line, 0);
	}
}

static const struct monoled_bus_ops monoled_parallel_ops = {
	.write = monoled_parallel_write,
	.park = monoled_parallel_park,
};

static int monoled_parallel_get_lines(struct monoled_parallel *par, struct device *dev)
{
	static const char * const names[][LINES] = {
		{ "cs", "rd", "wr", "dc" },
		{ "cs", "rw", "enable", "dc" },
	};
	bool is_6800 = gpiod_count(dev, "enable") > 0;
	unsigned int i;

	if (gpiod_count(dev, "data") != BITS_PER_BYTE)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios must be 8 lines, or the panel a child of an I2C or SPI bus\n");

	if (is_6800 == (gpiod_count(dev, "wr") > 0))
		return dev_err_probe(dev, -EINVAL,
				     "either wr-gpios (8080) or enable-gpios (6800) must be given\n");

	par->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(par->data))
		return dev_err_probe(dev, PTR_ERR(par->data), "cannot get data-gpios\n");

	/* Their levels depend on whether the chip has power, so they are set later. */
	for (i = 0; i < LINES; i++) {
		const char *name = names[is_6800][i];

		par->lines[i] = i < LINE_STROBE ? devm_gpiod_get_optional(dev, name, GPIOD_ASIS) :
						  devm_gpiod_get(dev, name, GPIOD_ASIS);
		if (IS_ERR(par->lines[i]))
			return dev_err_probe(dev, PTR_ERR(par->lines[i]), "cannot get %s-gpios\n",
					     name);
	}

	return 0;
}

static int monoled_parallel_probe(struct platform_device *pdev)
{
	const struct monoled_model *model = monoled_match(&pdev->dev, pdev->name);
	struct device *dev = &pdev->dev;
	struct monoled_parallel *par;
	int ret;

	if (!model)
		return -ENODEV;

	par = devm_kzalloc(dev, sizeof(*par), GFP_KERNEL);
	if (!par)
		return -ENOMEM;

	par->bus = (struct monoled_bus){
		.dev = dev,
		.ops = &monoled_parallel_ops,
		.where = "the parallel bus",
		.advice = "the GPIO controller",
		.max_cmds = MONOLED_MAX_COLUMNS,
		.max_data = MONOLED_MAX_COLUMNS,
		.seek_cost = MONOLED_SEEK_LEN,
	};

	ret = monoled_parallel_get_lines(par, dev);
	if (ret)
		return ret;

	return monoled_probe(&par->bus, model);
}

static void monoled_parallel_shutdown(struct platform_device *pdev)
{
	monoled_shutdown(&pdev->dev);
}

static struct platform_driver monoled_parallel_driver = {
	.driver = MONOLED_DEVICE_DRIVER,
	.probe = monoled_parallel_probe,
	.shutdown = monoled_parallel_shutdown,
};

int __init monoled_parallel_register(void)
{
	return platform_driver_register(&monoled_parallel_driver);
}

void monoled_parallel_unregister(void)
{
	platform_driver_unregister(&monoled_parallel_driver);
}
