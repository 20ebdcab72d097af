// SPDX-License-Identifier: GPL-2.0-only
/* The parameters of a planned panel: changing them, and its chip and size. */
#include "../doctor.h"
#include "../words.h"
#include "setup.h"

#define SIDES "width height"

static void note_change(struct plan *plan, const char *name)
{
	if (is_module_param(name) || (!strcmp(name, "chip") && !plan_node(plan)))
		plan->reload |= !is_one_of(name, SIDES " rotation");
	else if (strcmp(name, "chip"))
		plan->rewired = true;
}

/* @value has been checked. A usual rotation or chip is not kept. */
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

/* What was saved for the same board stays, unless the table has a fact in its place. */
void plan_take_board(struct plan *plan, const struct known_board *board)
{
	const struct param *facts = board_params(board, plan->spi);

	if (!plan->board || strcmp(plan->board, board->name)) {
		for (const struct param *old = plan->params; old; old = old->next) {
			if (param_find(facts, old->name))
				continue;
			param_drop(&plan->params, old->name);
			note_change(plan, old->name);
			/* No module parameter takes back what the node says. */
			plan->rewired |= plan_node(plan) && plan->reload;
		}
		/* Only at first, since the owner knows better which way is up. */
		if (board->turned)
			plan_set(plan, "rotation", "180");
	}
	for (; facts; facts = facts->next)
		plan_set(plan, facts->name, facts->value);
	plan->board = board->name;
}

const struct controller *plan_chip(const struct plan *plan)
{
	/* Without config.txt, a node is the user's own, and says it all. */
	if (!plan->boot && !plan->board && !param_find(plan->params, "chip") && plan_node(plan))
		return controller_find(plan_node(plan));
	return params_chip(plan_overlay(plan), plan->params);
}

int plan_width(const struct plan *plan)
{
	return param_number(plan->params, "width", plan_chip(plan)->width);
}

int plan_height(const struct plan *plan)
{
	return param_number(plan->params, "height", plan_chip(plan)->height);
}

/* The same as plan_chip(), but in place of "auto" the chip that the driver has detected */
const struct controller *plan_real_chip(const struct plan *plan)
{
	const struct panel *panel = panel_find(plan_device(plan));
	const char *node = plan_node(plan);
	bool named = node ? !controller_is_auto(controller_find(node)) :
			    !is_one_of(read_text(MODULE_PARAMS, "chip") ?: "auto", "auto (null)");

	if (!controller_is_auto(plan_chip(plan)) || named || !panel ||
	    text_is(panel->dir, "link", "lost"))
		return plan_chip(plan);
	return controller_find(panel_read(panel, "chip"));
}

/* A detected chip with sizes of its own must be written down. Returns whether one now is. */
bool plan_name_chip(struct plan *plan)
{
	const struct controller *chip = plan_real_chip(plan);

	if (chip == plan_chip(plan) || !chip->sizes)
		return false;
	printf("Its chip is an %s.\n", chip->name);
	param_set(&plan->params, "chip", chip->name);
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

/* A size that was only saved gives way to the chip. One that was asked for is refused. */
void plan_check_size(struct plan *plan)
{
	const struct controller *chip = plan_real_chip(plan);
	const char *refusal = params_size_refusal(chip, plan->params);

	if (!refusal)
		return;
	if (gives_size(plan->given))
		errx(EXIT_USAGE, "%s", refusal);
	warnx("%s.\nSo the size becomes %dx%d.", refusal, chip->width, chip->height);
	param_drop(&plan->params, "width");
	param_drop(&plan->params, "height");
}

/* The same for the other values that depend on the chip */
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

/* As they are written down: the chip first, and of the size only what is not its usual one. */
struct param *plan_params(const struct plan *plan)
{
	const struct controller *chip = plan_chip(plan);
	bool odd_width = plan_width(plan) != chip->width;
	bool odd_height = plan_height(plan) != chip->height;
	struct param *params = NULL;

	if (param_find(plan->params, "chip"))
		param_set(&params, "chip", chip->name);
	/* Where only some pairs are allowed, both sides are given. */
	if (odd_width || (chip->sizes && odd_height))
		param_set(&params, "width", format("%d", plan_width(plan)));
	if (odd_height || (chip->sizes && odd_width))
		param_set(&params, "height", format("%d", plan_height(plan)));
	for (const struct param *param = plan->params; param; param = param->next)
		if (!is_one_of(param->name, SIDES))
			param_set(&params, param->name, param->value);
	return params;
}
