// SPDX-License-Identifier: GPL-2.0-only
/* get and set. The driver judges every value; the ranges here only explain its refusals. */
#include <errno.h>

#include "panel.h"

enum place { DEVICE, BACKLIGHT, ACTION, COUNTER };

static const struct setting {
	const char *name;
	enum place place;
	const char *range;	/* NULL if read-only */
} settings[] = {
	{ "chip", DEVICE, NULL },
	{ "size", DEVICE, NULL },
	{ "link", DEVICE, NULL },
	{ "desktop", DEVICE, NULL },
	{ "brightness", BACKLIGHT, "0 to 255" },
	{ "bl_power", BACKLIGHT, "0 (on) or 4 (asleep)" },
	{ "rotation", DEVICE, "0 or 180 if it was loaded with one of those, else 90 or 270" },
	{ "mirror_x", DEVICE, "0 or 1" },
	{ "mirror_y", DEVICE, "0 or 1" },
	{ "invert", DEVICE, "0 or 1" },
	{ "dither", DEVICE, "0 or 1" },
	{ "threshold", DEVICE, "1 to 255" },
	{ "all_on", DEVICE, "0 or 1" },
	{ "refresh_interval", DEVICE, "0 (off) to 3600 seconds" },
	{ "refresh_all", DEVICE, "0 or 1" },
	{ "hardware_scroll", DEVICE, "0 or 1" },
	{ "keep_picture", DEVICE, "0 or 1" },
	{ "shift_interval", DEVICE, "0 (off) to 86400 seconds" },
	{ "shift_range", DEVICE, "1 to 8 pixels" },
	{ "idle_dim", DEVICE, "0 (never) to 86400 seconds" },
	{ "idle_off", DEVICE, "0 (never) to 86400 seconds" },
	{ "idle_brightness", DEVICE, "0 to 255" },
	{ "wake_percent", DEVICE, "0 to 100" },
	{ "idle_state", DEVICE, NULL },
	{ "wake", ACTION, "1" },
	{ "doze", DEVICE, "0 or 1" },
	{ "marquee", DEVICE,
	  "off, or left|right|up|down [frames=N] [pages=A-B] [rise=N] [area=A-B]" },
	{ "frames", COUNTER, NULL },
	{ "bytes", COUNTER, NULL },
	{ "messages", COUNTER, NULL },
	{ "errors", COUNTER, NULL },
	{ "recoveries", COUNTER, NULL },
	{ "refreshes", COUNTER, NULL },
	{}
};

static const struct setting *lookup(const char *name)
{
	const char *names = "";

	for (const struct setting *setting = settings; setting->name; setting++) {
		if (!strcmp(setting->name, name))
			return setting;
		names = format("%s %s", names, setting->name);
	}
	errx(EXIT_USAGE, "no setting is called '%s'; there are:%s", name, names);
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
void panel_get(const struct panel *panel, char * const *names)
{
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
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	const struct setting *setting = lookup(name);
	int error;

	if (!setting->range)
		errx(EXIT_FAILURE, "%s is read-only", name);
	error = write_text(setting->place == BACKLIGHT ? panel->backlight : panel->dir,
			   name, value);
	if (error == EINVAL || error == ERANGE)
		errx(EXIT_FAILURE, "%s can't be '%s': it takes %s", name, value, setting->range);
	if (error == EOPNOTSUPP)
		errx(EXIT_FAILURE, "the %s can't do %s '%s'", panel_read(panel, "chip"),
		     name, value);
	if (error)
		errx(EXIT_FAILURE, "%s: %s%s", name, strerror(error), permission_hint(error));
}
