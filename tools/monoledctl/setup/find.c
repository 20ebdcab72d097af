// SPDX-License-Identifier: GPL-2.0-only
/* Turns the I2C bus on, and looks for a panel at its two addresses. */
#include "setup.h"

#define BUS_DELAY_US 2000000

/* Without the aliases of Raspberry Pi's own trees, the bus on pins 3 and 5 can have any number. */
static int header_bus(void)
{
	const char *node = read_text(TREE "/__symbols__", "i2c1");

	for (char **dir = find_paths("/sys/bus/i2c/devices/i2c-[0-9]*"); node && *dir; dir++) {
		int bus = atoi(basename(*dir) + strlen("i2c-"));

		if (!strcmp(bus_node(bus) ?: "", node))
			return bus;
	}
	return HEADER_BUS;
}

static void turn_on(const struct plan *plan, int bus)
{
	long long deadline = now_us() + BUS_DELAY_US;

	if (!exists("/sys/class/i2c-dev"))
		run_tool("modprobe", NULL, "i2c-dev");
	/* Turn it on only if an overlay will do the same at the next boot. */
	if (!plan->boot || bus != HEADER_BUS || exists(adapter_dir(bus)) ||
	    param_number(modprobe_options(0), "i2c_bus", -1) == bus ||
	    !run_tool("dtparam", NULL, "i2c_arm=on"))
		return;
	/* udev must load the controller's driver first. */
	while (!exists(format("/dev/i2c-%d", bus)) && now_us() < deadline)
		usleep(50000);
}

/* A PC's own buses lead to its memory, regulators and monitors, which are best left alone. */
static bool is_internal(int bus)
{
	const char *name = read_text(adapter_dir(bus), "name") ?: "";

	for (const char *dir = resolve(adapter_dir(bus)); *dir; dir = parent(dir))
		if (starts_with(read_text(dir, "class") ?: "", "0x03"))	/* a graphics card */
			return true;
	return starts_with(name, "SMBus ");
}

static void refuse(const char *user, const char *what)
{
	errx(EXIT_FAILURE, "%s has %s open, so setup has changed nothing.\n"
	     "Stop it first. If it does not use the panel, or to go on anyway, add --force.",
	     user, what);
}

void refuse_silent_board(const struct plan *plan)
{
	errx(EXIT_FAILURE, "no panel answers at 0x%02x, so no file was changed.\n"
	     "Check that the board sits on all its pins, and that it is the one named.",
	     plan->address);
}

void refuse_if_in_use(const struct plan *plan)
{
	const struct panel *panel = panel_find(plan_device(plan));
	const char *path = plan->spi ? format("/dev/spidev%d.%d", plan->bus, plan->address) :
				       format("/dev/i2c-%d", plan->bus);
	const char *user = plan->request->force ? NULL : find_user(path, panel);

	if (user)
		refuse(user, "the panel or its bus");
}

/* Looks for a panel on @bus at the @given address, or with -1 at both addresses. */
static bool look_on(struct plan *plan, int bus, int given)
{
	for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
		if ((given >= 0 && address != given) || !panel_answers(bus, address))
			continue;
		plan->bus = bus;
		plan->address = address;
		printf("Found a panel at 0x%02x on I2C bus %d.\n", address, bus);
		if (given < 0 && address < LAST_ADDRESS && panel_answers(bus, LAST_ADDRESS))
			printf("Something answers at 0x%02x too.\n"
			       "If that is a panel, run setup again with --address 0x%02x.\n",
			       LAST_ADDRESS, LAST_ADDRESS);
		return true;
	}
	return false;
}

/*
 * Sets the bus and address of @plan: where the panel is, or else where it is likeliest.
 * If @plan has an address, that is the only one, unless the options name another.
 */
enum found find_i2c_panel(struct plan *plan)
{
	int usual = plan->boot ? HEADER_BUS : plan->obstacle ? header_bus() : -1;
	int only = plan->request->bus < 0 ? usual : plan->request->bus;
	int given = plan->request->address < 0 ? plan->address ?: -1 : plan->request->address;
	const char *user = NULL;
	bool any = false;

	plan->bus = only;
	plan->address = given < 0 ? FIRST_ADDRESS : given;
	turn_on(plan, only);

	for (char **node = find_paths("/dev/i2c-[0-9]*"); *node; node++) {
		int bus = atoi(*node + strlen("/dev/i2c-"));
		const char *holder;

		if (only >= 0 ? bus != only : is_internal(bus))
			continue;
		any = true;
		holder = plan->request->force ? NULL : find_user(*node, NULL);
		if (holder)
			user = holder;
		else if (plan->in_reset || look_on(plan, bus, given))
			return FOUND;
	}
	if (user)
		refuse(user, "the I2C bus");
	return any ? NO_ANSWER : BUS_OFF;
}
