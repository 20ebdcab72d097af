/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_CHIPS_H
#define PANEL_CHIPS_H

#include "base/words.h"

/* The driver's headers use the kernel's names for these types. */
#define u8 __u8
#define u16 __u16
#define u32 __u32

#include "monoled_chip.h"

/* What chip= can name: "auto", a chip, or a module by its part number */
struct controller {
	const char *device, *vendor;	/* the two parts of its compatible */
	struct monoled_model model;
};

/* The first row is "auto", and a row with no @device ends the table. */
extern const struct controller controllers[];

const char *controller_name(const struct controller *controller);
const char **controller_names(bool with_auto);
const struct controller *controller_find(const char *name);
const struct controller *controller_of(const struct monoled_chip *chip);
const char **controller_sizes(const struct controller *controller);

/* These take a compatible with or without its vendor, since I2C and SPI drop that. */
bool is_stock_name(const char *compatible);
bool is_panel_name(const char *compatible);

const char **range_values(const struct monoled_range *range);
const char *range_text(const struct monoled_range *range);
const char *size_refusal(const struct controller *controller, int width, int height);

static inline bool controller_is_auto(const struct controller *controller)
{
	return controller->model.lookalike;
}

static inline const struct monoled_glass *usual_glass(const struct controller *controller)
{
	return controller->model.chip->glass;
}

#endif
