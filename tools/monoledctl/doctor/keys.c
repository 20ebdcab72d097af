// SPDX-License-Identifier: GPL-2.0-only
/* doctor's check of a board's keys. */
#include "doctor.h"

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
			     kernel_errors(KEYS_OVERLAY)));
	else if (missing)
		fault(format("the overlay for the keys is missing: %s", missing),
		      "Install monoled again.");
	else if (has_line)
		note("the keys are in config.txt, but the firmware has not applied them",
		     "Reboot.");
}
