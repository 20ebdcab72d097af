/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controllers, and the glass that each is sold with: one row for each. Whoever includes
 * this defines MONOLED_CHIP(id, name, members of struct monoled_chip...). The match tables and
 * monoledctl are made from these rows, and "make tables" writes them into the overlays, the
 * binding and the manual.
 *
 * A row of glass is: pixels, mm, column offset, COM offset, wiring, IREF, { 81, D9, DB, D5 }.
 *
 * Libraries often set DB to 40, which no Solomon datasheet lists. These rows
 * keep to listed levels, and leave the lowest for dimming.
 *
 * Chip and size do not tell one maker's board from another's, and too much
 * current wears glass out. So where makers differ, the dimmest counts.
 */

MONOLED_CHIP(SSD1306, "ssd1306",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_HAS_PUMP,
	     .undo = { STOP_SCROLL, STOP_FADE, STOP_ZOOM },
	     .ram = { 128, 64, MONOLED_AXIS_ROWS }, .min_lines = 16, .line_clocks = 50,
	     .osc = { solomon_osc, 8, 370 }, .max_spi_hz = 10000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x20, 0x30), .hex = true },
	     .pump_uv = { MONOLED_ONE_OF(7500000) },
	     .pump_codes = { 0x14 }, .pump_off = 0x10, .default_pump_uv = 7500000,
	     .iref_ua = { MONOLED_ONE_OF(0, 19, 30) }, .iref_codes = { 0x00, 0x10, 0x30 },
	     .scroll = MONOLED_SCROLL_SSD1306, .scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	     .mainline = { 0x7f, 0x22, 0x20, 0x80 },
	     .glass = GLASS({ 128, 64, 22, 11,  0,  0, 0,    0, { 0xcf, 0xf1, 0x30, 0x80 } },
			    { 128, 32, 22,  6,  0,  0, SEQ,  0, { 0x8f, 0xf1, 0x30, 0x80 } },
			    {  96, 16, 17,  3,  0,  0, SEQ,  0, { 0xaf, 0xf1, 0x20, 0x80 } },
			    {  72, 40,  9,  5, 28,  0, 0,   30, { 0xaf, 0x22, 0x20, 0x80 } },
			    {  64, 48, 13, 10, 32,  0, 0,    0, { 0xcf, 0x22, 0x20, 0x80 } },
			    {  64, 32, 11,  6, 32,  0, 0,    0, { 0xcf, 0x22, 0x20, 0x80 } }))

/*
 * The internal reference, as in u8g2, lights glass with or without a resistor on
 * IREF. The datasheet wants that pin open for it, but Adafruit's library selects
 * it on every module, and at 19 uA it is the dimmer of the two.
 */
MONOLED_CHIP(SSD1315, "ssd1315",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_HAS_PUMP | MONOLED_HAS_IREF,
	     .undo = { STOP_SCROLL, STOP_FADE, STOP_ZOOM },
	     .ram = { 128, 64, MONOLED_AXIS_ROWS }, .min_lines = 16, .line_clocks = 99,
	     .osc = { solomon_osc, 8, 688 }, .max_spi_hz = 10000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x10, 0x20, 0x30), .hex = true },
	     .pump_uv = { MONOLED_ONE_OF(7500000, 8500000, 9000000) },
	     .pump_codes = { 0x14, 0x94, 0x95 }, .pump_off = 0x10, .default_pump_uv = 7500000,
	     .iref_ua = { MONOLED_ONE_OF(0, 19, 30) }, .iref_codes = { 0x00, 0x10, 0x30 },
	     .scroll = MONOLED_SCROLL_SSD1315, .scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	     .mainline = { 0x7f, 0x22, 0x20, 0x80 },
	     .glass = GLASS({ 128, 64, 22, 11,  0,  0, 0,   19, { 0x7f, 0x22, 0x30, 0x80 } },
			    { 128, 32, 22,  6,  0,  0, SEQ, 19, { 0x7f, 0x22, 0x30, 0x80 } },
			    {  96, 16, 17,  3,  0,  0, SEQ, 19, { 0x7f, 0x22, 0x20, 0x80 } },
			    {  72, 40,  9,  5, 28,  0, 0,   30, { 0xaf, 0x22, 0x20, 0x80 } },
			    {  64, 48, 13, 10, 32,  0, 0,   19, { 0x7f, 0x22, 0x20, 0x80 } },
			    {  64, 32, 11,  6, 32,  0, 0,   19, { 0x7f, 0x22, 0x20, 0x80 } }))

