// SPDX-License-Identifier: GPL-2.0-only
#include "panel/settings.h"
#include "command.h"

static void print_one(const struct panel *panel, const char *name)
{
	const struct setting *setting = setting_choose(name);
	const char *value = setting_read(panel, setting);

	if (value)
		puts(value);
	else if (setting->kind == ACTION)
		errx(EXIT_FAILURE, "%s can only be set", name);
	else if (setting->kind == COUNTER)
		errx(EXIT_FAILURE, "%s: counters need root, and debugfs mounted", name);
	else
		err(EXIT_FAILURE, "%s of %s", name, panel->name);
}

static int get_main(const char *panel_arg, char **args)
{
	const struct panel *panel = panel_choose(panel_arg);

	for (const char **name = setting_names(); !*args && *name; name++) {
		const char *value = setting_read(panel, setting_find(*name));

		if (value)
			printf("%-16s %s\n", *name, value);
	}
	for (; *args; args++)
		print_one(panel, *args);
	return EXIT_SUCCESS;
}

static const char **completions(char **args, int count)
{
	return setting_names();
}

const struct command get_command = {
	"get", " [NAME]...", "print settings and counters; with no NAME, all of them",
	.run = get_main, .max_args = ANY_NUMBER, .complete = completions,
};
