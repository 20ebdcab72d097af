// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds our overlays in config.txt. Each line is parsed leniently, as its author intended it.
 * Wherever the firmware would read it differently, an error is recorded for that line.
 */
#include <fnmatch.h>

#include "panel/system.h"
#include "overlay.h"

static const char **overlay_keys = WORDS("dtoverlay", "device_tree_overlay");
static const char **param_keys = WORDS("dtparam", "dtparams",
				       "device_tree_param", "device_tree_params");

/* A key with more typing errors may be another of the firmware's, such as device_tree_address. */
#define MAX_KEY_ERRORS 2
/* The Pi's own parameters. This Pi may lack one that the card has for another model. */
#define USUAL_BASE_PARAMS "@(audio|i2c|i2c?(?)_*|i2s|spi|uart*|sd*|pcie*|*_led*|fan_*|eth_*)"

/* A KEY=VALUE line, with quotes, blanks and comments removed */
struct parsed_line {
	const struct config_line *line;
	char *key, *value;
	struct line_error *errors;
	bool cut;		/* too long: the firmware truncates its parameters */
};

struct reader {
	const char **prefixes;
	struct overlay_entry **tail;
	struct overlay_entry *entry;	/* the overlay that dtparam lines go to, if ours */
	char other[CONFIG_COLUMNS];	/* otherwise that overlay's name; "" for none */
	struct line_error **orphans;
};

static struct line_error *add_error(struct line_error **list, const struct config_line *line,
				    const char *cause, const char *cure)
{
	struct line_error *error = zalloc(sizeof(*error));

	*error = (struct line_error){ .line = line, .cause = cause, .cure = cure };
	*(*list ? &(*list)->last->next : list) = error;
	(*list)->last = error;
	return error;
}

/* Removes every occurrence of the @pieces from @text, and returns whether there was any. */
static bool remove_all(char *text, const char **pieces)
{
	size_t length = strlen(text);

	for (; *pieces; pieces++) {
		const char *piece = *pieces, *from = text, *at;
		char *to = text;

		for (; (at = strstr(from, piece)); from = at + strlen(piece))
			to = (char *)memmove(to, from, at - from) + (at - from);
		memmove(to, from, strlen(from) + 1);
	}
	return strlen(text) != length;
}

/* Removes blanks, or turns them into a missing = or comma. Returns whether there were any. */
static bool fix_spaces(char *text)
{
	bool found = strpbrk(text, " \t"), in_value = false;
	char *to = text;

	for (const char *from = text; *from; from++) {
		if (!isblank((unsigned char)*from))
			*to++ = *from;
		else if (to > text && !strchr("=,", to[-1]) && !strchr("=, \t", from[1]))
			*to++ = in_value ? ',' : '=';
		in_value |= to > text && to[-1] == '=';
	}
	*to = '\0';
	return found;
}

static void check_line_end(struct parsed_line *parsed, size_t before_comment)
{
	const char *cause = format("the line is too long, and is cut at column %d", CONFIG_COLUMNS);

	parsed->cut = before_comment > CONFIG_COLUMNS;
	if (parsed->cut)
		add_error(&parsed->errors, parsed->line, cause,
			  "Move some of its parameters to dtparam= lines just below it.");
	else if (strlen(parsed->line->text) > CONFIG_COLUMNS)
		add_error(&parsed->errors, parsed->line, cause,
			  "Put its comment on a line of its own.")->harmless = true;
	else if (strchr(parsed->line->text, '#'))
		add_error(&parsed->errors, parsed->line,
			  "the firmware reads the comment as a value",
			  "Put it on a line of its own.")->harmless = true;
}

static struct parsed_line parse_line(const struct config_line *line)
{
	char *text = trimmed(format("%.*s", (int)strcspn(line->text, "#"), line->text));
	struct parsed_line parsed = { .line = line };
	const char *cure;
	bool quotes, spaces;

	check_line_end(&parsed, strlen(text));
	if (remove_all(text, WORDS(UTF8_MARK)))
		add_error(&parsed.errors, line,
			  "an invisible byte-order mark (BOM) starts the line",
			  "Save the file as plain UTF-8, or put an empty line first.");
	quotes = remove_all(text, WORDS("\"", "'", "\u201c", "\u201d", "\u2018", "\u2019"));
	spaces = remove_all(text, WORDS("\u00a0"));
	spaces |= fix_spaces(text);
	cure = format("Write: %s", text);
	if (quotes)
		add_error(&parsed.errors, line, "the firmware takes no quotes", cure);
	if (spaces)
		add_error(&parsed.errors, line, "the firmware takes no spaces in the line", cure);

