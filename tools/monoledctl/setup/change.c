// SPDX-License-Identifier: GPL-2.0-only
/* Changes a file of the system's, and shows the user how. */
#include <sys/mman.h>

#include "marks.h"
#include "setup.h"

/* Copies @text to a memfd for diff, without setup's marks, which would clutter the output. */
static int without_marks(const char *text)
{
	int fd = memfd_create("text", 0);

	for (char *rest = format("%s", text); rest && *rest;) {
		const char *line = strsep(&rest, "\n");

		if (!starts_with_mark(line))
			dprintf(fd, "%.*s\n", (int)strcspn(line, "\r"), line);
	}
	return fd;
}

static void show_change(const char *old_text, const char *new_text)
{
	int old = without_marks(old_text), new = without_marks(new_text);

	fflush(stdout);
	if (system(format("diff -a -U0 /dev/fd/%d /dev/fd/%d | LC_ALL=C sed -n '3,$s/^[-+]/  & /p'",
			  old, new)))
		warnx("cannot show the change");
	close(old);
	close(new);
}

/* With no @text, it removes the file. Returns false if there was nothing to do. */
bool change_file(const char *path, const char *text)
{
	size_t size;
	const char *old = read_file("", path, &size);
	const struct obstacle *obstacle;

	if (text ? old && !strcmp(old, text) : !old)
		return false;
	obstacle = write_obstacle(path);
	if (obstacle)
		errx(EXIT_FAILURE, "%s is unchanged, because %s.\n%s", path, obstacle->cause,
		     obstacle->cure);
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
