// SPDX-License-Identifier: GPL-2.0-only
/* The table of chips, and the glass that each can drive. monoledctl includes this too. */

#include "monoled_chip.h"

#define SEQ		MONOLED_SEQ
#define C0		MONOLED_C0
#define A0_C0		(MONOLED_A0 | MONOLED_C0)
#define ALL		MONOLED_ALL_LINES
#define LOW		MONOLED_LOW_POWER

#define STOP_SCROLL	{ 1, { MONOLED_CMD_SCROLL_STOP } }
#define STOP_FADE	{ 2, { MONOLED_CMD_FADE, 0 } }
#define STOP_ZOOM	{ 2, { MONOLED_CMD_ZOOM, 0 } }
#define END_RMW		{ 1, { MONOLED_CMD_RMW_END } }

#define SOLOMON		(MONOLED_HAS_COM_PINS | MONOLED_HAS_COM_SWAP)
/* The Chip Wealth parts are sold in the SH1106's place, and are given the same care. */
#define SINO_WEALTH	(MONOLED_HAS_DCDC | MONOLED_PHASES_SWAPPED | MONOLED_REFRESH_BLINKS)
#define SINO_WEALTH_LIMITS .min_lines = 1, .line_clocks = 50, .max_spi_hz = 4000000, \
	.vcomh = { .max = 0xff, .values = { 0x00, 0x20 }, .hex = true }

#define GLASS(...)	((const struct monoled_glass[]){ __VA_ARGS__, { } })

/*
 * Only the SSD1306's datasheet has a curve for the oscillator. The other
 * Solomon chips borrow its shape, scaled to their frequency at reset; that
 * gives the mode its nominal rate and has no other use.
 */
static const u16 solomon_osc[] = {
	270, 280, 290, 300, 315, 326, 338, 352, 370, 390, 408, 430, 450, 477, 505, 535
};

static const u16 sh1106_osc[] = {
	270, 288, 306, 324, 342, 360, 378, 396, 414, 432, 450, 468, 486, 504, 522, 540
};

const struct monoled_chip monoled_chips[MONOLED_CHIPS] = {
#define MONOLED_CHIP(id, ...) \
	[MONOLED_##id] = { __VA_ARGS__ },
#include "monoled_chips.h"
#undef MONOLED_CHIP
};

static const struct monoled_glass *monoled_chip_find(const struct monoled_chip *chip, u32 width,
						     u32 height)
{
	const struct monoled_glass *glass;

	for (glass = chip->glass; glass->width; glass++)
		if (glass->width == width && glass->height == height)
			return glass;

	return NULL;
}

bool monoled_chip_lists(const struct monoled_chip *chip, u32 width, u32 height)
{
	return monoled_chip_find(chip, width, height);
}

/* On a chip that takes only listed sizes, width and height may also be swapped. */
bool monoled_chip_fits(const struct monoled_chip *chip, u32 width, u32 height)
{
	if (chip->features & MONOLED_LISTED_SIZES_ONLY)
		return monoled_chip_lists(chip, width, height) ||
		       monoled_chip_lists(chip, height, width);

	return width && width <= chip->ram.columns &&
	       height >= chip->min_lines && height <= chip->ram.rows;
}

/* An unlisted size gets the settings of the chip's usual glass, centred in RAM. */
struct monoled_glass monoled_chip_glass(const struct monoled_chip *chip, u32 width, u32 height)
{
	const struct monoled_glass *listed = monoled_chip_find(chip, width, height);
	struct monoled_glass glass = chip->glass[0];

	if (listed)
		return *listed;

	glass.width_mm = __KERNEL_DIV_ROUND_UP(glass.width_mm * width, glass.width);
	glass.height_mm = __KERNEL_DIV_ROUND_UP(glass.height_mm * height, glass.height);
	glass.width = width;
	glass.height = height;
	glass.col_offset = (chip->ram.columns - width) / 2;

	return glass;
}
