// SPDX-License-Identifier: GPL-2.0-only
/* The controllers' datasheets, as tables */

#include <linux/math64.h>

#include "sim.h"

#define SSD1306_FACTS \
	.columns = 128, .contrast = 0x7f, .clock = 0x80, .vcomh = 0x20, \
	.k0 = 50, .fosc_khz = 370, .spi_hz = 10000000, .has_pump = true, \
	.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 }, \
	.vcomhs = { { 0x00, 650 }, { 0x20, 770 }, { 0x30, 830 } }

const struct sim_chip sim_chips[SIM_CHIPS] = {
	[SSD1306] = { SSD1306_FACTS, .scroll = { "0ptq0F", "0ptqv" } },
	[SSD1306B] = { SSD1306_FACTS, .scroll = { "0ptq0F", "0ptqv", "0p1qce" } },
	[SSD1309] = {
		.columns = 128, .contrast = 0x7f, .clock = 0x70, .vcomh = 0x34,
		.k0 = 65, .fosc_khz = 450, .spi_hz = 10000000,
		.scroll = { "0ptq0ce", "hptqvce", "0p1q0ce" },
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
		.vcomhs = { { 0x00, 640 }, { 0x34, 780 }, { 0x3c, 840 } },
	},
	[SSD1315] = {
		.columns = 128, .contrast = 0x7f, .clock = 0x80, .vcomh = 0x20,
		.k0 = 99, .fosc_khz = 688, .spi_hz = 10000000, .has_pump = true,
		.scroll = { "0ptqce", "hptqvce", "0p1qce" },
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
		.vcomhs = { { 0x00, 650 }, { 0x10, 710 }, { 0x20, 770 }, { 0x30, 830 } },
	},
	[SH1106] = {
		.columns = 132, .contrast = 0x80, .clock = 0x50, .vcomh = 0x35,
		.k0 = 50, .fosc_khz = 360, .spi_hz = 4000000, .has_pump = true,
	},
	[SSD1305] = {
		.columns = 132, .contrast = 0x80, .clock = 0x70, .vcomh = 0x34,
		.k0 = 50, .fosc_khz = 360, .spi_hz = 4000000,
		.scroll = { "nptq", "nptqv" },
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
		.vcomhs = { { 0x00, 430 }, { 0x34, 770 }, { 0x3c, 830 } },
	},
};

static int if_has(bool has, int arguments)
{
	return has ? arguments : -1;
}

static int scroll_arguments(const char *format)
{
	return format ? strlen(format) : -1;
}

/* How many argument bytes follow @opcode, or -1 if the chip lacks it */
int sim_arguments(const struct sim_panel *p, u8 opcode)
{
	bool solomon = !sim_is(p, SH1106), pump = solomon && p->chip->has_pump;

	switch (opcode) {
	case 0x00 ... 0x17:
	case 0x40 ... 0x7f:
	case 0xa0 ... 0xa1:
	case 0xa4 ... 0xa7:
	case 0xae ... 0xb7:
	case 0xc0:
	case 0xc8:
	case SIM_NOP:
		return 0;
	case 0x81:
	case 0xa8:
	case 0xd3:
	case 0xd5:
	case 0xd9 ... 0xdb:
		return 1;
	case 0x18 ... 0x1f:
		return if_has(!sim_is(p, SSD1315), 0);
	case 0x20:
		return if_has(solomon, 1);
	case 0x21 ... 0x22:
	case 0xa3:
		return if_has(solomon, 2);
	case 0x23:
	case 0x8d:
	case 0xd6:
		return if_has(pump, 1);
	case 0x26 ... 0x27:
		return scroll_arguments(p->chip->scroll[0]);
	case 0x29 ... 0x2a:
		return scroll_arguments(p->chip->scroll[1]);
	case 0x2c ... 0x2d:
		return scroll_arguments(p->chip->scroll[2]);
	case 0x2e ... 0x2f:
		return if_has(solomon, 0);
	case 0x30 ... 0x33:
	case 0xc1 ... 0xc7:
	case 0xc9 ... 0xcf:
		return if_has(!solomon, 0);
	case 0x82:
	case 0xd8:
		return if_has(sim_is(p, SSD1305), 1);
	case 0x91 ... 0x93:
		return if_has(sim_is(p, SSD1305), 4);
	case 0xab:
		return if_has(sim_is(p, SSD1305), 3);
	case 0xac:
		return if_has(sim_is(p, SSD1305), 0);
	case 0xad:
		return if_has(!sim_is(p, SSD1306) && !sim_is(p, SSD1309), 1);
	case 0xdc:
	case 0xfd:
		return if_has(sim_is(p, SSD1309), 1);
	case 0xe0:
	case 0xee:
		return if_has(!solomon || sim_is(p, SSD1305), 0);
	default:
		return -1;
	}
}

/* In thousandths of VCC; a value that is not listed counts as the next one below it. */
unsigned int sim_vcomh_level(const struct sim_panel *p, u8 value, bool *listed)
{
	int i = ARRAY_SIZE(p->chip->vcomhs) - 1;

	if (sim_is(p, SH1106)) {
		*listed = true;
		return value < 0x40 ? 430 + 6415 * value / 1000 : 1000;
	}
	while (!p->chip->vcomhs[i].level || p->chip->vcomhs[i].value > value)
		i--;
	*listed = p->chip->vcomhs[i].value == value;
	return p->chip->vcomhs[i].level;
}

unsigned int sim_pump_mv(const struct sim_panel *p)
{
	static const u16 sino_wealth[] = { 6400, 7400, 8000, 9000 };
	static const u16 solomon[] = { 7500, 6000, 8500, 9000 };

	if (!p->view.pump)
		return 0;
	return (sim_is(p, SH1106) ? sino_wealth : solomon)[p->view.pump_level];
}

unsigned int sim_row_clocks(const struct sim_panel *p)
{
	return (p->view.precharge & 0xf) + (p->view.precharge >> 4) + p->k0;
}

/* Only SSD1306 and SH1106 publish the oscillator's curve; the others borrow SSD1306's. */
u32 sim_frame_ns(const struct sim_panel *p)
{
	static const u16 curve[] = {
		270, 280, 290, 300, 315, 326, 338, 352, 370, 390, 408, 430, 450, 477, 505, 535
	};
	unsigned int trim = p->view.clock >> 4, divider = (p->view.clock & 0xf) + 1, khz;

	if (sim_is(p, SH1106))
		khz = p->chip->fosc_khz * (75 + 5 * trim) / 100;
	else
		khz = p->chip->fosc_khz * curve[trim] / curve[p->chip->clock >> 4];
	return div_u64((u64)divider * sim_row_clocks(p) * p->view.mux * NSEC_PER_MSEC, khz);
}
