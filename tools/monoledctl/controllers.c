// SPDX-License-Identifier: GPL-2.0-only
/* The chips by name, and the sizes and values that each takes. */
#include "controllers.h"
#include "words.h"

static const struct controller automatic = { .name = "auto", 128, 64 };

static const struct controller controllers[] = {
	{ "ssd1305", 128, 64, 132, 16, 64, .pump_uv = NULL },
	{ "ssd1306", 128, 64, 128, 16, 64, .pump_uv = "7500000", "0 19 30" },
	{ "ssd1307", 128, 32, 128, 16, 39, .pump_uv = NULL },
	{ "ssd1309", 128, 64, 128, 16, 64, .pump_uv = NULL },
	{ "ssd1312", 128, 64, 128, 16, 64, .pump_uv = "7500000 9000000", "0 10" },
	{ "ssd1315", 128, 64, 128, 16, 64, .pump_uv = "7500000 8500000 9000000", "0 19 30" },
	{ "ssd1316", 128, 32, 128, 9, 39, .pump_uv = "7500000 9000000", "0 10" },
	{ "sh1106", 128, 64, 132, 1, 64, .pump_uv = "6400000 7400000 8000000 9000000" },
	{ "sh1107", 128, 128, 128, 64, 128, .sizes = "128x128 128x64 64x128 128x80 80x128 96x96" },
	{ "ch1115", 128, 64, 128, 1, 64, .pump_uv = "7400000 8000000 9000000 10000000" },
	{ "ch1116", 128, 64, 132, 1, 64, .pump_uv = "7400000 8000000 9000000" },
	{ "aom12864a0", 128, 64, 128, 64, 64, .pump_uv = "7500000", "0 19 30", "128x64" },
	{ "mcot128064by", 128, 64, 128, 64, 64, .sizes = "128x64" },
	{}
};

const struct controller *controller_find(const char *name)
{
	for (const struct controller *chip = controllers; chip->name; chip++)
		if (strstr(name, chip->name))
			return chip;
	return &automatic;
}

bool controller_is_auto(const struct controller *chip)
{
	return chip == &automatic;
}

const char *controller_names(void)
{
	const char *names = "";

	for (const struct controller *chip = controllers; chip->name; chip++)
		names = format("%s %s", names, chip->name);
	return names + 1;
}

static bool can_drive(const struct controller *chip, int width, int height)
{
	if (chip->sizes)
		return is_one_of(format("%dx%d", width, height), chip->sizes);
	return width >= 1 && width <= chip->most_width &&
	       height >= chip->least_height && height <= chip->most_height;
}

static const char *sizes_of(const struct controller *chip)
{
	if (chip->sizes)
		return format("only %s", chip->sizes);
	return format("1 to %d columns and %d to %d rows, up to %dx%d", chip->most_width,
		      chip->least_height, chip->most_height, chip->most_width, chip->most_height);
}

/* Why @chip cannot drive that size, or NULL. */
const char *size_refusal(const struct controller *chip, int width, int height)
{
	/* Between them, these two take every size that any chip does. */
	const struct controller *wide = controller_find("sh1106");
	const struct controller *tall = controller_find("sh1107");
	bool only_tall = can_drive(tall, width, height) && !can_drive(wide, width, height);

	if (controller_is_auto(chip) && !can_drive(wide, width, height) && !only_tall)
		return format("no chip can drive %dx%d: the most is %dx%d, and the %s takes %s",
			      width, height, wide->most_width, wide->most_height, tall->name,
			      sizes_of(tall));
	if (controller_is_auto(chip) || can_drive(chip, width, height))
		return NULL;
	return format("the %s can't drive %dx%d%s: it takes %s", chip->name, width, height,
		      only_tall ? format(" (chip=%s can)", tall->name) : "", sizes_of(chip));
}

/* Why @chip, which is not "auto", does not take this for the parameter @name; or NULL. */
const char *value_refusal(const struct controller *chip, const char *name, long long value)
{
	const char *start = format("%s can't be %lld on the %s", name, value, chip->name);
	const char *choices = strcmp(name, "pump_uv") ? chip->iref_ua : chip->pump_uv;
	int most = (chip->most_height - 1) / (strcmp(name, "offset") ? 1 : 8);

	if (is_one_of(name, "com_offset offset") && value > most)
		return format("%s: it takes 0 to %d", start, most);
	if (!is_one_of(name, "pump_uv iref_ua"))
		return NULL;
	if (!choices)
		return format("%s, which lacks that setting", start);
	return is_one_of(format("%lld", value), choices) ? NULL :
	       format("%s: it takes %s", start, choices);
}
