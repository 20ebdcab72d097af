// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "command.h"

static struct {
	bool keep;
} given;

static const struct command_option options[] = {
	{ "keep", 'k', NULL, "and show nothing at boot (needs sudo)", .flag = &given.keep },
	{}
};

static int clear_main(const char *panel_arg, char **args)
{
	const struct panel *panel = panel_choose(panel_arg);
	struct image black = panel_blank_picture(panel);

	if (given.keep) {
		struct kept *kept = kept_load(panel->name, true);

		forget_screen(kept);
		kept_save(kept);
	}
	panel_draw(panel, &black);
	return EXIT_SUCCESS;
}

const struct command clear_command = {
	"clear", "", "make the picture black",
	"This also ends a status screen or an animation.\n",
	.run = clear_main, .options = options,
};
