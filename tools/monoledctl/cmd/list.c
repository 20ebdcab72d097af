// SPDX-License-Identifier: GPL-2.0-only
#include "command.h"

static int list_main(const char *panel_arg, char **args)
{
	static const char row[] = "%-12s %-8s %-7s %-5s %-10s %s\n";
	struct panel *panel = panel_all();

	if (!panel)
		errx(EXIT_FAILURE, NO_PANEL);
	printf(row, "PANEL", "CHIP", "SIZE", "LINK", "FBDEV", "DRM");
	for (; panel; panel = panel->next)
		printf(row, panel->name, panel_read(panel, "chip"), panel_read(panel, "size"),
		       panel_read(panel, "link"), *panel->fb ? format("/dev/%s", panel->fb) : "-",
		       format("/dev/dri/%s", panel->card));
	return EXIT_SUCCESS;
}

const struct command list_command = {
	"list", "", "list the panels",
	.run = list_main, .no_panel = true,
};
