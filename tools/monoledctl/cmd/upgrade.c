// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "setup/setup.h"
#include "command.h"

static int upgrade_main(const char *panel_arg, char **args)
{
	need_root("upgrade");
	kept_lock();
	if (boot_dir())
		config_upgrade(boot_dir());
	return EXIT_SUCCESS;
}

const struct command upgrade_command = {
	"upgrade", "", "bring the lines that an earlier release's setup wrote up to date",
	.run = upgrade_main, .no_panel = true, .hidden = true,
};
