/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_GLASS_H
#define RUN_GLASS_H

#include "../image.h"
#include "chip.h"

/* A module's glass, and how it is wired to the chip. */
struct glass {
	int width, height;
	int first_column;
	int wiring[WIRINGS];	/* the settings that show RAM upright on it */
};

struct glass glass_usual(enum chip_type type, int width, int height);
int glass_ram_row(const struct glass *glass, const struct chip *chip, int y);
void glass_render(const struct glass *glass, const struct chip *chip, struct image *picture);
void glass_load(const struct glass *glass, struct chip *chip, const struct image *picture);

#endif
