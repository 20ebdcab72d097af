// SPDX-License-Identifier: GPL-2.0-only
/* A chip's registers and RAM, as commands and data change them. */
#include "chip.h"

#define STATUS_OFF 0x40

/* The chip starts out initialised, because some programs rely on an earlier one's set-up. */
void chip_init(struct chip *chip, const struct chip_type *type, const int usual[WIRINGS])
{
	*chip = (struct chip) {
		.type = type,
		.contrast = -1,
		.on = true,
		.clock = 0x80,
		.phases = 0x22,
		.area_rows = type_lines(type),
		.mode = type->windows ? HORIZONTAL : PAGED,
		.column_window = { 0, type->columns - 1 },
		.page_window = { 0, type_pages(type) - 1 },
		.modify_from = -1,
	};
	memcpy(chip->wiring, usual, sizeof(chip->wiring));
}

/* A program that sets up the supply expects a chip fresh from power-on, with its reset values. */
static void assume_power_on(struct chip *chip)
{
	const int reset[WIRINGS] = { [ROWS] = type_lines(chip->type), [ALTERNATE] = 1 };

	if (chip->used_ram)
		return;
	chip->full_init = true;
	for (int i = 0; i < WIRINGS; i++)
		if (!chip->gave_wiring[i])
			chip->wiring[i] = reset[i];
	if (!chip->gave_mode)
		chip->mode = PAGED;
}

static void set_wiring(struct chip *chip, enum wiring which, int value)
{
	chip->wiring[which] = value;
	chip->gave_wiring[which] = true;
}

/* An argument that counts COM lines has 6 bits, or 7 if there are more than 64. */
static int line_of(const struct chip *chip, __u8 argument)
{
	int lines = type_lines(chip->type);

	return (argument & (lines > 64 ? 0x7f : 0x3f)) % lines;
}

static struct span span_of(__u8 first, __u8 last, int size)
{
	return (struct span) { first % size, MAX(first % size, last % size) };
}

/* The segment remap applies as RAM is written; but on a chip that scans columns, as it is shown. */
static __u8 *cell(struct chip *chip, int page, int column)
{
	if (chip->wiring[REMAP] && !chip->type->scans_columns)
		column = chip->type->columns - 1 - column;
	return &chip->ram[page][column];
}

/* Rotates that part of RAM by @by columns, towards the higher addresses. */
static void rotate(struct chip *chip, struct span pages, struct span columns, int by)
{
	int count = columns.last - columns.first + 1;
	__u8 moved[MONOLED_MAX_COLUMNS];

	for (int page = pages.first; page <= pages.last; page++) {
		for (int i = 0; i < count; i++)
			moved[(i + count + by) % count] = *cell(chip, page, columns.first + i);
		for (int i = 0; i < count; i++)
			*cell(chip, page, columns.first + i) = moved[i];
	}
}

/* With seven arguments the last two are a range of columns, and 29 and 2A can be vertical only. */
static void set_up_scroll(struct chip *chip, const __u8 *command)
{
	const struct chip_type *type = chip->type;
	bool rises = command[0] >= 0x29, ranged = type_arguments(type, command[0]) == 7;

	if (chip->scroll.running)
		return;
	chip->scroll = (struct scroll) {
		.left = command[0] == 0x27 || command[0] == 0x2a,
		.vertical_only = ranged && rises && !(command[1] & 1),
		.frames = type->scroll_frames[command[3] % 8],
		.rise = rises ? line_of(chip, command[5]) : 0,
		.pages = span_of(command[2], command[4], type_pages(type)),
		.columns = { 0, type->columns - 1 },
	};
	if (ranged)
		chip->scroll.columns = span_of(command[6], command[7], type->columns);
}

