// SPDX-License-Identifier: GPL-2.0-only
/* The parts of the module, the overlays, the udev rules and the binding that repeat the tables. */
#include "tables.h"

#define LAST_COLUMN 80

static int width_of(const char *text)
{
	return strlen(text) + 7 * strspn(text, "\t");
}

/* @first starts the first line, and @indent each of the others. */
void print_wrapped(const char *first, const char *indent, const char *text)
{
	const char **word = split(text, " "), *line = format("%s%s", first, *word);

	while (*++word) {
		if (width_of(line) + strlen(*word) < LAST_COLUMN) {
			line = format("%s %s", line, *word);
		} else {
			puts(line);
			line = format("%s%s", indent, *word);
		}
	}
	puts(line);
}

const char *values_of(const struct monoled_setting_info *info)
{
	return info->unit == MONOLED_UNIT_SWITCH ? "0 or 1" : range_text(&info->range);
}

void print_module_params(void)
{
	for (const struct setting *at = settings; at->info.name; at++) {
		const char *name = at->info.name;
		char *id = format("%s", name), *description;

		if (!at->info.property)
			continue;
		for (char *letter = id; *letter; letter++)
			*letter = toupper(*letter);
		printf("module_param_named(%s, params[MONOLED_%s], charp, 0444);\n", name, id);
		description = format("%s (%s)", at->info.description, values_of(&at->info));
		printf("MODULE_PARM_DESC(%s,%s\"%s\");\n", name,
		       strlen(name) + strlen(description) > 77 ? "\n\t\t " : " ", description);
	}
}

static const char *compatible_of(const struct controller *row)
{
	return format("%s,%s", row->vendor, row->device);
}

static void print_overlay_chips(bool with_auto)
{
	const char **pairs = NULL;

	for (const struct controller *row = controllers + !with_auto; row->device; row++)
		words_add(&pairs, format("%s='%s'", controller_name(row), compatible_of(row)));
	printf("\t\tchip = <&panel>, \"compatible{%s}\";\n", join(pairs, ","));
}

static void print_overlay_settings(bool i2c_only)
{
	for (const struct setting *at = settings; at->info.name; at++)
		if (at->info.property && at->info.i2c_only == i2c_only)
			printf("\t\t%s = <&panel>, \"%s%s\";\n", at->info.name, at->info.property,
			       monoled_setting_is_boolean(&at->info) ? "?" : ":0");
}

void print_i2c_overlay(void)
{
	print_overlay_chips(true);
	print_overlay_settings(true);
}

void print_spi_overlay(void)
{
	print_overlay_chips(false);
}

void print_both_overlays(void)
{
	print_overlay_settings(false);
}

void print_udev_files(void)
{
	const char **names = NULL;

	for (const struct setting *at = settings; at->info.name; at++)
		if (at->info.file == MONOLED_WRITABLE)
			words_add(&names, at->info.name);
	printf("DRIVER==\"monoled\", TEST==\"picture\", \\\n\t");
	printf("RUN+=\"/bin/sh -ec 'cd /sys%%p; set %s; chgrp video $$*; chmod g+w $$*'\"\n",
	       join(names, " "));
}

void print_binding_compatibles(void)
{
	for (const struct controller *row = controllers; row->device; row++)
		printf("      - %s\n", compatible_of(row));
}

void print_binding_settings(void)
{
	for (const struct setting *at = settings; at->info.name; at++) {
		const struct monoled_setting_info *info = &at->info;

		if (!info->property)
			continue;
		printf("  %s:\n", info->property);
		/* The schema knows the type of a property whose name ends in a unit. */
		if (monoled_setting_is_boolean(info))
			puts("    type: boolean");
		else if (info->unit != MONOLED_UNIT_SECONDS)
			puts("    $ref: /schemas/types.yaml#/definitions/uint32");
		printf("    description: %s.\n", info->description);
		if (info->range.count)
			printf("    enum: [%s]\n", join(range_values(&info->range), ", "));
		else if (!monoled_setting_is_boolean(info))
			printf("    minimum: %u\n    maximum: %u\n", info->range.min,
			       info->range.max);
		if (!monoled_setting_is_boolean(info) && info->file != MONOLED_BACKLIGHT)
			printf("    default: %u\n", info->fallback);
		putchar('\n');
	}
}

static void print_choices(const char *property, const char **values)
{
	if (values)
		printf("        %s:\n          enum: [%s]\n", property, join(values, ", "));
	else
		printf("        %s: false\n", property);
}

static void print_most(const char *property, int most)
{
	printf("        solomon,%s:\n          maximum: %d\n", property, most);
}

/* @tallest is the tallest chip that the compatible may turn out to stand for. */
static void print_limits(const struct monoled_chip *chip, const struct monoled_chip *tallest)
{
	const char **sides = NULL;

	if (chip->features & MONOLED_LISTED_SIZES_ONLY) {
		for (const struct monoled_glass *glass = chip->glass; glass->width; glass++) {
			words_add(&sides, format("%d", glass->width));
			words_add(&sides, format("%d", glass->height));
		}
		print_choices("solomon,width", sides);
		print_choices("solomon,height", sides);
	} else {
		print_most("width", chip->ram.columns);
		print_most("height", tallest->ram.rows);
		printf("          minimum: %d\n", chip->min_lines);
	}
	print_most("col-offset", chip->ram.columns - 1);
	print_most("page-offset", monoled_pages(&tallest->ram) - 1);
	print_most("com-offset", monoled_lines(&tallest->ram) - 1);
	print_choices("monoled,iref-microamp", range_values(&chip->iref_ua));
	print_choices("monoled,pump-microvolt", range_values(&chip->pump_uv));
	if (tallest->vcomh.count)
		print_choices("monoled,vcomh", range_values(&tallest->vcomh));
	if (!(chip->features & MONOLED_HAS_CONVERTER))
		print_choices("monoled,converter", NULL);
	if (!(chip->features & MONOLED_TAKES_PWM))
		print_choices("pwms", NULL);
}

void print_binding_limits(void)
{
	for (const struct controller *row = controllers; row->device; row++) {
		if (row->model.one_size)
			continue;
		printf("  - if:\n      properties:\n        compatible:\n          enum:\n"
		       "            - %s\n", compatible_of(row));
		for (const struct controller *part = row; part->device; part++)
			if (part->model.one_size && controller_of(part->model.chip) == row)
				printf("            - %s\n", compatible_of(part));
		puts("    then:\n      properties:");
		print_limits(row->model.chip, row->model.tall_lookalike ?: row->model.chip);
		putchar('\n');
	}
}
