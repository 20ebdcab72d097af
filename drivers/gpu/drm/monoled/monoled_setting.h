/* SPDX-License-Identifier: GPL-2.0-only */
/* monoledctl includes this too. */

#ifndef MONOLED_SETTING_H
#define MONOLED_SETTING_H

#include "monoled_range.h"

struct device;
struct monoled_config;

#define MONOLED_MAX_BRIGHTNESS	255

/* The driver takes plain numbers. monoledctl also takes "on", "40%" or "2m", by the unit. */
enum monoled_unit {
	MONOLED_UNIT_NUMBER,
	MONOLED_UNIT_SWITCH,
	MONOLED_UNIT_LEVEL,
	MONOLED_UNIT_PERCENT,
	MONOLED_UNIT_SECONDS,
};

enum monoled_file {
	MONOLED_WRITABLE,
	MONOLED_READ_ONLY,
	MONOLED_BACKLIGHT,	/* the backlight device has it, and its default goes by the glass */
	MONOLED_NO_FILE,
};

/**
 * struct monoled_setting_info - a row of monoled_settings.h
 * @name: of its sysfs file and its parameters
 * @description: for help texts and the manual
 * @property: in the device tree, or NULL
 * @range: the values that it takes
 * @unit: what they count
 * @fallback: the default
 * @file: how sysfs shows it
 * @repaints: it changes how pixels are packed, so the picture must be packed again
 * @i2c_only: the SPI overlay lacks it
 */
struct monoled_setting_info {
	const char *name, *description, *property;
	struct monoled_range range;
	enum monoled_unit unit;
	u32 fallback;
	enum monoled_file file;
	bool repaints, i2c_only;
};

#define MONOLED_SWITCH		.unit = MONOLED_UNIT_SWITCH, .range = MONOLED_BETWEEN(0, 1)
#define MONOLED_LEVEL_FROM(min)	.unit = MONOLED_UNIT_LEVEL, .range = MONOLED_BETWEEN(min, 255)
#define MONOLED_HOURS(n)	.unit = MONOLED_UNIT_SECONDS, .range = { .max = (n) * 3600 }

enum monoled_setting {
#define MONOLED_SETTING(id, ...) MONOLED_##id,
#include "monoled_settings.h"
#undef MONOLED_SETTING
	MONOLED_SETTINGS
};

extern const struct monoled_setting_info monoled_settings[MONOLED_SETTINGS];

/* A boolean property cannot say "off", so a switch that is on by default takes a number. */
static inline bool monoled_setting_is_boolean(const struct monoled_setting_info *info)
{
	return info->unit == MONOLED_UNIT_SWITCH && !info->fallback;
}

int monoled_settings_check_params(void);
int monoled_settings_read(u32 *settings, struct device *dev, const struct monoled_config *cfg);
int monoled_setting_read(struct device *dev, enum monoled_setting id, u32 *value);
int monoled_setting_parse(struct device *dev, enum monoled_setting id, const char *text,
			  u32 *value);

#endif
