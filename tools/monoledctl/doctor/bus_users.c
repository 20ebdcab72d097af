// SPDX-License-Identifier: GPL-2.0-only
/* Finds the programs that have an I2C bus open, and so may write behind the driver's back. */
#include <fnmatch.h>

#include "doctor.h"

#define ADVICE "If it draws on the panel, it and the driver spoil each other's picture.\n" \
	       "Stop it, and start it through the driver:\n"
#define CAVEAT "If it only uses other devices on that bus, it does no harm."

static const char *command_under_run(const char *process, const char *choice)
{
	const char *line = format("monoledctl run %s--", choice);
	const char *folder = resolve(format("%s/cwd", process));
	size_t size = 0;
	const char *words = read_file(process, "cmdline", &size);

	for (const char *word = words; words && word < words + size; word += strlen(word) + 1)
		line = format("%s %s", line, quoted(word));
	/* The program may open its fonts and modules relative to its working directory. */
	if (strlen(folder) > 1 && strcmp(folder, resolve(".")))
		return format("cd %s && %s", quoted(folder), line);
	return line;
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

	/* The excluded units start all sorts of programs, so do not advise wrapping them in run. */
	if (fnmatch("!(cron|rc-local|ssh|*getty@*|user@*).service", unit, FNM_EXTMATCH))
		return "";
	return format("It belongs to %s; the manual's run.md has a drop-in file for that.\n",
		      quoted(unit));
}

/* Reports each program that has @panel's I2C bus open, or with no @panel, any I2C bus. */
void find_bus_users(const struct panel *panel, void (*report)(const char *, const char *))
{
	const char *choice = panel ? panel_option(panel) : "";
	int bus, address;

	if (panel && !panel_on_i2c(panel, &bus, &address))
		return;
	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		const char *file = open_file_of(*process, panel ? format("/dev/i2c-%d", bus) :
							  "/dev/i2c-*", NULL);

		if (!file || is_ours(*process))
			continue;
		report(format("%s (process %s) has %s open",
			      quoted(read_text(*process, "comm") ?: ""), basename(*process), file),
		       format(ADVICE "%s\n%s" CAVEAT, command_under_run(*process, choice),
			      service_advice(*process)));
	}
}
