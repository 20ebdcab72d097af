// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds our overlays in config.txt. Each line is read as its writer meant it.
 * Wherever the firmware would read it otherwise, that is recorded as a flaw.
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

/* KEY=VALUE, as the writer meant it */
struct meant {
	const struct config_line *line;
	char *key, *value;
	struct flaw *flaws;
	bool cut;		/* the firmware does not see its last parameter whole */
};

struct reader {
	const char **prefixes;
	struct overlay_use **tail;
	struct overlay_use *use;	/* that dtparam lines go to, if it is ours */
	char other[CONFIG_COLUMNS];	/* else its name; "" for none */
	struct flaw **strays;
};

static struct flaw *add_flaw(struct flaw **list, const struct config_line *line,
			     const char *cause, const char *cure)
{
	struct flaw *flaw = zalloc(sizeof(*flaw));

	*flaw = (struct flaw){ .line = line, .cause = cause, .cure = cure };
	*(*list ? &(*list)->last->next : list) = flaw;
	(*list)->last = flaw;
	return flaw;
}

/* Takes each of the @pieces out of @text, and returns whether any was there. */
static bool take_out(char *text, const char **pieces)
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

/* Blanks that stand in for the = or for a comma become one. Returns whether there were any. */
static bool mend_spaces(char *text)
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

static void check_line_end(struct meant *meant, size_t before_comment)
{
	const char *cause = format("the line is too long, and is cut at column %d", CONFIG_COLUMNS);

	meant->cut = before_comment > CONFIG_COLUMNS;
	if (meant->cut)
		add_flaw(&meant->flaws, meant->line, cause,
			 "Move some of its parameters to dtparam= lines just below it.");
	else if (strlen(meant->line->text) > CONFIG_COLUMNS)
		add_flaw(&meant->flaws, meant->line, cause,
			 "Put its comment on a line of its own.")->harmless = true;
	else if (strchr(meant->line->text, '#'))
		add_flaw(&meant->flaws, meant->line, "the firmware reads the comment as a value",
			 "Put it on a line of its own.")->harmless = true;
}

static struct meant read_meant(const struct config_line *line)
{
	char *text = trimmed(format("%.*s", (int)strcspn(line->text, "#"), line->text));
	struct meant meant = { .line = line };
	const char *cure;
	bool quotes, spaces;

	check_line_end(&meant, strlen(text));
	if (take_out(text, WORDS(UTF8_MARK)))
		add_flaw(&meant.flaws, line, "an invisible byte-order mark (BOM) starts the line",
			 "Save the file as plain UTF-8, or put an empty line first.");
	quotes = take_out(text, WORDS("\"", "'", "\u201c", "\u201d", "\u2018", "\u2019"));
	spaces = take_out(text, WORDS("\u00a0"));
	spaces |= mend_spaces(text);
	cure = format("Write: %s", text);
	if (quotes)
		add_flaw(&meant.flaws, line, "the firmware takes no quotes", cure);
	if (spaces)
		add_flaw(&meant.flaws, line, "the firmware takes no spaces in the line", cure);

	meant.key = strsep(&text, "=");
	meant.value = text;
	return meant;
}

/* Whether the line's key was meant as one of @keys. If it is misspelt, that is a flaw. */
static bool has_key(struct meant *meant, const char **keys)
{
	const char *key = nearest(meant->key, keys);

	if (!meant->value || !key || word_distance(meant->key, key) > MAX_KEY_ERRORS)
		return false;
	if (strcmp(key, meant->key))
		add_flaw(&meant->flaws, meant->line,
			 format("'%s' %s", meant->key,
				strcasecmp(key, meant->key) ? "is misspelt" : "has capitals"),
			 format("Write: %s=%s", key, meant->value));
	return true;
}

