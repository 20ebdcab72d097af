// SPDX-License-Identifier: GPL-2.0-only
/* The commands on and off. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "command.h"
#include "fb.h"
#include "settings.h"

int cmd_off(char **args)
{
	(void)args;
	panel_set(panel_choose(options.panel), "bl_power", "off");
	return EXIT_SUCCESS;
}

/* It ends each kind of sleep that panel_asleep() knows. */
int cmd_on(char **args)
{
	const struct panel *panel = panel_choose(options.panel);
	const char *asleep, *cure;

	(void)args;
	panel_set(panel, "bl_power", "on");
	panel_set(panel, "wake", "1");
	if (panel_asleep(panel, &cure))
		ioctl(fb_open(panel, O_WRONLY).fd, FBIOBLANK, FB_BLANK_UNBLANK);
	asleep = panel_asleep(panel, &cure);
	if (asleep)
		errx(EXIT_FAILURE, "%s stays asleep: %s", panel->name, asleep);
	return EXIT_SUCCESS;
}
