// SPDX-License-Identifier: GPL-2.0-only
/* The parts of the manual, the man page and the overlays' README that repeat the tables. */
#include "tables.h"

#define README_INDENT "                                "

static const char *default_of(const struct monoled_setting_info *info)
{
	return info->file == MONOLED_BACKLIGHT ? "by size" : format("%u", info->fallback);
}

static void print_readme_chips(bool i2c)
{
	print_wrapped("Params: chip                    ", README_INDENT,
		      format("%s (default %s)", alternatives(controller_names(i2c)),
			     i2c ? "auto" : controllers->model.chip->name));
}

static void print_readme_settings(bool i2c_only)
{
	for (const struct setting *at = settings; at->info.name; at++) {
		const struct monoled_setting_info *info = &at->info;

		if (!info->property || info->i2c_only != i2c_only)
			continue;
		print_wrapped(format("        %-24s", info->name), README_INDENT,
			      format("%s (%s)", info->description,
				     info->unit == MONOLED_UNIT_SWITCH ?
				     format("default %s", info->fallback ? "on" : "off") :
				     format("%s; default %s", values_of(info), default_of(info))));
	}
}

void print_i2c_readme(void)
{
	print_readme_chips(true);
	print_readme_settings(true);
}

void print_spi_readme(void)
{
	print_readme_chips(false);
}

void print_both_readme(void)
{
	print_readme_settings(false);
}

void print_abi_settings(void)
{
	for (const struct setting *at = settings; at->info.name; at++) {
		const struct monoled_setting_info *info = &at->info;

		if (at->kind != ROW || info->file > MONOLED_READ_ONLY)
			continue;
		printf("\nWhat:\t\t/sys/bus/*/drivers/monoled/*/%s\nDate:\t\tDecember 2026\n"
		       "Contact:\tmonoled maintainers\nDescription:\n", info->name);
		print_wrapped("\t\t", "\t\t",
			      format("(%s) %s. %s; see Documentation/settings.md.",
				     info->file == MONOLED_WRITABLE ? "RW" : "RO",
				     info->description, values_of(info)));
	}
}

static void print_head(const char **columns)
{
	printf("| %s |\n|", join(columns, " | "));
	while (*columns++)
		fputs("---|", stdout);
	putchar('\n');
}

void print_settings_table(void)
{
	static const char * const files[] = {
		[MONOLED_WRITABLE] = "yes", [MONOLED_READ_ONLY] = "read only",
		[MONOLED_BACKLIGHT] = "in the backlight", [MONOLED_NO_FILE] = "no",
	};

	print_head(WORDS("Name", "Meaning", "Values (default)", "In sysfs", "Property"));
	for (const struct setting *at = settings; at->info.name; at++)
		if (at->kind == ROW)
			printf("| `%s` | %s | %s (%s) | %s | %s |\n", at->info.name,
			       at->info.description, values_of(&at->info), default_of(&at->info),
			       files[at->info.file],
			       at->info.property ? format("`%s`", at->info.property) : "");
}

static void print_chip(const struct monoled_chip *chip)
{
	static const char * const axes[] = {
		[MONOLED_AXIS_NONE] = "no", [MONOLED_AXIS_ROWS] = "yes",
		[MONOLED_AXIS_COLUMNS] = "[sideways](#sh1107)",
	};
	const char **known = NULL, **others = NULL;

	for (const struct monoled_glass *glass = chip->glass; glass->width; glass++) {
		words_add(&known, format("%dx%d", glass->width, glass->height));
		if (glass->width != glass->height)
			words_add(&others, format("%dx%d", glass->height, glass->width));
	}
	printf("| `%s` | %s | %s | %s | %s | %s |\n", chip->name, join(known, ", "),
	       chip->features & MONOLED_LISTED_SIZES_ONLY ?
	       format("only %s", alternatives(others)) :
	       format("1x%d to %dx%d", chip->min_lines, chip->ram.columns, chip->ram.rows),
	       axes[chip->ram.scroll_axis], chip->scroll ? "yes" : "no",
	       chip->features & MONOLED_NO_DATASHEET ?
	       "[other drivers](#chips-without-a-datasheet)" : "datasheet");
}

void print_chips_table(void)
{
	print_head(WORDS("Chip", "Known glass, the default first", "Any other size",
			 "`hardware_scroll`", "`marquee`", "Our source"));
	for (int id = 0; id < MONOLED_CHIPS; id++)
		print_chip(&monoled_chips[id]);
}

static void print_values(const struct monoled_chip *chip)
{
	const char **pumps = range_values(&chip->pump_uv), **frames = NULL;

	for (const char **uv = pumps; uv && *uv; uv++)
		if (strtoul(*uv, NULL, 10) == chip->default_pump_uv)
			*uv = format("**%s**", *uv);
	for (int count = 1; count <= USHRT_MAX; count++)
		for (size_t i = 0; i < ARRAY_SIZE(chip->scroll_frames); i++)
			if (chip->scroll_frames[i] == count)
				words_add(&frames, format("%d", count));
	printf("| `%s` | %s | %s | %s | %u | %s |\n", chip->name,
	       pumps ? join(pumps, ", ") : "no pump", join(range_values(&chip->iref_ua), ", "),
	       chip->vcomh.count ? join(range_values(&chip->vcomh), ", ") : "0 to 0xff",
	       chip->max_spi_hz, join(frames, ", "));
}

void print_values_table(void)
{
	print_head(WORDS("Chip", "`pump_uv`, the default in bold", "`iref_ua`", "`vcomh`",
			 "Highest SPI `speed`", "A marquee's `frames`"));
	for (int id = 0; id < MONOLED_CHIPS; id++)
		print_values(&monoled_chips[id]);
}

/* A plain - would be set as a hyphen, which cannot be pasted into a shell. */
static const char *roff(const char *text)
{
	return join(split(text, "-"), "\\-");
}

/* Without the options that all commands share, which are those of no @command */
void print_man_options(const struct command *command)
{
	for (const struct command_option **at = options_of(command); *at; at++) {
		const struct command_option *option = *at;
		const char *help = roff(option_help(option));

		if (command && option_find(NULL, option->name))
			continue;
		printf(".TP\n%s\\fB\\-\\-%s\\fP%s\n",
		       option->letter ? format("\\fB\\-%c\\fP, ", option->letter) : "",
		       roff(option->name),
		       option->value ? format(" \\fI%s\\fP", option->value) : "");
		/* A text that starts with its choices keeps their spelling. */
		printf("%c%s.\n", *option->help == '%' ? *help : toupper(*help), help + 1);
	}
}

void print_man_settings(void)
{
	const char **counters = NULL;

	for (const char **name = setting_names(); *name; name++) {
		const struct setting *setting = setting_find(*name);

		if (setting->kind == COUNTER)
			words_add(&counters, *name);
		else
			printf(".TP\n.B %s\n%s. %s.\n", *name, roff(setting->info.description),
			       setting->info.file == MONOLED_READ_ONLY ? "Read-only" :
			       format("It takes %s", roff(setting_takes(setting))));
	}
	printf(".TP\n.B %s\nCounters, from debugfs.\n", join(counters, ", "));
}
