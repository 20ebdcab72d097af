// SPDX-License-Identifier: GPL-2.0-only
/* Finds the programs that have an I2C bus open, and so may write behind the driver's back. */
#include <ctype.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "command.h"
#include "doctor.h"

#define I2C_DEV_MAJOR 89
#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_"

#define ADVICE "If it draws on the panel, it and the driver spoil each other's picture.\n" \
	       "Stop it, and start it through the driver:\n"
#define EXCUSE "If it only uses other devices on that bus, it does no harm."

/* As one word for a shell, on one line, and with nothing that a terminal would obey. */
static const char *quoted(const char *word)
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

static const char *run_line(const char *process, const char *choice)
{
	const char *line = format("monoledctl run %s--", choice);
	const char *folder = resolve(format("%s/cwd", process));
	size_t size = 0;
	const char *words = read_file(process, "cmdline", &size);

	for (const char *word = words; words && word < words + size; word += strlen(word) + 1)
		line = format("%s %s", line, quoted(word));
	/* It may open its fonts and modules from there. */
	if (strlen(folder) > 1 && strcmp(folder, resolve(".")))
		return format("cd %s && %s", quoted(folder), line);
	return line;
}

/* The first of its files that is @bus, or any bus if that is -1. Returns its number, or -1. */
static int open_bus(const char *process, int bus)
{
	for (char **fd = find_paths(format("%s/fd/*", process)); *fd; fd++) {
		struct stat node;

		if (!stat(*fd, &node) && S_ISCHR(node.st_mode) &&
		    major(node.st_rdev) == I2C_DEV_MAJOR &&
		    (bus < 0 || minor(node.st_rdev) == (unsigned int)bus))
			return minor(node.st_rdev);
	}
	return -1;
}

static bool is_ours(const char *process)
{
	const char *tracer = strstr(read_text(process, "status") ?: "", "\nTracerPid:");

	return text_is(process, "comm", "monoledctl") ||
	       (tracer && text_is(format("/proc/%d", atoi(strchr(tracer, ':') + 1)), "comm",
				  "monoledctl"));
}

static const char *service_advice(const char *process)
{
	const char *unit = basename(read_text(process, "cgroup") ?: "");

	/* These start all sorts of programs, and do not belong under run. */
	if (fnmatch("!(cron|rc-local|ssh|*getty@*|user@*).service", unit, FNM_EXTMATCH))
		return "";
	return format("It belongs to %s; the manual's run.md has a drop-in file for that.\n",
		      quoted(unit));
}

/* On @panel's bus, or with no panel, on any. */
void find_writers(const struct panel *panel, void (*report)(const char *, const char *))
{
	const char *choice = panel ? panel_option(panel) : "";
	int wanted = -1, address;

	if (panel && !panel_on_i2c(panel, &wanted, &address))
		return;
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		int bus = open_bus(*process, wanted);

		if (bus < 0 || is_ours(*process))
			continue;
		report(format("%s (process %s) has /dev/i2c-%d open",
			      quoted(read_text(*process, "comm") ?: ""), basename(*process), bus),
		       format(ADVICE "%s\n%s" EXCUSE, run_line(*process, choice),
			      service_advice(*process)));
	}
}

static bool has_open(const char *process, const char *path, const struct panel *panel)
{
	for (char **fd = find_paths(format("%s/fd/*", process)); *fd; fd++)
		if (!strcmp(resolve(*fd), path) || (panel && panel_owns_node(panel, *fd)))
			return true;
	return false;
}

/* Names a program that has open the bus's device @path, or @panel if given; or returns NULL. */
const char *find_user(const char *path, const struct panel *panel)
{
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		const char *name = read_text(*process, "comm") ?: "";

		/* logind and init only hold a card for others. */
		if (atoi(basename(*process)) == getpid() || starts_with(name, "systemd"))
			continue;
		if (has_open(*process, path, panel))
			return format("%s (process %s)", quoted(name), basename(*process));
	}
	return NULL;
}

/* What can be said ahead of loading the driver, too. */
int cmd_bus_users(char **args)
{
	struct panel *panel = panel_all();

	(void)args;
	if (!panel)
		find_writers(NULL, note);
	for (; panel; panel = panel->next)
		find_writers(panel, note);
	return EXIT_SUCCESS;
}
