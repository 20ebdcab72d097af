// SPDX-License-Identifier: GPL-2.0-only
/* Changes a file of the system's, and shows the user how. */
#include "../store.h"
#include "setup.h"

static size_t line_length(const char *text)
{
	size_t length = strcspn(text, "\n");

	return length + !!text[length];
}

/* Where @text has the line that @line starts with, whatever ends it; or NULL. */
static const char *find_line(const char *text, const char *line)
{
	size_t length = strcspn(line, "\r\n");

	for (; *text; text += line_length(text))
		if (strcspn(text, "\r\n") == length && !strncmp(text, line, length))
			return text;
	return NULL;
}

static const char *print_line(char sign, const char *line)
{
	printf("  %c %.*s\n", sign, (int)strcspn(line, "\r\n"), line);
	return line + line_length(line);
}

static void show_change(const char *old, const char *new)
{
	while (*old || *new) {
		if (*old && find_line(new, old) == new) {
			old += line_length(old);
			new += line_length(new);
		} else if (*old && (!find_line(new, old) || find_line(old, new))) {
			old = print_line('-', old);
		} else {
			new = print_line('+', new);
		}
	}
}

/* With no @text, it removes the file. Returns false if there was nothing to do. */
bool change_file(const char *path, const char *text)
{
	size_t size;
	const char *old = read_file("", path, &size);

	if (text ? old && !strcmp(old, text) : !old)
		return false;
	if (text) {
		make_folder(parent(path));
		replace_file(path, text, strlen(text));
	} else {
		remove_file(path);
	}
	printf("%s %s:\n", !text ? "Removed" : old ? "Changed" : "Wrote", path);
	show_change(old ?: "", text ?: "");
	return true;
}

bool remove_if_unchanged(const char *path, const char *text)
{
	size_t size;

	return !strcmp(read_file("", path, &size) ?: "", text) && change_file(path, NULL);
}
