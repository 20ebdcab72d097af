// SPDX-License-Identifier: GPL-2.0-only
/* A plan as the parameters of its overlay, or of the module. */
#include "setup.h"

/* The parameters as they are saved: the chip first, and the size only if it is not the default. */
static struct param *plan_params(const struct plan *plan)
{
	const struct controller *chip = plan_chip(plan);
	bool odd_width = plan_width(plan) != usual_glass(chip)->width;
	bool odd_height = plan_height(plan) != usual_glass(chip)->height;
	struct param *params = NULL;

	if (param_find(plan->params, "chip"))
		param_set(&params, "chip", controller_name(chip));
	/* If the chip takes only certain sizes, give both the width and the height. */
	if (odd_width || (controller_sizes(chip) && odd_height))
		param_set(&params, "width", format("%d", plan_width(plan)));
	if (odd_height || (controller_sizes(chip) && odd_width))
		param_set(&params, "height", format("%d", plan_height(plan)));
	for (const struct param *param = plan->params; param; param = param->next)
		if (!is_one_of(param->name, WORDS("width", "height")))
			param_set(&params, param->name, param->value);
	return params;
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
	param_set_all(&params, plan_params(plan));
	return params;
}

/* The module's parameters. If the device tree has no node for the panel, they also create it. */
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
	for (const struct param *param = plan_params(plan); param; param = param->next)
		if (is_module_param(param->name))
			param_set(&params, param->name,
				  format("%lld", firmware_number(param->value)));
	return params;
}

static void set_explicit(struct param **params, const char *name, int usual)
{
	param_set(params, name, format("%lld", param_number(*params, name, usual)));
}

/* Like module_params(), but with explicit defaults, to override an overlay or modprobe.d. */
struct param *all_module_params(const struct plan *plan)
{
	struct param *params = module_params(plan);

	set_explicit(&params, "width", plan_width(plan));
	set_explicit(&params, "height", plan_height(plan));
	set_explicit(&params, "rotation", 0);
	if (!plan_node(plan))
		param_set(&params, "chip", controller_name(plan_chip(plan)));
	return params;
}
