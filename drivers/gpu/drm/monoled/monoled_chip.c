// SPDX-License-Identifier: GPL-2.0-only
/* The controllers, and the modules that they are sold on. */

#include <linux/math.h>

#include "monoled_chip.h"
#include "monoled_compat.h"

/*
 * Libraries often set DB to 40, which no Solomon datasheet lists. These
 * tables keep to listed levels, and leave the lowest for dimming.
 */
static const struct monoled_glass ssd1306_glass[] = {
	/* pixels, mm, column, COM, sequential, IREF, { 81, D9, DB, D5 } */
	{ 128, 64, 22, 11,  0,  0, false,  0, { 0xcf, 0xf1, 0x30, 0x80 } },
	{ 128, 32, 22,  6,  0,  0, true,   0, { 0x8f, 0xf1, 0x30, 0x80 } },
	{  96, 16, 17,  3,  0,  0, true,   0, { 0xaf, 0xf1, 0x20, 0x80 } },
	{  72, 40,  9,  5, 28,  0, false, 30, { 0xaf, 0x22, 0x20, 0x80 } },
	{  64, 48, 13, 10, 32,  0, false,  0, { 0xcf, 0x22, 0x20, 0x80 } },
	{  64, 32, 11,  6, 32,  0, false,  0, { 0xcf, 0x22, 0x20, 0x80 } },
	{ }
};

static const struct monoled_glass ssd1315_glass[] = {
	{ 128, 64, 22, 11,  0,  0, false, 19, { 0x7f, 0x22, 0x30, 0x80 } },
	{ 128, 32, 22,  6,  0,  0, true,  19, { 0x7f, 0x22, 0x30, 0x80 } },
	{  96, 16, 17,  3,  0,  0, true,  19, { 0x7f, 0x22, 0x20, 0x80 } },
	{  72, 40,  9,  5, 28,  0, false, 30, { 0xaf, 0x22, 0x20, 0x80 } },
	{  64, 48, 13, 10, 32,  0, false, 19, { 0x7f, 0x22, 0x20, 0x80 } },
	{  64, 32, 11,  6, 32,  0, false, 19, { 0x7f, 0x22, 0x20, 0x80 } },
	{ }
};

static const struct monoled_glass ssd1309_glass[] = {
	{ 128, 64, 35, 18,  0,  0, false,  0, { 0x8f, 0x25, 0x34, 0xa0 } },
	{ 128, 32, 35,  9,  0,  0, true,   0, { 0x8f, 0x25, 0x34, 0xa0 } },
	{  96, 16, 27,  5,  0,  0, true,   0, { 0x8f, 0x25, 0x34, 0xa0 } },
	{ }
};

static const struct monoled_glass ssd1305_glass[] = {
	{ 128, 64, 55, 27,  4,  0, false,  0, { 0x80, 0xf1, 0x34, 0x70 } },
	{ 128, 32, 55, 13,  4,  0, false,  0, { 0xcf, 0xf1, 0x34, 0x70 } },
	{ }
};

static const struct monoled_glass sh1106_glass[] = {
	{ 128, 64, 29, 15,  2,  0, false,  0, { 0xff, 0x22, 0x35, 0x50 } },
	{ 128, 32, 22,  6,  2, 16, false,  0, { 0xaf, 0x1f, 0x25, 0x50 } },
	{  72, 40,  9,  5, 30, 12, false,  0, { 0x80, 0x22, 0x28, 0x50 } },
	{  64, 32, 11,  6, 32,  0, false,  0, { 0x80, 0x22, 0x28, 0x50 } },
	{ }
};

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

const struct monoled_chip monoled_ssd1305 = {
	.name = "ssd1305",
	.features = MONOLED_HAS_WINDOWS | MONOLED_HAS_COM_SWAP | MONOLED_HAS_BANKS,
	.columns = 132,
	.min_rows = 16,
	.row_clocks = 50,
	.osc = { solomon_osc, 7, 360 },
	.max_spi_hz = 4000000,
	.vcomh = { MONOLED_ONE_OF(0x00, 0x34, 0x3c), .hex = true },
	.dim_vcomh = { 0x00, 0x34 },
	.scroll = MONOLED_SCROLL_SSD1305,
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
	.mainline = { 0x7f, 0x22, 0x34, 0x70 },
	.glass = ssd1305_glass,
};

