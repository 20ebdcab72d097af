// SPDX-License-Identifier: GPL-2.0-only
/* Writes down what was planned, and takes out what was there for another board. */
#include "setup.h"

static bool is_taken(const struct edit *edit, const struct overlay_use *use)
{
	for (; edit && use; edit = edit->next)
		if (edit->use && edit->use->line->number == use->line->number &&
		    !strcmp(edit->use->line->file, use->line->file))
			return true;
	return false;
}

static void append(struct edit **list, struct edit *edit)
{
	while (*list)
		list = &(*list)->next;
	*list = edit;
}

/* Whether @use says what @plan does, however it is written */
static bool is_current(const struct overlay_use *use, const struct plan *plan)
{
	struct plan saved = *plan;

	saved.params = config_saved(plan);
	return !use->flaws && saved_has_place(plan) && has_board(use, plan->board) &&
	       same_params(overlay_params(&saved), overlay_params(plan));
}

static struct edit *panel_edit(const struct plan *plan, const struct edit *earlier)
{
	const struct overlay_use *use = saved_use(plan);
	struct edit *edit = zalloc(sizeof(*edit));

	edit->use = is_taken(earlier, use) ? NULL : use;
	edit->overlay = plan_overlay(plan);
	edit->params = overlay_params(plan);
	edit->board = plan->board;
	edit->done = edit->use && is_current(use, plan);
	return edit;
}

/* One of a board's two panels may be set up by itself, and the other then stays. */
static bool is_stale(const struct overlay_use *use, const struct known_board *board)
{
	return use->board && !use->line->barred_by && !strcmp(use->line->file, "config.txt") &&
	       (strcmp(use->board, board->name) || !board->second_address);
}

/* Gives the place of @use to a new overlay, which so comes under the same filter; or removes it. */
static void retire(struct edit *edit, struct edit **removals, const struct overlay_use *use)
{
	while (edit && edit->use)
		edit = edit->next;
	if (!edit) {
		edit = zalloc(sizeof(*edit));
		edit->next = *removals;
		*removals = edit;
	}
	edit->use = use;
}

static bool save_config(const struct plan *plans, struct edit *keys,
			const struct known_board *board)
{
	const struct overlay_use *use = board ? saved_uses(plans->boot) : NULL;
	struct edit *edits = NULL, *removals = NULL;
	struct param *gone = NULL;

	for (const struct plan *plan = plans; plan; plan = plan->next)
		append(&edits, panel_edit(plan, edits));
	append(&edits, keys);
	for (; use; use = use->next) {
		if (!is_stale(use, board))
			continue;
		if (!is_taken(edits, use))
			retire(edits, &removals, use);
		if (use_device(use))
			param_set(&gone, use_device(use), NULL);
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

/* Returns whether any file was changed. */
bool record(const struct plan *plans, struct edit *keys, const struct known_board *board)
{
	bool changed = plans->boot && save_config(plans, keys, board);

	for (const struct plan *plan = plans; plan; plan = plan->next) {
		changed |= modprobe_save(plan);
		changed |= keep_save(plan);
	}
	return changed;
}
