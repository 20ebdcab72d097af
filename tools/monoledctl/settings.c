// SPDX-License-Identifier: GPL-2.0-only
/* get and set. The driver judges every value; the ranges here only explain its refusals. */
#include <errno.h>

#include "command.h"
#include "kept.h"
#include "settings.h"
#include "words.h"

#define ON_OFF SWITCH, "on, off, 0 or 1"

enum place { DEVICE, BACKLIGHT, ACTION, COUNTER };

static const struct setting {
	const char *name;
	enum place place;
	enum unit unit;
	const char *range;	/* NULL if read-only */
} settings[] = {
	{ "chip", .place = DEVICE },
	{ "size", .place = DEVICE },
	{ "link", .place = DEVICE },
	{ "desktop", .place = DEVICE },
	{ "ignore_nak", .place = DEVICE },
	{ "brightness", BACKLIGHT, LEVEL, "0% to 100%, or 0 to 255" },
	{ "bl_power", BACKLIGHT, POWER, "on (0) or off (4)" },
	{ "rotation", DEVICE, NUMBER,
	  "0, 90, 180 or 270, but only a half turn works while the driver runs.\n"
	  "For a quarter turn, use 'sudo monoledctl setup --rotation'" },
	{ "mirror_x", DEVICE, ON_OFF },
	{ "mirror_y", DEVICE, ON_OFF },
	{ "invert", DEVICE, ON_OFF },
	{ "dither", DEVICE, ON_OFF },
	{ "threshold", DEVICE, LEVEL, "1% to 100%, or 1 to 255" },
	{ "all_on", DEVICE, ON_OFF },
	{ "refresh_interval", DEVICE, SECONDS, "0 (off) to 3600 seconds, which is 1h" },
	{ "refresh_all", DEVICE, ON_OFF },
	{ "hardware_scroll", DEVICE, ON_OFF },
	{ "keep_picture", DEVICE, ON_OFF },
	{ "shift_interval", DEVICE, SECONDS, "0 (off) to 86400 seconds, which is 24h" },
	{ "shift_range", DEVICE, NUMBER, "1 to 8 pixels" },
	{ "idle_dim", DEVICE, SECONDS, "0 (never) to 86400 seconds, which is 24h" },
	{ "idle_off", DEVICE, SECONDS, "0 (never) to 86400 seconds, which is 24h" },
	{ "idle_brightness", DEVICE, LEVEL, "0% to 100%, or 0 to 255" },
	{ "wake_percent", DEVICE, PERCENT, "0 to 100" },
	{ "idle_state", .place = DEVICE },
	{ "wake", ACTION, SWITCH, "1" },
	{ "doze", DEVICE, ON_OFF },
	{ "marquee", DEVICE, WORDS,
	  "off, or left|right|up|down [frames=N] [pages=A-B] [rise=N] [area=A-B]" },
	{ "frames", .place = COUNTER },
	{ "bytes", .place = COUNTER },
	{ "messages", .place = COUNTER },
	{ "errors", .place = COUNTER },
	{ "recoveries", .place = COUNTER },
	{ "refreshes", .place = COUNTER },
	{}
};

/* NULL if there is none such */
static const struct setting *find(const char *typed)
{
	const char *name = plain_name(typed);

	for (const struct setting *setting = settings; setting->name; setting++)
		if (!strcmp(setting->name, name))
			return setting;
	return NULL;
}

const char *setting_names(void)
{
	const char *names = "";

	for (const struct setting *setting = settings; setting->name; setting++)
		names = format("%s %s", names, setting->name);
	return names;
}

bool is_setting(const char *name)
{
	return find(name);
}

static const char *no_such(const char *name)
{
	const char *names = setting_names();

	if (nearest(name, names))
		return format("no setting is called '%s'%s", name, suggestion(name, names));
	return format("no setting is called '%s'; there are:%s", name, names);
}

static const struct setting *lookup(const char *name)
{
	const struct setting *setting = find(name);

	if (!setting)
		errx(EXIT_USAGE, "%s", no_such(name));
	return setting;
}

