// SPDX-License-Identifier: GPL-2.0-only
/* Reads a Raspberry Pi's config.txt, and works out where its firmware looks for overlays. */
#include <fstab.h>

#include "panel/system.h"
#include "config.h"

/* A limit, so that files which include each other do not loop for ever */
#define MAX_FILES 32
/* A limit on the values of os_prefix and of overlay_prefix, since each pair must be looked up */
#define MAX_VALUES 32

/* The filters in force: the latest of each kind */
struct filters {
	enum applies applies;
	const char *none, *model, *other;
	int passes;		/* model_passes() of @model */
};

struct reader {
	const char *boot;
	struct config_line **tail;
	struct filters now;
	int files;
};

static bool is_mounted(const char *dir)
{
	struct stat inside, outside;

	return !stat(format("%s/.", dir), &inside) && !stat(parent(dir), &outside) &&
	       inside.st_dev != outside.st_dev;
}

/* Whether this is a Pi whose real config.txt is out of reach */
bool boot_unmounted(void)
{
	/* An image that is being built on another machine has its fstab, and no mounts. */
	if (has_device_tree() && getfsfile(FIRMWARE_DIR) && !is_mounted(FIRMWARE_DIR))
		return true;
	/* Raspberry Pi OS leaves a notice in the old place. */
	return !exists(FIRMWARE_DIR "/config.txt") &&
	       strstr(read_text("/boot", "config.txt") ?: "", "has moved to " FIRMWARE_DIR);
}

const char *boot_dir(void)
{
	if (boot_unmounted())
		return NULL;
	if (exists(FIRMWARE_DIR "/config.txt"))
		return FIRMWARE_DIR;
	return exists("/boot/config.txt") ? "/boot" : NULL;
}

/* Whether @name exists in @boot. The firmware sees nothing outside its partition. */
static bool on_partition(const char *boot, const char *name)
{
	const char *real = resolve(format("%s/%s", boot, name));
	const char *top = format("%s/", resolve(boot));

	if (!*real)
		return false;
	if (!strncmp(format("%s/", real), top, strlen(top)))
		return true;
	warnx("ignoring '%s' from config.txt: it is outside %s", name, boot);
	return false;
}

/* What follows @key in @line, without a comment or outer blanks; NULL for another key. */
static char *value_of(const char *line, const char *key)
{
	char *value, *end;

	if (strncmp(line, key, strlen(key)))
		return NULL;
	value = format("%.*s", CONFIG_COLUMNS, line) + strlen(key);
	end = strchrnul(value, '#');
	while (end > value && isblank((unsigned char)end[-1]))
		end--;
	*end = '\0';
	return value + strspn(value, " \t");
}

/* @all is the state at the include line of this file, which is what [all] goes back to. */
static void read_filter(struct filters *now, const char *line, const struct filters *all)
{
	const char *filter = format("%.*s]", (int)strcspn(line, "]"), line);

	if (!strcasecmp(filter, "[all]")) {
		*now = *all;
	} else if (!strcasecmp(filter, "[none]")) {
		now->applies = NEVER;
		now->none = filter;
	} else {
		*(is_model_filter(filter) ? &now->model : &now->other) = filter;
		if (now->model == filter)
			now->passes = model_passes(filter);
		if (now->applies == ALWAYS)
			now->applies = SOMETIMES;
	}
}

static void add_line(struct reader *reader, const char *text, const char *file, int number)
{
	struct config_line *line = zalloc(sizeof(*line));
	const struct filters *now = &reader->now;

	*line = (struct config_line) {
		.text = text,
		.file = file,
		.number = number,
		.applies = now->applies,
		.barred_by = now->none ?: now->passes ? NULL : now->model,
		.depends_on = now->passes < 0 ? now->model : now->other,
	};
	*reader->tail = line;
	reader->tail = &line->next;
}

static void read_lines(struct reader *reader, const char *name)
{
	const struct filters all = reader->now;
	int number = 0;
	char *rest;

	if (++reader->files == MAX_FILES)
		warnx("config.txt includes too many files; ignoring '%s' and the rest", name);
	if (reader->files >= MAX_FILES)
		return;

	for (rest = read_text(reader->boot, name); rest;) {
		char *line = strsep(&rest, "\n");
		const char *included;

		*strchrnul(line, '\r') = '\0';
		line += strspn(line, " \t");
		included = value_of(line, "include ") ?: value_of(line, "include\t");
		add_line(reader, line, name, ++number);
		if (*line == '[')
			read_filter(&reader->now, line, &all);
		else if (included && reader->now.applies != NEVER &&
			 on_partition(reader->boot, included))
			read_lines(reader, included);
	}
}

/* The lines of config.txt and of the files that it includes, in order. */
const struct config_line *config_read(const char *boot)
{
	struct config_line *first = NULL;
	struct reader reader = { .boot = boot, .tail = &first, .now.passes = 1 };

	read_lines(&reader, "config.txt");
	return first;
}

/* Each value that @key can end up with, since the SD card may boot in any model of Pi. */
static const char **all_values(const struct config_line *config, const char *key,
			       const char *fallback)
{
	const char **values = NULL;
	int count = 1;

	words_add(&values, fallback);
	for (; config; config = config->next) {
		const char *value = value_of(config->text, key);

		if (!value || config->applies == NEVER)
			continue;
		if (config->applies == ALWAYS) {
			values = NULL;
			count = 0;
		}
		if (!is_one_of(value, values) && ++count > MAX_VALUES)
			errx(EXIT_FAILURE, "%s:%d: %s has more than %d different values",
			     config->file, config->number, key, MAX_VALUES);
		words_add(&values, value);
	}
	return values;
}

/* With boot_ramdisk=1, the firmware uses the config.txt and the overlays inside boot.img. */
bool boots_from_image(const struct config_line *config)
{
	bool from_image = false;

	for (; config; config = config->next) {
		const char *value = value_of(config->text, "boot_ramdisk=");

		if (value && !config->barred_by && !config->depends_on)
			from_image = !strcmp(value, "1");
	}
	return from_image;
}

/* Adds @prefix as a full path, if its folder exists. It may end in the start of a file name. */
static void add_prefix(const char ***list, const char *boot, const char *prefix)
{
	const char *start = basename(prefix);
	const char *folder = format("%.*s.", (int)(start - prefix), prefix);

	if (on_partition(boot, folder))
		words_add(list, format("%s/%s", resolve(format("%s/%s", boot, folder)), start));
}

/* Each path that the firmware may put in front of NAME.dtbo, as a NULL-terminated list */
const char **overlay_prefixes(const char *boot, const struct config_line *config)
{
	const char **systems = all_values(config, "os_prefix=", "");
	const char **overlays = all_values(config, "overlay_prefix=", "overlays/");
	const char **prefixes = zalloc(sizeof(*prefixes));

	if (is_one_of("", systems) && is_one_of("1", all_values(config, "upstream_kernel=", "0")))
		words_add(&systems, "upstream/");

	for (const char **os = systems; *os; os++) {
		for (const char **overlay = overlays; *overlay; overlay++) {
			const char *both = format("%s%s", *os, *overlay);

			/* os_prefix applies to overlays only if a README is among them. */
			if (!on_partition(boot, format("%sREADME", both)))
				both = *overlay;
			add_prefix(&prefixes, boot, both);
		}
	}
	return prefixes;
}
