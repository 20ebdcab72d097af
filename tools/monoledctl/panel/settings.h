/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_SETTINGS_H
#define PANEL_SETTINGS_H

#include "chips.h"
#include "monoled_setting.h"
#include "panel.h"

/* A name that get or set takes */
struct setting {
	struct monoled_setting_info info;
	enum {
		ROW,		/* row @id of the driver's table */
		PLAIN,
		POWER,		/* on is 0 and off is 4 */
		MARQUEE,	/* its value is words, not a number */
		ACTION,		/* it has no value to read or keep */
		COUNTER,	/* in debugfs */
	} kind;
	enum monoled_setting id;
};

extern const struct setting settings[];

const struct setting *setting_find(const char *typed);
const struct setting *setting_choose(const char *typed);
const char **setting_names(void);
const char *setting_read(const struct panel *panel, const struct setting *setting);
const char *setting_change(const struct panel *panel, const struct setting *setting,
			   const char *typed, bool quote);
void panel_set(const struct panel *panel, const char *name, const char *value);

/* values.c */
int parse_switch(const char *typed);
const char *driver_value(const struct setting *setting, const char *typed);
const char *setting_takes(const struct setting *setting);

#endif
