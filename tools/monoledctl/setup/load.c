// SPDX-License-Identifier: GPL-2.0-only
/* Makes the running kernel drive a panel as planned, where that needs no reboot. */
#include "page/page.h"
#include "panel/settings.h"
#include "setup.h"

#define PROBE_US 3000000
/* After this long, the driver has marked a panel that does not answer as lost. */
#define LOST_US 1000000

/* Module parameters apply to every panel, so they can serve only one. Lost panels do not count. */
static bool is_only_panel(const struct plan *plan)
{
	for (const struct panel *panel = panel_all(); panel; panel = panel->next)
		if (strcmp(panel->name, plan_device(plan)) && !panel_is_lost(panel))
			return false;
	return true;
}

static bool reload_module(const struct plan *plan)
{
	struct param *params;

	/* A program that draws, or the console, would keep the module in use. */
	for (const struct panel *panel = panel_all(); panel; panel = panel->next) {
		panel_stop_drawing(panel);
		console_off(panel);
	}
	/* "modprobe -r" would follow a softdep line, and could take the bus away too. */
	if (module_loaded() && !run_tool("rmmod", NULL, "monoled"))
		return false;

	params = plan_node(plan) || !plan->boot ? all_module_params(plan) : module_params(plan);
	if (!run_tool("modprobe", params, "monoled") || !panel_await(plan_device(plan), PROBE_US))
		errx(EXIT_FAILURE, "%sthe driver did not take the panel, so no file was changed; "
		     "'sudo monoledctl doctor' may say more", kernel_errors("monoled"));
	return true;
}

static bool has_size(const struct panel *panel, const struct plan *plan)
{
	int rotation = param_number(plan->params, "rotation", 0), width, height;

	if (rotation % 180)
		panel_size(panel, &height, &width);
	else
		panel_size(panel, &width, &height);
	return width == plan_width(plan) && height == plan_height(plan) &&
	       rotation % 180 == atoi(panel_read(panel, "rotation")) % 180;
}

/* Whether the panel's node, if it has one, stands for the planned chip */
static bool node_has_chip(const struct panel *panel, const struct plan *plan)
{
	const struct controller *chip = plan_chip(plan);
	const struct controller *found = panel ? controller_find(panel_read(panel, "chip")) : NULL;

	if (!plan_node(plan) || controller_find(plan_node(plan)) == chip || found == chip)
		return true;
	/* "auto" stands for either of the chips that share their glass. */
	return found && controller_is_auto(chip) &&
	       (found == controller_of(chip->model.chip) ||
		found == controller_of(chip->model.lookalike));
}

static bool start_overlay(struct plan *plan)
{
	if (!plan->boot || !run_tool("dtoverlay", overlay_params(plan), plan_overlay(plan)) ||
	    !panel_await(plan_device(plan), PROBE_US))
		return false;
	/* An I2C bus that is running keeps its clock. */
	plan->overlay_changed = !plan->spi && param_find(plan->params, "speed");
	return true;
}

/* Applies @plan to the running kernel. Returns why a reboot is needed, or NULL. */
static const char *apply(struct plan *plan)
{
	const struct panel *panel = panel_find(plan_device(plan));
	bool alone = is_only_panel(plan), absent = !panel && !plan_node(plan);
	bool needs_overlay = absent && (plan->spi || !alone);
	/* Module parameters cannot describe a board's pins and offsets. */
	bool prefers_overlay = absent && plan->board && (plan->overlay_changed || plan->in_reset);

	if (!node_has_chip(panel, plan))
		return "to change the panel's chip";
	if ((needs_overlay || prefers_overlay) && start_overlay(plan)) {
		plan->reload = false;
		/* The module's parameters, for another panel, win over the overlay's. */
		if (!has_size(panel_find(plan_device(plan)), plan))
			return "to give the panel its size";
	} else if (needs_overlay) {
		return "to start the panel";
	} else if (absent && plan->in_reset && !panel_answers(plan->bus, plan->address)) {
		return REBOOT_FOR_RESET;
	} else if (!panel || plan->reload || !has_size(panel, plan)) {
		if (!alone || !reload_module(plan))
			return "to change a panel while the driver is in use";
	}
	panel_set(panel_find(plan_device(plan)), "rotation",
		  format("%lld", param_number(plan->params, "rotation", 0)));
	plan->reload = false;
	return NULL;
}

/* Applies @plan and shows the test card. Returns why a reboot is needed, or NULL. */
const char *apply_and_show(struct plan *plan)
{
	const struct panel *panel;
	const char *reboot_reason;

	plan_adopt_chip(plan);
	reboot_reason = apply(plan);
	/* A driver that has only just seen the panel may have found a chip of another size. */
	if (plan_adopt_chip(plan))
		reboot_reason = apply(plan);
	panel = panel_find(plan_device(plan));
	if (panel && !reboot_reason && plan->in_reset) {
		/* It was in reset and so was not probed. Check now that it answers. */
		usleep(LOST_US);
		if (!panel_answers(plan->bus, plan->address))
			refuse_silent_board(plan);
	}
	if (panel && !reboot_reason) {
		panel_set(panel, "bl_power", "on");
		console_off(panel);
		draw_test_card(panel);
	}
	return reboot_reason;
}
