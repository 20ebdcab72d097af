// SPDX-License-Identifier: GPL-2.0-only
#include "pi/config.h"
#include "command.h"

static int overlay_prefixes_main(const char *panel_arg, char **args)
{
	const char *boot = args[0] ?: boot_dir(), **found;

	if (!boot && boot_unmounted())
		errx(EXIT_FAILURE, "the boot partition is not mounted on " FIRMWARE_DIR);
	if (!boot)
		errx(EXIT_FAILURE, "neither /boot/firmware nor /boot has a config.txt");
	if (!read_text(boot, "config.txt"))
		err(EXIT_FAILURE, "%s/config.txt", boot);
	found = overlay_prefixes(boot, config_read(boot));
	if (!*found)
		errx(EXIT_FAILURE, "%s/config.txt leads to no folder of overlays", boot);
	puts(join(found, "\n"));
	return EXIT_SUCCESS;
}

const struct command overlay_prefixes_command = {
	"overlay-prefixes", " [BOOT]", "print where a Pi's firmware looks for overlays",
	.run = overlay_prefixes_main, .max_args = 1, .no_panel = true, .hidden = true,
};
