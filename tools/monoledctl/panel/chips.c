// SPDX-License-Identifier: GPL-2.0-only
/* The driver's tables of chips and compatibles: finding a row, and the sizes that it takes. */
#include "chips.h"
#include "monoled_chip.c"

#define MONOLED_MODEL(name, vendor, ...) { name, vendor, { __VA_ARGS__ } },

const struct controller controllers[] = {
#include "monoled_models.h"
	{}
};

static const struct controller stock[] = {
#include "monoled_stock.h"
	{}
};

/* The name as chip= spells it, without the suffix "-panel" */
const char *controller_name(const struct controller *controller)
{
	return split(controller->device, "-")[0];
}

const char **controller_names(bool with_auto)
{
	const char **names = NULL;

	for (const struct controller *row = controllers + !with_auto; row->device; row++)
		words_add(&names, controller_name(row));
	return names;
}

static const struct controller *find_compatible(const struct controller *row, const char *name)
{
	name = strchr(name, ',') ? strchr(name, ',') + 1 : name;
	while (row->device && strcmp(row->device, name))
		row++;
	return row->device ? row : NULL;
}

bool is_stock_name(const char *compatible)
{
	return find_compatible(stock, compatible);
}

bool is_panel_name(const char *compatible)
{
	return find_compatible(controllers, compatible) || is_stock_name(compatible);
}

const struct controller *controller_of(const struct monoled_chip *chip)
{
	return find_compatible(controllers, format("%s-panel", chip->name));
}

/* Looks up a chip= name or a compatible. For an unknown name it returns the row "auto". */
const struct controller *controller_find(const char *name)
{
	if (is_stock_name(name))
		return controller_of(find_compatible(stock, name)->model.chip);
	return find_compatible(controllers, name) ?:
	       find_compatible(controllers, format("%s-panel", name)) ?: controllers;
}

/* The allowed values as words, or NULL if @range is an interval and not a list */
const char **range_values(const struct monoled_range *range)
{
	const char **values = NULL;

	for (unsigned int i = 0; i < range->count; i++)
		words_add(&values, format(range->hex ? "0x%02x" : "%u", range->values[i]));
	return values;
}

const char *range_text(const struct monoled_range *range)
{
	if (range->count)
		return alternatives(range_values(range));
	return format("%u to %u", range->min, range->max);
}

/* The only sizes that @controller supports, or NULL if it supports any that fits its RAM */
const char **controller_sizes(const struct controller *controller)
{
	bool listed_only = controller->model.chip->features & MONOLED_LISTED_SIZES_ONLY;
	const struct monoled_glass *glass = usual_glass(controller);
	const char **sizes = NULL;

	if (controller->model.one_size)
		words_add(&sizes, format("%dx%d", glass->width, glass->height));
	for (; listed_only && glass->width; glass++) {
		words_add(&sizes, format("%dx%d", glass->height, glass->width));
		words_add(&sizes, format("%dx%d", glass->width, glass->height));
	}
	return sizes;
}

static const char *describe_sizes(const struct controller *controller)
{
	const struct monoled_chip *chip = controller->model.chip;

	if (controller_sizes(controller))
		return format("only %s", join(controller_sizes(controller), " "));
	return format("1 to %d columns and %d to %d rows, up to %dx%d", chip->ram.columns,
		      chip->min_lines, chip->ram.rows, chip->ram.columns, chip->ram.rows);
}

/* Why @controller cannot drive that size, or NULL. */
const char *size_refusal(const struct controller *controller, int width, int height)
{
	/* Between them, the two look-alikes of "auto" take every size that any chip does. */
	const struct monoled_chip *wide = controllers->model.lookalike;
	const struct monoled_chip *tall = controllers->model.tall_lookalike;
	bool wide_fits = monoled_chip_fits(wide, width, height);
	bool only_tall = monoled_chip_fits(tall, width, height) && !wide_fits;
	const char **sizes = controller_sizes(controller);

	if (controller_is_auto(controller) && !wide_fits && !only_tall)
		return format("no chip can drive %dx%d: the most is %dx%d, and the %s takes %s",
			      width, height, wide->ram.columns, wide->ram.rows, tall->name,
			      describe_sizes(controller_of(tall)));
	if (controller_is_auto(controller) ||
	    (sizes ? is_one_of(format("%dx%d", width, height), sizes) :
		     monoled_chip_fits(controller->model.chip, width, height)))
		return NULL;
	return format("the %s can't drive %dx%d%s: it takes %s", controller_name(controller), width,
		      height, only_tall ? format(" (chip=%s can)", tall->name) : "",
		      describe_sizes(controller));
}
