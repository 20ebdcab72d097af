// SPDX-License-Identifier: GPL-2.0-only
/* Prints one part of a file that repeats the tables of the driver or the tool. See update.sh. */
#include "tables.h"

static const struct {
	const char *name;
	void (*print)(void);
} parts[] = {
	{ "module-params", print_module_params },
	{ "i2c-overlay", print_i2c_overlay },
	{ "spi-overlay", print_spi_overlay },
	{ "both-overlays", print_both_overlays },
	{ "udev-files", print_udev_files },
	{ "binding-compatibles", print_binding_compatibles },
	{ "binding-settings", print_binding_settings },
	{ "binding-limits", print_binding_limits },
	{ "i2c-readme", print_i2c_readme },
	{ "spi-readme", print_spi_readme },
	{ "both-readme", print_both_readme },
	{ "abi-settings", print_abi_settings },
	{ "settings-table", print_settings_table },
	{ "chips-table", print_chips_table },
	{ "values-table", print_values_table },
	{ "man-settings", print_man_settings },
};

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(EXIT_USAGE, "usage: tables PART|COMMAND|common");
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!strcmp(argv[1], parts[i].name)) {
			parts[i].print();
			return EXIT_SUCCESS;
		}
	}
	if (!command_find(argv[1]) && strcmp(argv[1], "common"))
		errx(EXIT_USAGE, "no part or command is called '%s'", argv[1]);
	print_man_options(command_find(argv[1]));
	return EXIT_SUCCESS;
}
