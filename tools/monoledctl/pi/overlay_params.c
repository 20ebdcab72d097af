// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of our overlays, and why an overlay or a chip would refuse a value. */
#include "panel/settings.h"
#include "overlay.h"

#define LAST_GPIO 53

enum { I2C = 1, SPI = 2, BOTH = I2C | SPI, KEYS = 4, MODULE = 8 };

#define SWITCH MONOLED_BETWEEN(0, 1)

/* The parameters that are not settings. value_refusal() checks what depends on the chip. */
static const struct kind {
	const char **names;
	int scope;
	struct monoled_range range;
	enum { NUMBER, CHIP_NAME, PATH } type;
} kinds[] = {
	{ WORDS("chip"), BOTH, .type = CHIP_NAME },
	{ WORDS("address"), I2C, MONOLED_BETWEEN(0x08, 0x77) },
	{ WORDS("speed"), I2C, MONOLED_BETWEEN(1000, 3400000) },
	{ WORDS("speed"), SPI, MONOLED_BETWEEN(1000, 10000000) },
	{ WORDS("reset_pin"), BOTH, MONOLED_BETWEEN(0, LAST_GPIO) },
	{ WORDS("dc_pin"), SPI, MONOLED_BETWEEN(0, LAST_GPIO) },
	{ WORDS("i2c0", "i2c1", "i2c2", "i2c3", "i2c4", "i2c5", "i2c6"), I2C, SWITCH },
	{ WORDS("i2c-path"), I2C, .type = PATH },
	{ WORDS("no_reset", "3wire", "spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2", "spi2-0",
		"spi2-1", "spi3-0", "spi3-1", "spi4-0", "spi4-1", "spi5-0", "spi5-1", "spi6-0",
		"spi6-1"), SPI, SWITCH },
	{ WORDS("width"), BOTH | MODULE, MONOLED_BETWEEN(1, MONOLED_MAX_COLUMNS) },
	{ WORDS("height"), BOTH | MODULE, MONOLED_BETWEEN(1, MONOLED_MAX_ROWS) },
	{ WORDS("rotate"), BOTH, { MONOLED_ONE_OF(0, 90, 180, 270) } },
	{ WORDS("external_vcc", "converter", "sequential", "remapped", "normal", "inverted"), BOTH,
	  SWITCH },
	{ WORDS("pump_uv", "iref_ua"), BOTH, MONOLED_BETWEEN(0, INT_MAX) },
	{ WORDS("vcomh"), BOTH, MONOLED_BETWEEN(0, 255) },
	{ WORDS("precharge1", "precharge2"), BOTH, MONOLED_BETWEEN(1, 15) },
	{ WORDS("clock_div"), BOTH, MONOLED_BETWEEN(1, 16) },
	{ WORDS("clock_freq"), BOTH, MONOLED_BETWEEN(0, 15) },
	{ WORDS("col_offset"), BOTH, MONOLED_BETWEEN(0, MONOLED_MAX_COLUMNS - 1) },
	{ WORDS("com_offset"), BOTH, MONOLED_BETWEEN(0, MONOLED_MAX_ROWS - 1) },
	{ WORDS("offset"), BOTH, MONOLED_BETWEEN(0, MONOLED_MAX_PAGES - 1) },
	{ WORDS("width_mm", "height_mm"), BOTH, MONOLED_BETWEEN(1, 1000) },
	{ WORDS("up", "down", "left", "right", "enter", "button1", "button2", "button3", "button4"),
	  KEYS, MONOLED_BETWEEN(0, LAST_GPIO) },
	{}
};

/* The bit that stands for @overlay in a scope; with NULL, those of all our overlays. */
static int scope_of(const char *overlay)
{
	if (!overlay)
		return BOTH | KEYS;
	if (!strcmp(overlay, KEYS_OVERLAY))
		return KEYS;
	return strcmp(overlay, SPI_OVERLAY) ? I2C : SPI;
}

static int scope_of_setting(const struct monoled_setting_info *info)
{
	return info->property ? MODULE | (info->i2c_only ? I2C : BOTH) : 0;
}

