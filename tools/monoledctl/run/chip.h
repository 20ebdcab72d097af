/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_CHIP_H
#define RUN_CHIP_H

#include <linux/types.h>
#include <stdbool.h>

#define CHIP_MAX_COLUMNS 132
#define CHIP_PAGES 8
#define CHIP_ROWS 64

enum chip_type { SSD1306, SH1106, CHIP_TYPES };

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

struct span {
	int first, last;
};

struct scroll {
	bool running, left;
	int frames;		/* from one step to the next */
	int rise;		/* rows a step */
	struct span pages;	/* those that move sideways */
};

/* The controller that a program believes in. */
struct chip {
	enum chip_type type;
	int columns;
	__u8 ram[CHIP_PAGES][CHIP_MAX_COLUMNS];	/* by segment, so after remapping */

	int wiring[WIRINGS];
	int start_line;
	int contrast;		/* -1 until the program sets it */
	bool on, invert, all_on, zoom;
	bool was_switched_on;	/* by the program */
	__u8 clock, phases;

	struct scroll scroll;
	int area_top, area_rows, risen;

	enum { HORIZONTAL, VERTICAL, PAGED } mode;
	int column, page;
	struct span column_window, page_window;
	int modify_from;	/* the column at E0, or -1 */
	bool dummy_read;

	__u8 command[8];
	int command_size;

	bool gave_wiring[WIRINGS], gave_mode;	/* the program has set them itself */
	bool used_ram;
	bool cold;	/* the program set up the supply before it used RAM */
};

static inline int chip_columns(enum chip_type type)
{
	return type == SH1106 ? CHIP_MAX_COLUMNS : 128;
}

void chip_init(struct chip *chip, enum chip_type type, const int usual[WIRINGS]);
bool chip_command(struct chip *chip, __u8 byte);
void chip_write(struct chip *chip, __u8 byte);
__u8 chip_read(struct chip *chip, bool ram);

long chip_scroll_period_us(const struct chip *chip);
void chip_scroll(struct chip *chip, long long steps);

#endif
