/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_TYPES_H
#define RUN_TYPES_H

#include <linux/types.h>
#include <stdbool.h>

#define CHIP_MAX_COLUMNS 132
#define CHIP_MAX_PAGES 16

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

/* Glass that does not lie in the middle of RAM, or is not wired as the chip's is as a rule */
struct module {
	int width, height, first_segment;
	int wiring[WIRINGS];
};

/* How one controller differs from the others */
struct chip_type {
	const char *name;
	int columns, rows;	/* of RAM */
	bool sideways;		/* a COM line shows a column of RAM, not a row */
	/* By opcode, how many arguments: of its family's commands, and of those that differ */
	const __u8 *family;
	__u8 own[256];

	bool windows;		/* Solomon's addressing, scroll and zoom, not Sino Wealth's reads */
	bool wraps;		/* the column goes back to the start after the last */
	bool needs_no_supply;	/* its programs may set up no converter or pump */
	__u8 id;		/* the low bits of the status, if it has no windows */
	__u8 pin_bits;		/* those of DA's argument that it obeys */
	bool pins_are_segments;	/* those order the segment pads, not the COM pads */
	bool swaps_by_a3;	/* A2 and A3 stand for bit 5 of DA */
	short scroll_frames[8];

	bool remap, scan_up;	/* what is upright on most glass */
	const struct module *modules;
};

enum { SSD1306, SH1106 };

/* These two come first. Ends with a row that has no name. */
extern const struct chip_type chip_types[];

const struct chip_type *chip_type_named(const char *name);
int type_arguments(const struct chip_type *type, __u8 opcode);

static inline int type_pages(const struct chip_type *type)
{
	return (type->rows + 7) / 8;
}

/* COM lines */
static inline int type_lines(const struct chip_type *type)
{
	return type->sideways ? type->columns : type->rows;
}

static inline int type_segments(const struct chip_type *type)
{
	return type->sideways ? type->rows : type->columns;
}

#endif
