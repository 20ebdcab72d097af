// SPDX-License-Identifier: GPL-2.0-only
/* An SSD1306's or SH1106's registers and RAM, as commands and data change them. */
#include <string.h>
#include <sys/param.h>

#include "chip.h"

#define STATUS_OFF 0x40

/* As a program's set-up would have left it, for the program that has none. */
void chip_init(struct chip *chip, enum chip_type type, const int usual[WIRINGS])
{
	int columns = chip_columns(type);

	*chip = (struct chip) {
		.type = type,
		.columns = columns,
		.contrast = -1,
		.on = true,
		.clock = 0x80,
		.phases = 0x22,
		.area_rows = CHIP_ROWS,
		.mode = type == SH1106 ? PAGED : HORIZONTAL,
		.column_window = { 0, columns - 1 },
		.page_window = { 0, CHIP_PAGES - 1 },
		.modify_from = -1,
	};
	memcpy(chip->wiring, usual, sizeof(chip->wiring));
}

/* A program that sets up the supply starts from power-on, and may rely on the reset values. */
static void start_cold(struct chip *chip)
{
	static const int reset[WIRINGS] = { [ROWS] = CHIP_ROWS, [ALTERNATE] = 1 };

	if (chip->used_ram)
		return;
	chip->cold = true;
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

/*
 * A chip skips an opcode that it lacks, and runs the arguments as commands. Programs
 * for the SSD1306's relatives send a few more, whose arguments are skipped too.
 */
static int argument_count(enum chip_type type, __u8 opcode)
{
	switch (opcode) {
	case 0x81: case 0xa8: case 0xad: case 0xd3: case 0xd5: case 0xd9: case 0xda: case 0xdb:
		return 1;
	}
	if (type == SH1106)
		return 0;

	switch (opcode) {
	case 0x20: case 0x23: case 0x8d: case 0xd6: case 0xd8: case 0xfd:
		return 1;
	case 0x21: case 0x22: case 0xa3:
		return 2;
	case 0x29: case 0x2a:
		return 5;
	case 0x26: case 0x27: case 0x2c: case 0x2d:
		return 6;
	default:
		return 0;
	}
}

static struct span span_of(__u8 first, __u8 last, int size)
{
	return (struct span) { first % size, MAX(first % size, last % size) };
}

static __u8 *cell(struct chip *chip, int page, int column)
{
	return &chip->ram[page][chip->wiring[REMAP] ? chip->columns - 1 - column : column];
}

/* Moves RAM round by @by columns, towards the higher addresses. */
static void rotate(struct chip *chip, struct span pages, struct span columns, int by)
{
	int count = columns.last - columns.first + 1;
	__u8 moved[CHIP_MAX_COLUMNS];

	for (int page = pages.first; page <= pages.last; page++) {
		for (int i = 0; i < count; i++)
			moved[(i + count + by) % count] = *cell(chip, page, columns.first + i);
		for (int i = 0; i < count; i++)
			*cell(chip, page, columns.first + i) = moved[i];
	}
}

static void set_up_scroll(struct chip *chip, const __u8 *command)
{
	static const int frames[] = { 5, 64, 128, 256, 3, 4, 25, 2 };

	if (chip->scroll.running)
		return;
	chip->scroll = (struct scroll) {
		.left = command[0] == 0x27 || command[0] == 0x2a,
		.frames = frames[command[3] % 8],
		.rise = command[0] >= 0x29 ? command[5] % CHIP_ROWS : 0,
		.pages = span_of(command[2], command[4], CHIP_PAGES),
	};
}

static void run_ssd1306(struct chip *chip, const __u8 *command)
{
	switch (command[0]) {
	case 0x20:
		chip->mode = MIN(command[1] & 3, PAGED);
		chip->gave_mode = true;
		break;
	case 0x21:
		chip->column_window = span_of(command[1], command[2], chip->columns);
		chip->column = chip->column_window.first;
		break;
	case 0x22:
		chip->page_window = span_of(command[1], command[2], CHIP_PAGES);
		chip->page = chip->page_window.first;
		break;
	case 0x26: case 0x27: case 0x29: case 0x2a:
		set_up_scroll(chip, command);
		break;
	case 0x2c: case 0x2d:
		rotate(chip, span_of(command[2], command[4], CHIP_PAGES),
		       span_of(command[5], command[6], chip->columns), command[0] & 1 ? -1 : 1);
		break;
	case 0x2e:
		chip->scroll.running = false;
		chip->risen = 0;
		break;
	case 0x2f:
		chip->scroll.running = chip->scroll.frames;
		break;
	case 0xa3:
		chip->area_top = command[1] % CHIP_ROWS;
		chip->area_rows = MIN(command[2] & 0x7f, CHIP_ROWS - chip->area_top);
		break;
	case 0xd6:
		chip->zoom = command[1] & 1;
		break;
	}
}

static void run_sh1106(struct chip *chip, __u8 opcode)
{
	if (opcode == 0xe0) {
		chip->modify_from = chip->column;
	} else if (opcode == 0xee && chip->modify_from >= 0) {
		chip->column = chip->modify_from;
		chip->modify_from = -1;
	}
}

/* The datasheet keeps these for page mode, but real chips obey them in any, and u8g2 needs that. */
static void seek(struct chip *chip, __u8 opcode)
{
	if (opcode >= 0xb0)
		chip->page = opcode % CHIP_PAGES;
	else if (opcode >= 0x10)
		chip->column = (opcode & 0x0f) << 4 | (chip->column & 0x0f);
	else
		chip->column = (chip->column & 0xf0) | opcode;
	chip->dummy_read = true;
}

static void run(struct chip *chip, const __u8 *command)
{
	__u8 opcode = command[0], argument = command[1];

	switch (opcode) {
	case 0x00 ... 0x1f: case 0xb0 ... 0xb7:
		seek(chip, opcode);
		break;
	case 0x40 ... 0x7f:
		chip->start_line = opcode % CHIP_ROWS;
		break;
	case 0x81:
		chip->contrast = argument;
		break;
	case 0x8d: case 0xad:
		start_cold(chip);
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
		set_wiring(chip, ROWS, argument % CHIP_ROWS + 1);
		break;
	case 0xae: case 0xaf:
		chip->on = opcode & 1;
		chip->was_switched_on |= chip->on;
		break;
	case 0xc0 ... 0xcf:
		set_wiring(chip, SCAN_UP, opcode >> 3 & 1);
		break;
	case 0xd3:
		set_wiring(chip, OFFSET, argument % CHIP_ROWS);
		break;
	case 0xd5:
		chip->clock = argument;
		break;
	case 0xd9:
		chip->phases = argument;
		break;
	case 0xda:
		set_wiring(chip, ALTERNATE, argument >> 4 & 1);
		set_wiring(chip, SWAPPED, chip->type == SSD1306 && argument & 0x20);
		break;
	default:
		if (chip->type == SH1106)
			run_sh1106(chip, opcode);
		else
			run_ssd1306(chip, command);
	}
}

/* Returns true if @byte completes a command, which is then in chip->command. */
bool chip_command(struct chip *chip, __u8 byte)
{
	chip->command[chip->command_size++] = byte;
	if (chip->command_size <= argument_count(chip->type, chip->command[0]))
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

void chip_write(struct chip *chip, __u8 byte)
{
	chip->dummy_read = true;
	if (chip->type == SH1106) {
		if (chip->column < chip->columns)
			*cell(chip, chip->page, chip->column++) = byte;
		return;
	}

	if (chip->column >= chip->columns)
		chip->column = chip->column_window.first;
	*cell(chip, chip->page, chip->column) = byte;
	if (chip->mode == VERTICAL) {
		if (step(&chip->page, chip->page_window, CHIP_PAGES))
			step(&chip->column, chip->column_window, chip->columns);
	} else if (step(&chip->column, chip->column_window, chip->columns) &&
		   chip->mode == HORIZONTAL) {
		step(&chip->page, chip->page_window, CHIP_PAGES);
	}
}

/* Only an SH1106 gives its RAM back. Libraries tell chip and size by the status's low bits. */
__u8 chip_read(struct chip *chip, bool ram)
{
	__u8 off = chip->on ? 0 : STATUS_OFF, byte;

	if (chip->type == SSD1306)
		return off | (chip->wiring[ALTERNATE] ? 0x06 : 0x03);
	if (!ram)
		return off | 0x08;

	if (chip->dummy_read || chip->column >= chip->columns) {
		chip->dummy_read = false;
		return 0;
	}
	byte = *cell(chip, chip->page, chip->column);
	if (chip->modify_from < 0)
		chip->column++;
	return byte;
}

/* 0 if nothing moves. The oscillator is a straight line through the datasheet's curve. */
long chip_scroll_period_us(const struct chip *chip)
{
	int khz = 250 + 16 * (chip->clock >> 4), divider = (chip->clock & 0x0f) + 1;
	int row_clocks = 50 + (chip->phases & 0x0f) + (chip->phases >> 4);

	if (!chip->scroll.running || !chip->on)
		return 0;
	return 1000L * divider * row_clocks * chip->wiring[ROWS] / khz * chip->scroll.frames;
}

/* Sideways the chip moves RAM itself; upwards only its view of RAM. */
void chip_scroll(struct chip *chip, long long steps)
{
	const struct scroll *scroll = &chip->scroll;
	int by = steps % chip->columns;

	rotate(chip, scroll->pages, (struct span) { 0, chip->columns - 1 },
	       scroll->left ? -by : by);
	if (chip->area_rows)
		chip->risen = (chip->risen + steps * scroll->rise) % chip->area_rows;
}
