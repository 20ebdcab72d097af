// SPDX-License-Identifier: GPL-2.0-only
/*
 * How each chip that a program may be written for decodes its commands. For the CH1115, CH1116,
 * SSD1307 and SSD1312 we have no datasheet, only what their drivers send.
 */
#include "chip.h"

static const __u8 every_chip[256] = {
	[0x81] = 1, [0xa8] = 1, [0xad] = 1, [0xd3] = 1, [0xd5] = 1, [0xd9] = 1, [0xdb] = 1,
};

/* D8 and FD belong to the SSD1305 and SSD1309, whose programs pass for an SSD1306's. */
static const __u8 solomon[256] = {
	[0x20] = 1, [0x21] = 2, [0x22] = 2, [0x23] = 1, [0x26] = 6, [0x27] = 6, [0x29] = 5,
	[0x2a] = 5, [0x2c] = 6, [0x2d] = 6, [0x8d] = 1, [0xa3] = 2, [0xd6] = 1, [0xd8] = 1,
	[0xda] = 1, [0xfd] = 1,
};

/* Breathing, scrolling and IREF: their arguments are skipped, and they have no effect */
static const __u8 chip_wealth[256] = {
	[0x23] = 1, [0x24] = 2, [0x26] = 3, [0x27] = 3, [0x82] = 1,
};

/* Programs for a chip that has no row here pass for an SSD1306's. */
static struct chip_type types[MONOLED_CHIPS] = {
	[MONOLED_SSD1306] = { .family = solomon, .wraps = true, .sold_with_32_rows = true },
	[MONOLED_SSD1307] = {
		.family = solomon, .wraps = true, .pins_are_segments = true,
		.needs_no_supply = true,
	},
	[MONOLED_SSD1312] = { .family = solomon, .wraps = true, .pins_are_segments = true },
	[MONOLED_SSD1316] = {
		.family = solomon, .wraps = true, .pins_are_segments = true,
		.own = { [0x26 ... 0x27] = 7, [0x29 ... 0x2a] = 7, [0x2c ... 0x2d] = 7 },
	},
	[MONOLED_SH1106] = { .id = 0x08, .own = { [0xda] = 1 }, .sold_with_32_rows = true },
	[MONOLED_SH1107] = {
		.id = 0x07, .own = { [0xdc] = 1 }, .wraps = true, .needs_no_supply = true,
	},
	[MONOLED_CH1115] = {
		.id = 0x15, .family = chip_wealth, .pins_are_segments = true, .swaps_by_a3 = true,
	},
	[MONOLED_CH1116] = {
		.id = 0x16, .family = chip_wealth, .own = { [0xda] = 1 }, .sold_with_32_rows = true,
		.glass_of = &monoled_chips[MONOLED_SH1106],
	},
};

/* The row for @id, completed from the driver's table; or NULL if types[] has none */
const struct chip_type *chip_type(enum monoled_chip_id id)
{
	const struct monoled_chip *chip = &monoled_chips[id];
	struct chip_type *type = &types[id];

	if (!type->family && !type->id)
		return NULL;
	type->name = chip->name;
	type->columns = chip->ram.columns;
	type->rows = chip->ram.rows;
	type->scans_columns = monoled_scans_columns(&chip->ram);
	type->windows = chip->features & MONOLED_HAS_WINDOWS;
	type->pin_bits = (chip->features & MONOLED_HAS_COM_PINS ? MONOLED_COM_PINS_ALT : 0) |
			 (chip->features & MONOLED_HAS_COM_SWAP ? MONOLED_COM_PINS_SWAP : 0);
	/* Where the driver offers no marquee it knows no speeds, so assume the SSD1306's. */
	type->scroll_frames = monoled_chips[chip->scroll ? id : MONOLED_SSD1306].scroll_frames;
	type->glass_of = type->glass_of ?: chip;
	return type;
}

const struct chip_type *chip_type_named(const char *name)
{
	for (int id = 0; id < MONOLED_CHIPS; id++)
		if (!strcasecmp(monoled_chips[id].name, name))
			return chip_type(id);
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