static void run_solomon(struct chip *chip, const __u8 *command)
{
	int pages = type_pages(chip->type), columns = chip->type->columns;
	const __u8 *last = command + type_arguments(chip->type, command[0]);

	switch (command[0]) {
	case 0x20:
		chip->mode = MIN(command[1] & 3, PAGED);
		chip->gave_mode = true;
		break;
	case 0x21:
		chip->column_window = span_of(command[1], command[2], columns);
		chip->column = chip->column_window.first;
		break;
	case 0x22:
		chip->page_window = span_of(command[1], command[2], pages);
		chip->page = chip->page_window.first;
		break;
	case 0x26: case 0x27: case 0x29: case 0x2a:
		set_up_scroll(chip, command);
		break;
	case 0x2c: case 0x2d:
		rotate(chip, span_of(command[2], command[4], pages),
		       span_of(last[-1], *last, columns), command[0] & 1 ? -1 : 1);
		break;
	case 0x2e:
		chip->scroll.running = false;
		chip->rows_moved = 0;
		break;
	case 0x2f:
		chip->scroll.running = chip->scroll.frames;
		break;
	case 0xa3:
		chip->area_top = line_of(chip, command[1]);
		chip->area_rows = MIN(command[2] & 0x7f, chip->type->rows - chip->area_top);
		break;
	case 0xd6:
		chip->zoom = command[1] & 1;
		break;
	}
}

/* The address that auto-increments, in a chip that has no windows */
static int *counter(struct chip *chip)
{
	return chip->mode == VERTICAL ? &chip->page : &chip->column;
}

static void run_sino_wealth(struct chip *chip, const __u8 *command)
{
	switch (command[0]) {
	case 0x20: case 0x21:
		if (!chip->type->scans_columns)
			break;
		chip->mode = command[0] & 1 ? VERTICAL : PAGED;
		chip->gave_mode = true;
		break;
	case 0xa2: case 0xa3:
		if (chip->type->swaps_by_a3)
			set_wiring(chip, SWAPPED, command[0] & 1);
		break;
	case 0xdc:
		if (chip->type->scans_columns)
			chip->start_line = line_of(chip, command[1]);
		break;
	case 0xe0:
		chip->modify_from = *counter(chip);
		break;
	case 0xee:
		if (chip->modify_from >= 0)
			*counter(chip) = chip->modify_from;
		chip->page %= type_pages(chip->type);
		chip->modify_from = -1;
		break;
	}
}

/* The datasheet limits these commands to page mode, but chips obey them in any, as u8g2 needs. */
static void set_address(struct chip *chip, __u8 opcode)
{
	if (opcode >= 0xb0 + type_pages(chip->type))
		return;
	if (opcode >= 0xb0)
		chip->page = opcode & 0x0f;
	else if (opcode >= 0x10)
		chip->column = (opcode & 0x0f) << 4 | (chip->column & 0x0f);
	else
		chip->column = (chip->column & 0xf0) | opcode;
	chip->dummy_read = true;
}

static void run(struct chip *chip, const __u8 *command)
{
	const struct chip_type *type = chip->type;
	__u8 opcode = command[0], argument = command[1];

	switch (opcode) {
	case 0x00 ... 0x1f: case 0xb0 ... 0xbf:
		set_address(chip, opcode);
		break;
	case 0x40 ... 0x7f:
		if (!type->scans_columns)
			chip->start_line = line_of(chip, opcode);
		break;
	case 0x81:
		chip->contrast = argument;
		break;
	case 0x8d: case 0xad:
		assume_power_on(chip);
		break;
	case 0xa0: case 0xa1:
		set_wiring(chip, REMAP, opcode & 1);
		break;
	case 0xa4: case 0xa5:
		chip->all_on = opcode & 1;
		break;
	case 0xa6: case 0xa7:
		chip->invert = opcode & 1;
		break;
	case 0xa8:
		set_wiring(chip, ROWS, line_of(chip, argument) + 1);
		break;
	case 0xae: case 0xaf:
		chip->on = opcode & 1;
		chip->was_switched_on |= chip->on;
		break;
	case 0xc0 ... 0xcf:
		set_wiring(chip, SCAN_UP, opcode >> 3 & 1);
		break;
	case 0xd3:
		set_wiring(chip, OFFSET, line_of(chip, argument));
		break;
	case 0xd5:
		chip->clock = argument;
		if (type->needs_no_supply)
			assume_power_on(chip);
		break;
	case 0xd9:
		chip->phases = argument;
		break;
	case 0xda:
		if (!type->pin_bits)
			break;
		set_wiring(chip, ALTERNATE, argument >> 4 & 1);
		set_wiring(chip, SWAPPED, (argument & type->pin_bits) >> 5);
		break;
	default:
		if (type->windows)
			run_solomon(chip, command);
		else
			run_sino_wealth(chip, command);
	}
}

