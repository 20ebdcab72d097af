// SPDX-License-Identifier: GPL-2.0-only
/* Finds a program that has a panel or its bus open. */
#include <fnmatch.h>

#include "system.h"

#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_"

/* Quotes @word for a shell, and escapes control characters so that it is safe to print. */
const char *quoted(const char *word)
{
	char *text = zalloc(9 * strlen(word) + 3), *to = text;

	if (*word && !word[strspn(word, PLAIN)])
		return word;
	*to++ = '\'';
	for (; *word; word++) {
		if (*word == '\'')
			to += sprintf(to, "'\\''");
		else if (iscntrl((unsigned char)*word))
			to += sprintf(to, "'$'\\%03o''", *word);
		else
			*to++ = *word;
	}
	*to = '\'';
	return text;
}

/* The first open file of @process that matches the pattern @path or is @panel's; or NULL. */
const char *open_file_of(const char *process, const char *path, const struct panel *panel)
{
	for (char **fd = find_paths(format("%s/fd/*", process)); *fd; fd++)
		if (!fnmatch(path, resolve(*fd), 0) || (panel && panel_owns_node(panel, *fd)))
			return resolve(*fd);
	return NULL;
}

/* Names a program that has open the bus's device @path, or @panel if given; or returns NULL. */
const char *find_user(const char *path, const struct panel *panel)
{
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		const char *name = read_text(*process, "comm") ?: "";

		/* logind and init only hold a card for others. */
		if (atoi(basename(*process)) == getpid() || starts_with(name, "systemd"))
			continue;
		if (open_file_of(*process, path, panel))
			return format("%s (process %s)", quoted(name), basename(*process));
	}
	return NULL;
}
