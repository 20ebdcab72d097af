// SPDX-License-Identifier: GPL-2.0-only
/* doctor's checks of a Pi's config.txt. */
#include "doctor.h"

static const char *place(const char *boot, const struct config_line *line)
{
	return format("%s/%s:%d", boot, line->file, line->number);
}

static int report_errors(const char *boot, const struct line_error *error, bool described)
{
	int count = 0;

	for (; error; error = error->next) {
		if (error->harmless && described)
			continue;
		fault(format("%s: %s", place(boot, error->line), error->cause), error->cure);
		count++;
	}
	return count;
}

/* Points out a commented-out overlay or a broken include, which may be why no overlay loads. */
static void note_near_miss(const char *boot, const struct config_line *line)
{
	const char *text = line->text, *name;

	if (*text == '#' && strstr(text, "dtoverlay=monoled") && !strstr(text, KEYS_OVERLAY))
		note(format("%s: the overlay's line is commented out", place(boot, line)),
		     "Take away the # to use it.");
	if (strncasecmp(text, "include", strlen("include")))
		return;
	name = trimmed(format("%.*s", (int)strcspn(text, "#"), text) + strlen("include"));
	if (!starts_with(text, "include") || !exists(format("%s/%s", boot, name)))
		note(format("%s: this line includes no file", place(boot, line)),
		     format("Write include, a space, and the name of a file in %s.", boot));
}

static void explain_no_line(const char *boot, const struct config_line *config)
{
	size_t size = 0;
	const char *text = read_file(boot, "config.txt", &size);
	const struct obstacle *obstacle = overlay_obstacle(boot, config, I2C_OVERLAY);

	if (text && memchr(text, '\0', size)) {
		fault(format("%s/config.txt:1: the file is UTF-16, or no text at all", boot),
		      "Save it as plain UTF-8, with no byte-order mark.");
		return;
	}
	if (obstacle) {
		fault("nothing tells the kernel of a panel, and an overlay of ours cannot",
		      format("The reason: %s.\n"
			     "For I2C, run 'sudo monoledctl setup', which has modprobe start it.",
			     obstacle->cause));
		return;
	}
	fault("the overlay is missing: nothing tells the kernel of a panel",
	      format("Run 'sudo monoledctl setup'. Or by hand:\nAdd dtoverlay=" I2C_OVERLAY
		     " (or " SPI_OVERLAY ") to %s/config.txt, and reboot.", boot));
	for (; config; config = config->next)
		note_near_miss(boot, config);
}

static void report_label(const char *boot, const struct overlay_entry *entry,
			 void (*report)(const char *, const char *))
{
	const struct obstacle *obstacle = label_obstacle(entry->name);
	const char *cure = obstacle->cure;

	if (!strcmp(entry->name, I2C_OVERLAY))
		cure = "Run 'sudo monoledctl setup --undo', or remove the line if it is yours.\n"
		       "Then run 'sudo monoledctl setup', which has modprobe start the panel.";
	report(format("%s: the overlay cannot apply", place(boot, entry->line)),
	       format("The reason: %s.\n%s", obstacle->cause, cure));
}

/* A panel runs now, but @entry may not bring it back at the next boot. */
static void note_next_boot(const char *boot, const struct config_line *config,
			   const struct overlay_entry *entry)
{
	const char *file = missing_overlay(boot, config, entry->name);
	const char *where = place(boot, entry->line);

	if (label_obstacle(entry->name))
		report_label(boot, entry, note);
	else if (file)
		note(format("%s asks for %s, which is missing", where, file),
		     "Install monoled again before the next boot.");
	else if (generated_obstacle(config))
		note(format("%s is in a generated file", where),
		     "It lasts only if it is also where the comment at the top says.");
}

/* The overlay's line has no error, and yet there is no panel. */
static void explain_unapplied(const char *boot, const struct config_line *config,
			      const struct overlay_entry *entry)
{
	const char *file = missing_overlay(boot, config, entry->name);
	const char *where = place(boot, entry->line);
	const struct obstacle *obstacle = overlay_obstacle(boot, config, entry->name);
	const struct config_line *line = entry->line;

	if (line->barred_by)
		fault(format("%s: the line is under %s, so this Pi skips it", where,
			     line->barred_by), "Put a line [all] above it, and reboot.");
	else if (label_obstacle(entry->name))
		report_label(boot, entry, fault);
	else if (obstacle && !generated_obstacle(config))
		fault(format("the overlay is missing: %s", obstacle->cause), obstacle->cure);
	else if (file)
		fault(format("the overlay is missing: %s asks for %s", where, file),
		      "Install monoled again.");
	else if (line->depends_on)
		fault(format("%s: the line is under %s, which this Pi may skip", where,
			     line->depends_on), "Put a line [all] above it, and reboot.");
	else
		fault("the overlay is in config.txt, but the firmware has not applied it",
		      format("Reboot. If that does not help, 'sudo vclog --msg' has the\n"
			     "firmware's reason to refuse %s.", where));
}

void check_config(const char *boot, bool described)
{
	const struct config_line *config = config_read(boot);
	struct line_error *orphans = NULL;
	const struct overlay_entry *first = overlay_entries(boot, config, &orphans);
	const struct overlay_entry *likeliest = NULL;
	int found = first ? report_errors(boot, orphans, described) : 0;
	bool keys = false;

	for (const struct overlay_entry *entry = first; entry; entry = entry->next) {
		bool barred = entry->line->barred_by;
		int errors = barred ? 0 : report_errors(boot, entry->errors, described);

		if (!strcmp(entry->name, KEYS_OVERLAY)) {
			if (!barred && label_obstacle(entry->name))
				report_label(boot, entry, fault);
			else
				keys |= !barred && !errors;
			continue;
		}
		if (!likeliest || (likeliest->line->barred_by && !barred))
			likeliest = entry;
		found += errors;
	}
	check_keys(keys, keys ? missing_overlay(boot, config, KEYS_OVERLAY) : NULL);
	if (described && likeliest && !likeliest->line->barred_by)
		note_next_boot(boot, config, likeliest);
	if (described || found)
		return;
	if (likeliest)
		explain_unapplied(boot, config, likeliest);
	else
		explain_no_line(boot, config);
}