	parsed.key = strsep(&text, "=");
	parsed.value = text;
	return parsed;
}

/* Whether the line's key is one of @keys or a misspelling of one, which is an error. */
static bool has_key(struct parsed_line *parsed, const char **keys)
{
	const char *key = nearest(parsed->key, keys);

	if (!parsed->value || !key || word_distance(parsed->key, key) > MAX_KEY_ERRORS)
		return false;
	if (strcmp(key, parsed->key))
		add_error(&parsed->errors, parsed->line,
			  format("'%s' %s", parsed->key,
				 strcasecmp(key, parsed->key) ? "is misspelt" : "has capitals"),
			  format("Write: %s=%s", key, parsed->value));
	return true;
}

static void move_errors(struct parsed_line *parsed, struct overlay_entry *entry)
{
	for (const struct line_error *error = parsed->errors; error; error = error->next)
		add_error(&entry->errors, error->line, error->cause, error->cure)->harmless =
			error->harmless;
	parsed->errors = NULL;
}

/* On a dtparam line, a name that the overlay lacks goes to the Pi's own device tree. */
bool may_be_base_param(const char *name)
{
	if (!fnmatch(USUAL_BASE_PARAMS, name, FNM_EXTMATCH))
		return true;
	if (exists(TREE "/__overrides__"))
		return exists(format(TREE "/__overrides__/%s", name));
	return !nearest(name, overlay_param_names(NULL));
}

/* Adds the parameters in @rest to @entry. Returns whether any of them was intended for it. */
static bool read_params(struct parsed_line *parsed, char *rest, struct overlay_entry *entry)
{
	bool found = false;

	while (rest) {
		char *value = strsep(&rest, ",");
		const char *name = strsep(&value, "=");
		const char *refusal = param_refusal(entry->name, name, value);

		if (!*name || (parsed->line != entry->line &&
			       !is_overlay_param(entry->name, name) && may_be_base_param(name)))
			continue;
		found = true;
		move_errors(parsed, entry);
		/* So that setup, which writes the line anew, does not lose it. */
		if (!strcmp(name, OLD_INVERT) && !param_refusal(entry->name, "invert", value))
			param_set(&entry->params, "invert", value)->line = parsed->line;
		if (!refusal)
			param_set(&entry->params, name, value)->line = parsed->line;
		else if (rest || !parsed->cut)
			add_error(&entry->errors, parsed->line, refusal,
				  "The manual's dts/README lists the parameters.");
	}
	return found;
}

static const char *missing_under(const char **prefix, const char *name)
{
	for (; *prefix; prefix++)
		if (!exists(format("%s%s.dtbo", *prefix, name)))
			return format("%s%s.dtbo", *prefix, name);
	return NULL;
}

/* The first path where the firmware may look for overlay @name and not find it, or NULL. */
const char *missing_overlay(const char *boot, const struct config_line *config, const char *name)
{
	return missing_under(overlay_prefixes(boot, config), name);
}

/* The overlay of ours that @typed names or misspells. NULL for another, such as the user's own. */
static const char *our_overlay(const struct reader *reader, const char *typed)
{
	const char *lower = lower_case(typed);

	if (is_one_of(lower, WORDS(I2C_OVERLAY, SPI_OVERLAY, KEYS_OVERLAY)))
		return lower;
	if (!nearest(format("%.7s", lower), WORDS("monoled")) || !strstr(lower, "mon") ||
	    !missing_under(reader->prefixes, typed))
		return NULL;
	if (strstr(lower, "key"))
		return KEYS_OVERLAY;
	return strstr(lower, "spi") ? SPI_OVERLAY : I2C_OVERLAY;
}

