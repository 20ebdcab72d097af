// SPDX-License-Identifier: GPL-2.0-only
/* Takes a command line apart, and stores its options where the command's table says. */
#include <getopt.h>

#include "command.h"

#define MAX_OPTIONS 64

static const char **panel_names(void)
{
	const char **names = NULL;

	for (const struct panel *panel = panel_all(); panel; panel = panel->next)
		words_add(&names, panel->name);
	return names;
}

static const struct command_option panel_row = {
	"panel", 'p', "PANEL",
	"which one: 1-003c, spi0.0, fb1, card1 or a path (default: $MONOLED_PANEL or the only one)",
	.choices = panel_names,
};

static const struct command_option help_row = { "help", 'h', NULL, "print the help" };
static const struct command_option version_row = { "version", 'V', NULL, "print the version" };

/* @command's own options and the common ones, NULL-terminated. With NULL, the global options. */
const struct command_option **options_of(const struct command *command)
{
	const struct command_option **list = zalloc(MAX_OPTIONS * sizeof(*list)), **next = list;
	const struct command_option *own = command ? command->options : NULL;

	while (own && own->name)
		*next++ = own++;
	if (!command || !command->no_panel)
		*next++ = &panel_row;
	*next++ = &help_row;
	*next = command ? NULL : &version_row;
	return list;
}

const struct command_option *option_find(const struct command *command, const char *name)
{
	const struct command_option **option = options_of(command);

	while (*option && strcmp((*option)->name, name))
		option++;
	return *option;
}

/*
 * Adds @command's options to @table, and returns their short forms for getopt. Options may come
 * before the command's name, so getopt is given those of all commands. Two that share a name must
 * therefore agree on its letter, and on whether it has a value.
 */
static const char *add_options(struct option *table, const struct command *command)
{
	const char *letters = "";

	for (const struct command_option **at = options_of(command); *at; at++) {
		const struct command_option *option = *at;
		int i = 0;

		while (table[i].name && strcmp(table[i].name, option->name))
			i++;
		table[i] = (struct option){ option->name, !!option->value, NULL,
					    option->letter ?: UCHAR_MAX + 1 + i };
		if (option->letter)
			letters = format("%s%c%s", letters, option->letter,
					 option->value ? ":" : "");
	}
	return letters;
}

/* Neither a negative number nor a text such as "-> next" is taken for an option. */
static bool looks_like_option(const char *word)
{
	if (*word++ != '-')
		return false;
	return !strcmp(word, "-") || isalpha((unsigned char)word[*word == '-']);
}

/* The options may stand anywhere on the line. */
struct command_line read_command_line(int argc, char **argv)
{
	struct command_line line = { .words = zalloc((argc + 1) * sizeof(*line.words)) };
	struct option table[MAX_OPTIONS] = {};
	const char *letters = format("-%s", add_options(table, NULL));
	size_t most = strlen(join((const char **)argv, " ")) + 1, given = 0;

	/* One word may hold several options, as in -ik. */
	line.names = zalloc(most * sizeof(*line.names));
	line.values = zalloc(most * sizeof(*line.values));
	for (const struct command *const *command = commands; *command; command++)
		letters = format("%s%s", letters, add_options(table, *command));

	for (optind = 1; optind < argc;) {
		const struct command *named = line.count > 1 ? command_find(*line.words) : NULL;
		const struct option *option = table;
		int code;

		if (!looks_like_option(argv[optind]) || (named && named->runs_program)) {
			line.words[line.count++] = argv[optind++];
			continue;
		}
		code = getopt_long(argc, argv, letters, table, NULL);
		if (code == -1)
			break;
		if (code == '?')
			errx(EXIT_USAGE, "try 'monoledctl --help'");
		while (option->val != code)
			option++;
		line.names[given] = option->name;
		line.values[given++] = optarg;
	}
	while (optind < argc)
		line.words[line.count++] = argv[optind++];
	return line;
}

/* Exits if @command lacks one of the options. Returns --panel or $MONOLED_PANEL, or NULL. */
const char *store_options(const struct command *command, const struct command_line *line)
{
	const char *panel = getenv("MONOLED_PANEL");

	for (int i = 0; line->names[i]; i++) {
		const struct command_option *option = option_find(command, line->names[i]);

		if (!option)
			errx(EXIT_USAGE, "%s has no --%s; try 'monoledctl %s --help'",
			     command->name, line->names[i], command->name);
		for (const char **other = option->excludes; other && *other; other++)
			if (is_one_of(*other, line->names))
				errx(EXIT_USAGE, "--%s can't go with --%s", option->name, *other);
		if (option->flag)
			*option->flag = true;
		else if (option->text)
			*option->text = line->values[i];
		else if (option->number)
			*option->number = option_number(option->name, line->values[i],
							option->rule);
		else if (option == &panel_row)
			panel = line->values[i];
	}
	return panel && *panel ? panel : NULL;
}
