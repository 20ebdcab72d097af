// SPDX-License-Identifier: GPL-2.0-only
/* What the files in /etc/modprobe.d say of the module. */
#include "panel/system.h"
#include "overlay.h"

#define BLANKS " \t\r"

/* A backslash at the end of a line joins the next to it. */
static char *take_command(char **rest, int *number)
{
	char *command = strsep(rest, "\n");

	for (++*number; *rest && *rest - command > 1 && (*rest)[-2] == '\\'; ++*number) {
		memset(*rest - 2, ' ', 2);
		strsep(rest, "\n");
	}
	return command;
}

/* The lines "@keyword monoled ...", in modprobe's order. Each text is what follows "monoled". */
static const struct config_line *find_commands(const char *keyword)
{
	struct config_line *first = NULL, **tail = &first;

	for (char **path = find_paths(MODPROBE_DIR "/*.conf"); *path; path++) {
		int read = 0;

		for (char *rest = read_text("", *path); rest;) {
			int number = read + 1;
			char *words, *command = take_command(&rest, &read);

			if (strcmp(strtok_r(command, BLANKS, &words) ?: "", keyword) ||
			    strcmp(strtok_r(NULL, BLANKS, &words) ?: "", "monoled"))
				continue;
			*tail = zalloc(sizeof(**tail));
			**tail = (struct config_line){
				.text = words,
				.file = *path,
				.number = number,
			};
			tail = &(*tail)->next;
		}
	}
	return first;
}

const struct config_line *modprobe_blacklist(void)
{
	return find_commands("blacklist");
}

static void read_options(struct param **options, const struct config_line *line)
{
	for (char *rest = lower_case(line->text); rest;) {
		struct param option = param_take(&rest, BLANKS);
		/* The kernel also treats - and _ in a parameter's name alike. */
		const char *name = plain_name(option.name);

		if (is_module_param(name) ||
		    is_one_of(name, WORDS("i2c_bus", "address", "chip", "panel")))
			param_set(options, name, option.value)->line = line;
	}
}

/*
 * The module's options that setup knows. If one is repeated the last wins, as in the kernel.
 * Line @skipped of setup's own file is left out; 0 is none.
 */
struct param *modprobe_options(int skipped)
{
	struct param *options = NULL;

	for (const struct config_line *line = find_commands("options"); line; line = line->next)
		if (line->number != skipped || strcmp(line->file, SETUP_OPTIONS))
			read_options(&options, line);
	return options;
}

/* The name in sysfs of the panel that @options make, or NULL. */
const char *modprobe_device(const struct param *options)
{
	if (!param_find(options, "i2c_bus"))
		return NULL;
	return i2c_device(param_number(options, "i2c_bus", 0),
			  param_number(options, "address", FIRST_ADDRESS));
}
