// SPDX-License-Identifier: GPL-2.0-only
/* Applies a kept file's settings and console, and reports the lines that are wrong. */
#include "panel/settings.h"
#include "keep.h"

const char **keepable_names(void)
{
	const char **names = setting_names();

	words_add(&names, "console");
	words_add(&names, "screen");
	return names;
}

/* Unless it is much like a name of ours, @key may be part of a secret text, and is not shown. */
static const char *unknown_name(const char *key)
{
	if (nearest(key, keepable_names()))
		return format("no setting is called '%s'%s", key,
			      suggestion(key, keepable_names()));
	return "no setting has this name; 'monoledctl get' lists them";
}

/* Applies a setting, and only checks any other line. */
static void apply_line(const struct panel *panel, struct kept *kept, const struct entry *entry)
{
	const char *problem = NULL;

	if (!entry->value) {
		problem = entry_problem(entry);
	} else if (entry_is(entry, "format") || check_screen_line(kept, entry)) {
		return;
	} else if (entry_is(entry, "console")) {
		if (parse_switch(entry->value) < 0)
			kept_refuse(kept, entry, "on or off");
	} else if (setting_find(entry->key)) {
		problem = setting_change(panel, setting_find(entry->key), entry->value, false);
		problem = problem ? format("%s%s", problem, entry_hint(entry)) : NULL;
	} else {
		problem = unknown_name(entry->key);
	}
	if (problem)
		kept_report(kept, entry, problem);
}

/* 1 for console=on, 0 for off, and -1 if the file does not say */
int kept_console(const struct kept *kept)
{
	return parse_switch(kept_get(kept, "console") ?: "");
}

static void apply_console(const struct panel *panel, struct kept *kept)
{
	int on = kept_console(kept);

	if (on < 0 || (geteuid() && on == console_is_on(panel)))
		return;
	if (geteuid())
		kept_report(kept, kept_find(kept, "console"), "moving the console needs root");
	else if (on)
		console_on(panel);
	else
		console_off(panel);
}

/* Applies everything but the screen. A wrong line is reported, and does not stop the others. */
void kept_apply(const struct panel *panel, struct kept *kept)
{
	/* Before the settings, so that a kept threshold wins over the console's. */
	apply_console(panel, kept);
	for (const struct entry *entry = kept->first; entry; entry = entry->next) {
		void *mark = memory_mark();

		apply_line(panel, kept, entry);
		memory_release(mark);
	}
	report_unused_screen_keys(kept);
}
