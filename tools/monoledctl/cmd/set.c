// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "panel/settings.h"
#include "command.h"

static struct {
	bool keep;
} given;

static const struct command_option options[] = {
	{ "keep", 'k', NULL, KEEP_HELP, .flag = &given.keep },
	{}
};

/* NAME=VALUE is accepted too, and a value of several words needs no quotes. */
static int set_main(const char *panel_arg, char **args)
{
	char *words = join((const char **)args, " "), *value = words + strspn(words, " \t");
	const char *name = strsep(&value, " \t=");
	const struct setting *setting;
	const struct panel *panel;
	struct kept *kept;

	if (!value)
		errx(EXIT_USAGE, "usage: monoledctl set NAME VALUE");
	value += strspn(value, " \t=");
	panel = panel_choose(panel_arg);
	setting = setting_choose(name);
	if (given.keep && setting->kind == ACTION)
		errx(EXIT_USAGE, "%s is no lasting setting, so it cannot be kept", name);

	kept = given.keep ? kept_load(panel->name, true) : NULL;
	panel_set(panel, name, value);
	if (kept) {
		kept_set(kept, setting->info.name, setting_read(panel, setting) ?: trimmed(value));
		kept_save(kept);
	}
	return EXIT_SUCCESS;
}

static const char **moves = WORDS("off", "left", "right", "up", "down");
static const char **switches = WORDS("on", "off");

static const char **completions(char **args, int count)
{
	const struct setting *setting = count == 1 ? setting_find(*args) : NULL;

	if (!setting)
		return count ? NULL : setting_names();
	if (setting->kind == POWER || setting->info.unit == MONOLED_UNIT_SWITCH)
		return switches;
	return setting->kind == MARQUEE ? moves : range_values(&setting->info.range);
}

const struct command set_command = {
	"set", " NAME VALUE", "change a setting, such as: set brightness 40%",
	"A switch takes on, off, yes, no, 1 or 0. A level takes 0 to 255, or 0% to 100%.\n"
	"A time takes seconds, or 2m or 1h. 'monoledctl get' lists the names.\n",
	.run = set_main, .min_args = 1, .max_args = ANY_NUMBER, .options = options,
	.complete = completions,
};
