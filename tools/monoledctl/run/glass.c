// SPDX-License-Identifier: GPL-2.0-only
/* What a chip's RAM and registers look like on the glass. */
#include <sys/param.h>

#include "glass.h"

/* Other sizes lie in the middle of RAM, with their rows wired alternately. */
static const struct module {
	enum chip_type type;
	int width, height, first_column, offset;
	bool alternate;
} modules[] = {
	{ SSD1306, 128, 32, 0, 0, false },
	{ SSD1306, 96, 16, 0, 0, false },
	{ SH1106, 128, 32, 2, 16, true },
	{ SH1106, 72, 40, 30, 12, true },
	{ SH1106, 64, 32, 32, 0, true },
	{}
};

struct glass glass_usual(enum chip_type type, int width, int height)
{
	int columns = chip_columns(type);
	struct glass glass = {
		.width = MIN(width, columns),
		.height = height,
		.first_column = MAX(columns - width, 0) / 2,
		.wiring = { [REMAP] = 1, [SCAN_UP] = 1, [ROWS] = height, [ALTERNATE] = 1 },
	};

	for (const struct module *module = modules; module->width; module++) {
		if (module->type != type || module->width != width || module->height != height)
			continue;
		glass.first_column = module->first_column;
		glass.wiring[OFFSET] = module->offset;
		glass.wiring[ALTERNATE] = module->alternate;
	}
	return glass;
}

static int wrap(int row)
{
	return (row + 2 * CHIP_ROWS) % CHIP_ROWS;
}

/* The COM pin that @row of the scan drives. */
static int pin_of(const int *wiring, int row)
{
	int line = wrap(row - wiring[OFFSET]);

	if (wiring[SCAN_UP])
		line = wrap(wiring[ROWS] - 1 - line);
	if (wiring[ALTERNATE])
		line = line / 2 + line % 2 * CHIP_ROWS / 2;
	return wiring[SWAPPED] ? line ^ CHIP_ROWS / 2 : line;
}

/* The row of RAM that row @y of the glass shows, or -1 if the scan leaves it dark. */
int glass_ram_row(const struct glass *glass, const struct chip *chip, int y)
{
	int pin = pin_of(glass->wiring, y), row = 0, within;

	while (pin_of(chip->wiring, row) != pin)
		if (++row == chip->wiring[ROWS])
			return -1;

	if (chip->zoom)
		row /= 2;
	within = row - chip->area_top;
	if (within >= 0 && within < chip->area_rows)
		row = chip->area_top + (within + chip->risen) % chip->area_rows;
	return wrap(row + chip->start_line);
}

static int segment_of(const struct glass *glass, const struct chip *chip, int x)
{
	int column = glass->first_column + x;

	return glass->wiring[REMAP] ? chip->columns - 1 - column : column;
}

/* Where @glass is in the middle of a @picture of another size, and how much of it fits */
struct overlap {
	int left, top;
	struct span x, y;
};

static struct overlap overlap(const struct glass *glass, const struct image *picture)
{
	int left = (picture->width - glass->width) / 2;
	int top = (picture->height - glass->height) / 2;

	return (struct overlap) {
		.left = left,
		.top = top,
		.x = { MAX(-left, 0), MIN(glass->width, picture->width - left) - 1 },
		.y = { MAX(-top, 0), MIN(glass->height, picture->height - top) - 1 },
	};
}

/* As if the display were on. */
void glass_render(const struct glass *glass, const struct chip *chip, struct image *picture)
{
	struct overlap fit = overlap(glass, picture);

	memset(picture->pixels, DARK, (size_t)picture->width * picture->height);
	for (int y = fit.y.first; y <= fit.y.last; y++) {
		int row = glass_ram_row(glass, chip, y);

		for (int x = fit.x.first; row >= 0 && x <= fit.x.last; x++) {
			bool set = chip->ram[row / 8][segment_of(glass, chip, x)] >> row % 8 & 1;

			if (chip->all_on || set != chip->invert)
				*pixel(picture, fit.left + x, fit.top + y) = LIT;
		}
	}
}

/* The reverse: fills RAM so that the chip shows @picture, as it is set now. */
void glass_load(const struct glass *glass, struct chip *chip, const struct image *picture)
{
	struct overlap fit = overlap(glass, picture);

	memset(chip->ram, 0, sizeof(chip->ram));
	for (int y = fit.y.first; y <= fit.y.last; y++) {
		int row = glass_ram_row(glass, chip, y);

		for (int x = fit.x.first; row >= 0 && x <= fit.x.last; x++)
			if (!*pixel(picture, fit.left + x, fit.top + y) == chip->invert)
				chip->ram[row / 8][segment_of(glass, chip, x)] |= 1 << row % 8;
	}
}
