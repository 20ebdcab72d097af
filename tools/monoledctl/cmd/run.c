// SPDX-License-Identifier: GPL-2.0-only
#include "run/run.h"
#include "command.h"

static struct {
	const char *chip;
	struct run_request request;
} given = { .request = { .bus = -1, .address = -1 } };

static const char **chip_choices(void)
{
	const char **names = NULL;

	for (int id = 0; id < MONOLED_CHIPS; id++)
		if (chip_type(id))
			words_add(&names, chip_type(id)->name);
	return names;
}

static const struct command_option options[] = {
	{ "chip", 0, "CHIP", "what the program is for: %s (default: told from what it sends)",
	  .text = &given.chip, .choices = chip_choices },
	{ "size", 0, "WxH",
	  "the glass that it is for (default: the panel's, or 128x32 if it sets that up)",
	  .text = &given.request.size, .choices = size_choices },
	{ "bus", 0, "N", "the /dev/i2c-N that it opens (default: the panel's, or else 1)",
	  .number = &given.request.bus, .rule = &bus_rule },
	{ "address", 0, "A", "where it looks for the chip (default: the panel's, or else 0x3c)",
	  .number = &given.request.address, .rule = &address_rule, .words = ADDRESSES },
	{}
};

static int run_main(const char *panel_arg, char **args)
{
	given.request.type = given.chip ? chip_type_named(given.chip) : NULL;
	if (given.chip && !given.request.type)
		errx(EXIT_USAGE, "--chip can't be '%s': it takes %s", given.chip,
		     alternatives(chip_choices()));
	return run_program(panel_choose(panel_arg), &given.request, args);
}

const struct command run_command = {
	"run", " [OPTION]... -- PROGRAM [ARGUMENT]...",
	"run a program that drives the chip itself over I2C",
	.run = run_main, .min_args = 1, .max_args = ANY_NUMBER, .options = options,
	.runs_program = true,
};
