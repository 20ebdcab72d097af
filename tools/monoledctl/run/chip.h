/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_CHIP_H
#define RUN_CHIP_H

#include "types.h"

struct span {
	int first, last;
};

struct scroll {
	bool running, left, only_rises;
	int frames;		/* from one step to the next */
	int rise;		/* rows a step */
	struct span pages, columns;	/* those that move sideways */
};

/* The controller that a program believes in. */
struct chip {
	const struct chip_type *type;
	__u8 ram[CHIP_MAX_PAGES][CHIP_MAX_COLUMNS];	/* its columns are after remapping */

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
	int modify_from;	/* the address at E0, or -1 */
	bool dummy_read;

	__u8 command[8];
	int command_size;

	bool gave_wiring[WIRINGS], gave_mode;	/* the program has set them itself */
	bool used_ram;
	bool cold;	/* the program began a whole set-up before it used RAM */
};

void chip_init(struct chip *chip, const struct chip_type *type, const int usual[WIRINGS]);
bool chip_command(struct chip *chip, __u8 byte);
void chip_write(struct chip *chip, __u8 byte);
__u8 chip_read(struct chip *chip, bool ram);

long chip_scroll_period_us(const struct chip *chip);
void chip_scroll(struct chip *chip, long long steps);

#endif
