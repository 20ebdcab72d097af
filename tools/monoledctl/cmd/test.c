// SPDX-License-Identifier: GPL-2.0-only
#include "page/page.h"
#include "command.h"

static int test_main(const char *panel_arg, char **args)
{
	const struct panel *panel = panel_choose(panel_arg);

	draw_test_card(panel);
	printf("%s should show an unbroken frame on all four edges, one smooth oval,\n"
	       "a solid corner at the top left, and TOP the right way round.\n"
	       "If not, compare it with the pictures in the manual's troubleshooting.md.\n",
	       panel->name);
	return EXIT_SUCCESS;
}

const struct command test_command = {
	"test", "", "draw a card that shows a wrong chip, size or mirror",
	.run = test_main,
};
