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
	return model->types[GUESS_OTHER]->columns == WIDTH + 2 * MARGIN;
}

/* @type is the program's chip if @given, and else the panel's. */
void model_expect(struct model *model, const struct chip_type *type, bool given)
{
	bool plain = type == chip_type(MONOLED_SSD1306);

	model->types[GUESS_SSD1306] = chip_type(MONOLED_SSD1306);
	model->types[GUESS_OTHER] = plain ? chip_type(MONOLED_SH1106) : type;
	model->guess = plain || (!given && other_has_margin(model)) ? GUESS_SSD1306 : GUESS_OTHER;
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

/* 32 rows alone prove nothing, as programs for taller glass set that too. Check the wiring also. */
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

/*
 * Reloads the first picture during a full set-up, so that the new registers do not change what is
 * shown. Most likely an earlier run of the program drew it, with the same registers.
 */
static void reload_first_picture(struct model *model)
{
	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++) {
		if (chip->full_init && !chip->used_ram) {
			struct glass glass = glass_for(model, chip);

			glass_load(&glass, chip, model->first_picture);
		}
	}
}

static void use_ram(struct model *model, struct chip *chip)
{
	reload_first_picture(model);
	chip->used_ram = true;
}

/*
 * Many SH1106 programs send an SSD1306's set-up, and some SSD1306 programs clear 132
 * columns to be safe. What gives them away is where they put a whole page of picture.
 */
static enum guess guess_from_burst(const struct model *model)
{
	int first = model->burst.first_column, size = model->burst.size;

	if (model->type_is_given || !other_has_margin(model) || !size)
		return model->guess;
	if (model->burst.windowed)
		return GUESS_SSD1306;
	if (!model->burst.paged)
		return model->guess;

	/* If the program uses column 0 or 1, a burst that ends here is a sprite at the edge. */
	if (first + size == MARGIN + WIDTH &&
	    (first == MARGIN || (first > MARGIN && !model->used_margin)))
		return GUESS_OTHER;
	if (!first && (size == WIDTH + MARGIN || size == WIDTH + 2 * MARGIN) &&
	    model->burst.lit && !model->burst.margin_lit)
		return GUESS_OTHER;
	if (!first && size == WIDTH && model->burst.margin_lit)
		return GUESS_SSD1306;
	return model->guess;
}

static bool only_sh1106_has(const __u8 *command)
{
	return command[0] == 0xe0 || (command[0] == 0xad && (command[1] & 0xfe) == 0x8a);
}

static void take_command(struct model *model, __u8 byte)
{
	const __u8 *command = model->chips[GUESS_SSD1306].command;
	struct chip *other = &model->chips[GUESS_OTHER];
	bool may_change = !model->type_is_given;

	/* These opcodes scroll, which moves RAM and so counts as using it. */
	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++)
		if (chip->type->windows && !chip->command_size &&
		    (byte == 0x2c || byte == 0x2d || byte == 0x2f))
			use_ram(model, chip);

	/* A program that sets a window of pages is not for a chip that has none. */
	if (chip_command(other, byte) && other->command[0] == 0x22 && may_change &&
	    !other->type->windows && !other_has_margin(model))
		model->guess = GUESS_SSD1306;
	if (!chip_command(&model->chips[GUESS_SSD1306], byte))
		return;

	model->guess = guess_from_burst(model);
	if (may_change && other_has_margin(model) && only_sh1106_has(command))
		model->guess = GUESS_OTHER;

	model->burst.size = 0;
	model->burst.lit = false;
	model->burst.margin_lit = false;
	if (command[0] <= 0x22 && command[0] != 0x20) {
		model->burst.paged = command[0] < 0x20;
		model->burst.windowed = !model->burst.paged;
	}
}

static void take_data(struct model *model, __u8 byte)
{
	int at = model->burst.size;

	if (!at) {
		model->burst.first_column = model->chips[GUESS_SSD1306].column;
		model->used_margin |= model->burst.first_column < MARGIN;
	}
	if (at <= MONOLED_MAX_COLUMNS)
		model->burst.size++;
	model->burst.lit |= byte;
	model->burst.margin_lit |= byte && (at < MARGIN || at >= MARGIN + WIDTH);

	for (struct chip *chip = model->chips; chip < model->chips + GUESSES; chip++) {
		if (!chip->used_ram)
			use_ram(model, chip);
		chip_write(chip, byte);
	}
}

/* Takes a message's bytes after the address. Without @start, they continue the last message. */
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
	reload_first_picture(model);
	while (size--)
		*bytes++ = chip_read(model_chip(model), model->control & CONTROL_DATA);
}

/* The chip that the program is written for, as far as can be told now */
struct chip *model_chip(struct model *model)
{
	return &model->chips[guess_from_burst(model)];
}

/* The glass that model_chip() is to be shown on, with its RAM ready for that. */
struct glass model_glass(struct model *model)
{
	reload_first_picture(model);
	return glass_for(model, model_chip(model));
}