/* Returns true if @byte completes a command, which is then in chip->command. */
bool chip_command(struct chip *chip, __u8 byte)
{
	chip->command[chip->command_size++] = byte;
	if (chip->command_size <= type_arguments(chip->type, chip->command[0]))
		return false;
	chip->command_size = 0;
	run(chip, chip->command);
	return true;
}

/* Returns true if @at has gone back to the start of its window. */
static bool step(int *at, struct span window, int size)
{
	bool wraps = *at == window.last || *at == size - 1;

	*at = wraps ? window.first : *at + 1;
	return wraps;
}

static void advance(struct chip *chip)
{
	const struct chip_type *type = chip->type;

	if (!type->wraps) {
		chip->column++;
	} else if (chip->mode == VERTICAL) {
		if (step(&chip->page, chip->page_window, type_pages(type)) && type->windows)
			step(&chip->column, chip->column_window, type->columns);
	} else if (step(&chip->column, chip->column_window, type->columns) &&
		   chip->mode == HORIZONTAL) {
		step(&chip->page, chip->page_window, type_pages(type));
	}
}

void chip_write(struct chip *chip, __u8 byte)
{
	chip->dummy_read = true;
	if (chip->column >= chip->type->columns) {
		if (!chip->type->wraps)
			return;
		chip->column = chip->column_window.first;
	}
	*cell(chip, chip->page, chip->column) = byte;
	advance(chip);
}

/* Solomon's chips return only the status, never RAM. Libraries tell chip and size from it. */
__u8 chip_read(struct chip *chip, bool ram)
{
	__u8 off = chip->on ? 0 : STATUS_OFF, byte;

	if (chip->type->windows)
		return off | (chip->wiring[ALTERNATE] ? 0x06 : 0x03);
	if (!ram)
		return off | chip->type->id;

	if (chip->dummy_read || chip->column >= chip->type->columns) {
		chip->dummy_read = false;
		return 0;
	}
	byte = *cell(chip, chip->page, chip->column);
	if (chip->modify_from < 0)
		advance(chip);
	return byte;
}

/* The time per scroll step, or 0. The clock is a linear fit to the datasheet's oscillator curve. */
long chip_scroll_period_us(const struct chip *chip)
{
	int khz = 250 + 16 * (chip->clock >> 4), divider = (chip->clock & 0x0f) + 1;
	int row_clocks = 50 + (chip->phases & 0x0f) + (chip->phases >> 4);

	if (!chip->scroll.running || !chip->on)
		return 0;
	return 1000L * divider * row_clocks * chip->wiring[ROWS] / khz * chip->scroll.frames;
}

/* A horizontal scroll moves the contents of RAM, and a vertical one only changes what is shown. */
void chip_scroll(struct chip *chip, long long steps)
{
	const struct scroll *scroll = &chip->scroll;
	int by = steps % (scroll->columns.last - scroll->columns.first + 1);

	if (!scroll->vertical_only)
		rotate(chip, scroll->pages, scroll->columns, scroll->left ? -by : by);
	if (chip->area_rows)
		chip->rows_moved = (chip->rows_moved + steps * scroll->rise) % chip->area_rows;
}
