/* SPDX-License-Identifier: GPL-2.0-only */
/* monoledctl includes this too. */

#ifndef MONOLED_CHIP_H
#define MONOLED_CHIP_H

#include <linux/types.h>

#include "monoled_range.h"
#include "monoled_shape.h"

enum monoled_chip_feature {
	MONOLED_HAS_WINDOWS	= 1 << 0,	/* 20, 21, 22 */
	MONOLED_HAS_PUMP	= 1 << 1,	/* 8D */
	MONOLED_HAS_DCDC	= 1 << 2,	/* AD in place of 8D; 30-33 if it has a pump */
	MONOLED_HAS_LOCK	= 1 << 3,	/* FD */
	MONOLED_HAS_BANKS	= 1 << 4,	/* 82, 91, D8, AD as master switch */
	MONOLED_HAS_COM_PINS	= 1 << 5,	/* DA; on some chips it orders the segments */
	MONOLED_HAS_COM_SWAP	= 1 << 6,	/* bit 5 of DA */
	/* AD selects the current reference. Without this flag, AD is sent only on request. */
	MONOLED_HAS_IREF	= 1 << 7,
	/* D9's low nibble is the pre-charge and its high nibble the discharge. */
	MONOLED_PHASES_SWAPPED	= 1 << 8,
	/* SH1106 owners report a blink when it is sent 81, D9, DB, A4 and A6 while lit. */
	MONOLED_REFRESH_BLINKS	= 1 << 9,
	/* Its datasheet specifies a status read over I2C. */
	MONOLED_HAS_STATUS	= 1 << 10,
	/* Mainline's binding gives it a PWM, which makes VCC. */
	MONOLED_TAKES_PWM	= 1 << 11,
	/* Its modules differ too much in their wiring to guess that of another size. */
	MONOLED_LISTED_SIZES_ONLY = 1 << 12,
	/* 20 takes no 00, so a window is opened in vertical mode. */
	MONOLED_LACKS_HORIZONTAL = 1 << 13,
	/* Its DC-DC converter needs a coil outside the chip, so it runs only on request. */
	MONOLED_HAS_CONVERTER	= 1 << 14,
	/* Its commands are known only from other drivers. The manual says so. */
	MONOLED_NO_DATASHEET	= 1 << 15,
};

/* How glass differs from the usual wiring: segment remap, reversed scan, alternating COM pads */
enum monoled_wiring {
	MONOLED_SEQ		= 1 << 0,	/* the pads are in sequence */
	MONOLED_A0		= 1 << 1,	/* the segments are not remapped */
	MONOLED_C0		= 1 << 2,	/* the scan starts at COM0 */
	MONOLED_ALL_LINES	= 1 << 3,	/* it wants the highest multiplex ratio */
	MONOLED_LOW_POWER	= 1 << 4,	/* it wants the SSD1305's low power mode */
};

/* The chips agree on the scroll opcodes, but not on their arguments. */
enum monoled_scroll_syntax {
	MONOLED_SCROLL_NONE,
	MONOLED_SCROLL_SSD1305,
	MONOLED_SCROLL_SSD1306,
	MONOLED_SCROLL_SSD1309,
	MONOLED_SCROLL_SSD1315,
};

/**
 * struct monoled_drive - how a module's maker drives its glass
 * @brightness: the contrast (command 81)
 * @phases: the pre-charge periods (command D9)
 * @vcomh: the voltage of deselected rows (command DB)
 * @clock: the oscillator's frequency and divider (command D5)
 */
struct monoled_drive {
	u8 brightness, phases, vcomh, clock;
};

/**
 * struct monoled_glass - the usual module of one size
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @col_offset: first RAM column on the glass
 * @com_offset: the display offset (command D3)
 * @wiring: mask of &enum monoled_wiring
 * @iref: internal current reference in uA, or 0 for a resistor
 * @drive: its maker's settings
 */
struct monoled_glass {
	u8 width, height;
	u8 width_mm, height_mm;
	u8 col_offset, com_offset;
	u8 wiring;
	u8 iref;
	struct monoled_drive drive;
};

/* An opcode and at most one argument */
struct monoled_short_cmd {
	u8 len, bytes[2];
};

/**
 * struct monoled_chip - how one controller differs from the others
 * @name: in lower case
 * @features: mask of &enum monoled_chip_feature
 * @undo: commands that end what another program, or noise, may have left running
 * @ram: the shape of its RAM, and the axis that it scrolls along
 * @min_lines: lowest multiplex ratio
 * @line_clocks: clocks that a line takes besides the two phases
 * @osc: the oscillator
 * @osc.curve: its relative frequency for each value of D5's high nibble
 * @osc.trim: that nibble after reset
 * @osc.khz: its typical frequency then
 * @max_spi_hz: fastest serial clock
 * @discharge_ms: wait at power-down once the glass is undriven, if longer than usual
 * @vcomh: arguments of DB that its datasheet allows. Dimming uses the first two of its values.
 * @pump_uv: voltages that its pump can make; none if it has no pump
 * @pump_codes: the byte that selects each of @pump_uv
 * @pump_off: the argument of 8D that stops the pump
 * @default_pump_uv: one of @pump_uv
 * @iref_ua: what its current reference can be, with 0 for a resistor
 * @iref_codes: the argument of AD that selects each of @iref_ua
 * @scroll: layout of its scroll commands
 * @scroll_frames: frames per step, for each interval code; 0 if the code is invalid
 * @mainline: the defaults of mainline's binding
 * @glass: its modules, the usual one first; ends with an empty entry
 */
struct monoled_chip {
	const char *name;
	unsigned int features;
	struct monoled_short_cmd undo[3];
	struct monoled_shape ram;
	u8 min_lines, line_clocks;
	struct {
		const u16 *curve;
		unsigned int trim, khz;
	} osc;
	u32 max_spi_hz;
	u32 discharge_ms;
	struct monoled_range vcomh;
	struct monoled_range pump_uv;
	u8 pump_codes[4], pump_off;
	u32 default_pump_uv;
	struct monoled_range iref_ua;
	u8 iref_codes[3];
	enum monoled_scroll_syntax scroll;
	u16 scroll_frames[8];
	struct monoled_drive mainline;
	const struct monoled_glass *glass;
};

enum monoled_chip_id {
#define MONOLED_CHIP(id, ...) MONOLED_##id,
#include "monoled_chips.h"
#undef MONOLED_CHIP
	MONOLED_CHIPS
};

extern const struct monoled_chip monoled_chips[MONOLED_CHIPS];

/**
 * struct monoled_model - what a compatible stands for
 * @chip: the controller
 * @lookalike: another one that detection may find in its place, or NULL
 * @tall_lookalike: a third that it may find, whose glass has more than 64 rows; or NULL
 * @mainline: the properties have the defaults of mainline's binding
 * @fbtft: the node has fbtft's properties and defaults
 * @one_size: it is a module's part number, so only the chip's usual size is allowed
 */
struct monoled_model {
	const struct monoled_chip *chip, *lookalike, *tall_lookalike;
	bool mainline, fbtft, one_size;
};

bool monoled_chip_lists(const struct monoled_chip *chip, u32 width, u32 height);
bool monoled_chip_fits(const struct monoled_chip *chip, u32 width, u32 height);
struct monoled_glass monoled_chip_glass(const struct monoled_chip *chip, u32 width, u32 height);

/* Typical, for @trim as the high nibble of D5. */
static inline unsigned int monoled_chip_osc_khz(const struct monoled_chip *chip, unsigned int trim)
{
	return chip->osc.khz * chip->osc.curve[trim] / chip->osc.curve[chip->osc.trim];
}

#endif