MONOLED_CHIP(SSD1309, "ssd1309",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_HAS_LOCK,
	     .undo = { STOP_SCROLL },
	     .ram = { 128, 64, MONOLED_AXIS_ROWS }, .min_lines = 16, .line_clocks = 65,
	     .osc = { solomon_osc, 7, 450 }, .max_spi_hz = 10000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x34, 0x3c), .hex = true },
	     .scroll = MONOLED_SCROLL_SSD1309, .scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	     .mainline = { 0x7f, 0x22, 0x34, 0xa0 },
	     .glass = GLASS({ 128, 64, 35, 18,  0,  0, 0,    0, { 0x8f, 0x25, 0x34, 0xa0 } },
			    { 128, 32, 35,  9,  0,  0, SEQ,  0, { 0x8f, 0x25, 0x34, 0xa0 } },
			    {  96, 16, 27,  5,  0,  0, SEQ,  0, { 0x8f, 0x25, 0x34, 0xa0 } }))

/* Adafruit drives its 128x32 glass harder; these are for Waveshare's 2.23-inch HAT. */
MONOLED_CHIP(SSD1305, "ssd1305",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_HAS_BANKS,
	     .undo = { STOP_SCROLL },
	     .ram = { 132, 64, MONOLED_AXIS_ROWS }, .min_lines = 16, .line_clocks = 50,
	     .osc = { solomon_osc, 7, 360 }, .max_spi_hz = 4000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x34, 0x3c), .hex = true },
	     .scroll = MONOLED_SCROLL_SSD1305, .scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
	     .mainline = { 0x7f, 0x22, 0x34, 0x70 },
	     .glass = GLASS({ 128, 64, 55, 27,  4,  0, 0,    0, { 0x80, 0xf1, 0x34, 0x70 } },
			    { 128, 32, 55, 13,  4,  0, LOW,  0, { 0x80, 0xc2, 0x34, 0x70 } }))

MONOLED_CHIP(SSD1316, "ssd1316",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_HAS_PUMP | MONOLED_HAS_IREF,
	     .undo = { STOP_SCROLL, STOP_FADE, STOP_ZOOM },
	     .ram = { 128, 39, MONOLED_AXIS_NONE }, .min_lines = 9, .line_clocks = 50,
	     .osc = { solomon_osc, 12, 425 }, .max_spi_hz = 10000000, .discharge_ms = 500,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x20, 0x30), .hex = true },
	     /* 14, which is 7.5 V to an SSD1306, is the higher here. */
	     .pump_uv = { MONOLED_ONE_OF(7500000, 9000000) },
	     .pump_codes = { 0x15, 0x14 }, .pump_off = 0x10, .default_pump_uv = 7500000,
	     .iref_ua = { MONOLED_ONE_OF(0, 10) }, .iref_codes = { 0x00, 0x10 },
	     .scroll = MONOLED_SCROLL_SSD1309, .scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	     .glass = GLASS({ 128, 32, 21,  5,  0,  0, C0,   0, { 0x45, 0x22, 0x20, 0x80 } },
			    {  96, 32, 16,  5,  0,  0, C0,   0, { 0x45, 0x22, 0x20, 0x80 } }))

/*
 * 128x64 has luma.oled's contrast. Waveshare's 1.3-inch HAT gets A0 from its
 * maker, but with D9 F1, which leaves the current less of each row's time.
 */
MONOLED_CHIP(SH1106, "sh1106", SINO_WEALTH_LIMITS,
	     .features = SINO_WEALTH | MONOLED_HAS_COM_PINS | MONOLED_HAS_STATUS,
	     .undo = { END_RMW },
	     .ram = { 132, 64, MONOLED_AXIS_ROWS },
	     .osc = { sh1106_osc, 5, 360 },
	     .pump_uv = { MONOLED_ONE_OF(6400000, 7400000, 8000000, 9000000) },
	     .pump_codes = { 0x30, 0x31, 0x32, 0x33 }, .default_pump_uv = 8000000,
	     .mainline = { 0x7f, 0x22, 0x40, 0x50 },
	     .glass = GLASS({ 128, 64, 29, 15,  2,  0, 0,    0, { 0x7f, 0x22, 0x35, 0x50 } },
			    { 128, 32, 22,  6,  2, 16, 0,    0, { 0xaf, 0x1f, 0x25, 0x50 } },
			    {  72, 40,  9,  5, 30, 12, 0,    0, { 0x80, 0x22, 0x28, 0x50 } },
			    {  64, 32, 11,  6, 32,  0, 0,    0, { 0x80, 0x22, 0x28, 0x50 } }))

/* Its converter needs a coil and a transistor outside. Most modules make VPP by other means. */
/* A column is a COM line. Narrow glass is on the middle ones, which the offset makes the first. */
MONOLED_CHIP(SH1107, "sh1107", SINO_WEALTH_LIMITS,
	     .features = SINO_WEALTH | MONOLED_HAS_STATUS | MONOLED_LISTED_SIZES_ONLY |
			 MONOLED_HAS_CONVERTER,
	     .undo = { END_RMW, { 1, { SH1107_CMD_PAGE_MODE } } },
	     .ram = { 128, 128, MONOLED_AXIS_COLUMNS },
	     .osc = { sh1106_osc, 5, 720 },
	     .glass = GLASS({ 128, 128, 20, 20, 0,   0, A0_C0, 0, { 0x4f, 0x22, 0x35, 0x50 } },
			    {  64, 128, 15, 29, 0,  96, A0_C0, 0, { 0x4f, 0x22, 0x35, 0x50 } },
			    {  80, 128, 10, 17, 0, 104, A0_C0, 0, { 0x6f, 0x22, 0x3f, 0x91 } },
			    {  96,  96, 20, 20, 0,   0, ALL,   0, { 0x80, 0x1f, 0x27, 0x50 } }))