static void hand_over_flaws(struct meant *meant, struct overlay_use *use)
{
	for (const struct flaw *flaw = meant->flaws; flaw; flaw = flaw->next)
		add_flaw(&use->flaws, flaw->line, flaw->cause, flaw->cure)->harmless =
			flaw->harmless;
	meant->flaws = NULL;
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

/* Returns whether any was meant for @use. */
static bool read_params(struct meant *meant, char *rest, struct overlay_use *use)
{
	bool found = false;

	while (rest) {
		char *value = strsep(&rest, ",");
		const char *name = strsep(&value, "=");
		const char *refusal = param_refusal(use->name, name, value);

		if (!*name || (meant->line != use->line && !is_overlay_param(use->name, name) &&
			       may_be_base_param(name)))
			continue;
		found = true;
		hand_over_flaws(meant, use);
		if (!refusal)
			param_set(&use->params, name, value)->line = meant->line;
		else if (rest || !meant->cut)
			add_flaw(&use->flaws, meant->line, refusal,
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

/* The first place where the firmware may look in vain for overlay @name, or NULL. */
const char *missing_overlay(const char *boot, const struct config_line *config, const char *name)
{
	return missing_under(overlay_prefixes(boot, config), name);
}

/* One of ours, if @typed is that or a misspelling of it, and not an overlay of the user's own */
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

/* Returns whether it is one of ours. */
static bool read_overlay(struct reader *reader, struct meant *meant)
{
	char *rest = meant->value;
	const char *typed = strsep(&rest, ",:"), *name = our_overlay(reader, typed);
	struct overlay_use *use;

	if (!name) {
		if (!meant->line->barred_by) {
			reader->use = NULL;
			snprintf(reader->other, sizeof(reader->other), "%s", typed);
		}
		return false;
	}
	use = zalloc(sizeof(*use));
	use->line = meant->line;
	use->name = name;
	*reader->tail = use;
	reader->tail = &use->next;
	if (!meant->line->barred_by)
		reader->use = use;

	hand_over_flaws(meant, use);
	if (strcmp(typed, name))
		add_flaw(&use->flaws, use->line,
			 format(strcasecmp(typed, name) ? "no overlay is called '%s'" :
							  "'%s' has capitals", typed),
			 format("Write %s, and a comma before each parameter.", name));
	read_params(meant, rest, use);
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
static bool find_strays(struct reader *reader, struct meant *meant)
{
	bool found = false;

	for (char *rest = meant->value; rest;) {
		const char *name = param_take(&rest, ",").name;

		if (!is_overlay_param(NULL, name) || starts_with(name, "i2c") ||
		    exists(format(TREE "/__overrides__/%s", name)) ||
		    overlay_file_has(reader, name))
			continue;
		found = true;
		add_flaw(reader->strays, meant->line,
			 format("'%s' goes to %s, not to the panel", name,
				*reader->other ? reader->other : "no overlay"),
			 "Move the line to just below the panel's dtoverlay line.");
	}
	return found;
}

/* Returns whether the line has to do with our overlays. */
static bool read_line(struct reader *reader, const struct config_line *line)
{
	struct meant meant = read_meant(line);
	struct overlay_use *use = reader->use;
	struct use_line *below;

	if (has_key(&meant, overlay_keys))
		return read_overlay(reader, &meant);
	if (line->barred_by)
		return false;
	if (has_key(&meant, param_keys)) {
		if (!use)
			return find_strays(reader, &meant);
		if (!read_params(&meant, meant.value, use))
			return false;
	} else if (use && is_overlay_param(use->name, meant.key)) {
		add_flaw(&use->flaws, line, "a parameter cannot stand on a line by itself",
			 format("Write: dtparam=%s", trimmed(line->text)));
	} else {
		return false;
	}
	below = zalloc(sizeof(*below));
	*below = (struct use_line){ line, use->below };
	use->below = below;
	return true;
}

static void check_keys_together(struct overlay_use *use)
{
	const char *refusal = use->params ? shared_pin_refusal(use->params) :
					    "the line names no key";

	if (refusal)
		add_flaw(&use->flaws, use->line, refusal,
			 "Give each key a GPIO of its own, as in up=17,down=22.");
}

static void check_against_chip(struct overlay_use *use)
{
	const struct controller *chip = params_chip(use->name, use->params);
	const char *refusal = params_size_refusal(chip, use->params);

	for (const struct param *param = use->params; param && !refusal; param = param->next)
		refusal = chip_param_refusal(chip, use->params, param);
	if (refusal)
		add_flaw(&use->flaws, use->line, refusal, "Change that, or name the right chip.");
}

struct overlay_use *overlay_uses(const char *boot, const struct config_line *config,
				 struct flaw **strays)
{
	struct overlay_use *first = NULL;
	struct reader reader = { overlay_prefixes(boot, config), &first, NULL, "", strays };

	for (const struct config_line *line = config; line; line = line->next) {
		void *mark = memory_mark();

		if (*line->text && *line->text != '#' && !read_line(&reader, line))
			memory_release(mark);
	}
	/* Parameters that are each good by themselves may still not go together. */
	for (struct overlay_use *use = first; use; use = use->next) {
		if (use->flaws)
			continue;
		if (strcmp(use->name, KEYS_OVERLAY))
			check_against_chip(use);
		else
			check_keys_together(use);
	}
	return first;
}
