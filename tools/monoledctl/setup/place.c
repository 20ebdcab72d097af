// SPDX-License-Identifier: GPL-2.0-only
/* Where a panel is: by a plan, by an overlay's line, and in the running system. */
#include "setup.h"

/* The planned panel's name in sysfs */
const char *plan_device(const struct plan *plan)
{
	return plan->spi ? format("spi%d.%d", plan->bus, plan->address) :
			   i2c_device(plan->bus, plan->address);
}

/* The compatible of the device tree's node for a panel in that place, or NULL. */
const char *plan_node(const struct plan *plan)
{
	const char *dir = format("/sys/bus/%s/devices/%s", plan->spi ? "spi" : "i2c",
				 plan_device(plan));
	const char *compatible = read_text(dir, "of_node/compatible");

	return compatible && is_panel_name(compatible) ? compatible : NULL;
}

/* A device that has a driver is not probed; sysfs says whether it is a panel that answers. */
bool panel_answers(int bus, int address)
{
	const char *dir = format("/sys/bus/i2c/devices/%s", i2c_device(bus, address));

	if (exists(format("%s/driver", dir)))
		return is_panel_name(read_text(dir, "name") ?: "") && !text_is(dir, "link", "lost");
	return i2c_answers(bus, address);
}

bool selects_bus(const char *name)
{
	return starts_with(name, "i2c") || starts_with(name, "spi");
}

int address_of(const struct overlay_entry *entry)
{
	return param_number(entry->params, "address", FIRST_ADDRESS);
}

int dc_pin_of(const struct param *params)
{
	return param_number(params, "3wire", 0) ? -1 : param_number(params, "dc_pin", USUAL_DC_PIN);
}

/* The name in sysfs of the panel that @entry describes, if the line alone tells it; or NULL. */
const char *overlay_device(const struct overlay_entry *entry)
{
	struct plan place = { .spi = !strcmp(entry->name, SPI_OVERLAY) };

	if (!strcmp(entry->name, KEYS_OVERLAY) || param_find(entry->params, "i2c-path"))
		return NULL;
	if (!place.spi) {
		place.bus = HEADER_BUS;
		place.address = address_of(entry);
	}
	for (const struct param *param = entry->params; param; param = param->next)
		if (selects_bus(param->name) &&
		    sscanf(param->name, "%*3c%d-%d", &place.bus, &place.address) < 1)
			return NULL;
	return plan_device(&place);
}
