/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_MODEL_H
#define RUN_MODEL_H

#include "base/picture.h"
#include "chip.h"

/* glass.c. A module's glass, and how it is wired to the chip */
struct glass {
	int width, height;	/* along RAM's columns, and along its pages */
	int first_segment, first_line;
	int wiring[WIRINGS];	/* the settings that show RAM upright on it */
};

struct glass glass_usual(const struct chip_type *type, int width, int height);
int glass_spare_segments(const struct glass *glass, const struct chip_type *type);
void glass_render(const struct glass *glass, const struct chip *chip, struct image *picture);
void glass_load(const struct glass *glass, struct chip *chip, const struct image *picture);

/* A program is for an SSD1306, or for one other chip. */
enum guess { GUESS_SSD1306, GUESS_OTHER, GUESSES };

/*
 * model.c. The module that a program sees on its I2C bus. Both chips get every byte, so nothing is
 * lost when it turns out only later which one the program is for.
 */
struct model {
	const struct chip_type *types[GUESSES];
	struct chip chips[GUESSES];
	struct glass glass[GUESSES];
	const struct image *first_picture;
	enum guess guess;
	bool type_is_given, size_is_given;
	bool used_margin;	/* the program has begun a write at column 0 or 1 */

	/* The last I2C control byte, and whether another is due */
	__u8 control;
	bool control_is_due;

	/* The run of data bytes since the last command */
	struct {
		bool paged;	/* its start was set by page mode's commands */
		bool windowed;	/* its start was set by a column or page window */
		int first_column, size;
		bool lit, margin_lit;
	} burst;
};

void model_expect(struct model *model, const struct chip_type *type, bool given);
void model_reset(struct model *model, const struct image *picture);
void model_write(struct model *model, const __u8 *bytes, size_t size, bool start);
void model_read(struct model *model, __u8 *bytes, size_t size);
struct chip *model_chip(struct model *model);
struct glass model_glass(struct model *model);

#endif
