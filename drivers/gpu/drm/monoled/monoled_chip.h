/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_CHIP_H
#define MONOLED_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#include "monoled_property.h"

enum monoled_chip_feature {
	MONOLED_HAS_WINDOWS	= BIT(0),	/* 20, 21, 22 */
	MONOLED_HAS_PUMP	= BIT(1),	/* 8D */
	MONOLED_HAS_DCDC	= BIT(2),	/* AD and 30-33, in place of 8D */
	MONOLED_HAS_EFFECTS	= BIT(3),	/* 23, D6 */
	MONOLED_HAS_LOCK	= BIT(4),	/* FD */
	MONOLED_HAS_RMW		= BIT(5),	/* E0, EE */
	MONOLED_HAS_BANKS	= BIT(6),	/* 82, 91, D8, AD as master switch */
	MONOLED_HAS_COM_SWAP	= BIT(7),	/* bit 5 of DA */
	MONOLED_HAS_IREF	= BIT(8),	/* AD as current reference */
	/* Only some of the chips sold under the name have it: send it on request. */
	MONOLED_MAY_HAVE_IREF	= BIT(9),
	/* D9's low nibble is the pre-charge and its high nibble the discharge. */
	MONOLED_PHASES_SWAPPED	= BIT(10),
	/* Owners report a blink when it is sent 81, D9, DB, A4 and A6 while lit. */
	MONOLED_REFRESH_BLINKS	= BIT(11),
	/* Its datasheet specifies a status read over I2C. */
	MONOLED_HAS_STATUS	= BIT(12),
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
 * @brightness: argument of 81
 * @phases: argument of D9
 * @vcomh: argument of DB
 * @clock: argument of D5
 */
struct monoled_drive {
	u8 brightness, phases, vcomh, clock;
};

/**
 * struct monoled_glass - a module, as far as its size tells
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @col_offset: first RAM column on the glass, with A1
 * @com_offset: argument of D3, with C8
 * @com_seq: the rows are wired in sequence, not alternately
 * @iref: internal current reference in uA, or 0 for a resistor
 * @drive: its maker's settings
 */
struct monoled_glass {
	u8 width, height;
	u8 width_mm, height_mm;
	u8 col_offset, com_offset;
	bool com_seq;
	u8 iref;
	struct monoled_drive drive;
};

/**
 * struct monoled_chip - how one controller differs from the others
 * @name: in lower case
 * @features: mask of &enum monoled_chip_feature
 * @columns: width of its RAM
 * @min_rows: lowest multiplex ratio
 * @row_clocks: clocks that a row takes besides the two phases
 * @osc: the oscillator
 * @osc.curve: how its frequency goes with the high nibble of D5
 * @osc.trim: that nibble after reset
 * @osc.khz: its typical frequency then
 * @max_spi_hz: fastest serial clock
 * @vcomh: arguments of DB that its datasheet lists
 * @dim_vcomh: arguments of DB for the lowest and the next lowest brightness
 * @pump_uv: voltages that its pump can make
 * @pump_codes: the byte that selects each of @pump_uv
 * @default_pump_uv: one of @pump_uv
 * @scroll: layout of its scroll commands
 * @scroll_frames: frames a step for each interval code; 0 if invalid
 * @mainline: the defaults of mainline's binding
 * @glass: its modules, the usual one first; ends with an empty entry
 */
struct monoled_chip {
	const char *name;
	unsigned int features;
	u8 columns, min_rows, row_clocks;
	struct {
		const u16 *curve;
		unsigned int trim, khz;
	} osc;
	u32 max_spi_hz;
	struct monoled_range vcomh;
	u8 dim_vcomh[2];
	struct monoled_range pump_uv;
	u8 pump_codes[4];
	u32 default_pump_uv;
	enum monoled_scroll_syntax scroll;
	u16 scroll_frames[8];
	struct monoled_drive mainline;
	const struct monoled_glass *glass;
};

extern const struct monoled_chip monoled_sh1106;
extern const struct monoled_chip monoled_ssd1305;
extern const struct monoled_chip monoled_ssd1306;
extern const struct monoled_chip monoled_ssd1309;
extern const struct monoled_chip monoled_ssd1315;

struct monoled_glass monoled_chip_glass(const struct monoled_chip *chip, u32 width, u32 height);
unsigned int monoled_chip_osc_khz(const struct monoled_chip *chip, unsigned int trim);

#endif
