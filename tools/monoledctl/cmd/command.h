/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CMD_COMMAND_H
#define CMD_COMMAND_H

#include "base/words.h"
#include "panel/panel.h"

/* One row feeds the parser, the help, the completion and the man page. */
struct command_option {
	const char *name;
	char letter;
	const char *value;		/* as the help calls it; NULL for a flag */
	const char *help;		/* a %s in it stands for the choices */

	/* Where it is stored: one of these three */
	bool *flag;
	const char **text;
	int *number;
	const struct number_rule *rule;	/* for @number */

	const char **words;		/* the choices, if they are constant */
	const char **(*choices)(void);
	const char **excludes;		/* options that cannot be combined with it */
};

#define KEEP_HELP "do the same at every boot (needs sudo)"
#define ANY_NUMBER INT_MAX

struct command {
	const char *name, *usage, *summary, *details;
	int min_args, max_args;
	const struct command_option *options;
	/* @panel is from --panel or the environment, or NULL. Returns the exit status. */
	int (*run)(const char *panel, char **args);
	/* What may follow the @count arguments in @args; NULL leaves that to the shell */
	const char **(*complete)(char **args, int count);
	const char **first_words;	/* without @complete: the choices for the first argument */
	bool no_panel;			/* it takes no --panel */
	bool runs_program;		/* its first argument starts another command line */
	bool hidden;			/* left out of the help; for our own scripts */
};

extern const struct command setup_command, text_command, show_command, status_command,
	console_command, clear_command, off_command, on_command, set_command, get_command,
	forget_command, list_command, test_command, shot_command, run_command, doctor_command,
	restore_command, bus_users_command, overlay_prefixes_command, upgrade_command;

/* commands.c. The list ends with NULL. */
extern const struct command *const commands[];
const struct command *command_find(const char *name);
const char **command_names(void);

/* line.c */
struct command_line {
	char **words;			/* the command, its arguments and a NULL */
	int count;
	const char **names, **values;	/* of the options, in their order */
};

const struct command_option **options_of(const struct command *command);
const struct command_option *option_find(const struct command *command, const char *name);
struct command_line read_command_line(int argc, char **argv);
const char *store_options(const struct command *command, const struct command_line *line);

/* choices.c */
extern const struct number_rule bus_rule, address_rule;
#define ADDRESSES WORDS("0x3c", "0x3d")
const char **size_choices(void);

/* complete.c */
int complete(char **words, int count);
/* help.c */
const char *option_help(const struct command_option *option);
void print_help(FILE *to);
void print_command_help(const struct command *command);

#endif
