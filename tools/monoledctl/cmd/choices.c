// SPDX-License-Identifier: GPL-2.0-only
/* The values of options that setup and run both have. */
#include "panel/chips.h"
#include "command.h"

const struct number_rule bus_rule = { 10, 0, 0xfffff, "the N of /dev/i2c-N" };
const struct number_rule address_rule = {
	16, 0x08, 0x77, "0x08 to 0x77, in hex; a module's 0x78 is 0x3c, and its 0x7a is 0x3d"
};

/* Every size of glass that the driver knows, for completion */
const char **size_choices(void)
{
	const char **sizes = NULL;

	for (const struct controller *chip = controllers; chip->device; chip++) {
		for (const struct monoled_glass *glass = usual_glass(chip); glass->width; glass++)
			words_add(&sizes, format("%dx%d", glass->width, glass->height));
		for (const char **size = controller_sizes(chip); size && *size; size++)
			words_add(&sizes, *size);
	}
	return sizes;
}