/* The values that @chip takes for the parameter @name; NULL if they are the same for all chips */
static const struct monoled_range *chip_range(const struct monoled_chip *chip, const char *name)
{
	if (!strcmp(name, "pump_uv"))
		return &chip->pump_uv;
	if (!strcmp(name, "iref_ua"))
		return &chip->iref_ua;
	return !strcmp(name, "vcomh") && chip->vcomh.count ? &chip->vcomh : NULL;
}

/* Looks up parameter @name within @scope. The result's scope is 0 if there is none. */
static struct kind find(int scope, const char *name)
{
	for (const struct kind *kind = kinds; kind->names; kind++)
		if (kind->scope & scope && is_one_of(name, kind->names))
			return (struct kind){ NULL, kind->scope & scope, kind->range, kind->type };
	for (const struct setting *at = settings; at->info.name; at++)
		if (scope_of_setting(&at->info) & scope && !strcmp(name, at->info.name))
			return (struct kind){ NULL, scope, at->info.range };
	return (struct kind){};
}

/* The values to choose from, or NULL if the parameter takes a path or an interval of numbers */
static const char **choices_of(const struct kind *kind)
{
	return kind->type == CHIP_NAME ? controller_names(kind->scope & I2C) :
					 range_values(&kind->range);
}

bool is_overlay_param(const char *overlay, const char *name)
{
	return find(scope_of(overlay), name).scope;
}

/* Whether @name is also a module parameter, which applies to every panel */
bool is_module_param(const char *name)
{
	return find(MODULE, name).scope;
}

const char **overlay_param_names(const char *overlay)
{
	const char **names = NULL;

	for (const struct kind *kind = kinds; kind->names; kind++)
		if (kind->scope & scope_of(overlay))
			for (const char **name = kind->names; *name; name++)
				words_add(&names, *name);
	for (const struct setting *at = settings; at->info.name; at++)
		if (scope_of_setting(&at->info) & scope_of(overlay))
			words_add(&names, at->info.name);
	return names;
}

static bool takes(const struct kind *kind, const char *value)
{
	long long number = firmware_number(value);

	if (kind->type != NUMBER)
		return value && *value &&
		       (kind->type == PATH || is_one_of(value, choices_of(kind)));
	if (kind->range.max != 1 && (!value || !isdigit((unsigned char)*value)))
		return false;
	/* The firmware reads 032 as octal, but nobody who types that means 26. */
	if (value && *value == '0' && isdigit((unsigned char)value[1]) && number != atoi(value))
		return false;
	return number >= 0 && number <= INT_MAX && monoled_range_has(&kind->range, number);
}

static const char *describe(const struct kind *kind, const char *name)
{
	if (choices_of(kind))
		return format("one of: %s", join(choices_of(kind), " "));
	if (kind->type != NUMBER)
		return "a path or an alias";
	if (!strcmp(name, "address"))
		return "0x3c or 0x3d, with the 0x; a module's 0x78 is 0x3c, and its 0x7a is 0x3d";
	if (kind->range.max == 1)
		return "on or off";
	if (kind->range.max == INT_MAX)
		return "one of the values that the manual's chips.md lists";
	return format("a plain number from %s", range_text(&kind->range));
}

static const char *hint(const struct kind *kind, const char *value)
{
	if (takes(kind, lower_case(value)))
		return " (capitals do not work)";
	if (*value == '0' && takes(kind, value + strspn(value, "0")))
		return " (a leading 0 makes it octal)";
	return kind->type != NUMBER ? suggestion(value, choices_of(kind)) : "";
}

static const char *name_refusal(const char *overlay, const char *name)
{
	if (is_overlay_param(overlay, lower_case(name)))
		return format("'%s' has capitals; the parameter is '%s'", name, lower_case(name));
	if (is_overlay_param(NULL, name))
		return format("'%s' is a parameter of %s, not of %s", name,
			      find(KEYS, name).scope ? KEYS_OVERLAY :
			      scope_of(overlay) == KEYS ? "a panel" : "the other overlay", overlay);
	return format("%s has no parameter '%s'%s", overlay, name,
		      suggestion(strcmp(name, OLD_INVERT) ? name : "invert",
				 overlay_param_names(overlay)));
}

const char *param_refusal(const char *overlay, const char *name, const char *value)
{
	struct kind kind = find(scope_of(overlay), name);

	if (!kind.scope)
		return name_refusal(overlay, name);
	if (takes(&kind, value))
		return NULL;
	if (!value)
		return format("%s needs a value: it takes %s", name, describe(&kind, name));
	return format("%s can't be '%s'%s: it takes %s", name, value, hint(&kind, value),
		      describe(&kind, name));
}

