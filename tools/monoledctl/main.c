// SPDX-License-Identifier: GPL-2.0-only
/* Finds the command on monoledctl's command line, and runs it. */
#include "cmd/command.h"

static int dispatch(struct command_line line)
{
	bool help = is_one_of("help", line.names);
	const struct command *command;
	const char *panel;

	if (is_one_of("version", line.names)) {
		puts("monoledctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (line.count && !strcmp(*line.words, "help")) {
		help = true;
		line.words++;
		line.count--;
	}
	if (!line.count) {
		print_help(help ? stdout : stderr);
		return help ? EXIT_SUCCESS : EXIT_USAGE;
	}
	command = command_find(*line.words);
	if (!command)
		errx(EXIT_USAGE, "no command is called '%s'%s; try 'monoledctl --help'",
		     *line.words, suggestion(*line.words, command_names()));
	if (help) {
		print_command_help(command);
		return EXIT_SUCCESS;
	}
	panel = store_options(command, &line);
	if (line.count - 1 < command->min_args || line.count - 1 > command->max_args)
		errx(EXIT_USAGE, "usage: monoledctl %s%s", command->name, command->usage);
	return command->run(panel, line.words + 1);
}

int main(int argc, char **argv)
{
	/* The words after "complete" are another command line, which may be wrong or unfinished. */
	bool completing = argc > 2 && !strcmp(argv[1], "complete");
	int status = completing ? complete(argv + 2, argc - 2) :
				  dispatch(read_command_line(argc, argv));

	if (fflush(stdout))
		err(EXIT_FAILURE, "standard output");
	return status;
}
