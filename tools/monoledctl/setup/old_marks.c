// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first release marked its lines, but gave no checksums. They are known by
 * the form and order in which it wrote them. Where two lines would fit and
 * nothing tells them apart, both count as the owner's.
 */
#include <fnmatch.h>

#include "marks.h"
#include "setup.h"

#define OLD_HEADING "# Written by 'monoledctl setup'; 'sudo monoledctl setup --undo' removes it."
#define OLD_OVERLAY "dtoverlay=monoled-@(i2c|spi|keys)"
#define OLD_PLACE "options monoled i2c_bus=%u address=0x%x"

static bool matches(const char *text, const char *pattern)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH);
}

/* A line that the owner has commented out may be the one that setup wrote. */
static const char *uncommented(const struct line *line)
{
	return line->text + strspn(line->text, "# \t");
}

/* Reads a list of parameters into @entry. Returns whether setup could have written it. */
static bool read_params(struct overlay_entry *entry, char *rest)
{
	while (rest) {
		struct param param = param_take(&rest, ",");

		if ((!is_overlay_param(entry->name, param.name) &&
		     strcmp(param.name, OLD_INVERT)) ||
		    strpbrk(param.value ?: "", " \t#"))
			return false;
		param_set(&entry->params, param.name, param.value);
	}
	return true;
}

/* What @line loads, if setup could have written it; or NULL. */
static struct overlay_entry *read_overlay(const struct line *line)
{
	struct overlay_entry *entry;
	const char *start;
	char *rest;

	if (line->kind != LINE_OWNERS)
		return NULL;
	rest = format("%s", uncommented(line));
	start = strsep(&rest, ",");
	if (!matches(start, OLD_OVERLAY))
		return NULL;
	entry = zalloc(sizeof(*entry));
	entry->name = start + strlen("dtoverlay=");
	return read_params(entry, rest) ? entry : NULL;
}

struct candidates {
	struct line *any, *likely;
	int count, likely_count;
};

/* A line is @likely if setup has begun a kept file for its panel. */
static void add_candidate(struct candidates *candidates, struct line *line, bool likely)
{
	candidates->any = line;
	candidates->count++;
	if (likely) {
		candidates->likely = line;
		candidates->likely_count++;
	}
}

static struct line *chosen(const struct candidates *candidates)
{
	if (candidates->count == 1)
		return candidates->any;
	return candidates->likely_count == 1 ? candidates->likely : NULL;
}

static struct line *find_overlay(const struct marked_block *block)
{
	struct line *line, *first = NULL;
	struct candidates candidates = {};
	bool has_keys = false;

	for_each_in_block(line, block) {
		const struct overlay_entry *entry = read_overlay(line);

		if (!first && line->kind != LINE_MARK && strcmp(line->text, "[all]"))
			first = line;
		if (!entry)
			continue;
		has_keys |= !overlay_device(entry);
		add_candidate(&candidates, line, !has_keys && kept_by_setup(overlay_device(entry)));
	}
	/* Keys have no kept file, so there is no telling whether their line is setup's. */
	if (has_keys && candidates.count > 1)
		return NULL;
	/* Without the end mark, a line further down may be the owner's. */
	return block->closed || chosen(&candidates) == first ? chosen(&candidates) : NULL;
}

static bool has_params_for(const struct line *line, struct overlay_entry *entry)
{
	return line->kind == LINE_OWNERS && starts_with(line->text, "dtparam=") &&
	       read_params(entry, format("%s", line->text + strlen("dtparam=")));
}

/* setup went on to a dtparam line only with a parameter that did not fit on the line above. */
static void claim_params(const struct marked_block *block, struct line *overlay)
{
	struct overlay_entry *entry = read_overlay(overlay);
	struct line *line, *last = overlay;

	for (line = STAILQ_NEXT(overlay, in_block); line; line = STAILQ_NEXT(line, in_block)) {
		if (has_params_for(line, entry)) {
			if (strlen(uncommented(last)) + 1 + strcspn(line->text, ",") <=
			    CONFIG_COLUMNS + strlen("dtparam="))
				return;
			last = line;
		} else if (!block->closed) {
			break;
		}
	}
	for (line = overlay; line != last;) {
		line = STAILQ_NEXT(line, in_block);
		if (has_params_for(line, entry))
			line->kind = LINE_WRITTEN;
	}
}

static bool may_be_filtered(const struct line *line)
{
	while (line && *line->text != '[' && !starts_with(line->text, "include"))
		line = TAILQ_PREV(line, lines, link);
	return line && !starts_with(line->text, "[all]");
}

void claim_old_overlay(struct marked_block *block)
{
	const struct line *above = TAILQ_PREV(block->mark, lines, link);
	struct line *overlay = find_overlay(block), *line = STAILQ_FIRST(&block->members);
	struct line *closing = NULL;

	if (overlay) {
		claim_params(block, overlay);
		if (*overlay->text != '#')
			overlay->kind = LINE_WRITTEN;
	}
	/* Where it replaced a line of the owner's, setup wrote no [all] and no "dtoverlay=". */
	if (above && is_replaced_overlay(above))
		return;
	if (line && !strcmp(line->text, "[all]") && may_be_filtered(above))
		line->kind = LINE_WRITTEN;
	for_each_in_block(line, block) {
		if (line->kind != LINE_OWNERS)
			continue;
		if (!strcmp(line->text, CLOSE_OVERLAY))
			closing = line;
		if (!block->closed)
			break;
	}
	if (closing)
		closing->kind = LINE_WRITTEN;
}

/* Claims the one line below @heading that matches @pattern. */
static void claim_matching(struct line *heading, const char *pattern)
{
	struct candidates candidates = {};

	for (struct line *line = heading; line; line = TAILQ_NEXT(line, link)) {
		unsigned int bus, address;
		bool has_location = sscanf(uncommented(line), OLD_PLACE, &bus, &address) == 2;

		if (matches(uncommented(line), pattern))
			add_candidate(&candidates, line,
				      has_location && kept_by_setup(i2c_device(bus, address)));
	}
	if (chosen(&candidates) && *chosen(&candidates)->text != '#')
		chosen(&candidates)->kind = LINE_WRITTEN;
}

/* In modprobe's files, the first release wrote a heading but no end mark. */
void claim_old_modprobe(struct marked_file *file)
{
	struct line *heading;

	for_each_line(heading, file)
		if (!strcmp(heading->text, OLD_HEADING))
			break;
	if (!heading)
		return;
	heading->kind = LINE_MARK;
	claim_matching(heading, "i2c-dev");
	claim_matching(heading, "monoled");
	claim_matching(heading, "options monoled *");
	claim_matching(heading, "softdep monoled pre: *");
}
