// SPDX-License-Identifier: GPL-2.0-only
/* Prints the help from the commands' tables. */
#include "command.h"

#define TEXT_COLUMN 21
#define LAST_COLUMN 80

const char *option_help(const struct command_option *option)
{
	return format(option->help,
		      alternatives(option->choices ? option->choices() : option->words));
}

static void print_option(const struct command_option *option, FILE *to)
{
	const char *letter = option->letter ? format("-%c,", option->letter) : "";
	int column = fprintf(to, "  %3s --%s %s", letter, option->name, option->value ?: "");

	for (const char **word = split(option_help(option), " "); *word; word++) {
		if (column + strlen(*word) >= LAST_COLUMN) {
			fputc('\n', to);
			column = 0;
		}
		column += fprintf(to, "%*s%s", MAX(TEXT_COLUMN - column, 1), "", *word);
	}
	fputc('\n', to);
}

static void print_options(const struct command *command, FILE *to)
{
	fputc('\n', to);
	for (const struct command_option **option = options_of(command); *option; option++)
		print_option(*option, to);
}

void print_help(FILE *to)
{
	fputs("Usage: monoledctl [OPTION]... COMMAND\n"
	      "Set up, draw on and diagnose OLED panels that the monoled driver runs.\n\n", to);
	for (const char **name = command_names(); *name; name++)
		fprintf(to, "  %-9s %s\n", *name, command_find(*name)->summary);
	fputs("\n'monoledctl COMMAND --help' says more about each.\n", to);
	print_options(NULL, to);
}

void print_command_help(const struct command *command)
{
	printf("Usage: monoledctl %s%s\n%c%s.\n%s", command->name, command->usage,
	       toupper(*command->summary), command->summary + 1, command->details ?: "");
	print_options(command, stdout);
}
