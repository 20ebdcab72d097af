/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_MODEL_H
#define RUN_MODEL_H

#include "glass.h"

/*
 * The module that a program sees on its I2C bus. A chip of each type gets every byte,
 * so nothing is lost when it turns out only later which one the program is for.
 */
struct model {
	struct chip chips[CHIP_TYPES];
	struct glass glass[CHIP_TYPES];
	const struct image *first_picture;
	enum chip_type type;
	bool type_is_given, size_is_given;
	bool used_margin;	/* the program has begun a write at column 0 or 1 */

	/* The last I2C control byte, and whether another is due */
	__u8 control;
	bool control_is_due;

	/* The data since the last command */
	struct {
		bool sought;	/* placed by page mode's commands */
		bool windowed;	/* placed by a window */
		int first_column, size;
		bool lit, margin_lit;
	} strip;
};

void model_reset(struct model *model, const struct image *picture);
void model_write(struct model *model, const __u8 *bytes, size_t size, bool start);
void model_read(struct model *model, __u8 *bytes, size_t size);
struct chip *model_chip(struct model *model);
struct glass model_glass(struct model *model);

#endif
