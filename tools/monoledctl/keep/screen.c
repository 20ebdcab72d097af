// SPDX-License-Identifier: GPL-2.0-only
/* Which screen a kept file has, and which of its lines describe that. */
#include "keep.h"

#define DETAIL "screen."

/* In the order of enum screen_kind */
static const char **kinds = WORDS("text", "picture", "status");

static const struct detail {
	const char *key;
	enum screen_kind kind;
} details[] = {
	{ DETAIL "line", TEXT_SCREEN },
	{ DETAIL "font", TEXT_SCREEN },
	{ DETAIL "size", TEXT_SCREEN },
	{ DETAIL "align", TEXT_SCREEN },
	{ DETAIL "invert", TEXT_SCREEN },
	{ DETAIL "frame", PICTURE_SCREEN },
	{ DETAIL "row", PICTURE_SCREEN },
	{ DETAIL "plays", PICTURE_SCREEN },
};

static enum screen_kind find_kind(const char *typed)
{
	enum screen_kind kind = 0;

	while (kinds[kind] && strcmp(plain_name(typed), kinds[kind]))
		kind++;
	return kind;
}

enum screen_kind kept_screen(const struct kept *kept)
{
	return find_kind(kept_get(kept, "screen") ?: "");
}

void forget_screen(struct kept *kept)
{
	kept_drop(kept, "screen");
	for (size_t i = 0; i < ARRAY_SIZE(details); i++)
		kept_drop(kept, details[i].key);
}

/* For --keep: loads the panel's file, and replaces its screen with an empty one of @kind. */
struct kept *keep_screen(const struct panel *panel, enum screen_kind kind)
{
	struct kept *kept = kept_load(panel->name, true);

	/* Otherwise the login prompt would draw over the screen at each boot. */
	if (console_is_on(panel))
		printf("The console leaves %s; 'sudo monoledctl console on' brings it back.\n",
		       panel->name);
	console_off(panel);
	kept_set(kept, "console", "off");
	forget_screen(kept);
	kept_add(kept, "screen", kinds[kind]);
	return kept;
}

/* Checks a line "screen" or "screen.NAME", but not the latter's value. False for any other line. */
bool check_screen_line(struct kept *kept, const struct entry *entry)
{
	const char **names = NULL;

	if (entry_is(entry, "screen") && find_kind(entry->value) == NO_SCREEN)
		kept_refuse(kept, entry, alternatives(kinds));
	if (!starts_with(entry->key, DETAIL))
		return entry_is(entry, "screen");
	for (size_t i = 0; i < ARRAY_SIZE(details); i++)
		if (entry_is(entry, details[i].key))
			return true;
	for (size_t i = 0; i < ARRAY_SIZE(details); i++)
		words_add(&names, details[i].key + strlen(DETAIL));
	kept_report(kept, entry, format("after '" DETAIL "' comes one of: %s", join(names, " ")));
	return true;
}

/* Reports keys for another kind of screen. Only once for each key, as there may be thousands. */
void report_unused_screen_keys(struct kept *kept)
{
	for (const struct detail *detail = details; detail < details + ARRAY_SIZE(details);
	     detail++) {
		const struct entry *entry = kept_next(kept, NULL, detail->key);

		if (entry && kept_screen(kept) != detail->kind)
			kept_report(kept, entry,
				    format("%s needs screen=%s", detail->key, kinds[detail->kind]));
	}
}
