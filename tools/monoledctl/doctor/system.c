// SPDX-License-Identifier: GPL-2.0-only
/* doctor's checks of the system: the module, modprobe's files and the buses. */
#include <sys/utsname.h>

#include "doctor.h"

static bool built_for(const char *dir)
{
	const char *modules = read_text(dir, "modules.dep") ?: "";

	return strstr(modules, "/monoled.ko:") || strstr(modules, "/monoled.ko.") ||
	       strstr(read_text(dir, "modules.builtin") ?: "", "/monoled.ko");
}

/* Raspberry Pi OS has a package for each flavour, which follows upgrades. */
static const char *headers_package(const char *release)
{
	const char *flavour = strstr(release, "-rpi-");

	return format("linux-headers-%s", flavour ? flavour + 1 : release);
}

/* False if there is no module to load. */
bool check_module(void)
{
	const char *cure = "sudo dkms autoinstall", *others = "", *dir;
	struct utsname system;

	uname(&system);
	dir = format("/lib/modules/%s", system.release);
	if (module_loaded() || built_for(dir)) {
		good(format("the module is %s for Linux %s", module_loaded() ? "loaded" : "built",
			    system.release));
		return true;
	}

	for (char **other = find_paths("/lib/modules/*"); *other; other++)
		if (built_for(*other))
			others = format("%s %s", *others ? others : ", only for", basename(*other));
	if (!exists(format("%s/build/Makefile", dir)))
		cure = format("sudo apt install %s && %s", headers_package(system.release), cure);
	fault(format("the module is not built for this kernel, %s%s", system.release, others),
	      format("Run: %s\nIf 'dkms status' does not list monoled, install monoled again.",
		     cure));
	return false;
}

/* Called when there is no panel. If modprobe's options describe one, says why and returns true. */
bool explain_modprobe(void)
{
	const struct param *bus = param_find(modprobe_options(0), "i2c_bus");
	const char *finding;

	if (!bus)
		return false;
	finding = format("%s:%d describes a panel, but", bus->line->file, bus->line->number);
	if (!exists(adapter_dir(firmware_number(bus->value))))
		fault(format("%s there is no I2C bus %s", finding, bus->value ?: ""),
		      "Plug its adapter in. If the bus has another number now, run\n"
		      "'sudo monoledctl setup' again.");
	else if (module_loaded())
		fault(format("%s the module was loaded without that line", finding),
		      "Run: sudo rmmod monoled && sudo modprobe monoled");
	else
		fault(format("%s the module is not loaded", finding),
		      "Run: sudo modprobe monoled\n"
		      "'sudo monoledctl setup' has it loaded at each boot.");
	return true;
}

/* Reports what would stop setup. A read-only or overlay file system is no harm once it has run. */
void check_next_boot(bool described)
{
	const char *boot = boot_dir();
	const struct obstacle *obstacle = system_obstacle();
	const struct param *old = param_find(modprobe_options(0), "panel");

	/* The kernel only logs a parameter that it does not know, and goes on without it. */
	if (old)
		fault(format("%s:%d: the module has no parameter 'panel'", old->line->file,
			     old->line->number),
		      "Write it as in: chip=ssd1306 width=128 height=32");
	if (!obstacle && boot)
		obstacle = write_obstacle(format("%s/config.txt", boot));
	if (obstacle && (!described || modprobe_blacklist() || boot_unmounted()))
		note(obstacle->cause, format("Until that changes, setup refuses to run.\n%s",
					     obstacle->cure));
}

/* Neither a node nor a device describes a panel. On a Pi, check_config() has said why. */
void explain_no_panel(void)
{
	const char *header = read_text(TREE "/__symbols__", "i2c_arm");

	if (boot_unmounted())
		fault("nothing tells the kernel of a panel, and config.txt is out of reach",
		      "Mount the boot partition, and run doctor again.");
	else if (!boot_dir())
		fault("the overlay is missing: nothing tells the kernel of a panel",
		      "For I2C, run 'sudo monoledctl setup', which finds what to give\n"
		      "'modprobe monoled i2c_bus=N'. Or describe the panel in the device tree.");

	if (header && !node_enabled(format(TREE "%s", header)))
		note("the I2C bus is off",
		     "The overlay turns it on. Without that, add dtparam=i2c_arm=on to config.txt.");
	else if (!*find_paths("/sys/bus/i2c/devices/i2c-*"))
		note("the I2C bus is off: the kernel has none",
		     "For an I2C panel, enable the bus or load its adapter's driver.");
}
