// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, through the backlight class. */

#include <linux/backlight.h>

#include "monoled.h"

/*
 * backlight_get_brightness() would return 0 when blanked. But 0 is dim here, not off, and older
 * kernels blank every backlight whenever any framebuffer is blanked.
 */
static int monoled_backlight_update(struct backlight_device *backlight)
{
	struct monoled_flush *flush = bl_get_data(backlight);
	struct monoled_wanted *wanted = monoled_flush_lock(flush);
	u32 brightness = backlight->props.brightness;
	bool off = backlight->props.power;
	bool changed = wanted->settings[MONOLED_BRIGHTNESS] != brightness ||
		       wanted->powered_down != off;

	if (changed) {
		wanted->settings[MONOLED_BRIGHTNESS] = brightness;
		wanted->powered_down = off;
		wanted->active_at = ktime_get();
		monoled_flush_queue(flush);
	}
	monoled_flush_unlock(flush);

	if (changed)
		monoled_flush_wait(flush);

	return 0;
}

static const struct backlight_ops monoled_backlight_ops = {
	.update_status = monoled_backlight_update,
};

int monoled_backlight_init(struct monoled *oled)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = oled->flush.wanted.settings[MONOLED_BRIGHTNESS],
		.max_brightness = MONOLED_MAX_BRIGHTNESS,
	};
	struct device *dev = oled->drm.dev;

	oled->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, &oled->flush,
							 &monoled_backlight_ops, &props);

	return PTR_ERR_OR_ZERO(oled->backlight);
}
