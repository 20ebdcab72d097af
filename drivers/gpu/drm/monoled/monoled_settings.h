/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_SETTINGS_H
#define MONOLED_SETTINGS_H

#include <linux/types.h>

struct device;
struct monoled_config;

#define MONOLED_MAX_BRIGHTNESS	255

/* Each is described in Documentation/settings.md. */
enum monoled_setting {
	MONOLED_ROTATION,
	MONOLED_MIRROR_X,
	MONOLED_MIRROR_Y,
	MONOLED_THRESHOLD,
	MONOLED_DITHER,
	MONOLED_LAST_OF_VIEW = MONOLED_DITHER,	/* up to here they change how pixels are packed */
	MONOLED_BRIGHTNESS,
	MONOLED_INVERT,
	MONOLED_ALL_ON,
	MONOLED_REFRESH_INTERVAL,
	MONOLED_REFRESH_ALL,
	MONOLED_HARDWARE_SCROLL,
	MONOLED_KEEP_PICTURE,
	MONOLED_SHIFT_INTERVAL,
	MONOLED_SHIFT_RANGE,
	MONOLED_IDLE_DIM,
	MONOLED_IDLE_OFF,
	MONOLED_IDLE_BRIGHTNESS,
	MONOLED_WAKE_PERCENT,
	MONOLED_FB_BPP,
	MONOLED_IGNORE_NAK,
	MONOLED_DESKTOP,
	MONOLED_SETTINGS
};

int monoled_settings_check_params(void);
int monoled_settings_read(u32 *settings, struct device *dev, const struct monoled_config *cfg);
int monoled_setting_read(struct device *dev, enum monoled_setting id, u32 *value);
int monoled_setting_parse(struct device *dev, enum monoled_setting id, const char *text,
			  u32 *value);

#endif
