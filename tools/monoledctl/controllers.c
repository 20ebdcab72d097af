// SPDX-License-Identifier: GPL-2.0-only
/* The chips by name, and the sizes and values that each takes. */
#include <sys/param.h>

#include "controllers.h"
#include "words.h"

static const struct controller automatic = { .name = "auto", 128, 64 };

#define VCOMH_1305 "0x00 0x34 0x3c"
#define VCOMH_1306 "0x00 0x20 0x30"
#define VCOMH_1315 "0x00 0x10 0x20 0x30"

static const struct controller controllers[] = {
	{ "ssd1305", 128, 64, 132, 16, 64, .vcomh = VCOMH_1305 },
	{ "ssd1306", 128, 64, 128, 16, 64, .pump_uv = "7500000", "0 19 30", VCOMH_1306 },
	{ "ssd1307", 128, 32, 128, 16, 39, .vcomh = VCOMH_1306 },
	{ "ssd1309", 128, 64, 128, 16, 64, .vcomh = VCOMH_1305 },
	{ "ssd1312", 128, 64, 128, 16, 64, .pump_uv = "7500000 9000000", "0 10", VCOMH_1315 },
	{ "ssd1315", 128, 64, 128, 16, 64, .pump_uv = "7500000 8500000 9000000", "0 19 30",
	  VCOMH_1315 },
	{ "ssd1316", 128, 32, 128, 9, 39, .pump_uv = "7500000 9000000", "0 10", VCOMH_1306 },
	{ "sh1106", 128, 64, 132, 1, 64, .pump_uv = "6400000 7400000 8000000 9000000" },
	{ "sh1107", 128, 128, 128, 64, 128, .sizes = "128x128 128x64 64x128 128x80 80x128 96x96",
	  .turns = true },
	{ "ch1115", 128, 64, 128, 1, 64, .pump_uv = "7400000 8000000 9000000 10000000" },
	{ "ch1116", 128, 64, 132, 1, 64, .pump_uv = "7400000 8000000 9000000" },
	{ "aom12864a0", 128, 64, 128, 64, 64, .pump_uv = "7500000", "0 19 30", VCOMH_1306,
	  "128x64" },
	{ "mcot128064by", 128, 64, 128, 64, 64, .vcomh = VCOMH_1305, "128x64" },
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

/* The highest value of the parameter @name on glass of that size, or -1 if it is no offset */
static int most_offset(const struct controller *chip, const char *name, int width, int height)
{
	if (!strcmp(name, "col_offset"))
		return MAX(chip->most_width - (chip->turns ? MIN(width, height) : width), 0);
	if (!strcmp(name, "com_offset"))
		return chip->most_height - 1;
	return strcmp(name, "offset") ? -1 : (chip->most_height - 1) / 8;
}

/* Why @chip, which is not "auto", does not take this for the parameter @name; or NULL. */
const char *value_refusal(const struct controller *chip, int width, int height, const char *name,
			  long long value)
{
	bool is_vcomh = !strcmp(name, "vcomh");
	const char *text = format(is_vcomh ? "0x%02llx" : "%lld", value);
	const char *start = format("%s can't be %s on the %s", name, text, chip->name);
	int most = most_offset(chip, name, width, height);
	const char *choices;

	if (most >= 0 && value > most)
		return format("%s: it takes %s", start, most ? format("0 to %d", most) :
			      "only 0, as the glass is as wide as the chip");

	if (!strcmp(name, "pump_uv"))
		choices = chip->pump_uv;
	else if (!strcmp(name, "iref_ua"))
		choices = chip->iref_ua;
	else if (is_vcomh && chip->vcomh)
		choices = chip->vcomh;
	else
		return NULL;

	if (!choices)
		return format("%s, which lacks that setting", start);
	return is_one_of(text, choices) ? NULL : format("%s: it takes %s", start, choices);
}
