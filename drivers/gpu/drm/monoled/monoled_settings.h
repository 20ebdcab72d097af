/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What users may choose: one row for each setting. Whoever includes this defines
 * MONOLED_SETTING(id, name, description, members of struct monoled_setting_info...).
 *
 * A setting that has a device tree property is also a parameter of the module and the overlays.
 *
 * The sysfs files and monoledctl are made from these rows, and "make tables" writes them into
 * the module's parameters, the overlays, the binding, the udev rules and the manual.
 */

MONOLED_SETTING(ROTATION, rotation, "Degrees by which the picture is turned clockwise",
		.property = "rotation", .range = { MONOLED_ONE_OF(0, 90, 180, 270) },
		.repaints = true)
MONOLED_SETTING(MIRROR_X, mirror_x, "Swap the picture's left and right, before the rotation",
		.property = "monoled,mirror-x", MONOLED_SWITCH, .repaints = true)
MONOLED_SETTING(MIRROR_Y, mirror_y, "Swap the picture's top and bottom, before the rotation",
		.property = "monoled,mirror-y", MONOLED_SWITCH, .repaints = true)
MONOLED_SETTING(INVERT, invert, "Swap lit and dark",
		.property = "monoled,invert", MONOLED_SWITCH)
MONOLED_SETTING(DITHER, dither, "Show greys as an ordered dither, in place of the threshold",
		.property = "monoled,dither", MONOLED_SWITCH, .repaints = true)
MONOLED_SETTING(THRESHOLD, threshold, "The darkest grey that lights a pixel",
		.property = "monoled,threshold", MONOLED_LEVEL_FROM(1), .fallback = 128,
		.repaints = true)
MONOLED_SETTING(BRIGHTNESS, brightness, "How bright the panel is; 0 is dim, not off",
		.property = "default-brightness", MONOLED_LEVEL_FROM(0), .file = MONOLED_BACKLIGHT)
MONOLED_SETTING(ALL_ON, all_on, "Light every pixel, and keep the picture for later", MONOLED_SWITCH)
MONOLED_SETTING(REFRESH_INTERVAL, refresh_interval,
		"Seconds in which settings and picture are sent again; 0 is never",
		.property = "monoled,refresh-interval-sec", MONOLED_HOURS(1), .fallback = 10)
MONOLED_SETTING(REFRESH_ALL, refresh_all,
		"Refresh the contrast of an SH or CH chip too, which may make it blink",
		.property = "monoled,refresh-all", MONOLED_SWITCH)
MONOLED_SETTING(HARDWARE_SCROLL, hardware_scroll,
		"Scroll by the chip's start line, if it has one, which sends far less",
		.property = "monoled,hardware-scroll", MONOLED_SWITCH, .fallback = 1)
MONOLED_SETTING(KEEP_PICTURE, keep_picture, "Leave the last picture lit at power-off and removal",
		.property = "monoled,keep-picture", MONOLED_SWITCH)
MONOLED_SETTING(SHIFT_INTERVAL, shift_interval,
		"Seconds between two moves of the picture by one pixel; 0 is never",
		MONOLED_HOURS(24))
MONOLED_SETTING(SHIFT_RANGE, shift_range, "Pixels that the picture may move from the centre",
		.range = MONOLED_BETWEEN(1, 8), .fallback = 1)
MONOLED_SETTING(IDLE_DIM, idle_dim, "Seconds without activity until the panel dims; 0 is never",
		MONOLED_HOURS(24))
MONOLED_SETTING(IDLE_OFF, idle_off, "Seconds without activity until the panel sleeps; 0 is never",
		MONOLED_HOURS(24))
MONOLED_SETTING(IDLE_BRIGHTNESS, idle_brightness, "The highest brightness while the panel is dim",
		MONOLED_LEVEL_FROM(0))
MONOLED_SETTING(WAKE_PERCENT, wake_percent,
		"The share of the pixels that must change in half a second to count as activity",
		.unit = MONOLED_UNIT_PERCENT, .range = MONOLED_BETWEEN(0, 100), .fallback = 10)
MONOLED_SETTING(FB_BPP, fb_bpp, "Bits for each pixel in /dev/fbN",
		.property = "monoled,fb-bpp", .range = { MONOLED_ONE_OF(1, 16, 32) },
		.fallback = 32, .file = MONOLED_NO_FILE)
MONOLED_SETTING(IGNORE_NAK, ignore_nak, "The I2C module never acknowledges",
		.property = "monoled,ignore-nak", MONOLED_SWITCH, .file = MONOLED_READ_ONLY,
		.i2c_only = true)
MONOLED_SETTING(DESKTOP, desktop, "Offer the panel to compositors as a monitor",
		.property = "monoled,desktop", MONOLED_SWITCH, .file = MONOLED_READ_ONLY)
