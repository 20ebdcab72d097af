// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controller. Every panel sees every edge. */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>

#include "compat.h"
#include "sim.h"

static DECLARE_BITMAP(levels, SIM_LINES);
static DECLARE_BITMAP(outputs, SIM_LINES);
static DECLARE_BITMAP(claimed, SIM_LINES);

bool sim_line(int line)
{
	return test_bit(line, levels);
}

static void drive(unsigned int line, bool level)
{
	struct sim_panel *p;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	if (sim_line(line) != level) {
		__assign_bit(line, levels, level);
		list_for_each_entry(p, &sim_panels, node) {
			sim_catch_up(p, ktime_get());
			sim_power_line(p, line, level);
			if (p->link >= LINK_8080)
				sim_parallel_line(p, line, level);
			else if (line == p->wiring.dc)
				p->strobe.dc_changed = p->now;
		}
	}
	spin_unlock_irqrestore(&sim_lock, flags);
}

void sim_drop_free_lines(void)
{
	unsigned int line;

	for_each_clear_bit(line, claimed, SIM_LINES)
		drive(line, false);
}

static int line_request(struct gpio_chip *chip, unsigned int line)
{
	set_bit(line, claimed);
	return 0;
}

static void line_free(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, claimed);
}

static int line_get(struct gpio_chip *chip, unsigned int line)
{
	return sim_line(line);
}

static int line_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int line_input(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, outputs);
	return 0;
}

static int line_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_bit(line, outputs);
	drive(line, level);
	return 0;
}

#if SIM_GPIO_SET_IS_VOID
static void line_set(struct gpio_chip *chip, unsigned int line, int level)
{
	drive(line, level);
}
#else
#define line_set line_output
#endif

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	chip->label = "oledsim";
	chip->parent = &pdev->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = SIM_LINES;
	chip->request = line_request;
	chip->free = line_free;
	chip->get = line_get;
	chip->set = line_set;
	chip->get_direction = line_direction;
	chip->direction_input = line_input;
	chip->direction_output = line_output;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static const struct of_device_id gpio_ids[] = { { .compatible = "oledsim,gpio" }, {} };

struct platform_driver sim_gpio_driver = {
	.driver = { .name = "oledsim-gpio", .of_match_table = gpio_ids },
	.probe = gpio_probe,
};
