// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "panel/settings.h"
#include "command.h"

static struct {
	bool keep;
} given;

static const struct command_option options[] = {
	{ "keep", 'k', NULL, KEEP_HELP, .flag = &given.keep },
	{}
};

static int console_main(const char *panel_arg, char **args)
{
	int on = parse_switch(args[0]);
	const struct panel *panel;
	struct kept *kept;

	if (on < 0)
		errx(EXIT_USAGE, "console can't be '%s': it takes on or off", args[0]);
	panel = panel_choose(panel_arg);
	need_root("console");
	kept = given.keep ? kept_load(panel->name, true) : NULL;
	if (on)
		console_on(panel);
	else
		console_off(panel);
	if (kept) {
		if (on)
			forget_screen(kept);
		kept_set(kept, "console", on ? "on" : "off");
		kept_save(kept);
	}
	return EXIT_SUCCESS;
}

const struct command console_command = {
	"console", " on|off", "put a login console on the panel, or keep it off",
	"It needs sudo. 'on' moves tty1 to the panel. 'off' moves the panel's consoles\n"
	"to another screen, if there is one.\n",
	.run = console_main, .min_args = 1, .max_args = 1, .options = options,
	.first_words = WORDS("on", "off"),
};
