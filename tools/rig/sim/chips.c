// SPDX-License-Identifier: GPL-2.0-only
/* The controllers' datasheets, as tables */

#include "chips.h"

#define COMMANDS(...)	((const struct sim_commands[]) { __VA_ARGS__, {} })
#define LEVELS(...)	((const struct sim_level[]) { __VA_ARGS__, { .level = -1 } })
#define MODULES(...)	((const struct sim_module[]) { __VA_ARGS__, {} })

/* Commands that several chips share. opcodes.c trims the ranges to the size of RAM. */

static const struct sim_commands basics[] = {
	{ 0x00, 0x17 }, { 0x81, 0x81, 1 }, { 0xa0, 0xa1 }, { 0xa4, 0xa7 }, { 0xa8, 0xa8, 1 },
	{ 0xae, 0xbf }, { 0xc0, 0xc0 }, { 0xc8, 0xc8 }, { 0xd3, 0xd3, 1 }, { 0xd5, 0xd5, 1 },
	{ 0xd9, 0xd9, 1 }, { 0xdb, 0xdb, 1 }, { SIM_NOP, SIM_NOP }, {}
};

static const struct sim_commands solomon[] = {
	{ 0x20, 0x20, 1 }, { 0x21, 0x22, 2 }, { 0x40, 0x7f }, { 0xda, 0xda, 1 }, {}
};

static const struct sim_commands scrolling[] = { { 0x2e, 0x2f }, { 0xa3, 0xa3, 2 }, {} };

static const struct sim_commands pump_fade_zoom[] = {
	{ 0x8d, 0x8d, 1 }, { 0x23, 0x23, 1 }, { 0xd6, 0xd6, 1 }, {}
};

static const struct sim_commands sino_wealth[] = {
	{ 0xad, 0xad, 1, OP_CONVERTER }, { 0xc0, 0xcf }, { 0xe0, 0xe0 }, { 0xee, 0xee }, {}
};

static const struct sim_commands chip_wealth[] = {
	{ 0x18, 0x1f }, { 0x24, 0x24, 2, OP_IGNORED }, { 0x2e, 0x33 }, { 0x40, 0x7f },
	{ 0x82, 0x82, 1, OP_IGNORED }, { 0xad, 0xad, 1, OP_CONVERTER }, {}
};

static const struct sim_level ssd1306_vcomhs[] = {
	{ 0x00, 650 }, { 0x20, 770 }, { 0x30, 830 }, { .level = -1 }
};

static const struct sim_level ssd1315_vcomhs[] = {
	{ 0x00, 650 }, { 0x10, 710 }, { 0x20, 770 }, { 0x30, 830 }, { .level = -1 }
};

static const struct sim_level chip_wealth_pumps[] = {
	{ 0x32, 8000 }, { 0x30, 10000 }, { 0x31, 7400 }, { 0x33, 9000 }, { .level = -1 }
};

static const struct sim_level ssd1315_ads[] = {
	{ 0x00 }, { 0x10 }, { 0x30 }, { .level = -1 }
};

static const struct sim_module ssd1306_modules[] = {
	{ 128, 64, 0, 0x12 },
	{ 128, 32, 0, 0x02 },
	{ 96, 16, 0, 0x02 },
	{ 64, 48, 32, 0x12 },
	{ 64, 32, 32, 0x12 },
	{ 72, 40, 28, 0x12, .no_iref_resistor = true },
	{}
};

#define SOLOMON_FACTS \
	.da_bits = 0x30, .status = 3

#define SOLOMON_128X64_FACTS \
	.columns = 128, .rows = 64, .least_mux = 16, .contrast = 0x7f, .spi_hz = 10000000, \
	.remap = 1, .scan = 1, .modules = ssd1306_modules, SOLOMON_FACTS

#define SOLOMON_128X39_FACTS \
	.columns = 128, .rows = 39, .da_sets_segments = true, \
	.contrast = 0x7f, .clock = 0xc1, .vcomh = 0x20, .vcomhs = ssd1306_vcomhs, \
	.k0 = 50, .fosc_khz = 425, .spi_hz = 10000000, \
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 }, \
	.remap = 1, .modules = MODULES({ 128, 32, 0, 0x12 }, { 96, 32, 0, 0x12 }), SOLOMON_FACTS

#define SSD1306_FACTS \
	.clock = 0x80, .vcomh = 0x20, .k0 = 50, .fosc_khz = 370, .pump_bit = BIT(2), \
	.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 }, .vcomhs = ssd1306_vcomhs, \
	SOLOMON_128X64_FACTS

