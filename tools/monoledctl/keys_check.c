// SPDX-License-Identifier: GPL-2.0-only
/* The keys of the overlay monoled-keys in the running system, and doctor's check of them. */
#include <arpa/inet.h>

#include "doctor.h"
#include "overlay.h"

/* Each with its GPIO, as the overlay's parameters */
struct param *keys_in_tree(void)
{
	struct param *keys = NULL;

	for (char **node = find_paths(KEYS_NODE "/key-*"); *node; node++) {
		size_t size;
		const uint32_t *cells = (void *)read_file(*node, "gpios", &size);

		if (node_enabled(*node) && cells && size >= 2 * sizeof(*cells))
			param_set(&keys, basename(*node) + strlen("key-"),
				  format("%u", ntohl(cells[1])));
	}
	return keys;
}

bool keys_work(void)
{
	const char *device = node_device(KEYS_NODE);

	return device && exists(format("%s/driver", device));
}

/* @missing is the overlay's file, if config.txt has the line and the file is not there. */
void check_keys(bool has_line, const char *missing)
{
	const char *names = "";

	for (const struct param *key = keys_in_tree(); key; key = key->next)
		names = format("%s %s=%s", names, key->name, key->value);
	if (keys_work())
		good(format("the keys are an input device:%s", names));
	else if (*names)
		fault(format("gpio-keys has not taken the keys:%s", names),
		      format("%sAnother overlay may have one of those GPIOs; see 'gpioinfo'.\n"
			     "If none has, run: sudo modprobe gpio_keys",
			     kernel_complaints(KEYS_OVERLAY)));
	else if (missing)
		fault(format("the overlay for the keys is missing: %s", missing),
		      "Install monoled again.");
	else if (has_line)
		note("the keys are in config.txt, but the firmware has not applied them",
		     "Reboot.");
}
