// SPDX-License-Identifier: GPL-2.0-only
#include "panel/settings.h"
#include "command.h"

static int off_main(const char *panel_arg, char **args)
{
	panel_set(panel_choose(panel_arg), "bl_power", "off");
	return EXIT_SUCCESS;
}

const struct command off_command = {
	"off", "", "put the panel to sleep",
	"It stays dark until 'monoledctl on', whatever is drawn.\n",
	.run = off_main,
};
