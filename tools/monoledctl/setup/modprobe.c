// SPDX-License-Identifier: GPL-2.0-only
/* Has modules loaded at boot. On a PC, that is also what makes the panel. */
#include "setup.h"

#define OPTIONS "/etc/modprobe.d/monoled-setup.conf"
#define MODULES "/etc/modules-load.d/monoled-setup.conf"
#define HEADING "# Written by 'monoledctl setup'; 'sudo monoledctl setup --undo' removes it.\n"
#define ONLY_I2C_DEV HEADING "i2c-dev\n"
#define OPTIONS_START "\noptions monoled"

/* The parameters that an earlier setup gave this panel */
struct param *modprobe_saved(const struct plan *plan)
{
	char *rest = strstr(read_text("", OPTIONS) ?: "", OPTIONS_START);
	struct param *params = NULL;

	if (!rest)
		return NULL;
	rest += strlen(OPTIONS_START);
	*strchrnul(rest, '\n') = '\0';
	while (rest) {
		char *value = strsep(&rest, " ");
		const char *name = strsep(&value, "=");

		if (!param_refusal(plan_overlay(plan), name, value))
			param_set(&params, name, value);
	}
	param_drop(&params, "address");
	return params;
}

static const char *options_text(const struct plan *plan)
{
	const char *module = format("/sys/bus/i2c/devices/i2c-%d/../driver/module", plan->bus);
	const char *adapter = basename(resolve(module));
	const char *text = HEADING "options monoled";

	for (const struct param *param = module_params(plan); param; param = param->next)
		text = format("%s %s", text, param_text(param));
	/* The bus must be there first. */
	return format("%s\n%s", text, *adapter ? format("softdep monoled pre: %s\n", adapter) : "");
}

/* "monoledctl run" and doctor need i2c-dev. */
bool modprobe_save(const struct plan *plan)
{
	bool changed = false;

	if (plan->boot)
		return !plan->spi && change_file(MODULES, ONLY_I2C_DEV);
	changed |= change_file(OPTIONS, module_params(plan) ? options_text(plan) : NULL);
	changed |= change_file(MODULES, HEADING "i2c-dev\nmonoled\n");
	return changed;
}

void modprobe_drop_i2c(void)
{
	remove_if_unchanged(MODULES, ONLY_I2C_DEV);
}

bool modprobe_undo(void)
{
	bool changed = change_file(OPTIONS, NULL);

	return change_file(MODULES, NULL) || changed;
}
