// SPDX-License-Identifier: GPL-2.0-only
/* Writes down what was planned, and takes out what was there for another board. */
#include "setup.h"

static bool is_edited(const struct edit *edit, const struct overlay_entry *entry)
{
	for (; edit && entry; edit = edit->next)
		if (edit->entry && edit->entry->line->number == entry->line->number &&
		    !strcmp(edit->entry->line->file, entry->line->file))
			return true;
	return false;
}

static void append(struct edit **list, struct edit *edit)
{
	while (*list)
		list = &(*list)->next;
	*list = edit;
}

/* Whether @entry says what @plan does, however it is written */
static bool is_current(const struct overlay_entry *entry, const struct plan *plan)
{
	struct plan saved = *plan;

	saved.params = config_saved(plan);
	return !entry->errors && saved_has_location(plan) && has_board(entry, plan->board) &&
	       same_params(overlay_params(&saved), overlay_params(plan));
}

static struct edit *panel_edit(const struct plan *plan, const struct edit *earlier)
{
	const struct overlay_entry *entry = saved_entry(plan);
	struct edit *edit = zalloc(sizeof(*edit));

	edit->entry = is_edited(earlier, entry) ? NULL : entry;
	edit->overlay = plan_overlay(plan);
	edit->params = overlay_params(plan);
	edit->board = plan->board;
	edit->done = edit->entry && is_current(entry, plan);
	return edit;
}

/* One of a board's two panels may be set up by itself, and the other then stays. */
static bool is_stale(const struct overlay_entry *entry, const struct known_board *board)
{
	return entry->board && !entry->line->barred_by &&
	       !strcmp(entry->line->file, "config.txt") &&
	       (strcmp(entry->board, board->name) || !board->second_address);
}

/* Puts a new overlay in @entry's place, and so under the same filter; or else removes @entry. */
static void supersede(struct edit *edit, struct edit **removals, const struct overlay_entry *entry)
{
	while (edit && edit->entry)
		edit = edit->next;
	if (!edit) {
		edit = zalloc(sizeof(*edit));
		edit->next = *removals;
		*removals = edit;
	}
	edit->entry = entry;
}

static bool save_config(const struct plan *plans, struct edit *keys,
			const struct known_board *board)
{
	const struct overlay_entry *entry = board ? saved_entries(plans->boot) : NULL;
	struct edit *edits = NULL, *removals = NULL;
	struct param *gone = NULL;

	for (const struct plan *plan = plans; plan; plan = plan->next)
		append(&edits, panel_edit(plan, edits));
	append(&edits, keys);
	for (; entry; entry = entry->next) {
		if (!is_stale(entry, board))
			continue;
		if (!is_edited(edits, entry))
			supersede(edits, &removals, entry);
		if (overlay_device(entry))
			param_set(&gone, overlay_device(entry), NULL);
	}
	append(&edits, removals);
	for (const struct plan *plan = plans; plan; plan = plan->next)
		param_drop(&gone, plan_device(plan));
	if (!config_save(plans->boot, edits))
		return false;
	if (gone && !saved_has_i2c(plans->boot))
		modprobe_drop_i2c();
	for (; gone; gone = gone->next)
		keep_drop(gone->name);
	return true;
}

bool record(const struct plan *plans, struct edit *keys, const struct known_board *board)
{
	bool changed = plans->boot && save_config(plans, keys, board);

	for (const struct plan *plan = plans; plan; plan = plan->next) {
		changed |= modprobe_save(plan);
		changed |= keep_save(plan);
	}
	return changed;
}
