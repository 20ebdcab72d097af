// SPDX-License-Identifier: GPL-2.0-only
#include "panel/settings.h"
#include "command.h"

/* Ends each kind of sleep that panel_asleep() can report. */
static int on_main(const char *panel_arg, char **args)
{
	const struct panel *panel = panel_choose(panel_arg);
	const char *asleep, *cure;

	panel_set(panel, "bl_power", "on");
	panel_set(panel, "wake", "1");
	if (panel_asleep(panel, &cure))
		ioctl(fb_open(panel, O_WRONLY).fd, FBIOBLANK, FB_BLANK_UNBLANK);
	asleep = panel_asleep(panel, &cure);
	if (asleep)
		errx(EXIT_FAILURE, "%s stays asleep: %s", panel->name, asleep);
	return EXIT_SUCCESS;
}

const struct command on_command = {
	"on", "", "wake the panel, with its picture",
	.run = on_main,
};
