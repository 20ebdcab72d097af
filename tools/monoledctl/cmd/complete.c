// SPDX-License-Identifier: GPL-2.0-only
/* What the shell's Tab key offers. completion.bash asks for it. */
#include "command.h"

/* This exit status tells completion.bash to offer the names of programs. */
#define EXIT_PROGRAM 3

/* The option that @word names, if that option takes a value; or NULL. */
static const struct command_option *awaits_value(const struct command *command, const char *word)
{
	for (const struct command_option **at = options_of(command); *at; at++)
		if ((*at)->value && is_one_of(word, WORDS(format("--%s", (*at)->name),
							  format("-%c", (*at)->letter ?: ' '))))
			return *at;
	/* Before the command's name, it may be an option of any command. */
	for (const struct command *const *at = commands; !command && *at; at++)
		if (awaits_value(*at, word))
			return awaits_value(*at, word);
	return NULL;
}

/* Prints what may stand in the place of the last of @words, and returns the exit status. */
int complete(char **words, int count)
{
	const struct command_option *option = NULL;
	const struct command *command = NULL;
	const char *last = words[count - 1], **offers = NULL;
	char **args = zalloc(count * sizeof(*args));
	int given = 0;

	for (int i = 0; i < count - 1; i++) {
		if (!option && *words[i] != '-' && command)
			args[given++] = words[i];
		else if (!option && *words[i] != '-')
			command = command_find(words[i]);
		option = option ? NULL : awaits_value(command, words[i]);
	}

	if (option) {
		offers = option->choices ? option->choices() : option->words;
	} else if (*last == '-') {
		for (const struct command_option **at = options_of(command); *at; at++)
			words_add(&offers, format("--%s", (*at)->name));
	} else if (!command) {
		offers = command_names();
	} else if (command->runs_program && !given) {
		return EXIT_PROGRAM;
	} else if (command->complete) {
		offers = command->complete(args, given);
	} else if (!given) {
		offers = command->first_words;
	}
	for (; offers && *offers; offers++)
		if (starts_with(*offers, last))
			puts(*offers);
	return EXIT_SUCCESS;
}
