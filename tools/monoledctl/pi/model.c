// SPDX-License-Identifier: GPL-2.0-only
/* Which of config.txt's model filters, such as [pi4], this Raspberry Pi passes. */
#include <fnmatch.h>

#include "panel/system.h"
#include "config.h"

#define MAKE "Raspberry Pi "

/* Patterns for the device tree's model, after "Raspberry Pi ". The first match wins. */
static const struct {
	const char *pattern, **filters;
} models[] = {
	{ "Zero 2*", WORDS("[pi0]", "[pi0w]", "[pi02]") },
	{ "Zero W*", WORDS("[pi0]", "[pi0w]") },
	{ "Zero*", WORDS("[pi0]") },
	{ "Model*", WORDS("[pi1]") },
	{ "2 *", WORDS("[pi2]") },
	{ "3 *Plus*", WORDS("[pi3]", "[pi3+]") },
	{ "3 *", WORDS("[pi3]") },
	{ "4 *", WORDS("[pi4]") },
	{ "400*", WORDS("[pi4]", "[pi400]") },
	{ "5 *", WORDS("[pi5]") },
	{ "500*", WORDS("[pi5]", "[pi500]") },
	{ "Compute Module 3 Plus*", WORDS("[pi3]", "[pi3+]", "[cm3+]") },
	{ "Compute Module 3*", WORDS("[pi3]", "[cm3]") },
	{ "Compute Module 4S*", WORDS("[pi4]", "[cm4s]") },
	{ "Compute Module 4*", WORDS("[pi4]", "[cm4]") },
	{ "Compute Module 5*", WORDS("[pi5]", "[cm5]") },
	{ "Compute Module Rev*", WORDS("[pi1]", "[cm1]") },
};

bool is_model_filter(const char *filter)
{
	return !fnmatch("\\[@(pi|cm)[0-9]*", filter, FNM_EXTMATCH | FNM_CASEFOLD);
}

int model_passes(const char *filter)
{
	const char *model = read_text(TREE, "model") ?: "";

	for (size_t i = 0; starts_with(model, MAKE) && i < ARRAY_SIZE(models); i++)
		if (!fnmatch(models[i].pattern, model + strlen(MAKE), 0))
			return is_one_of(lower_case(filter), models[i].filters);
	return -1;
}
