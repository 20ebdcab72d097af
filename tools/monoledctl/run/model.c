// SPDX-License-Identifier: GPL-2.0-only
/* Takes I2C messages apart, and tells from them which chip and glass a program is for. */
#include "model.h"

#define CONTROL_ONE_BYTE 0x80
#define CONTROL_DATA 0x40

/* An SH1106 has two columns of RAM on either side of its glass. */
#define MARGIN 2
#define WIDTH 128

/* Programs for an SH1106 and an SSD1306 are told apart by where they draw. */
static bool other_has_margin(const struct model *model)
{
	return model->types[OTHER]->columns == WIDTH + 2 * MARGIN;
}

/* @type is the program's chip if @given, and else the panel's. */
void model_expect(struct model *model, const struct chip_type *type, bool given)
{
	bool plain = type == chip_type(MONOLED_SSD1306);

	model->types[PLAIN] = chip_type(MONOLED_SSD1306);
	model->types[OTHER] = plain ? chip_type(MONOLED_SH1106) : type;
	model->guess = plain || (!given && other_has_margin(model)) ? PLAIN : OTHER;
	model->type_is_given = given;
}

/* The caller has set the types and their glass. The chips start out showing @picture. */
void model_reset(struct model *model, const struct image *picture)
{
	for (int i = 0; i < GUESSES; i++) {
		chip_init(&model->chips[i], model->types[i], model->glass[i].wiring);
		glass_load(&model->glass[i], &model->chips[i], picture);
	}
	model->first_picture = picture;
	model->control_is_due = true;
}

/* 32 rows alone prove nothing, as programs for taller glass use that too. The wiring must fit. */
static bool is_set_for_32_rows(const struct chip *chip)
{
	const int *wiring = chip->wiring;

	if (!chip->type->sold_with_32_rows)
		return false;
	if (chip->type->windows)
		return wiring[ROWS] == 32 && !wiring[ALTERNATE];
	/* luma.oled scans one row more, and makes up for it in the offset. */
	return (wiring[ROWS] == 32 || wiring[ROWS] == 33) && wiring[ROWS] + wiring[OFFSET] == 48;
}

static struct glass glass_for(const struct model *model, const struct chip *chip)
{
	const struct glass *own = &model->glass[chip - model->chips];
	struct glass low;

	if (model->size_is_given || own->width < WIDTH || own->height <= 32 ||
	    !is_set_for_32_rows(chip))
		return *own;

	low = glass_usual(chip->type, WIDTH, 32);
	low.wiring[REMAP] = own->wiring[REMAP];
	low.wiring[SCAN_UP] = own->wiring[SCAN_UP];
	return low;
}

/* A whole set-up must not change the picture: most likely an earlier run drew it, set up alike. */
static void carry_over(struct model *model)
{
	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++) {
		if (chip->cold && !chip->used_ram) {
			struct glass glass = glass_for(model, chip);

			glass_load(&glass, chip, model->first_picture);
		}
	}
}

static void use_ram(struct model *model, struct chip *chip)
{
	carry_over(model);
	chip->used_ram = true;
}

/*
 * Many SH1106 programs send an SSD1306's set-up, and some SSD1306 programs clear 132
 * columns to be safe. What gives them away is where they put a whole page of picture.
 */
static enum guess guess_by_strip(const struct model *model)
{
	int first = model->strip.first_column, size = model->strip.size;

	if (model->type_is_given || !other_has_margin(model) || !size)
		return model->guess;
	if (model->strip.windowed)
		return PLAIN;
	if (!model->strip.sought)
		return model->guess;

	/* In a program that uses column 0, a piece that ends so is a sprite at the edge. */
	if (first + size == MARGIN + WIDTH &&
	    (first == MARGIN || (first > MARGIN && !model->used_margin)))
		return OTHER;
	if (!first && (size == WIDTH + MARGIN || size == WIDTH + 2 * MARGIN) &&
	    model->strip.lit && !model->strip.margin_lit)
		return OTHER;
	if (!first && size == WIDTH && model->strip.margin_lit)
		return PLAIN;
	return model->guess;
}

static bool only_sh1106_has(const __u8 *command)
{
	return command[0] == 0xe0 || (command[0] == 0xad && (command[1] & 0xfe) == 0x8a);
}

static void take_command(struct model *model, __u8 byte)
{
	const __u8 *command = model->chips[PLAIN].command;
	struct chip *other = &model->chips[OTHER];
	bool may_change = !model->type_is_given;

	/* These scroll, which moves RAM. */
	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++)
		if (chip->type->windows && !chip->command_size &&
		    (byte == 0x2c || byte == 0x2d || byte == 0x2f))
			use_ram(model, chip);

	/* A program that sets a window of pages is not for a chip that has none. */
	if (chip_command(other, byte) && other->command[0] == 0x22 && may_change &&
	    !other->type->windows && !other_has_margin(model))
		model->guess = PLAIN;
	if (!chip_command(&model->chips[PLAIN], byte))
		return;

	model->guess = guess_by_strip(model);
	if (may_change && other_has_margin(model) && only_sh1106_has(command))
		model->guess = OTHER;

	model->strip.size = 0;
	model->strip.lit = false;
	model->strip.margin_lit = false;
	if (command[0] <= 0x22 && command[0] != 0x20) {
		model->strip.sought = command[0] < 0x20;
		model->strip.windowed = !model->strip.sought;
	}
}

static void take_data(struct model *model, __u8 byte)
{
	int at = model->strip.size;

	if (!at) {
		model->strip.first_column = model->chips[PLAIN].column;
		model->used_margin |= model->strip.first_column < MARGIN;
	}
	if (at <= MONOLED_MAX_COLUMNS)
		model->strip.size++;
	model->strip.lit |= byte;
	model->strip.margin_lit |= byte && (at < MARGIN || at >= MARGIN + WIDTH);

	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++) {
		if (!chip->used_ram)
			use_ram(model, chip);
		chip_write(chip, byte);
	}
}

/* A message's bytes after the address. With no @start they continue the last one. */
void model_write(struct model *model, const __u8 *bytes, size_t size, bool start)
{
	model->control_is_due |= start;
	for (; size; size--, bytes++) {
		if (model->control_is_due) {
			model->control = *bytes;
			model->control_is_due = false;
			continue;
		}
		if (model->control & CONTROL_DATA)
			take_data(model, *bytes);
		else
			take_command(model, *bytes);
		model->control_is_due = model->control & CONTROL_ONE_BYTE;
	}
}

void model_read(struct model *model, __u8 *bytes, size_t size)
{
	carry_over(model);
	while (size--)
		*bytes++ = chip_read(model_chip(model), model->control & CONTROL_DATA);
}

/* The one that the program is for, as far as can be told now. */
struct chip *model_chip(struct model *model)
{
	return &model->chips[guess_by_strip(model)];
}

/* The glass that model_chip() is to be shown on, with its RAM ready for that. */
struct glass model_glass(struct model *model)
{
	carry_over(model);
	return glass_for(model, model_chip(model));
}