/* NULL if debugfs can't be read. One reading serves all, so that they agree. */
static const char *counter(const struct panel *panel, const char *name)
{
	static const char *stats;
	const char *line;

	if (!stats)
		stats = read_text("/sys/kernel/debug/dri",
				  format("%s/stats", panel->card + strspn(panel->card, "card")));
	line = stats ? strstr(format("\n%s", stats), format("\n%s ", name)) : NULL;
	if (!line)
		return NULL;
	line += strlen(name) + 2;
	return format("%.*s", (int)strcspn(line, "\n"), line);
}

static const char *value_of(const struct panel *panel, const struct setting *setting)
{
	switch (setting->place) {
	case DEVICE:
		return panel_read(panel, setting->name);
	case BACKLIGHT:
		return read_text(panel->backlight, setting->name);
	case COUNTER:
		return counter(panel, setting->name);
	default:
		return NULL;
	}
}

/* Bare values for @names; with none, the name and value of all that can be read. */
int cmd_get(char **names)
{
	const struct panel *panel = panel_choose(options.panel);
	const struct setting *setting;
	const char *value;

	for (setting = settings; !*names && setting->name; setting++) {
		value = value_of(panel, setting);
		if (value)
			printf("%-17s%s\n", setting->name, value);
	}
	for (; *names; names++) {
		setting = lookup(*names);
		value = value_of(panel, setting);
		if (value)
			puts(value);
		else if (setting->place == ACTION)
			errx(EXIT_FAILURE, "%s can only be set", *names);
		else if (setting->place == COUNTER)
			errx(EXIT_FAILURE, "%s: counters need root, and debugfs mounted", *names);
		else
			err(EXIT_FAILURE, "%s/%s", panel->backlight, *names);
	}
	return EXIT_SUCCESS;
}

/* Why a chip is unable. Only the two kinds of scrolling depend on it. */
static const char *lack_of(const struct setting *setting)
{
	if (!strcmp(setting->name, "marquee"))
		return "it cannot scroll by itself, or not in that way; 'sudo dmesg' says which";
	return "it lacks a start line that the driver can move; pictures scroll all the same";
}

const char *setting_change(const struct panel *panel, const char *name, const char *typed,
			   bool quote)
{
	const struct setting *setting = find(name);
	const char *value;
	int error;

	if (!setting)
		return no_such(name);
	if (!setting->range)
		return format("%s is read-only", name);
	value = driver_value(setting->unit, typed);
	error = !value ? EINVAL : write_text(setting->place == BACKLIGHT ? panel->backlight :
					     panel->dir, setting->name, value);
	if (error == EINVAL || error == ERANGE)
		return format("%s%s takes %s", name,
			      quote ? format(" can't be '%s': it", typed) : "", setting->range);
	if (error == EOPNOTSUPP)
		return format("the %s can't do %s '%s': %s", panel_read(panel, "chip"), name, typed,
			      lack_of(setting));
	return error ? format("%s: %s%s", name, strerror(error), permission_hint(error)) : NULL;
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	const char *refusal = setting_change(panel, name, value, true);

	if (refusal)
		errx(EXIT_FAILURE, "%s", refusal);
}

/* NAME=VALUE will do too, and a value of several words needs no quotes. */
int cmd_set(char **args)
{
	char *words = joined(args), *value = words + strspn(words, " \t");
	const char *name = strsep(&value, " \t=");
	const struct setting *setting;
	const struct panel *panel;
	struct kept *kept;

	if (!value)
		errx(EXIT_USAGE, "usage: monoledctl set NAME VALUE");
	value += strspn(value, " \t=");
	panel = panel_choose(options.panel);
	setting = lookup(name);
	if (options.keep && setting->place == ACTION)
		errx(EXIT_USAGE, "%s is no lasting setting, so it cannot be kept", name);

	kept = options.keep ? kept_load(panel->name, true) : NULL;
	panel_set(panel, name, value);
	if (kept) {
		kept_set(kept, setting->name, value_of(panel, setting) ?: trimmed(value));
		kept_save(kept);
	}
	return EXIT_SUCCESS;
}
