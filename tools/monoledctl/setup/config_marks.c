// SPDX-License-Identifier: GPL-2.0-only
/* Takes setup's lines out of config.txt without changing the meaning of the lines that stay. */
#include "marks.h"
#include "setup.h"

bool is_overlay_line(const struct line *line)
{
	return starts_with(line->text, "dtoverlay=") ||
	       starts_with(line->text, "device_tree_overlay=");
}

static bool loads_ours(const struct line *line)
{
	return line->kind != LINE_REPLACED && starts_with(line->text, "dtoverlay=monoled-");
}

/* The first line in @block that is of @kind and loads one of our overlays, or NULL */
static struct line *overlay_in(const struct marked_block *block, enum line_kind kind)
{
	struct line *line;

	for_each_in_block(line, block)
		if (line->kind == kind && loads_ours(line))
			return line;
	return NULL;
}

/* A board's mark is for setup's overlay in the same block, or else for the line below it. */
static void find_boards(struct marked_file *file)
{
	struct line *line;

	for (const struct marked_block *block = file->blocks; block; block = block->next) {
		struct line *overlay = overlay_in(block, LINE_WRITTEN);

		for_each_in_block(line, block) {
			if (overlay && !overlay->board && line->kind == LINE_MARK) {
				overlay->board = line->board;
				line->board = NULL;
			}
		}
	}
	for_each_line(line, file) {
		struct line *below = TAILQ_NEXT(line, link);

		if (line->kind == LINE_MARK && below && loads_ours(below) && !below->board)
			below->board = line->board;
	}
}

/*
 * If the owner has changed the line that setup put in the place of an older
 * one, then that must not come back beside it. It becomes a plain comment.
 */
static void forget_superseded(const struct marked_block *block)
{
	struct line *line = block->mark;

	if (!block->closed || overlay_in(block, LINE_WRITTEN) || !overlay_in(block, LINE_OWNERS))
		return;
	while (line && line->kind == LINE_MARK)
		line = TAILQ_PREV(line, lines, link);
	if (!line || !is_replaced_overlay(line))
		return;
	do {
		if (line->kind == LINE_REPLACED) {
			line->kind = LINE_OWNERS;
			line->raw = format("#%s", line->raw);
			line->text = line->raw;
		}
		line = TAILQ_NEXT(line, link);
	} while (line && !is_replaced_overlay(line));
}

/* @name is config.txt, or a file that it includes. */
struct marked_file *config_marked(const char *boot, const char *name)
{
	struct marked_file *file = marked_read(format("%s/%s", boot, name));

	for (struct marked_block *block = file->blocks; block; block = block->next) {
		if (!block->has_sums)
			claim_old_overlay(block);
		forget_superseded(block);
	}
	find_boards(file);
	return file;
}

static bool goes(const struct line *line)
{
	return line->leaving && line->kind == LINE_WRITTEN;
}

/* Whether the firmware reads it, or will when it has come back */
static bool counts(const struct line *line)
{
	return line->kind != LINE_MARK && (line->kind != LINE_REPLACED || line->leaving) &&
	       *line->text && *line->text != '#';
}

static bool is_all(const struct line *line)
{
	return !strncasecmp(line->text, "[all]", strlen("[all]"));
}

static bool is_include(const struct line *line)
{
	return starts_with(line->text, "include");
}

static bool is_param_line(const char *text)
{
	return starts_with(text, "dtparam") || starts_with(text, "device_tree_param");
}

/* What the firmware reads around an included file */
struct around {
	bool lines_above, settings_below, params_below;
};

static struct around look_around(const struct config_line *start)
{
	struct around around = { .lines_above = start };

	for (const struct config_line *line = start; line; line = line->next) {
		if (line->file == start->file) {
			around = (struct around){ .lines_above = true };
			continue;
		}
		around.settings_below |= *line->text && *line->text != '#';
		around.params_below |= is_param_line(line->text);
	}
	return around;
}

/*
 * An overlay's line is needed if it is the last above a dtparam line. Each
 * section may be skipped by itself, so a line in one does not count for another.
 */
static void find_needed_overlays(struct marked_file *file, bool further_down)
{
	bool in_section = false, section_has_overlay = false;
	struct line *line;

	for_each_line_reverse(line, file) {
		if (!counts(line))
			continue;
		if (*line->text == '[') {
			further_down &= !(section_has_overlay && is_all(line));
			further_down |= in_section;
			in_section = false;
			section_has_overlay = false;
		} else if (is_overlay_line(line)) {
			line->needed = in_section || (further_down && !section_has_overlay);
			in_section = false;
			section_has_overlay = true;
		} else if (is_include(line) || (is_param_line(line->text) && !goes(line))) {
			in_section = true;
		}
	}
}

/* An [all] is needed if a setting that stays comes before the next. */
static void find_needed_filters(struct marked_file *file, bool followed)
{
	struct line *line;

	for_each_line_reverse(line, file) {
		if (!counts(line))
			continue;
		if (is_all(line)) {
			line->needed = followed;
			followed = false;
		} else if (!goes(line)) {
			followed = true;
		}
	}
}

/* Where a dtparam line would come to reach an overlay of the owner's, a "dtoverlay=" stays. */
static void take_out_overlays(struct marked_file *file, bool open)
{
	bool filtered = false, restored = false;
	struct line *line;

	for_each_line(line, file) {
		if (!counts(line))
			continue;
		if (*line->text == '[') {
			filtered = !is_all(line);
			restored = false;
		}
		if (!is_overlay_line(line) && !is_include(line) && !is_replaced_overlay(line))
			continue;
		/* A line that comes back takes over from the one that had replaced it. */
		if (goes(line)) {
			if (line->needed && open && !restored)
				marked_add(file, line, CLOSE_OVERLAY);
			marked_drop(line);
		} else {
			open = strcmp(line->text, CLOSE_OVERLAY) || (open && filtered);
		}
		restored = line->kind == LINE_REPLACED;
	}
}

/*
 * Of the lines that are leaving, setup's go and the replaced ones come back.
 * If config.txt includes @file, @start is its first line; otherwise NULL.
 */
void config_take_out(struct marked_file *file, const struct config_line *start)
{
	struct around around = look_around(start);
	struct line *line;

	find_needed_overlays(file, around.params_below);
	take_out_overlays(file, around.lines_above);
	find_needed_filters(file, around.settings_below);
	for_each_line(line, file) {
		if (line->leaving && line->kind == LINE_REPLACED)
			line->kind = LINE_OWNERS;
		else if (line->leaving && !(is_all(line) && line->needed))
			marked_drop(line);
	}
}
