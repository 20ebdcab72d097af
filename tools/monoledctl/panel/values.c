// SPDX-License-Identifier: GPL-2.0-only
/* Values as people type them: 100%, on, OFF, 2m. */
#include <linux/fb.h>

#include "settings.h"

#define DIGITS "0123456789"

static const struct {
	const char **names;
	int seconds;
} time_units[] = {
	{ WORDS("s", "sec", "secs", "second", "seconds"), 1 },
	{ WORDS("m", "min", "mins", "minute", "minutes"), 60 },
	{ WORDS("h", "hr", "hrs", "hour", "hours"), 60 * 60 },
	{ WORDS("d", "day", "days"), 24 * 60 * 60 },
};

/* 1 for on, 0 for off, and -1 for any other word */
int parse_switch(const char *typed)
{
	const char *word = lower_case(trimmed(typed));

	if (is_one_of(word, WORDS("1", "on", "yes", "y", "true")))
		return 1;
	return is_one_of(word, WORDS("0", "off", "no", "n", "false")) ? 0 : -1;
}

/* Takes digits, with or without a fraction, and the blanks after them. Returns -1 for none. */
static double take_number(const char **text)
{
	size_t length = strspn(*text, DIGITS);
	double number;

	if ((*text)[length] == '.' && isdigit((unsigned char)(*text)[length + 1]))
		length += 1 + strspn(*text + length + 1, DIGITS);
	if (!length)
		return -1;
	number = atof(format("%.*s", (int)length, *text));
	*text += length + strspn(*text + length, " ");
	return number;
}

/* Parses a time such as 2m, 1.5h or 1h 30m into seconds. Returns -1 for anything else. */
static double parse_time(const char *text)
{
	double total = 0;

	do {
		double number = take_number(&text);
		int length = strcspn(text, DIGITS);
		const char *unit = trimmed(format("%.*s", length, text));
		size_t i = 0;

		while (i < ARRAY_SIZE(time_units) && !is_one_of(unit, time_units[i].names))
			i++;
		if (number < 0 || i == ARRAY_SIZE(time_units))
			return -1;
		total += number * time_units[i].seconds;
		text += length;
	} while (*text);
	/* Refuse less than a second, which could round to 0 and so mean "never". */
	return total > 0 && total < 1 ? -1 : total;
}

static double parse_percent(const char *text, int full)
{
	double number = take_number(&text);

	return number < 0 || number > 100 || strcmp(text, "%") ? -1 : number * full / 100;
}

/* Decimal, even after a 0, or hexadecimal after 0x. Returns -1 for anything else. */
static double parse_whole(const char *text)
{
	bool hex = starts_with(text, "0x");
	const char *digits = text + (hex ? 2 : *text == '+');

	if (!*digits || digits[strspn(digits, hex ? DIGITS "abcdef" : DIGITS)])
		return -1;
	return strtoull(digits, NULL, hex ? 16 : 10);
}

/* Parses a switch, a percentage or a time, whichever @setting takes. Returns -1 on failure. */
static double parse_special(const struct setting *setting, const char *text)
{
	int on = parse_switch(text);

	if (setting->kind == POWER)
		return on < 0 ? -1 : on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
	switch (setting->info.unit) {
	case MONOLED_UNIT_SWITCH:
		return on;
	case MONOLED_UNIT_LEVEL:
		return parse_percent(text, MONOLED_MAX_BRIGHTNESS);
	case MONOLED_UNIT_PERCENT:
		return parse_percent(text, 100);
	case MONOLED_UNIT_SECONDS:
		return !on || !strcmp(text, "never") ? 0 : parse_time(text);
	default:
		return -1;
	}
}

/* Converts @typed to the form that sysfs takes, or returns NULL if it is invalid for @setting. */
const char *driver_value(const struct setting *setting, const char *typed)
{
	const char *text = lower_case(trimmed(typed));
	double number = parse_whole(text);

	if (setting->kind == MARQUEE)
		return parse_switch(text) ? text : "off";
	if (number < 0)
		number = parse_special(setting, text);
	return number < 0 || number >= INT_MAX ? NULL : format("%d", (int)(number + 0.5));
}

/* The values of @setting, to follow "it takes" */
const char *setting_takes(const struct setting *setting)
{
	const struct monoled_range *range = &setting->info.range;

	if (setting->kind == POWER)
		return "on (0) or off (4)";
	if (setting->kind == MARQUEE)
		return "off, or left|right|up|down [frames=N] [pages=A-B] [rise=N] [area=A-B]";
	if (setting->kind == ACTION)
		return "1";
	if (setting->kind == ROW && setting->id == MONOLED_ROTATION)
		return format("%s, but only a half turn works while the driver runs.\n"
			      "For a quarter turn, use 'sudo monoledctl setup --rotation'",
			      range_text(range));
	switch (setting->info.unit) {
	case MONOLED_UNIT_SWITCH:
		return "on, off, 0 or 1";
	case MONOLED_UNIT_LEVEL:
		return format("%u%% to 100%%, or %s", range->min, range_text(range));
	case MONOLED_UNIT_SECONDS:
		return format("0 (off) to %u seconds, which is %uh", range->max, range->max / 3600);
	default:
		return range_text(range);
	}
}
