/* SPDX-License-Identifier: GPL-2.0-only */
/* The facts of each controller. Nothing above this layer knows a chip by its name. */
#ifndef OLEDSIM_CHIPS_H
#define OLEDSIM_CHIPS_H

#include "base.h"

/* The most that any chip has */
#define SIM_COLUMNS	132
#define SIM_ROWS	128
#define SIM_PAGES	(SIM_ROWS / 8)
#define SIM_MAX_ARGS	7

#define SIM_NOP		0xe3

/* What a command does is told by its opcode on a Solomon chip, or else by one of these. */
enum sim_meaning {
	OP_IGNORED = 0x100,	/* nothing that the model shows */
	OP_DIRECTION,		/* page or vertical mode, by the opcode's bit 0 */
	OP_START_LINE,		/* with an argument */
	OP_CONVERTER,		/* Sino Wealth's DC-DC switch */
	OP_SWAP_SEGMENTS,	/* the odd and even pads, by the opcode's bit 0 */
	OP_BREATHING,		/* Chip Wealth's blinking */
};

/* Opcodes from @first to @last. A list of them ends with an empty one. */
struct sim_commands {
	u8 first, last, arguments;
	u16 meaning;
};

struct sim_opcode {
	bool known;
	u8 arguments;
	u16 meaning;
};

/* A value that the datasheet lists, and what it gives. A list ends with a level of -1. */
struct sim_level {
	u8 value;
	s16 level;
};

/* Glass that is sold with a chip, by the settings that suit it. A list ends with a width of 0. */
struct sim_module {
	u8 width, height, col, compins, offset, mux;
	bool turned;		/* by 180 degrees from the chip's other modules */
	bool no_iref_resistor;
};

struct sim_chip {
	const char *name;
	/*
	 * The maker decides the curves of the oscillator and of VCOMH, the order of D9's nibbles,
	 * the reset pulse, whether column nibbles come in pairs, and whether CS# drops half a word.
	 */
	bool sino_wealth;

	u8 columns, rows;		/* of RAM */
	bool sideways;			/* COM lines are RAM's columns, and segments its rows */
	bool da_sets_segments;		/* and not the COM pads */
	u8 da_bits;			/* that the chip has, of 0x30 */
	u8 da_spare;			/* bits that may be sent either way */
	bool lacks_horizontal_mode;
	bool stops_at_end;		/* of a page; the others start it again */
	u8 least_mux, least_contrast;

	const struct sim_commands *commands[6];
	/* The arguments of 26/27, 29/2A and 2C/2D, a letter each: see scroll.c */
	const char *scroll[3];
	u16 scroll_frames[8];
	bool fades_in;

	u8 contrast, clock, vcomh;	/* after reset */
	u8 k0;
	u16 fosc_khz;
	u32 spi_hz;
	u8 vdd_wait_ms;
	u16 off_ms;			/* tOFF, where it is not the usual 100 */
	const struct sim_level *vcomhs;	/* in thousandths of VCC */

	u8 pump_bit;			/* its switch in 8D or AD; 0 if it has no pump */
	bool pump_on_after_reset;
	bool own_supply;		/* its modules have one, though the chip has a pump */
	const struct sim_level *pumps;	/* 8D's arguments or 30-33, in mV; the reset value first */
	u8 converter_bits;		/* those of AD 8B that may differ */
	const struct sim_level *ads;	/* the arguments of a Solomon chip's AD */

	u8 status;			/* the low bits of a status read */
	bool gives_ram;			/* over I2C */
	bool known_by_echo;		/* only that tells it from an SSD1306 */

	bool remap, scan;		/* 1 if its modules are upright with A1, and with C8 */
	const struct sim_module *modules; /* the usual one first */
	const char *iref_variant;	/* what is sold under its name on glass with no resistor */
};

static inline int sim_pages(const struct sim_chip *chip)
{
	return DIV_ROUND_UP(chip->rows, 8);
}

static inline int sim_commons(const struct sim_chip *chip)
{
	return chip->sideways ? chip->columns : chip->rows;
}

static inline int sim_segments(const struct sim_chip *chip)
{
	return chip->sideways ? chip->rows : chip->columns;
}

/* chips.c */
const struct sim_chip *sim_chip_find(const char *name);
int sim_level_of(const struct sim_level *list, u8 value);

/* opcodes.c */
void sim_opcodes_fill(struct sim_opcode *table, const struct sim_chip *chip);

#endif
