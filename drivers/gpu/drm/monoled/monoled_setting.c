// SPDX-License-Identifier: GPL-2.0-only
/* Reads the settings. A property, a module parameter and a sysfs file share one range. */

#include <linux/device.h>
#include <linux/module.h>

#include "monoled_compat.h"
#include "monoled_config.h"
#include "monoled_fbtft.h"
#include "monoled_property.h"
#include "monoled_setting.h"

const struct monoled_setting_info monoled_settings[MONOLED_SETTINGS] = {
#define MONOLED_SETTING(id, name, ...) \
	[MONOLED_##id] = { #name, __VA_ARGS__ },
#include "monoled_settings.h"
};

/* Kept as text, to tell "not given" from any value, and so that our error can name the range. */
static char *params[MONOLED_SETTINGS];

/* "make tables" writes these from monoled_settings.h (module-params). */
module_param_named(rotation, params[MONOLED_ROTATION], charp, 0444);
MODULE_PARM_DESC(rotation, "Degrees by which the picture is turned clockwise (0, 90, 180 or 270)");
module_param_named(mirror_x, params[MONOLED_MIRROR_X], charp, 0444);
MODULE_PARM_DESC(mirror_x, "Swap the picture's left and right, before the rotation (0 or 1)");
module_param_named(mirror_y, params[MONOLED_MIRROR_Y], charp, 0444);
MODULE_PARM_DESC(mirror_y, "Swap the picture's top and bottom, before the rotation (0 or 1)");
module_param_named(invert, params[MONOLED_INVERT], charp, 0444);
MODULE_PARM_DESC(invert, "Swap lit and dark (0 or 1)");
module_param_named(dither, params[MONOLED_DITHER], charp, 0444);
MODULE_PARM_DESC(dither, "Show greys as an ordered dither, in place of the threshold (0 or 1)");
module_param_named(threshold, params[MONOLED_THRESHOLD], charp, 0444);
MODULE_PARM_DESC(threshold, "The darkest grey that lights a pixel (1 to 255)");
module_param_named(brightness, params[MONOLED_BRIGHTNESS], charp, 0444);
MODULE_PARM_DESC(brightness, "How bright the panel is; 0 is dim, not off (0 to 255)");
module_param_named(refresh_interval, params[MONOLED_REFRESH_INTERVAL], charp, 0444);
MODULE_PARM_DESC(refresh_interval,
		 "Seconds in which settings and picture are sent again; 0 is never (0 to 3600)");
module_param_named(refresh_all, params[MONOLED_REFRESH_ALL], charp, 0444);
MODULE_PARM_DESC(refresh_all,
		 "Refresh the contrast of an SH or CH chip too, which may make it blink (0 or 1)");
module_param_named(hardware_scroll, params[MONOLED_HARDWARE_SCROLL], charp, 0444);
MODULE_PARM_DESC(hardware_scroll,
		 "Scroll by the chip's start line, if it has one, which sends far less (0 or 1)");
module_param_named(keep_picture, params[MONOLED_KEEP_PICTURE], charp, 0444);
MODULE_PARM_DESC(keep_picture, "Leave the last picture lit at power-off and removal (0 or 1)");
module_param_named(fb_bpp, params[MONOLED_FB_BPP], charp, 0444);
MODULE_PARM_DESC(fb_bpp, "Bits for each pixel in /dev/fbN (1, 16 or 32)");
module_param_named(ignore_nak, params[MONOLED_IGNORE_NAK], charp, 0444);
MODULE_PARM_DESC(ignore_nak, "The I2C module never acknowledges (0 or 1)");
module_param_named(desktop, params[MONOLED_DESKTOP], charp, 0444);
MODULE_PARM_DESC(desktop, "Offer the panel to compositors as a monitor (0 or 1)");

int monoled_setting_parse(struct device *dev, enum monoled_setting id, const char *text,
			  u32 *value)
{
	const struct monoled_setting_info *info = &monoled_settings[id];

	return monoled_range_parse(dev, info->name, text, &info->range, value);
}

int monoled_settings_check_params(void)
{
	unsigned int id;
	int ret = 0;
	u32 value;

	for (id = 0; id < MONOLED_SETTINGS && !ret; id++)
		if (params[id])
			ret = monoled_setting_parse(NULL, id, params[id], &value);

	return ret;
}

/* A parameter wins over a property. With neither, @value is left alone. */
int monoled_setting_read(struct device *dev, enum monoled_setting id, u32 *value)
{
	const struct monoled_setting_info *info = &monoled_settings[id];
	bool set;
	int ret;

	if (params[id])
		return monoled_setting_parse(dev, id, params[id], value);

	if (!info->property)
		return 0;

	if (!monoled_setting_is_boolean(info))
		return monoled_property_u32(dev, info->property, &info->range, value);

	ret = monoled_property_flag(dev, info->property, &set);
	if (set)
		*value = 1;

	return ret;
}

int monoled_settings_read(u32 *settings, struct device *dev, const struct monoled_config *cfg)
{
	bool scrolls = cfg->chip->ram.scroll_axis != MONOLED_AXIS_NONE;
	unsigned int id;
	int ret;

	for (id = 0; id < MONOLED_SETTINGS; id++)
		settings[id] = monoled_settings[id].fallback;
	settings[MONOLED_BRIGHTNESS] = cfg->brightness;
	settings[MONOLED_HARDWARE_SCROLL] = scrolls;

	if (cfg->fbtft) {
		/* Programs for fbtft write RGB565, and expect any colour but black to be lit. */
		settings[MONOLED_FB_BPP] = 16;
		settings[MONOLED_THRESHOLD] = 1;
		ret = monoled_fbtft_settings(dev, cfg->chip, &settings[MONOLED_ROTATION],
					     &settings[MONOLED_BRIGHTNESS]);
		if (ret)
			return ret;
	}

	for (id = 0; id < MONOLED_SETTINGS; id++) {
		ret = monoled_setting_read(dev, id, &settings[id]);
		if (ret)
			return ret;
	}

	/* Only a warning, because a module parameter applies to every panel. */
	if (settings[MONOLED_HARDWARE_SCROLL] && !scrolls) {
		dev_warn(dev, "ignoring hardware_scroll, which the %s lacks\n", cfg->chip->name);
		settings[MONOLED_HARDWARE_SCROLL] = 0;
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_settings_read);
