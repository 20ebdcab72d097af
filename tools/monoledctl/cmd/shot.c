// SPDX-License-Identifier: GPL-2.0-only
#include "image/image.h"
#include "command.h"

static struct {
	bool pbm;
} given;

static const struct command_option options[] = {
	{ "pbm", 0, NULL, "write PBM, as for a FILE that ends in .pbm", .flag = &given.pbm },
	{}
};

static int shot_main(const char *panel_arg, char **args)
{
	struct image shot = panel_shown(panel_choose(panel_arg));
	const char *path = args[0];
	FILE *file;

	if (strcmp(path, "-"))
		file = fopen(path, "w");
	else if (isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "standard output is a terminal; name a file");
	else
		file = fdopen(dup(STDOUT_FILENO), "w");
	if (!file)
		err(EXIT_FAILURE, "%s", path);
	image_write(&shot, given.pbm || !strcasecmp(strrchr(path, '.') ?: "", ".pbm") ?
		    "PBM" : "PNG", file);
	if (ferror(file) || fclose(file))
		err(EXIT_FAILURE, "%s", path);
	return EXIT_SUCCESS;
}

const struct command shot_command = {
	"shot", " FILE", "save what is shown, as PNG",
	"A FILE of - is standard output.\n",
	.run = shot_main, .min_args = 1, .max_args = 1, .options = options,
};
