// SPDX-License-Identifier: GPL-2.0-only
/* Follows each panel that the driver has not bound from its node to its bus, and says why. */
#include "doctor.h"

#define STOCK_CURE "Use dtoverlay=monoled-i2c or monoled-spi in place of the stock overlay,\n" \
		   "or run 'sudo monoled-handover on'. Then reboot."

static const char *driver_of(const char *device)
{
	return basename(resolve(format("%s/driver", device)));
}

/* The device's compatible, or if it has no node, its I2C or SPI device name */
static const char *model_of(const char *device)
{
	const char *alias = strchr(read_text(device, "modalias") ?: "", ':');

	return read_text(device, "of_node/compatible") ?: alias ? alias + 1 : "";
}

static void explain_unbound(const char *device, bool have_module)
{
	const char *name = basename(device);
	const char *driver = driver_of(device);
	const char *waiting = read_text("/sys/kernel/debug", "devices_deferred") ?: "";

	if (*driver)
		fault(format("another driver is bound to %s: %s", name, driver), STOCK_CURE);
	else if (!module_loaded())
		fault(format("%s has no driver, as the module is not loaded", name),
		      have_module ? "Run: sudo modprobe monoled\n"
				    "If that fails, 'sudo dmesg | tail' says why." :
				    "Build it as above, then run: sudo modprobe monoled");
	else if (is_stock_name(model_of(device)) &&
		 text_is(MODULE_PARAMS, "stock", "N"))
		fault(format("%s has a stock overlay, which stock=0 tells monoled to leave", name),
		      STOCK_CURE);
	else if (strstr(format("\n%s", waiting), format("\n%s\t", name)))
		fault(format("%s waits for a GPIO controller or a regulator", name),
		      "Load the driver of that; /sys/kernel/debug/devices_deferred names it.");
	else
		fault(format("monoled has refused %s, or was unbound from it", name),
		      format("%sMend the overlay's parameters or pins, and reboot.",
			     kernel_errors(name)));
}

static void explain_no_device(const char *node)
{
	const char *path = node + strlen(TREE);
	const char *bus = parent(node);
	const char *host = node_device(bus);

	if (!node_enabled(bus)) {
		fault(format("the bus is off for %s", path),
		      "Add dtparam=i2c_arm=on or dtparam=spi=on to config.txt, or the overlay\n"
		      "that enables another bus, such as spi1-1cs. Then reboot.");
		return;
	}
	for (char **other = find_paths(format("%s/*@*", bus)); *other; other++) {
		if (node_number(*other, "reg", 0) != node_number(node, "reg", 0) ||
		    !node_device(*other))
			continue;
		fault(format("%s has taken the address or chip select of %s",
			     basename(*other), path),
		      "Remove the overlay that adds it, or move the panel to another.");
		return;
	}
	if (!host || (!*driver_of(host) && strncmp(basename(host), "i2c-", 4)))
		fault(format("the bus is off for %s: its controller has no driver", path),
		      "Load that driver, and see that /etc/modprobe.d does not blacklist it.");
	else
		fault(format("the bus has refused %s", path),
		      format("%sCheck its address or chip select.",
			     kernel_errors(basename(node))));
}

/* Returns how many panels are described, but not bound to our driver. */
int check_unbound(bool have_module)
{
	int count = 0;

	for (char **node = panel_nodes(); *node; node++) {
		const char *device = node_device(*node);

		if (!node_enabled(*node) || (device && exists(format("%s/chip", device))))
			continue;
		if (device)
			explain_unbound(device, have_module);
		else
			explain_no_device(*node);
		count++;
	}
	/* Devices with no node, which the module's i2c_bus= or sysfs's new_device has made */
	for (char **device = find_paths("/sys/bus/{i2c,spi}/devices/*"); *device; device++) {
		if (exists(format("%s/of_node", *device)) || exists(format("%s/chip", *device)) ||
		    !is_panel_name(model_of(*device)))
			continue;
		explain_unbound(*device, have_module);
		count++;
	}
	return count;
}
