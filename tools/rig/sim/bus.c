// SPDX-License-Identifier: GPL-2.0-only
/* The list of I2C and SPI buses, and their settings */

#include <linux/of.h>

#include "bus.h"

static LIST_HEAD(buses);
static struct dentry *bus_dir;

static void set_config(struct sim_bus *bus, const struct sim_bus_config *config)
{
	spin_lock_irq(&sim_lock);
	bus->config = *config;
	bus->configure(bus);
	spin_unlock_irq(&sim_lock);
}

static void show_config(struct seq_file *m, void *object)
{
	struct sim_bus *bus = object;

	sim_options_show(bus->options, &bus->config, m);
}

static int store_config(void *object, char *text, size_t size)
{
	struct sim_bus *bus = object;
	struct sim_bus_config config = bus->config;
	int ret = sim_options_parse(bus->options, &config, text);

	if (!ret)
		set_config(bus, &config);
	return ret;
}

static void remove_bus(void *object)
{
	struct sim_bus *bus = object;

	debugfs_remove(bus->dir);
	mutex_lock(&sim_setup_lock);
	sim_panel_remove_all(bus);
	list_del(&bus->node);
	mutex_unlock(&sim_setup_lock);
}

int sim_bus_add(struct device *dev, struct sim_bus *bus)
{
	static const struct sim_file files[] = { { "config", show_config, store_config }, {} };
	const char *name = dev->of_node->name;

	of_property_read_string(dev->of_node, "label", &name);
	if (strscpy(bus->name, name, SIM_NAME_SIZE) < 0)
		return dev_err_probe(dev, -EINVAL, "the name '%s' is too long\n", name);
	set_config(bus, &bus->defaults);
	dev_set_drvdata(dev, bus);

	mutex_lock(&sim_setup_lock);
	list_add_tail(&bus->node, &buses);
	mutex_unlock(&sim_setup_lock);
	bus->dir = debugfs_create_dir(bus->name, bus_dir);
	sim_files_create(bus->dir, files, bus);
	return devm_add_action_or_reset(dev, remove_bus, bus);
}

struct sim_bus *sim_bus_find(const char *name)
{
	struct sim_bus *bus;

	list_for_each_entry(bus, &buses, node)
		if (!strcmp(bus->name, name))
			return bus;
	return NULL;
}

void sim_bus_restore_all(void)
{
	struct sim_bus *bus;

	list_for_each_entry(bus, &buses, node)
		set_config(bus, &bus->defaults);
}

static int set_stopped(struct device *dev, bool stopped)
{
	struct sim_bus *bus = dev_get_drvdata(dev);

	bus->stopped = stopped;
	return 0;
}

static int suspend(struct device *dev)
{
	return set_stopped(dev, true);
}

static int resume(struct device *dev)
{
	return set_stopped(dev, false);
}

DEFINE_SIMPLE_DEV_PM_OPS(sim_bus_pm, suspend, resume);

void sim_bus_shutdown(struct platform_device *pdev)
{
	suspend(&pdev->dev);
}

void sim_bus_init(struct dentry *root)
{
	bus_dir = debugfs_create_dir("bus", root);
}
