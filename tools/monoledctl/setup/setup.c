// SPDX-License-Identifier: GPL-2.0-only
/* The command setup: find the panel, light it, ask the rest, and write it down. */
#include <unistd.h>

#include "../command.h"
#include "../console.h"
#include "../doctor.h"
#include "../kept.h"
#include "../store.h"
#include "../words.h"
#include "setup.h"

#define USUAL_VALUES "width=128 height=64 rotation=0"

/* @value has been checked. A usual one is not written down. */
void plan_set(struct plan *plan, const char *name, const char *value)
{
	const struct param *old = param_find(plan->params, name);
	const char *text = param_text(&(struct param){ .name = name, .value = value });
	bool usual = is_one_of(text, USUAL_VALUES) ||
		     !strcmp(text, plan->spi ? "chip=ssd1306" : "chip=auto");

	if (old ? !strcmp(param_text(old), text) : usual)
		return;
	if (usual)
		param_drop(&plan->params, name);
	else
		param_set(&plan->params, name, value);

	if (is_module_param(name) || (!strcmp(name, "chip") && !plan_node(plan)))
		plan->reload |= !is_one_of(name, "width height rotation");
	else
		plan->rewired = true;
}

/* Returns why @size is refused, or NULL. */
const char *plan_set_size(struct plan *plan, const char *size)
{
	int width, height;
	char rest;

	if (sscanf(size, "%3d%*1[xX*]%3d%c", &width, &height, &rest) != 2 ||
	    param_refusal(I2C_OVERLAY, "width", format("%d", width)) ||
	    param_refusal(I2C_OVERLAY, "height", format("%d", height)))
		return format("the size can't be '%s': it takes WIDTHxHEIGHT, up to 132x64", size);
	plan_set(plan, "width", format("%d", width));
	plan_set(plan, "height", format("%d", height));
	return NULL;
}

/* The options and the NAME=VALUE words, as parameters of the overlay */
static struct param *given_params(char **args)
{
	struct param *params = NULL;

	for (; *args; args++) {
		char *value = *args;
		const char *name = strsep(&value, "=");

		param_set(&params, strcmp(name, "rotate") ? name : "rotation", value);
	}
	if (options.chip)
		param_set(&params, "chip", lower_case(options.chip));
	if (options.rotation)
		param_set(&params, "rotation", options.rotation);
	if (param_find(params, "address"))
		options.address = param_find(params, "address")->value ?: "";
	param_drop(&params, "address");
	return params;
}

/* Ahead of anything that touches the bus. Returns the parameter that picks an SPI bus, or NULL. */
static const char *check_given(const struct plan *plan)
{
	const char *refusal = options.size ? plan_set_size(&(struct plan){}, options.size) : NULL;
	const char *spi_bus = NULL;

	for (const struct param *param = plan->given; param && !refusal; param = param->next) {
		refusal = param_refusal(plan_overlay(plan), param->name, param->value);
		if (refusal)
			break;
		if (starts_with(param->name, "spi"))
			spi_bus = param->name;
		else if (starts_with(param->name, "i2c"))
			refusal = "choose the I2C bus with --bus";
		else if (!plan->boot && !is_module_param(param->name) &&
			 strcmp(param->name, "chip"))
			refusal = format("%s needs a Raspberry Pi's overlay", param->name);
	}
	if (refusal)
		errx(EXIT_USAGE, "%s", refusal);
	return spi_bus;
}

/* Without a word on where to look, a panel that works is the one meant. */
static const struct panel *known_panel(void)
{
	const struct panel *panel = panel_all();

	if (options.panel)
		return panel_choose(options.panel);
	if (options.spi || options.bus || options.address || !panel ||
	    text_is(panel->dir, "link", "lost"))
		return NULL;
	return panel;
}

static void take_place(struct plan *plan, const struct panel *panel)
{
	plan->spi = sscanf(panel->name, "spi%d.%d", &plan->bus, &plan->address) == 2;
	if (!plan->spi && !panel_on_i2c(panel, &plan->bus, &plan->address))
		errx(EXIT_FAILURE, "%s is on neither I2C nor SPI, so its overlay is your own",
		     panel->name);
}

