// SPDX-License-Identifier: GPL-2.0-only
#include "image/image.h"
#include "keep/keep.h"
#include "page/page.h"
#include "command.h"

static struct {
	bool invert, no_dither, once, keep;
} given;

static const struct command_option options[] = {
	{ "invert", 'i', NULL,
	  "draw the negative, as for black lines on white; what is transparent stays dark",
	  .flag = &given.invert },
	{ "no-dither", 'n', NULL, "light each pixel that is at least half bright",
	  .flag = &given.no_dither },
	{ "once", 0, NULL, "play an animation once, even if it loops", .flag = &given.once },
	{ "keep", 'k', NULL, KEEP_HELP, .flag = &given.keep },
	{}
};

static int show_main(const char *panel_arg, char **args)
{
	struct source source = source_read(args[0]);
	const struct panel *panel = panel_choose(panel_arg);
	struct image glass = panel_blank_picture(panel);
	struct animation animation = image_decode(&source, glass.width, glass.height, given.invert);

	image_fit(&animation, glass.width, glass.height, !given.no_dither);
	if (given.once)
		animation.plays = 1;
	if (!animation.first->next && !image_any_lit(&animation.first->image))
		warnx("%s lights no pixel%s", source.name,
		      given.invert ? "" : "; for dark on transparent, use --invert");
	if (given.keep)
		keep_picture(panel, &animation);
	show_picture(panel, &animation, given.keep ? IN_BACKGROUND : IN_FOREGROUND, EXIT_SUCCESS);
	return EXIT_SUCCESS;
}

const struct command show_command = {
	"show", " FILE", "draw a picture, or play an animated GIF",
	"FILE is PNG, JPEG, GIF, BMP, WebP, XBM or PNM, and - is standard input.\n",
	.run = show_main, .min_args = 1, .max_args = 1, .options = options,
};