#define SINO_WEALTH_FACTS \
	.sino_wealth = true, .least_mux = 1, .contrast = 0x80, .clock = 0x50, .vcomh = 0x35, \
	.k0 = 50, .spi_hz = 4000000, .pump_bit = BIT(0), .pump_on_after_reset = true

/* Chip Wealth's chips replace the SH1106, and borrow its oscillator and its limits. */
#define CHIP_WEALTH_FACTS \
	.rows = 64, .stops_at_end = true, .fosc_khz = 360, \
	.scroll = { "ptq" }, .scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 }, \
	.pumps = chip_wealth_pumps, .converter_bits = 0x01, \
	.gives_ram = true, .known_by_echo = true, .remap = 1, .scan = 1, SINO_WEALTH_FACTS

static const struct sim_chip chips[] = {
	{
		"ssd1306", SSD1306_FACTS,
		.commands = { basics, solomon, scrolling, pump_fade_zoom,
			      COMMANDS({ 0x18, 0x1f }) },
		.scroll = { "0ptq0F", "0ptqv" },
		.pumps = LEVELS({ 0x14, 7500 }, { 0x10 }),
		.iref_variant = "ssd1306b",
	}, {
		"ssd1306b", SSD1306_FACTS,
		.commands = { basics, solomon, scrolling, pump_fade_zoom,
			      COMMANDS({ 0x18, 0x1f }, { 0xad, 0xad, 1 }) },
		.scroll = { "0ptq0F", "0ptqv", "0p1qce" },
		.pumps = LEVELS({ 0x14, 7500 }, { 0x15, 6000 }, { 0x94, 8500 }, { 0x95, 9000 },
				{ 0x10 }),
		.ads = ssd1315_ads,
	}, {
		"ssd1309", SOLOMON_128X64_FACTS,
		.commands = { basics, solomon, scrolling,
			      COMMANDS({ 0x18, 0x1f }, { 0xdc, 0xdc, 1 }, { 0xfd, 0xfd, 1 }) },
		.scroll = { "0ptq0ce", "hptqvce", "0p1q0ce" },
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
		.clock = 0x70, .vcomh = 0x34, .k0 = 65, .fosc_khz = 450,
		.vcomhs = LEVELS({ 0x00, 640 }, { 0x34, 780 }, { 0x3c, 840 }),
	}, {
		"ssd1315", SOLOMON_128X64_FACTS, .least_contrast = 1,
		.commands = { basics, solomon, scrolling, pump_fade_zoom,
			      COMMANDS({ 0xad, 0xad, 1 }) },
		.scroll = { "0ptqce", "hptqvce", "0p1qce" },
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.clock = 0x80, .vcomh = 0x20, .k0 = 99, .fosc_khz = 688, .vdd_wait_ms = 20,
		.vcomhs = ssd1315_vcomhs,
		.pump_bit = BIT(2),
		.pumps = LEVELS({ 0x14, 7500 }, { 0x94, 8500 }, { 0x95, 9000 }, { 0x10 }),
		.ads = ssd1315_ads,
	}, {
		"ssd1305", SOLOMON_FACTS, .columns = 132, .rows = 64, .least_mux = 16,
		.commands = { basics, solomon, scrolling,
			      COMMANDS({ 0x18, 0x1f }, { 0x82, 0x82, 1 }, { 0x91, 0x93, 4 },
				       { 0xab, 0xab, 3 }, { 0xac, 0xac }, { 0xad, 0xad, 1 },
				       { 0xd8, 0xd8, 1 }, { 0xe0, 0xe0 }, { 0xee, 0xee }) },
		.scroll = { "nptq", "nptqv" },
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
		.contrast = 0x80, .clock = 0x70, .vcomh = 0x34,
		.k0 = 50, .fosc_khz = 360, .spi_hz = 4000000,
		.vcomhs = LEVELS({ 0x00, 430 }, { 0x34, 770 }, { 0x3c, 830 }),
		.ads = LEVELS({ 0x8e }),
		.remap = 1, .scan = 1,
		.modules = MODULES({ 128, 64, 4, 0x12 }, { 128, 32, 4, 0x12 }),
	}, {
		"ssd1316", SOLOMON_128X39_FACTS, .least_mux = 9, .least_contrast = 1,
		.commands = { basics, solomon, scrolling, pump_fade_zoom,
			      COMMANDS({ 0xad, 0xad, 1 }) },
		.scroll = { "0ptq0cE", "hptqvcE", "0p1q0ce" },
		.fades_in = true, .off_ms = 500,
		.pump_bit = BIT(2),
		.pumps = LEVELS({ 0x14, 9000 }, { 0x15, 7500 }, { 0x10 }, { 0x11 }),
		.ads = LEVELS({ 0x00 }, { 0x02 }, { 0x10 }, { 0x12 }),
	}, {
		"sh1106", SINO_WEALTH_FACTS, .columns = 132, .rows = 64, .da_bits = 0x10,
		.stops_at_end = true,
		.commands = { basics, sino_wealth,
			      COMMANDS({ 0x18, 0x1f }, { 0x30, 0x33 }, { 0x40, 0x7f },
				       { 0xda, 0xda, 1 }) },
		.fosc_khz = 360,
		.pumps = LEVELS({ 0x32, 8000 }, { 0x30, 6400 }, { 0x31, 7400 }, { 0x33, 9000 }),
		.converter_bits = 0x01,
		.status = 8, .gives_ram = true, .known_by_echo = true,
		.remap = 1, .scan = 1,
		.modules = MODULES({ 128, 64, 2, 0x12 }, { 128, 32, 2, 0x12, 0x10 },
				   { 72, 40, 30, 0x12, 0x0c }, { 64, 32, 32, 0x12 }),
	}, {
		"sh1107", SINO_WEALTH_FACTS, .columns = 128, .rows = 128, .sideways = true,
		.commands = { basics, sino_wealth,
			      COMMANDS({ 0x20, 0x21, 0, OP_DIRECTION },
				       { 0xdc, 0xdc, 1, OP_START_LINE }) },
		.fosc_khz = 720,
		.own_supply = true, .converter_bits = 0x0f,
		.status = 7, .gives_ram = true,
		.modules = MODULES({ 128, 128 }, { 64, 128, .offset = 0x60 },
				   { 80, 128, .offset = 0x68 },
				   { 96, 96, .mux = 128, .turned = true }),
	},
	/* No datasheet was to be had for the rest. simulator.md says what stands in for one. */
	{
		"ch1115", CHIP_WEALTH_FACTS, .columns = 128,
		.da_sets_segments = true, .da_bits = 0x30,
		.commands = { basics, chip_wealth,
			      COMMANDS({ 0x23, 0x23, 1, OP_BREATHING },
				       { 0x28, 0x2b, 0, OP_IGNORED },
				       { 0xa2, 0xa3, 0, OP_SWAP_SEGMENTS },
				       { 0xd6, 0xd7, 0, OP_IGNORED }) },
		.status = 0x15,
		.modules = MODULES({ 128, 64, 0, 0x12 }),
	}, {
		"ch1116", CHIP_WEALTH_FACTS, .columns = 132, .da_bits = 0x10,
		.commands = { basics, chip_wealth, COMMANDS({ 0xda, 0xda, 1 }) },
		.status = 0x16,
		.modules = MODULES({ 128, 64, 2, 0x12 }),
	}, {
		"ssd1312", SOLOMON_FACTS, .columns = 128, .rows = 64,
		.da_sets_segments = true, .da_spare = 0x02, .least_mux = 16, .least_contrast = 1,
		.commands = { basics, solomon,
			      COMMANDS({ 0x2e, 0x2e }, { 0x8d, 0x8d, 1 }, { 0xad, 0xad, 1 }) },
		.lacks_horizontal_mode = true,
		.contrast = 0x7f, .clock = 0x80, .vcomh = 0x20,
		.k0 = 50, .fosc_khz = 370, .spi_hz = 10000000,
		.vcomhs = ssd1315_vcomhs,
		.pump_bit = BIT(4),
		.pumps = LEVELS({ 0x12, 7500 }, { 0x52, 8000 }, { 0x72, 9000 }, { 0x92, 10000 },
				{ 0x14, 7500 }, { 0x54, 8000 }, { 0x74, 9000 }, { 0x94, 10000 },
				{ 0x00 }, { 0x02 }),
		.ads = LEVELS({ 0x40 }, { 0x50 }),
		.remap = 1,
		.modules = MODULES({ 128, 64, 0, 0x12 }, { 128, 32, 0, 0x12, 0x30 }),
	}, {
		"ssd1307", SOLOMON_128X39_FACTS, .least_mux = 16,
		.commands = { basics, solomon, COMMANDS({ 0x2e, 0x2f }) },
		.scroll = { "0ptq0F" },
	},
};

const struct sim_chip *sim_chip_find(const char *name)
{
	const struct sim_chip *chip;

	for (chip = chips; chip < chips + ARRAY_SIZE(chips); chip++)
		if (!strcmp(chip->name, name))
			return chip;
	return NULL;
}

/* -1 if @value is not listed */
int sim_level_of(const struct sim_level *list, u8 value)
{
	while (list->level >= 0 && list->value != value)
		list++;
	return list->level;
}
