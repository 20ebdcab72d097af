// SPDX-License-Identifier: GPL-2.0-only
/* Values as people type them: 100%, on, OFF, 2m. */
#include <ctype.h>
#include <linux/fb.h>

#include "settings.h"
#include "words.h"

#define FULL_LEVEL 255
#define DIGITS "0123456789"

static const struct {
	const char *names;
	int seconds;
} time_units[] = {
	{ "s sec secs second seconds", 1 },
	{ "m min mins minute minutes", 60 },
	{ "h hr hrs hour hours", 60 * 60 },
	{ "d day days", 24 * 60 * 60 },
};

int parse_switch(const char *typed)
{
	const char *word = lower_case(trimmed(typed));

	if (is_one_of(word, "1 on yes y true"))
		return 1;
	return is_one_of(word, "0 off no n false") ? 0 : -1;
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

/* Such as 2m, 1.5h or 1h 30m. Returns -1 for anything else. */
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
	/* Rounded to 0, a short time would mean never. */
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

/* What is not a plain number */
static double parse_special(enum unit unit, const char *text)
{
	int on = parse_switch(text);

	switch (unit) {
	case SWITCH:
		return on;
	case POWER:
		return on < 0 ? -1 : on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN;
	case LEVEL:
		return parse_percent(text, FULL_LEVEL);
	case PERCENT:
		return parse_percent(text, 100);
	case SECONDS:
		return !on || !strcmp(text, "never") ? 0 : parse_time(text);
	default:
		return -1;
	}
}

const char *driver_value(enum unit unit, const char *typed)
{
	const char *text = lower_case(trimmed(typed));
	double number = parse_whole(text);

	if (unit == WORDS)
		return parse_switch(text) ? text : "off";
	if (number < 0)
		number = parse_special(unit, text);
	return number < 0 || number >= INT_MAX ? NULL : format("%d", (int)(number + 0.5));
}