const char *default_chip(const char *overlay)
{
	/* Detection needs I2C. Without it, the chip is the one that "auto" tries first. */
	return scope_of(overlay) == SPI ? controllers->model.chip->name : "auto";
}

const struct controller *params_chip(const char *overlay, const struct param *list)
{
	const struct param *chip = param_find(list, "chip");

	return controller_find(chip ? chip->value : default_chip(overlay));
}

/* With "auto", the driver checks values against its first guess, unless the size rules that out. */
static const struct controller *checked_chip(const struct controller *chip,
					     const struct param *list)
{
	const struct monoled_model *model = &chip->model;
	bool tall = param_number(list, "height", 0) > model->chip->ram.rows;

	if (!controller_is_auto(chip))
		return chip;
	return controller_of(tall ? model->tall_lookalike : model->chip);
}

/* The highest value of the parameter @name on glass of that size, or -1 if it is no offset */
static int max_offset(const struct monoled_shape *ram, const char *name, int width, int height)
{
	/* Wide glass on a chip that scans columns is tall glass on its side. */
	int columns = monoled_scans_columns(ram) ? MIN(width, height) : width;

	if (!strcmp(name, "col_offset"))
		return MAX(ram->columns - columns, 0);
	if (!strcmp(name, "com_offset"))
		return monoled_lines(ram) - 1;
	return strcmp(name, "offset") ? -1 : (int)monoled_pages(ram) - 1;
}

/* Why @chip, which is not "auto", does not take @param on glass of that size; or NULL. */
static const char *value_refusal(const struct controller *chip, int width, int height,
				 const struct param *param)
{
	const struct monoled_range *range = chip_range(chip->model.chip, param->name);
	int most = max_offset(&chip->model.chip->ram, param->name, width, height);
	long long value = firmware_number(param->value);
	const char *start = format(range && range->hex ? "%s can't be 0x%02llx on the %s" :
							 "%s can't be %lld on the %s",
				   param->name, value, controller_name(chip));

	if (most >= 0 && value > most)
		return format("%s: it takes %s", start, most ? format("0 to %d", most) :
			      "only 0, as the glass is as wide as the chip");
	if (range && !range->count)
		return format("%s, which lacks that setting", start);
	if (range && !monoled_range_has(range, value))
		return format("%s: it takes %s", start, join(range_values(range), " "));
	return NULL;
}

const char *params_size_refusal(const struct controller *chip, const struct param *list)
{
	return size_refusal(chip, param_number(list, "width", usual_glass(chip)->width),
			    param_number(list, "height", usual_glass(chip)->height));
}

const char *chip_param_refusal(const struct controller *chip, const struct param *list,
			       const struct param *param)
{
	const struct controller *checked = checked_chip(chip, list);
	int width = param_number(list, "width", usual_glass(checked)->width);
	int height = param_number(list, "height", usual_glass(checked)->height);
	const char *refusal;

	if (!strcmp(param->name, "pump_uv") && param_number(list, "external_vcc", 0))
		return "pump_uv can't go with external_vcc, which keeps the pump off";

	if (!strcmp(param->name, "converter") && firmware_number(param->value) &&
	    (!(chip->model.chip->features & MONOLED_HAS_CONVERTER) ||
	     param_number(list, "external_vcc", 0)))
		return "converter needs chip=sh1107, and can't go with external_vcc";

	if (is_one_of(param->name, WORDS("width", "height")))
		refusal = size_refusal(checked, width, height);
	else
		refusal = value_refusal(checked, width, height, param);
	if (refusal && checked != chip)
		return format("%s (those limits hold until chip= names another)", refusal);
	return refusal;
}

/* Names two of @pins that are the same GPIO, or returns NULL. */
const char *shared_pin_refusal(const struct param *pins)
{
	for (; pins; pins = pins->next)
		for (const struct param *other = pins->next; other; other = other->next)
			if (firmware_number(pins->value) == firmware_number(other->value))
				return format("%s and %s can't both be on GPIO %s", pins->name,
					      other->name, other->value);
	return NULL;
}
