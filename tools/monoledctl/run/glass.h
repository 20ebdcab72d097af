/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_GLASS_H
#define RUN_GLASS_H

#include "../image.h"
#include "chip.h"

/* A module's glass, and how it is wired to the chip. */
struct glass {
	int width, height;	/* along RAM's columns, and along its pages */
	int first_segment, first_line;
	int wiring[WIRINGS];	/* the settings that show RAM upright on it */
};

struct glass glass_usual(const struct chip_type *type, int width, int height);
int glass_spare_segments(const struct glass *glass, const struct chip_type *type);
void glass_render(const struct glass *glass, const struct chip *chip, struct image *picture);
void glass_load(const struct glass *glass, struct chip *chip, const struct image *picture);

#endif