/* Returns what must wait for a reboot, or NULL. */
static const char *locate(struct plan *plan, bool asking)
{
	enum found found = find_i2c_panel(plan);

	if (found == NO_ANSWER && plan->bus >= 0 && param_number(plan->given, "ignore_nak", 0))
		found = FOUND;
	if (found == FOUND || (plan->boot && asking && ask_spi(plan)))
		return NULL;
	if (found == BUS_OFF && plan->boot && plan->bus <= HEADER_BUS)
		return "to turn the I2C bus on";
	if (found == BUS_OFF)
		errx(EXIT_FAILURE, "there is no %sI2C bus to look on.\n"
		     "'i2cdetect -l' lists the buses, and --bus names one.",
		     options.bus ? "such " : "");
	if (param_find(plan->given, "reset_pin"))
		return "to let the panel out of its reset";
	errx(EXIT_FAILURE,
	     "no panel answers, so no file was changed. Check GND, VCC, SDA and SCL.\n%s",
	     plan->boot ?
	     "For a panel on SPI, add --spi; for another bus, --bus." :
	     "A PC's SMBus and video ports are tried only with --bus.");
}

static void check_place(const struct plan *plan)
{
	const char *node = plan_node(plan);

	if (plan->spi && !plan->boot && !node)
		errx(EXIT_FAILURE, "this is no Raspberry Pi, so SPI needs your own device tree");
	if (node && is_stock_name(node))
		errx(EXIT_FAILURE, "%s has a stock overlay, so no file was changed.\n"
		     "Either remove that from config.txt, reboot and run setup again;\n"
		     "or run 'sudo monoled-handover on'.", plan_device(plan));
	leave_alone_if_used(plan);
}

static void take_answers(struct plan *plan)
{
	plan->params = plan->boot ? config_saved(plan) : modprobe_saved(plan);
	if (options.size)
		plan_set_size(plan, options.size);
	for (const struct param *given = plan->given; given; given = given->next)
		if (!starts_with(given->name, "spi"))
			plan_set(plan, given->name, given->value);
}

/* Returns what must wait for a reboot, or NULL. */
static const char *light_and_ask(struct plan *plan, bool asking)
{
	const struct param *given = plan->given;
	const char *waits;

	if (asking && plan->spi && !plan_node(plan) && !param_find(plan->params, "chip") &&
	    !param_find(given, "chip"))
		ask_chip(plan);
	waits = light(plan);
	if (!asking || waits)
		return waits;
	if (!options.size && !param_find(given, "width") && !param_find(given, "height"))
		ask_size(plan);
	if (!param_find(given, "rotation"))
		ask_rotation(plan);
	return light(plan);
}

static void report(const struct plan *plan, bool changed, const char *waits)
{
	const struct panel *panel = panel_find(plan_device(plan));

	if (!changed)
		puts("It was set up already, and no file was changed.");
	if (waits)
		printf("A reboot is needed %s. Run setup again after it, to check the picture.\n",
		       waits);
	else if (plan->rewired)
		puts("The panel shows the test card. A reboot is needed for the rest.");
	else
		printf("%s shows the test card, and needs no reboot.\n"
		       "Try: monoledctl %stext Hello\n", panel->name, panel_option(panel));
}

static int take_back(const char *boot)
{
	bool changed = boot && config_undo(boot);

	changed |= modprobe_undo();
	changed |= keep_undo();
	puts(changed ? "A panel that is running stays until the next boot." :
		       "There is nothing to undo.");
	return EXIT_SUCCESS;
}

int cmd_setup(char **args)
{
	struct plan plan = { .boot = boot_dir(), .spi = options.spi, .given = given_params(args) };
	bool asking = isatty(STDIN_FILENO) && !options.yes, changed;
	const char *spi_bus, *waits = NULL;
	const struct panel *known;

	need_root("setup");
	if (options.undo)
		return take_back(plan.boot);
	/* su leaves these out. */
	setenv("PATH", format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin"), 1);
	/* Each time the driver loads, udev runs restore, which would draw over the card. */
	kept_lock();

	known = known_panel();
	if (known)
		take_place(&plan, known);
	check_given(&plan);
	if (!known && !plan.spi)
		waits = locate(&plan, asking);
	/* An overlay cannot name a USB adapter, but modprobe can. */
	if (!plan.spi && exists(adapter_dir(plan.bus)) && !bus_node(plan.bus))
		plan.boot = NULL;
	/* Again, for the bus that was found. */
	spi_bus = check_given(&plan);
	if (!spi_bus && !known && plan.spi && plan.boot)
		spi_bus = saved_spi_bus(&plan);
	if (spi_bus && sscanf(spi_bus, "spi%d-%d", &plan.bus, &plan.address) != 2)
		errx(EXIT_USAGE, "%s names no bus", spi_bus);
	check_place(&plan);

	take_answers(&plan);
	waits = waits ?: light_and_ask(&plan, asking);
	changed = plan.boot && config_save(&plan);
	changed |= modprobe_save(&plan);
	changed |= keep_save(&plan);
	report(&plan, changed, waits);
	return EXIT_SUCCESS;
}
