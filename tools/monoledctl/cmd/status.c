// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "page/page.h"
#include "command.h"

static struct {
	bool once, keep;
} given;

static const struct command_option options[] = {
	{ "once", 0, NULL, "draw it once and end", .flag = &given.once },
	{ "keep", 'k', NULL, "run in the background, and at every boot (needs sudo)",
	  .flag = &given.keep },
	{}
};

static int status_main(const char *panel_arg, char **args)
{
	const struct panel *panel = panel_choose(panel_arg);

	if (given.keep && given.once)
		errx(EXIT_USAGE, "a kept status screen keeps running, so it takes no --once");
	if (given.keep)
		kept_save(keep_screen(panel, STATUS_SCREEN));
	show_status(panel, given.once ? ONCE : given.keep ? IN_BACKGROUND : IN_FOREGROUND,
		    EXIT_SUCCESS);
	return EXIT_SUCCESS;
}

const struct command status_command = {
	"status", "", "show name, address, load, temperature, memory and disk",
	"It runs until Ctrl-C, or until another command draws on the panel.\n",
	.run = status_main, .options = options,
};
