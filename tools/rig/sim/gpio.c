// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO controller, and keys that short its inputs to ground. Every panel sees every edge. */

#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "bus.h"
#include "compat.h"

static DECLARE_BITMAP(outputs, SIM_LINES);
static DECLARE_BITMAP(claimed, SIM_LINES);
static DECLARE_BITMAP(pulled_up, SIM_LINES);
static DECLARE_BITMAP(pressed, SIM_LINES);

static void drive(unsigned int line, bool level)
{
	struct sim_panel *p;
	unsigned long flags;

	spin_lock_irqsave(&sim_lock, flags);
	if (sim_line(line) != level) {
		__assign_bit(line, sim_levels, level);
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

/* An input with neither a key nor a pull-up to move it keeps its level. */
static void settle_input(unsigned int line)
{
	bool level = !test_bit(line, pressed) && (test_bit(line, pulled_up) || sim_line(line));

	if (test_bit(line, outputs) || level == sim_line(line))
		return;
	drive(line, level);
	sim_irq_edge(line, level);
}

static void set_key(unsigned int line, bool down)
{
	assign_bit(line, pressed, down);
	settle_input(line);
}

/* Release all keys, and make the unclaimed lines low inputs. */
void sim_gpio_restore(void)
{
	unsigned int line;

	for_each_clear_bit(line, claimed, SIM_LINES) {
		clear_bit(line, outputs);
		clear_bit(line, pulled_up);
		drive(line, false);
	}
	for_each_set_bit(line, pressed, SIM_LINES)
		set_key(line, false);
}

static int store_keys(void *object, char *text, size_t size)
{
	const char *verb = sim_next_word(&text) ?: "", *number = sim_next_word(&text) ?: "";
	bool down = !strcmp(verb, "press");
	unsigned int line;

	if ((!down && strcmp(verb, "release")) || kstrtouint(number, 0, &line) ||
	    line >= SIM_LINES || sim_next_word(&text))
		return sim_refuse("keys takes 'press N' or 'release N', for a line from 0 to %d",
				  SIM_LINES - 1);
	if (down && test_bit(line, outputs))
		return sim_refuse("line %u is an output, which a key would short", line);
	set_key(line, down);
	return 0;
}

void sim_gpio_init(struct dentry *root)
{
	static const struct sim_file files[] = { { "keys", .store = store_keys }, {} };

	sim_files_create(root, files, NULL);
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
	settle_input(line);
	return 0;
}

static int line_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;
	assign_bit(line, pulled_up, param == PIN_CONFIG_BIAS_PULL_UP);
	settle_input(line);
	return 0;
}

static int line_irq(struct gpio_chip *chip, unsigned int line)
{
	return sim_irq_of(line);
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
	int ret;

	if (!chip)
		return -ENOMEM;
	ret = sim_irq_add(&pdev->dev);
	if (ret)
		return ret;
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
	chip->set_config = line_config;
	chip->to_irq = line_irq;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static const struct of_device_id gpio_ids[] = { { .compatible = "oledsim,gpio" }, {} };

struct platform_driver sim_gpio_driver = {
	.driver = { .name = "oledsim-gpio", .of_match_table = gpio_ids },
	.probe = gpio_probe,
};
