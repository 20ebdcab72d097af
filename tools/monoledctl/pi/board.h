/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

struct board_key {
	const char *name;	/* as in the overlay monoled-keys */
	int pin;
};

/* How a product is built. Pins are a Pi's GPIO numbers, and 0 is none. */
struct known_board {
	const char *name, *product;
	const char *chip;
	int width, height;
	int column;		/* the first column of the chip's RAM that the glass shows */
	bool odd_column;	/* @column is not the driver's default for that chip and size */
	bool turned;		/* the glass is mounted upside down */
	int address;		/* on I2C bus 1; with none, the panel is on spi0.0 */
	int other_address;	/* where some boards have the panel instead */
	int second_address;	/* of a second panel like the first */
	int dc_pin, reset_pin;
	struct {
		int contrast, phases, vcomh;
	} maker;		/* the arguments of 81, D9 and DB in its maker's program */
	const char *vcomh;	/* for the overlay, if the driver's default would be brighter */
	const struct board_key *keys;	/* NULL, or a list that ends with an empty key */
	const char *unsure;	/* what is unconfirmed for this board in particular */
	const char *fails;	/* why it is not expected to work */
	const char *advice;	/* lines that start with two spaces are to be typed */
};

extern const struct known_board known_boards[];

const struct known_board *board_find(const char *name);
struct param *board_params(const struct known_board *board, bool spi);
struct param *board_keys(const struct known_board *board);

#endif
