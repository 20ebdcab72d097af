// SPDX-License-Identifier: GPL-2.0-only
/* What a chip's RAM and registers look like on the glass. */
#include "model.h"

#define MAX_SIDE MONOLED_MAX_COLUMNS

/* Glass of that size, or as much of it as the chip can drive, wired as the driver would assume */
struct glass glass_usual(const struct chip_type *type, int width, int height)
{
	bool turned = type->scans_columns ? width > height : height > MAX(width, type->rows);
	struct glass glass = {
		.width = MIN(turned ? height : width, type->columns),
		.height = MIN(turned ? width : height, type->rows),
	};
	struct monoled_glass usual = monoled_chip_glass(type->glass_of, glass.width, glass.height);

	glass.wiring[REMAP] = !(usual.wiring & MONOLED_A0);
	glass.wiring[SCAN_UP] = !(usual.wiring & MONOLED_C0);
	glass.wiring[ALTERNATE] = !(usual.wiring & MONOLED_SEQ);
	glass.wiring[OFFSET] = usual.com_offset;
	glass.wiring[ROWS] = usual.wiring & MONOLED_ALL_LINES ? type_lines(type) :
			     type->scans_columns ? glass.width : glass.height;
	if (!type->scans_columns)
		glass.first_segment = usual.col_offset;
	else if (!monoled_chip_lists(type->glass_of, glass.width, glass.height))
		glass.first_segment = glass_spare_segments(&glass, type) / 2;
	return glass;
}

int glass_spare_segments(const struct glass *glass, const struct chip_type *type)
{
	return type_segments(type) - (type->scans_columns ? glass->height : glass->width);
}

/* The pad that DA gives to the COM line or segment @at, of @count */
static int pad_of(const int *wiring, int at, int count)
{
	if (wiring[ALTERNATE])
		at = at / 2 + at % 2 * count / 2;
	return wiring[SWAPPED] ? (at + count / 2) % count : at;
}

/* The COM pad that @row of the scan drives. */
static int com_pad(const struct chip_type *type, const int *wiring, int row)
{
	int lines = type_lines(type), line = (row + lines - wiring[OFFSET]) % lines;

	if (wiring[SCAN_UP])
		line = (lines + wiring[ROWS] - 1 - line) % lines;
	return type->pin_bits && !type->pins_are_segments ? pad_of(wiring, line, lines) : line;
}

static int segment_pad(const struct chip_type *type, const int *wiring, int segment)
{
	return type->pins_are_segments ? pad_of(wiring, segment, type_segments(type)) : segment;
}

/* For each of the glass's @count COM lines: the line of RAM that it shows, or -1 if it is dark */
static void map_lines(int *shows, int count, const struct glass *glass, const struct chip *chip)
{
	int on_pad[MAX_SIDE];

	memset(on_pad, -1, sizeof(on_pad));
	for (int row = 0; row < chip->wiring[ROWS]; row++) {
		int line = chip->zoom ? row / 2 : row, within = line - chip->area_top;

		if (within >= 0 && within < chip->area_rows)
			line = chip->area_top + (within + chip->rows_moved) % chip->area_rows;
		on_pad[com_pad(chip->type, chip->wiring, row)] =
			(line + chip->start_line) % type_lines(chip->type);
	}
	for (int i = 0; i < count; i++)
		shows[i] = on_pad[com_pad(chip->type, glass->wiring, glass->first_line + i)];
}

/* For each of the glass's @count segments: the segment of RAM that it shows */
static void map_segments(int *shows, int count, const struct glass *glass, const struct chip *chip)
{
	int all = type_segments(chip->type), on_pad[MAX_SIDE];
	bool reversed = chip->type->scans_columns && chip->wiring[REMAP];

	for (int segment = 0; segment < all; segment++)
		on_pad[segment_pad(chip->type, chip->wiring, segment)] =
			reversed ? all - 1 - segment : segment;
	for (int i = 0; i < count; i++) {
		int at = glass->first_segment + i;

		shows[i] = on_pad[segment_pad(chip->type, glass->wiring,
					      glass->wiring[REMAP] ? all - 1 - at : at)];
	}
}

/* One axis of the glass, indexed by the position along it */
struct side {
	int ram[MAX_SIDE];	/* the column or row of RAM there, or -1 if nothing is to be seen */
	int offset[MAX_SIDE];	/* its share of the pixel's index in the picture */
};

/* Centres @count positions in the @room that the picture has for them, @step pixels apart. */
static void place(struct side *side, int count, int room, int step, bool backwards)
{
	for (int i = 0; i < count; i++) {
		int at = (room - count) / 2 + (backwards ? count - 1 - i : i);

		side->offset[i] = at * step;
		if (at < 0 || at >= room)
			side->ram[i] = -1;
	}
}

/*
 * The glass lies in the middle of @picture, and on its side if more of it fits so.
 * As in the driver, a wide picture is turned clockwise to fit tall glass.
 */
static void map(struct side *x, struct side *y, const struct glass *glass, const struct chip *chip,
		const struct image *picture)
{
	int width = glass->width, height = glass->height;

	(chip->type->scans_columns ? map_lines : map_segments)(x->ram, width, glass, chip);
	(chip->type->scans_columns ? map_segments : map_lines)(y->ram, height, glass, chip);
	if (MIN(height, picture->width) * MIN(width, picture->height) >
	    MIN(width, picture->width) * MIN(height, picture->height)) {
		place(x, width, picture->height, picture->width, height > width);
		place(y, height, picture->width, 1, height < width);
	} else {
		place(x, width, picture->width, 1, false);
		place(y, height, picture->height, picture->width, false);
	}
}

/* Draws what the glass shows into @picture, even if the display is switched off. */
void glass_render(const struct glass *glass, const struct chip *chip, struct image *picture)
{
	struct side across, down;

	map(&across, &down, glass, chip, picture);
	memset(picture->pixels, DARK, (size_t)picture->width * picture->height);
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0, row = down.ram[y]; row >= 0 && x < glass->width; x++) {
			int column = across.ram[x];

			if (column < 0)
				continue;
			if (chip->all_on ||
			    (chip->ram[row / 8][column] >> row % 8 & 1) != chip->invert)
				picture->pixels[across.offset[x] + down.offset[y]] = LIT;
		}
	}
}

/* The reverse of glass_render(): fills RAM so that the chip, as it is set now, shows @picture. */
void glass_load(const struct glass *glass, struct chip *chip, const struct image *picture)
{
	struct side across, down;

	map(&across, &down, glass, chip, picture);
	memset(chip->ram, 0, sizeof(chip->ram));
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0, row = down.ram[y]; row >= 0 && x < glass->width; x++) {
			int column = across.ram[x];

			if (column < 0)
				continue;
			if (!picture->pixels[across.offset[x] + down.offset[y]] == chip->invert)
				chip->ram[row / 8][column] |= 1 << row % 8;
		}
	}
}
