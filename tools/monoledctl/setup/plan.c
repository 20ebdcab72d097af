// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of a planned panel: changing them, and its chip and size. */
#include "setup.h"

static void note_change(struct plan *plan, const char *name)
{
	if (is_module_param(name) || (!strcmp(name, "chip") && !plan_node(plan)))
		plan->reload |= !is_one_of(name, WORDS("width", "height", "rotation"));
	else if (strcmp(name, "chip"))
		plan->overlay_changed = true;
}

/* @value has been checked. A default rotation or chip is left out. */
void plan_set(struct plan *plan, const char *name, const char *value)
{
	const struct param *old = param_find(plan->params, name);
	const char *text = param_text(&(struct param){ .name = name, .value = value });
	bool usual = !strcmp(text, "rotation=0") ||
		     !strcmp(text, format("chip=%s", default_chip(plan_overlay(plan))));

	if (old ? !strcmp(param_text(old), text) : usual)
		return;
	if (usual)
		param_drop(&plan->params, name);
	else
		param_set(&plan->params, name, value);
	note_change(plan, name);
}

/* Applies @board's parameters. Other saved ones stay only if they were saved for the same board. */
void plan_take_board(struct plan *plan, const struct known_board *board)
{
	const struct param *facts = board_params(board, plan->spi);

	if (!plan->board || strcmp(plan->board, board->name)) {
		for (const struct param *old = plan->params; old; old = old->next) {
			if (param_find(facts, old->name))
				continue;
			param_drop(&plan->params, old->name);
			note_change(plan, old->name);
			/* Module parameters cannot clear a device-tree property. */
			plan->overlay_changed |= plan_node(plan) && plan->reload;
		}
		/* Only for a new board, so that the owner's later choice of rotation stays. */
		if (board->turned)
			plan_set(plan, "rotation", "180");
	}
	for (; facts; facts = facts->next)
		plan_set(plan, facts->name, facts->value);
	plan->board = board->name;
}

const struct controller *plan_chip(const struct plan *plan)
{
	/* Without config.txt, a node is from the user's own device tree, and names the chip. */
	if (!plan->boot && !plan->board && !param_find(plan->params, "chip") && plan_node(plan))
		return controller_find(plan_node(plan));
	return params_chip(plan_overlay(plan), plan->params);
}

int plan_width(const struct plan *plan)
{
	return param_number(plan->params, "width", usual_glass(plan_chip(plan))->width);
}

int plan_height(const struct plan *plan)
{
	return param_number(plan->params, "height", usual_glass(plan_chip(plan))->height);
}

/* Like plan_chip(), but in place of "auto" it returns the chip that the driver has detected. */
const struct controller *plan_real_chip(const struct plan *plan)
{
	const struct panel *panel = panel_find(plan_device(plan));
	const char *name = plan_node(plan) ?: read_text(MODULE_PARAMS, "chip") ?: "auto";

	if (!controller_is_auto(plan_chip(plan)) || !controller_is_auto(controller_find(name)) ||
	    !panel || panel_is_lost(panel))
		return plan_chip(plan);
	return controller_find(panel_read(panel, "chip"));
}

/* Adds chip= to @plan if the detected chip takes only certain sizes. Returns whether it did. */
bool plan_adopt_chip(struct plan *plan)
{
	const struct controller *chip = plan_real_chip(plan);

	if (chip == plan_chip(plan) || !controller_sizes(chip))
		return false;
	printf("Its chip is an %s.\n", controller_name(chip));
	param_set(&plan->params, "chip", controller_name(chip));
	return true;
}

/* Returns why @size is refused, or puts it into @params. */
const char *set_size(struct param **params, const struct controller *chip, const char *size)
{
	int width, height;
	char rest;

	if (sscanf(size, "%3d%*1[xX*]%3d%c", &width, &height, &rest) != 2)
		return format("the size can't be '%s': it takes WIDTHxHEIGHT, such as 128x64",
			      size);
	if (size_refusal(chip, width, height))
		return size_refusal(chip, width, height);
	param_set(params, "width", format("%d", width));
	param_set(params, "height", format("%d", height));
	return NULL;
}

/* If the chip cannot drive the size: a saved size is dropped, and a given one is refused. */
void plan_check_size(struct plan *plan)
{
	const struct controller *chip = plan_real_chip(plan);
	const char *refusal = params_size_refusal(chip, plan->params);

	if (!refusal)
		return;
	if (gives_size(plan->given))
		errx(EXIT_USAGE, "%s", refusal);
	warnx("%s.\nSo the size becomes %dx%d.", refusal, usual_glass(chip)->width,
	      usual_glass(chip)->height);
	param_drop(&plan->params, "width");
	param_drop(&plan->params, "height");
}

/* Drops saved values that the chip does not take, and exits if such a value was given. */
void plan_check_values(struct plan *plan)
{
	for (const struct param *param = plan->params; param; param = param->next) {
		const char *refusal = chip_param_refusal(plan_chip(plan), plan->params, param);

		if (!refusal)
			continue;
		if (param_find(plan->given, param->name))
			errx(EXIT_USAGE, "%s", refusal);
		warnx("%s.\nSo it is left out.", refusal);
		param_drop(&plan->params, param->name);
	}
}
