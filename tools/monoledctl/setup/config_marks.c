// SPDX-License-Identifier: GPL-2.0-only
/* Takes setup's lines out of config.txt without changing the meaning of the lines that stay. */
#include "marks.h"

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
 * If the owner has edited the line that setup wrote in place of an older one, undo must not restore
 * the older line beside it. So the older line becomes a plain comment.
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

static bool is_removed(const struct line *line)
{
	return line->to_undo && line->kind == LINE_WRITTEN;
}

/* Whether the firmware reads @line, or will once it has been restored */
static bool is_effective(const struct line *line)
{
	return line->kind != LINE_MARK && (line->kind != LINE_REPLACED || line->to_undo) &&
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

struct include_context {
	bool lines_above, settings_below, params_below;
};

static struct include_context include_context_of(const struct config_line *start)
{
	struct include_context context = { .lines_above = start };

	for (const struct config_line *line = start; line; line = line->next) {
		if (line->file == start->file) {
			context = (struct include_context){ .lines_above = true };
			continue;
		}
		context.settings_below |= *line->text && *line->text != '#';
		context.params_below |= is_param_line(line->text);
	}
	return context;
}

/*
 * Marks an overlay's line as needed if it is the last above a dtparam line. The firmware may skip
 * any filtered section, so an overlay in one section does not count for another.
 */
static void find_needed_overlays(struct marked_file *file, bool params_follow)
{
	bool in_section = false, section_has_overlay = false;
	struct line *line;

	for_each_line_reverse(line, file) {
		if (!is_effective(line))
			continue;
		if (*line->text == '[') {
			params_follow &= !(section_has_overlay && is_all(line));
			params_follow |= in_section;
			in_section = false;
			section_has_overlay = false;
		} else if (is_overlay_line(line)) {
			line->needed = in_section || (params_follow && !section_has_overlay);
			in_section = false;
			section_has_overlay = true;
		} else if (is_include(line) || (is_param_line(line->text) && !is_removed(line))) {
			in_section = true;
		}
	}
}

/* Marks an [all] as needed if a setting that stays comes before the next [all]. */
static void find_needed_filters(struct marked_file *file, bool followed)
{
	struct line *line;

	for_each_line_reverse(line, file) {
		if (!is_effective(line))
			continue;
		if (is_all(line)) {
			line->needed = followed;
			followed = false;
		} else if (!is_removed(line)) {
			followed = true;
		}
	}
}

/* Leaves a "dtoverlay=" where a dtparam line would otherwise go to an overlay of the owner's. */
static void take_out_overlays(struct marked_file *file, bool in_overlay)
{
	bool filtered = false, restored = false;
	struct line *line;

	for_each_line(line, file) {
		if (!is_effective(line))
			continue;
		if (*line->text == '[') {
			filtered = !is_all(line);
			restored = false;
		}
		if (!is_overlay_line(line) && !is_include(line) && !is_replaced_overlay(line))
			continue;
		/* If the owner's old line is restored, it takes over the dtparam lines below. */
		if (is_removed(line)) {
			if (line->needed && in_overlay && !restored)
				marked_add(file, line, CLOSE_OVERLAY);
			marked_drop(line);
		} else {
			in_overlay = strcmp(line->text, CLOSE_OVERLAY) || (in_overlay && filtered);
		}
		restored = line->kind == LINE_REPLACED;
	}
}

/*
 * Undoes the lines that have @to_undo set: removes setup's, and restores those that it replaced. If
 * config.txt includes @file, @start is its first line; otherwise NULL.
 */
void config_take_out(struct marked_file *file, const struct config_line *start)
{
	struct include_context context = include_context_of(start);
	struct line *line;

	find_needed_overlays(file, context.params_below);
	take_out_overlays(file, context.lines_above);
	find_needed_filters(file, context.settings_below);
	for_each_line(line, file) {
		if (line->to_undo && line->kind == LINE_REPLACED)
			line->kind = LINE_OWNERS;
		else if (line->to_undo && !(is_all(line) && line->needed))
			marked_drop(line);
	}
}