const struct monoled_chip monoled_ssd1306 = {
	.name = "ssd1306",
	.features = MONOLED_HAS_WINDOWS | MONOLED_HAS_COM_SWAP | MONOLED_HAS_PUMP |
		    MONOLED_HAS_EFFECTS | MONOLED_MAY_HAVE_IREF,
	.columns = 128,
	.min_rows = 16,
	.row_clocks = 50,
	.osc = { solomon_osc, 8, 370 },
	.max_spi_hz = 10000000,
	.vcomh = { MONOLED_ONE_OF(0x00, 0x20, 0x30), .hex = true },
	.dim_vcomh = { 0x00, 0x20 },
	.pump_uv = { MONOLED_ONE_OF(7500000) },
	.pump_codes = { 0x14 },
	.default_pump_uv = 7500000,
	.scroll = MONOLED_SCROLL_SSD1306,
	.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	.mainline = { 0x7f, 0x22, 0x20, 0x80 },
	.glass = ssd1306_glass,
};

const struct monoled_chip monoled_ssd1309 = {
	.name = "ssd1309",
	.features = MONOLED_HAS_WINDOWS | MONOLED_HAS_COM_SWAP | MONOLED_HAS_LOCK,
	.columns = 128,
	.min_rows = 16,
	.row_clocks = 65,
	.osc = { solomon_osc, 7, 450 },
	.max_spi_hz = 10000000,
	.vcomh = { MONOLED_ONE_OF(0x00, 0x34, 0x3c), .hex = true },
	.dim_vcomh = { 0x00, 0x34 },
	.scroll = MONOLED_SCROLL_SSD1309,
	.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	.mainline = { 0x7f, 0x22, 0x34, 0xa0 },
	.glass = ssd1309_glass,
};

const struct monoled_chip monoled_ssd1315 = {
	.name = "ssd1315",
	.features = MONOLED_HAS_WINDOWS | MONOLED_HAS_COM_SWAP | MONOLED_HAS_PUMP |
		    MONOLED_HAS_EFFECTS | MONOLED_HAS_IREF,
	.columns = 128,
	.min_rows = 16,
	.row_clocks = 99,
	.osc = { solomon_osc, 8, 688 },
	.max_spi_hz = 10000000,
	.vcomh = { MONOLED_ONE_OF(0x00, 0x10, 0x20, 0x30), .hex = true },
	.dim_vcomh = { 0x00, 0x10 },
	.pump_uv = { MONOLED_ONE_OF(7500000, 8500000, 9000000) },
	.pump_codes = { 0x14, 0x94, 0x95 },
	.default_pump_uv = 7500000,
	.scroll = MONOLED_SCROLL_SSD1315,
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	.mainline = { 0x7f, 0x22, 0x20, 0x80 },
	.glass = ssd1315_glass,
};

const struct monoled_chip monoled_sh1106 = {
	.name = "sh1106",
	.features = MONOLED_HAS_DCDC | MONOLED_HAS_RMW | MONOLED_PHASES_SWAPPED |
		    MONOLED_REFRESH_BLINKS | MONOLED_HAS_STATUS,
	.columns = 132,
	.min_rows = 1,
	.row_clocks = 50,
	.osc = { sh1106_osc, 5, 360 },
	.max_spi_hz = 4000000,
	.vcomh = { .max = 0xff, .hex = true },
	.dim_vcomh = { 0x00, 0x20 },
	.pump_uv = { MONOLED_ONE_OF(6400000, 7400000, 8000000, 9000000) },
	.pump_codes = { 0x30, 0x31, 0x32, 0x33 },
	.default_pump_uv = 8000000,
	.mainline = { 0x7f, 0x22, 0x40, 0x50 },
	.glass = sh1106_glass,
};

/* A size that is not listed is taken for the usual glass, cut down about its middle. */
struct monoled_glass monoled_chip_glass(const struct monoled_chip *chip, u32 width, u32 height)
{
	const struct monoled_glass *listed;
	struct monoled_glass glass = chip->glass[0];

	for (listed = chip->glass; listed->width; listed++)
		if (listed->width == width && listed->height == height)
			return *listed;

	glass.width_mm = DIV_ROUND_UP(glass.width_mm * width, glass.width);
	glass.height_mm = DIV_ROUND_UP(glass.height_mm * height, glass.height);
	glass.width = width;
	glass.height = height;
	glass.col_offset = (chip->columns - width) / 2;

	return glass;
}

/* Typical, for @trim as the high nibble of D5. */
unsigned int monoled_chip_osc_khz(const struct monoled_chip *chip, unsigned int trim)
{
	return chip->osc.khz * chip->osc.curve[trim] / chip->osc.curve[chip->osc.trim];
}
EXPORT_SYMBOL_IF_KUNIT(monoled_chip_osc_khz);
