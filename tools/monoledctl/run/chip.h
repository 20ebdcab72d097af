/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_CHIP_H
#define RUN_CHIP_H

#include "panel/chips.h"

/* The registers that must suit the way in which the glass is wired to the chip */
enum wiring {
	REMAP,		/* A1, not A0 */
	SCAN_UP,	/* C8, not C0 */
	ROWS,		/* the multiplex ratio */
	OFFSET,
	ALTERNATE,	/* bit 4 of DA */
	SWAPPED,	/* bit 5 of DA */
	WIRINGS
};

/* types.c. How one controller differs from the others */
struct chip_type {
	/* Argument counts by opcode: for the chip's family, and where the chip differs */
	const __u8 *family;
	__u8 own[256];
	bool wraps;		/* the column goes back to the start after the last */
	bool needs_no_supply;	/* its programs may set up no converter or pump */
	__u8 id;		/* the low bits of the status, if it has no windows */
	bool pins_are_segments;	/* DA orders the segment pads, not the COM pads */
	bool swaps_by_a3;	/* A2 and A3 stand for bit 5 of DA */
	bool sold_with_32_rows;	/* so a program may be for 128x32 glass, and not the panel's */
	const struct monoled_chip *glass_of;	/* whose glass it shares; by default its own */

	/* From the driver's table */
	const char *name;
	int columns, rows;	/* of RAM */
	bool scans_columns;	/* a COM line shows a column of RAM, not a row */
	bool windows;		/* Solomon's addressing, scroll and zoom, not Sino Wealth's reads */
	__u8 pin_bits;		/* the bits of DA's argument that the chip obeys */
	const __u16 *scroll_frames;
};

const struct chip_type *chip_type(enum monoled_chip_id id);
const struct chip_type *chip_type_named(const char *name);
int type_arguments(const struct chip_type *type, __u8 opcode);

static inline int type_pages(const struct chip_type *type)
{
	return (type->rows + 7) / 8;
}

static inline int type_lines(const struct chip_type *type)
{
	return type->scans_columns ? type->columns : type->rows;
}

static inline int type_segments(const struct chip_type *type)
{
	return type->scans_columns ? type->rows : type->columns;
}

struct span {
	int first, last;
};

struct scroll {
	bool running, left, vertical_only;
	int frames;		/* from one step to the next */
	int rise;		/* rows that each step moves up */
	struct span pages, columns;	/* the part that moves horizontally */
};

/* chip.c. The controller that a program thinks it is talking to */
struct chip {
	const struct chip_type *type;
	__u8 ram[MONOLED_MAX_PAGES][MONOLED_MAX_COLUMNS];	/* columns as after remapping */

	int wiring[WIRINGS];
	int start_line;
	int contrast;		/* -1 until the program sets it */
	bool on, invert, all_on, zoom;
	bool was_switched_on;	/* by the program */
	__u8 clock, phases;

	struct scroll scroll;
	int area_top, area_rows, rows_moved;	/* the vertical scroll area, and its position */

	enum { HORIZONTAL, VERTICAL, PAGED } mode;
	int column, page;
	struct span column_window, page_window;
	int modify_from;	/* where read-modify-write (E0) began, or -1 */
	bool dummy_read;

	__u8 command[8];
	int command_size;

	bool gave_wiring[WIRINGS], gave_mode;	/* the program has set them itself */
	bool used_ram;
	bool full_init;	/* the program began a full set-up before it used RAM */
};

void chip_init(struct chip *chip, const struct chip_type *type, const int usual[WIRINGS]);
bool chip_command(struct chip *chip, __u8 byte);
void chip_write(struct chip *chip, __u8 byte);
__u8 chip_read(struct chip *chip, bool ram);

long chip_scroll_period_us(const struct chip *chip);
void chip_scroll(struct chip *chip, long long steps);

#endif
