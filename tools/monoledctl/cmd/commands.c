// SPDX-License-Identifier: GPL-2.0-only
/* All commands, in the order of the help. */
#include "command.h"

const struct command *const commands[] = {
	&setup_command, &text_command, &show_command, &status_command, &console_command,
	&clear_command, &off_command, &on_command, &set_command, &get_command, &forget_command,
	&list_command, &test_command, &shot_command, &run_command, &doctor_command,
	&restore_command, &bus_users_command, &overlay_prefixes_command, &upgrade_command, NULL
};

const struct command *command_find(const char *name)
{
	const struct command *const *all = commands;

	while (*all && strcmp((*all)->name, name))
		all++;
	return *all;
}

const char **command_names(void)
{
	const char **names = NULL;

	for (const struct command *const *at = commands; *at; at++)
		if (!(*at)->hidden)
			words_add(&names, (*at)->name);
	return names;
}
