/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMAND_H
#define COMMAND_H

#include "panel.h"

/* As the user typed them. One that was not given is NULL, and a flag that was is "". */
struct options {
	const char *panel, *keep, *help, *version;
	const char *invert, *no_dither, *once, *pbm;
	const char *font, *size, *align, *follow, *lines;
	const char *chip, *bus, *address, *rotation, *spi, *force, *undo, *yes;
	const char *list, *no_keys;
};

extern struct options options;

struct command {
	const char *name, *usage, *summary;
	int least, most;		/* arguments */
	int (*run)(char **args);	/* returns the exit status */
	const char *help;		/* it takes the options that are listed here */
};

/* The last has no name. */
extern const struct command commands[];

void print_help(FILE *to);
void print_command_help(const struct command *command);

int cmd_setup(char **args);
int cmd_text(char **args);
int cmd_show(char **args);
int cmd_status(char **args);
int cmd_console(char **args);
int cmd_clear(char **args);
int cmd_off(char **args);
int cmd_on(char **args);
int cmd_set(char **args);
int cmd_get(char **args);
int cmd_forget(char **args);
int cmd_list(char **args);
int cmd_test(char **args);
int cmd_shot(char **args);
int cmd_run(char **args);
int cmd_doctor(char **args);
int cmd_restore(char **args);
int cmd_bus_users(char **args);
int cmd_overlay_prefixes(char **args);

#endif