/*
 * No datasheet is public for the rest. Their commands are those that
 * independent drivers agree on, and their timing is the nearest relative's.
 * Documentation/contributing/chips.md has the sources.
 */

MONOLED_CHIP(SSD1312, "ssd1312",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_LACKS_HORIZONTAL |
			 MONOLED_HAS_PUMP | MONOLED_NO_DATASHEET,
	     .undo = { STOP_SCROLL },
	     .ram = { 128, 64, MONOLED_AXIS_ROWS }, .min_lines = 16, .line_clocks = 50,
	     .osc = { solomon_osc, 8, 370 }, .max_spi_hz = 10000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x10, 0x20, 0x30), .hex = true },
	     .pump_uv = { MONOLED_ONE_OF(7500000, 9000000) },
	     .pump_codes = { 0x14, 0x72 },
	     /* Sources differ on whether bit 2 or bit 4 is the switch. This clears both. */
	     .pump_off = 0x02, .default_pump_uv = 7500000,
	     .iref_ua = { MONOLED_ONE_OF(0, 10) }, .iref_codes = { 0x40, 0x50 },
	     .glass = GLASS({ 128, 64, 22, 11,  0,  0, C0,   0, { 0x7f, 0x22, 0x20, 0x80 } },
			    { 128, 32, 22,  6,  0, 48, C0,   0, { 0x7f, 0x22, 0x20, 0x80 } },
			    { 120, 32, 21,  6,  0, 48, C0,   0, { 0x7f, 0x22, 0x20, 0x80 } },
			    { 120, 28, 21,  5,  0, 48, C0,   0, { 0x7f, 0x22, 0x20, 0x80 } }))

/* No marquee: that takes A3, and the CH1115 has taken this chip's place on modules. */
MONOLED_CHIP(SSD1307, "ssd1307",
	     .features = SOLOMON | MONOLED_HAS_WINDOWS | MONOLED_TAKES_PWM | MONOLED_NO_DATASHEET,
	     .undo = { STOP_SCROLL },
	     .ram = { 128, 39, MONOLED_AXIS_NONE }, .min_lines = 16, .line_clocks = 50,
	     .osc = { solomon_osc, 12, 425 }, .max_spi_hz = 10000000,
	     .vcomh = { MONOLED_ONE_OF(0x00, 0x20, 0x30), .hex = true },
	     .mainline = { 0x7f, 0x22, 0x20, 0xc1 },
	     .glass = GLASS({ 128, 32, 26,  7,  0,  0, C0,   0, { 0x7f, 0x22, 0x20, 0xc1 } }))

MONOLED_CHIP(CH1115, "ch1115", SINO_WEALTH_LIMITS,
	     .features = SINO_WEALTH | MONOLED_NO_DATASHEET,
	     .undo = { STOP_SCROLL, STOP_FADE, { 1, { CH1115_CMD_USUAL_PADS } } },
	     .ram = { 128, 64, MONOLED_AXIS_ROWS },
	     .osc = { sh1106_osc, 5, 360 },
	     /* 30, the SH1106's lowest, is the highest here. */
	     .pump_uv = { MONOLED_ONE_OF(7400000, 8000000, 9000000, 10000000) },
	     .pump_codes = { 0x31, 0x32, 0x33, 0x30 }, .default_pump_uv = 8000000,
	     .glass = GLASS({ 128, 64, 25, 13,  0,  0, 0,    0, { 0x80, 0x22, 0x35, 0x50 } }))

MONOLED_CHIP(CH1116, "ch1116", SINO_WEALTH_LIMITS,
	     .features = SINO_WEALTH | MONOLED_HAS_COM_PINS | MONOLED_NO_DATASHEET,
	     .undo = { STOP_SCROLL },
	     .ram = { 132, 64, MONOLED_AXIS_ROWS },
	     .osc = { sh1106_osc, 5, 360 },
	     /* Not 30, which is the lowest in one source and the highest in another. */
	     .pump_uv = { MONOLED_ONE_OF(7400000, 8000000, 9000000) },
	     .pump_codes = { 0x31, 0x32, 0x33 }, .default_pump_uv = 9000000,
	     .glass = GLASS({ 128, 64, 29, 15,  2,  0, 0,    0, { 0xcf, 0x1f, 0x35, 0x80 } }))