/* Reads a dtoverlay line, and returns whether the overlay is one of ours. */
static bool read_overlay(struct reader *reader, struct parsed_line *parsed)
{
	char *rest = parsed->value;
	const char *typed = strsep(&rest, ",:"), *name = our_overlay(reader, typed);
	struct overlay_entry *entry;

	if (!name) {
		if (!parsed->line->barred_by) {
			reader->entry = NULL;
			snprintf(reader->other, sizeof(reader->other), "%s", typed);
		}
		return false;
	}
	entry = zalloc(sizeof(*entry));
	entry->line = parsed->line;
	entry->name = name;
	*reader->tail = entry;
	reader->tail = &entry->next;
	if (!parsed->line->barred_by)
		reader->entry = entry;

	move_errors(parsed, entry);
	if (strcmp(typed, name))
		add_error(&entry->errors, entry->line,
			  format(strcasecmp(typed, name) ? "no overlay is called '%s'" :
							   "'%s' has capitals", typed),
			  format("Write %s, and a comma before each parameter.", name));
	read_params(parsed, rest, entry);
	return true;
}

static bool overlay_file_has(const struct reader *reader, const char *name)
{
	for (const char **prefix = reader->prefixes; *prefix; prefix++) {
		const char *path = format("%s%s.dtbo", *prefix, reader->other);
		size_t size;
		const char *file = read_file("", path, &size);

		if (file && memmem(file, size, name, strlen(name) + 1))
			return true;
	}
	return false;
}

/* Reports parameters of ours that follow no overlay of ours. Returns whether there were any. */
static bool find_orphans(struct reader *reader, struct parsed_line *parsed)
{
	bool found = false;

	for (char *rest = parsed->value; rest;) {
		const char *name = param_take(&rest, ",").name;

		if (!is_overlay_param(NULL, name) || starts_with(name, "i2c") ||
		    exists(format(TREE "/__overrides__/%s", name)) ||
		    overlay_file_has(reader, name))
			continue;
		found = true;
		add_error(reader->orphans, parsed->line,
			  format("'%s' goes to %s, not to the panel", name,
				 *reader->other ? reader->other : "no overlay"),
			  "Move the line to just below the panel's dtoverlay line.");
	}
	return found;
}

/* Returns whether the line has to do with our overlays. */
static bool read_line(struct reader *reader, const struct config_line *line)
{
	struct parsed_line parsed = parse_line(line);
	struct overlay_entry *entry = reader->entry;
	struct dtparam_line *below;

	if (has_key(&parsed, overlay_keys))
		return read_overlay(reader, &parsed);
	if (line->barred_by)
		return false;
	if (has_key(&parsed, param_keys)) {
		if (!entry)
			return find_orphans(reader, &parsed);
		if (!read_params(&parsed, parsed.value, entry))
			return false;
	} else if (entry && is_overlay_param(entry->name, parsed.key)) {
		add_error(&entry->errors, line, "a parameter cannot stand on a line by itself",
			  format("Write: dtparam=%s", trimmed(line->text)));
	} else {
		return false;
	}
	below = zalloc(sizeof(*below));
	*below = (struct dtparam_line){ line, entry->below };
	entry->below = below;
	return true;
}

static void check_keys_together(struct overlay_entry *entry)
{
	const char *refusal = entry->params ? shared_pin_refusal(entry->params) :
					      "the line names no key";

	if (refusal)
		add_error(&entry->errors, entry->line, refusal,
			  "Give each key a GPIO of its own, as in up=17,down=22.");
}

static void check_against_chip(struct overlay_entry *entry)
{
	const struct controller *chip = params_chip(entry->name, entry->params);
	const char *refusal = params_size_refusal(chip, entry->params);

	for (const struct param *param = entry->params; param && !refusal; param = param->next)
		refusal = chip_param_refusal(chip, entry->params, param);
	if (refusal)
		add_error(&entry->errors, entry->line, refusal,
			  "Change that, or name the right chip.");
}

struct overlay_entry *overlay_entries(const char *boot, const struct config_line *config,
				      struct line_error **orphans)
{
	struct overlay_entry *first = NULL;
	struct reader reader = { overlay_prefixes(boot, config), &first, NULL, "", orphans };

	for (const struct config_line *line = config; line; line = line->next) {
		void *mark = memory_mark();

		if (*line->text && *line->text != '#' && !read_line(&reader, line))
			memory_release(mark);
	}
	/* Parameters that are each good by themselves may still not go together. */
	for (struct overlay_entry *entry = first; entry; entry = entry->next) {
		if (entry->errors)
			continue;
		if (strcmp(entry->name, KEYS_OVERLAY))
			check_against_chip(entry);
		else
			check_keys_together(entry);
	}
	return first;
}
