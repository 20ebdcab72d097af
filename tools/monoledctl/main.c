// SPDX-License-Identifier: GPL-2.0-only
/* monoledctl's command line. */
#include <ctype.h>
#include <getopt.h>

#include "command.h"
#include "words.h"

struct options options;

static const struct known_option {
	const char *name;
	char letter;
	bool has_value;
	bool anywhere;		/* a command that has no use for it takes it too */
	const char **given;
} known[] = {
	{ "panel", 'p', true, true, &options.panel },
	{ "help", 'h', false, true, &options.help },
	{ "version", 'V', false, true, &options.version },
	{ "invert", 'i', false, true, &options.invert },
	{ "no-dither", 'n', false, true, &options.no_dither },
	{ "pbm", 0, false, true, &options.pbm },
	{ "keep", 'k', false, false, &options.keep },
	{ "once", 0, false, false, &options.once },
	{ "font", 0, true, false, &options.font },
	{ "size", 0, true, false, &options.size },
	{ "align", 0, true, false, &options.align },
	{ "follow", 'f', false, false, &options.follow },
	{ "lines", 0, true, false, &options.lines },
	{ "chip", 0, true, false, &options.chip },
	{ "bus", 0, true, false, &options.bus },
	{ "address", 0, true, false, &options.address },
	{ "rotation", 0, true, false, &options.rotation },
	{ "spi", 0, false, false, &options.spi },
	{ "force", 0, false, false, &options.force },
	{ "undo", 0, false, false, &options.undo },
	{ "list", 0, false, false, &options.list },
	{ "no-keys", 0, false, false, &options.no_keys },
	{ "yes", 'y', false, false, &options.yes },
};

/* What getopt_long() returns for the option */
static int code_of(const struct known_option *option)
{
	return option->letter ?: UCHAR_MAX + 1 + (option - known);
}

/* Returns the letters. */
static const char *describe_options(struct option *table)
{
	const char *letters = "-";

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		table[i] = (struct option){ known[i].name, known[i].has_value, NULL,
					    code_of(&known[i]) };
		if (known[i].letter)
			letters = format("%s%c%s", letters, known[i].letter,
					 known[i].has_value ? ":" : "");
	}
	return letters;
}

static void take_option(int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		if (code_of(&known[i]) == code) {
			*known[i].given = optarg ?: "";
			return;
		}
	}
	errx(EXIT_USAGE, "try 'monoledctl --help'");
}

/* Not so a negative number, or a text such as "-> next". */
static bool looks_like_option(const char *word)
{
	if (*word++ != '-')
		return false;
	return !strcmp(word, "-") || isalpha((unsigned char)word[*word == '-']);
}

/* Takes the options from anywhere on the line, and returns how many @words are left. */
static int parse(int argc, char **argv, char **words)
{
	struct option table[ARRAY_SIZE(known) + 1] = {};
	const char *letters = describe_options(table);
	int count = 0, code;

	while (optind < argc) {
		/* What follows the name of a program to run is its own, even with no "--". */
		if (!looks_like_option(argv[optind]) || (count > 1 && !strcmp(words[0], "run"))) {
			words[count++] = argv[optind++];
			continue;
		}
		code = getopt_long(argc, argv, letters, table, NULL);
		if (code == -1)
			break;
		take_option(code);
	}
	while (optind < argc)
		words[count++] = argv[optind++];
	return count;
}

static const struct command *find_command(const char *name)
{
	const char *names = "";

	for (const struct command *command = commands; command->name; command++) {
		if (!strcmp(command->name, name))
			return command;
		names = format("%s %s", names, command->name);
	}
	errx(EXIT_USAGE, "no command is called '%s'%s; try 'monoledctl --help'", name,
	     suggestion(name, names));
}

static void check_use(const struct command *command, int count)
{
	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (*known[i].given && !known[i].anywhere &&
		    !strstr(command->help, format(" --%s ", known[i].name)))
			errx(EXIT_USAGE, "%s has no --%s; try 'monoledctl %s --help'",
			     command->name, known[i].name, command->name);
	if (count < command->least || count > command->most)
		errx(EXIT_USAGE, "usage: monoledctl %s%s", command->name, command->usage);
}

static int dispatch(char **words, int count)
{
	const struct command *command;

	if (options.version) {
		puts("monoledctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (count && !strcmp(words[0], "help")) {
		options.help = "";
		words++;
		count--;
	}
	if (!count) {
		print_help(options.help ? stdout : stderr);
		return options.help ? EXIT_SUCCESS : EXIT_USAGE;
	}
	command = find_command(words[0]);
	if (options.help) {
		print_command_help(command);
		return EXIT_SUCCESS;
	}
	check_use(command, count - 1);
	return command->run(words + 1);
}

int main(int argc, char **argv)
{
	char **words = zalloc((argc + 1) * sizeof(*words));
	int count, status;

	options.panel = getenv("MONOLED_PANEL");
	count = parse(argc, argv, words);
	if (options.panel && !*options.panel)
		options.panel = NULL;
	status = dispatch(words, count);
	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	return status;
}
