// SPDX-License-Identifier: GPL-2.0-only
/* Reads and changes settings. The driver judges each value, and this explains its refusals. */
#include "settings.h"

#define READ_ONLY(name, description) { { name, description, .file = MONOLED_READ_ONLY }, PLAIN }
#define COUNTED(name) { { name, .file = MONOLED_READ_ONLY }, COUNTER }

/* Why the driver returns EOPNOTSUPP. Only these two kinds of scrolling depend on the chip. */
#define NO_MARQUEE "it cannot scroll by itself, or not in that way; 'sudo dmesg' says which"
#define NO_START_LINE "it lacks a start line that the driver can move; pictures scroll all the same"

/* The driver's table of settings, and its other files. The manual's ABI/testing describes all. */
const struct setting settings[] = {
	READ_ONLY("chip", "The controller"),
	READ_ONLY("size", "The picture's size, after the rotation"),
	READ_ONLY("link", "ok, or lost while the panel does not answer"),
#define MONOLED_SETTING(id, name, ...) { { #name, __VA_ARGS__ }, ROW, MONOLED_##id },
#include "monoled_settings.h"
	{ { "bl_power", "Whether the panel is awake", .file = MONOLED_BACKLIGHT }, POWER },
	READ_ONLY("idle_state", "awake, dim or off"),
	{ { "wake", "Count as activity", .unit = MONOLED_UNIT_SWITCH }, ACTION },
	{ { "doze", "Sleep until something is drawn, or wake is set", MONOLED_SWITCH }, PLAIN },
	{ { "marquee", "Have the chip scroll by itself", .file = MONOLED_WRITABLE }, MARQUEE },
	COUNTED("frames"), COUNTED("bytes"), COUNTED("messages"), COUNTED("errors"),
	COUNTED("recoveries"), COUNTED("refreshes"),
	{}
};

const struct setting *setting_find(const char *typed)
{
	const char *name = plain_name(typed);

	for (const struct setting *setting = settings; setting->info.name; setting++)
		if (setting->info.file != MONOLED_NO_FILE && !strcmp(setting->info.name, name))
			return setting;
	return NULL;
}

const char **setting_names(void)
{
	const char **names = NULL;

	for (const struct setting *setting = settings; setting->info.name; setting++)
		if (setting->info.file != MONOLED_NO_FILE)
			words_add(&names, setting->info.name);
	return names;
}

const struct setting *setting_choose(const char *typed)
{
	if (setting_find(typed))
		return setting_find(typed);
	if (nearest(typed, setting_names()))
		errx(EXIT_USAGE, "no setting is called '%s'%s", typed,
		     suggestion(typed, setting_names()));
	errx(EXIT_USAGE, "no setting is called '%s'; there are: %s", typed,
	     join(setting_names(), " "));
}

/* NULL if debugfs can't be read. The file is read only once, so that the counters agree. */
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

static const char *folder_of(const struct panel *panel, const struct setting *setting)
{
	return setting->info.file == MONOLED_BACKLIGHT ? panel->backlight : panel->dir;
}

const char *setting_read(const struct panel *panel, const struct setting *setting)
{
	if (setting->kind == COUNTER)
		return counter(panel, setting->info.name);
	if (setting->kind == ACTION)
		return NULL;
	return read_text(folder_of(panel, setting), setting->info.name);
}

/* Returns why the change was refused, or NULL. An invalid value is quoted only with @quote. */
const char *setting_change(const struct panel *panel, const struct setting *setting,
			   const char *typed, bool quote)
{
	const char *name = setting->info.name, *value = driver_value(setting, typed);
	int error;

	if (setting->info.file == MONOLED_READ_ONLY)
		return format("%s is read-only", name);
	error = value ? write_text(folder_of(panel, setting), name, value) : EINVAL;
	if (error == EINVAL || error == ERANGE)
		return format("%s%s takes %s", name,
			      quote ? format(" can't be '%s': it", typed) : "",
			      setting_takes(setting));
	if (error == EOPNOTSUPP)
		return format("the %s can't do %s '%s': %s", panel_read(panel, "chip"), name, typed,
			      setting->kind == MARQUEE ? NO_MARQUEE : NO_START_LINE);
	return error ? format("%s: %s%s", name, strerror(error), permission_hint(error)) : NULL;
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	const char *refusal = setting_change(panel, setting_choose(name), value, true);

	if (refusal)
		errx(EXIT_FAILURE, "%s", refusal);
}
