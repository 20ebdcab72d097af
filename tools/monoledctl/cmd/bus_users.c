// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/doctor.h"
#include "command.h"

static int bus_users_main(const char *panel_arg, char **args)
{
	struct panel *panel = panel_all();

	/* The installer asks before the driver is loaded. Any bus may then be the panel's. */
	if (!panel)
		find_bus_users(NULL, note);
	for (; panel; panel = panel->next)
		find_bus_users(panel, note);
	return EXIT_SUCCESS;
}

const struct command bus_users_command = {
	"bus-users", "", "name the programs that have a panel's I2C bus open",
	.run = bus_users_main, .no_panel = true, .hidden = true,
};
