/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONTROLLERS_H
#define CONTROLLERS_H

#include "util.h"

/* What chip= can name, and the values that the driver takes for it */
struct controller {
	const char *name;
	int width, height;			/* the usual size */
	int most_width, least_height, most_height;
	const char *pump_uv, *iref_ua;		/* the choices; NULL if it lacks that */
	const char *vcomh;			/* the choices; NULL for any */
	const char *sizes;			/* in place of the limits, only these */
	bool turns;				/* a wide size is tall glass on its side */
};

/* @name may be a compatible that holds the name. The answer for no known chip is "auto". */
const struct controller *controller_find(const char *name);
bool controller_is_auto(const struct controller *chip);
/* Without "auto" */
const char *controller_names(void);
const char *size_refusal(const struct controller *chip, int width, int height);
const char *value_refusal(const struct controller *chip, int width, int height, const char *name,
			  long long value);

#endif
