// SPDX-License-Identifier: GPL-2.0-only
/* Makes the running kernel drive a panel as planned, where that needs no reboot. */
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../console.h"
#include "../doctor.h"
#include "../screen.h"
#include "../settings.h"
#include "setup.h"

#define PROBE_US 3000000

const char *param_text(const struct param *param)
{
	return param->value ? format("%s=%s", param->name, param->value) : param->name;
}

/* Runs "@name @first @params", with no shell. Returns false if it fails or is not installed. */
bool run_tool(const char *name, const struct param *params, const char *first)
{
	int count = 2, status;
	const char **argv;
	pid_t child;

	for (const struct param *param = params; param; param = param->next)
		count++;
	argv = zalloc((count + 1) * sizeof(*argv));
	argv[0] = name;
	argv[1] = first;
	for (count = 2; params; params = params->next)
		argv[count++] = param_text(params);
	fflush(stdout);
	return !posix_spawnp(&child, name, NULL, NULL, (char **)argv, environ) &&
	       waitpid(child, &status, 0) == child && !status;
}

/* Its name in sysfs */
const char *plan_device(const struct plan *plan)
{
	return format(plan->spi ? "spi%d.%d" : "%d-%04x", plan->bus, plan->address);
}

/* The compatible of the device tree's node for a panel in that place, or NULL. */
const char *plan_node(const struct plan *plan)
{
	const char *dir = format("/sys/bus/%s/devices/%s", plan->spi ? "spi" : "i2c",
				 plan_device(plan));
	const char *compatible = read_text(dir, "of_node/compatible");

	return compatible && is_panel_name(compatible) ? compatible : NULL;
}

/* The path of an I2C bus in the device tree, or NULL. */
const char *bus_node(int bus)
{
	const char *node = resolve(format("%s/of_node", adapter_dir(bus)));

	return *node ? node + strlen(TREE) : NULL;
}

struct param *overlay_params(const struct plan *plan)
{
	const char *node = bus_node(plan->bus), *alias = format("i2c%d", plan->bus);
	struct param *params = NULL;

	if (plan->spi && (plan->bus || plan->address))
		param_set(&params, format("spi%d-%d", plan->bus, plan->address), NULL);
	/* i2c-gpio's bus 3, for one, is not the alias i2c3. */
	if (!plan->spi && node &&
	    (!is_overlay_param(I2C_OVERLAY, alias) || !text_is(TREE "/aliases", alias, node)))
		param_set(&params, "i2c-path", node);
	else if (!plan->spi && plan->bus != HEADER_BUS)
		param_set(&params, alias, NULL);
	if (!plan->spi && plan->address != FIRST_ADDRESS)
		param_set(&params, "address", format("0x%02x", plan->address));
	for (const struct param *param = plan->params; param; param = param->next)
		param_set(&params, param->name, param->value);
	return params;
}

/* Unless the device tree has the panel, these make it. */
struct param *module_params(const struct plan *plan)
{
	const struct param *chip = param_find(plan->params, "chip");
	struct param *params = NULL;

	if (!plan_node(plan)) {
		param_set(&params, "i2c_bus", format("%d", plan->bus));
		param_set(&params, "address", format("0x%02x", plan->address));
		if (chip)
			param_set(&params, "chip", chip->value);
	}
	for (const struct param *param = plan->params; param; param = param->next)
		if (is_module_param(param->name))
			param_set(&params, param->name,
				  format("%lld", firmware_number(param->value)));
	return params;
}

/* The module's parameters reach every panel. One that does not answer is in nobody's way. */
static bool is_only_panel(const struct plan *plan)
{
	for (const struct panel *panel = panel_all(); panel; panel = panel->next)
		if (strcmp(panel->name, plan_device(plan)) && !text_is(panel->dir, "link", "lost"))
			return false;
	return true;
}

static void spell_out(struct param **params, const char *name, int usual)
{
	param_set(params, name, format("%lld", param_number(*params, name, usual)));
}

static bool reload_module(const struct plan *plan)
{
	struct param *params = module_params(plan), *module = NULL;

	/* Each of these holds on to the module. */
	for (const struct panel *panel = panel_all(); panel; panel = panel->next) {
		panel_stop_drawing(panel);
		console_off(panel);
	}
	param_set(&module, "monoled", NULL);
	if (module_loaded() && !run_tool("modprobe", module, "-r"))
		return false;

	/* Or those of the overlay, or of an earlier setup in modprobe.d, would hold. */
	if (plan_node(plan) || !plan->boot) {
		spell_out(&params, "width", USUAL_WIDTH);
		spell_out(&params, "height", USUAL_HEIGHT);
		spell_out(&params, "rotation", 0);
	}
	if (!run_tool("modprobe", params, "monoled") || !panel_await(plan_device(plan), PROBE_US))
		errx(EXIT_FAILURE, "%sthe driver did not take the panel, so no file was changed; "
		     "'sudo monoledctl doctor' may say more", kernel_complaints("monoled"));
	return true;
}

static bool has_size(const struct panel *panel, const struct plan *plan)
{
	int rotation = param_number(plan->params, "rotation", 0), width, height;

	if (rotation % 180)
		panel_size(panel, &height, &width);
	else
		panel_size(panel, &width, &height);
	return width == param_number(plan->params, "width", USUAL_WIDTH) &&
	       height == param_number(plan->params, "height", USUAL_HEIGHT) &&
	       rotation % 180 == atoi(panel_read(panel, "rotation")) % 180;
}

/* Returns what must wait for a reboot, or NULL. */
static const char *apply(struct plan *plan)
{
	const struct panel *panel = panel_find(plan_device(plan));
	bool alone = is_only_panel(plan);

	if (!panel && !plan_node(plan) && (plan->spi || !alone)) {
		if (!plan->boot ||
		    !run_tool("dtoverlay", overlay_params(plan), plan_overlay(plan)) ||
		    !panel_await(plan_device(plan), PROBE_US))
			return "to start the panel";
		/* The module's parameters, for another panel, win over the overlay's. */
		if (!has_size(panel_find(plan_device(plan)), plan))
			return "to give the panel its size";
		plan->rewired = false;
	} else if (!panel || plan->reload || !has_size(panel, plan)) {
		if (!alone || !reload_module(plan))
			return "to change a panel while the driver is in use";
	}
	panel_set(panel_find(plan_device(plan)), "rotation",
		  format("%lld", param_number(plan->params, "rotation", 0)));
	plan->reload = false;
	return NULL;
}

/* Shows the test card. Returns what must wait for a reboot, or NULL. */
const char *light(struct plan *plan)
{
	const char *waits = apply(plan);
	const struct panel *panel = panel_find(plan_device(plan));

	if (panel && !waits) {
		panel_set(panel, "bl_power", "on");
		console_off(panel);
		draw_test_card(panel);
	}
	return waits;
}
