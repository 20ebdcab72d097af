// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips that a program may be written for, and their usual glass. For the CH1115, CH1116,
 * SSD1307 and SSD1312 we have no datasheet, only what their drivers send.
 */
#include <stddef.h>
#include <strings.h>

#include "types.h"

static const __u8 every_chip[256] = {
	[0x81] = 1, [0xa8] = 1, [0xad] = 1, [0xd3] = 1, [0xd5] = 1, [0xd9] = 1, [0xdb] = 1,
};

/* D8 and FD belong to the SSD1305 and SSD1309, whose programs pass for an SSD1306's. */
static const __u8 solomon[256] = {
	[0x20] = 1, [0x21] = 2, [0x22] = 2, [0x23] = 1, [0x26] = 6, [0x27] = 6, [0x29] = 5,
	[0x2a] = 5, [0x2c] = 6, [0x2d] = 6, [0x8d] = 1, [0xa3] = 2, [0xd6] = 1, [0xd8] = 1,
	[0xda] = 1, [0xfd] = 1,
};

/* Breathing, scrolling and IREF, which are taken and not followed */
static const __u8 chip_wealth[256] = {
	[0x23] = 1, [0x24] = 2, [0x26] = 3, [0x27] = 3, [0x82] = 1,
};

#define SSD1306_FRAMES { 5, 64, 128, 256, 3, 4, 25, 2 }

/* The wiring is in the order of its enum: A1, C8, rows, offset, alternate. */
static const struct module ssd1306_modules[] = {
	{ 128, 32, 0, { 1, 1, 32, 0, 0 } },
	{ 96, 16, 0, { 1, 1, 16, 0, 0 } },
	{}
};

static const struct module sh1106_modules[] = {
	{ 128, 32, 2, { 1, 1, 32, 16, 1 } },
	{ 72, 40, 30, { 1, 1, 40, 12, 1 } },
	{ 64, 32, 32, { 1, 1, 32, 0, 1 } },
	{}
};

static const struct module sh1107_modules[] = {
	{ 64, 128, 0, { 0, 0, 64, 0x60, 1 } },
	{ 80, 128, 0, { 0, 0, 80, 0x68, 1 } },
	{ 96, 96, 0, { 1, 1, 128, 0, 1 } },
	{}
};

static const struct module ssd1312_modules[] = {
	{ 128, 32, 0, { 1, 0, 32, 0x30, 1 } },
	{ 120, 32, 0, { 1, 0, 32, 0x30, 1 } },
	{ 120, 28, 0, { 1, 0, 28, 0x30, 1 } },
	{}
};

static const struct module ssd1316_modules[] = {
	{ 96, 32, 0, { 1, 0, 32, 0, 1 } },
	{}
};

const struct chip_type chip_types[] = {
	[SSD1306] = {
		"ssd1306", 128, 64, .family = solomon,
		.windows = true, .wraps = true, .pin_bits = 0x30,
		.scroll_frames = SSD1306_FRAMES,
		.remap = true, .scan_up = true, .modules = ssd1306_modules,
	},
	[SH1106] = {
		"sh1106", 132, 64, .own = { [0xda] = 1 },
		.id = 0x08, .pin_bits = 0x10,
		.remap = true, .scan_up = true, .modules = sh1106_modules,
	}, {
		"sh1107", 128, 128, .sideways = true, .own = { [0xdc] = 1 },
		.wraps = true, .needs_no_supply = true, .id = 0x07, .modules = sh1107_modules,
	}, {
		"ch1115", 128, 64, .family = chip_wealth, .id = 0x15,
		.pins_are_segments = true, .swaps_by_a3 = true,
		.remap = true, .scan_up = true,
	}, {
		"ch1116", 132, 64, .family = chip_wealth, .own = { [0xda] = 1 },
		.id = 0x16, .pin_bits = 0x10,
		.remap = true, .scan_up = true, .modules = sh1106_modules,
	}, {
		"ssd1307", 128, 39, .family = solomon,
		.windows = true, .wraps = true, .pin_bits = 0x30, .pins_are_segments = true,
		.needs_no_supply = true, .scroll_frames = SSD1306_FRAMES, .remap = true,
	}, {
		"ssd1312", 128, 64, .family = solomon,
		.windows = true, .wraps = true, .pin_bits = 0x30, .pins_are_segments = true,
		.scroll_frames = SSD1306_FRAMES, .remap = true, .modules = ssd1312_modules,
	}, {
		"ssd1316", 128, 39, .family = solomon,
		.own = { [0x26 ... 0x27] = 7, [0x29 ... 0x2a] = 7, [0x2c ... 0x2d] = 7 },
		.windows = true, .wraps = true, .pin_bits = 0x30, .pins_are_segments = true,
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.remap = true, .modules = ssd1316_modules,
	},
	{}
};

/* NULL if there is none such */
const struct chip_type *chip_type_named(const char *name)
{
	for (const struct chip_type *type = chip_types; type->name; type++)
		if (!strcasecmp(type->name, name))
			return type;
	return NULL;
}

/* A chip skips an opcode that it lacks, and runs the arguments as commands. */
int type_arguments(const struct chip_type *type, __u8 opcode)
{
	if (type->own[opcode])
		return type->own[opcode];
	if (type->family && type->family[opcode])
		return type->family[opcode];
	return every_chip[opcode];
}
