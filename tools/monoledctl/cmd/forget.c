// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "command.h"

static void need_kept(const struct kept *kept, const char *typed)
{
	const char *key = plain_name(typed), **names = NULL;

	if (kept_find(kept, key) && strcmp(key, "format"))
		return;
	for (const char **name = keepable_names(); *name; name++)
		if (kept_find(kept, *name))
			words_add(&names, *name);
	errx(EXIT_FAILURE, "'%s' is not kept%s; these are: %s", typed, suggestion(key, names),
	     names ? join(names, " ") : "none");
}

static int forget_main(const char *panel_arg, char **args)
{
	struct kept *kept;
	bool gone;

	need_root("forget");
	/* A panel that is gone can still be forgotten. */
	gone = panel_arg && !strchr(panel_arg, '/') &&
	       exists(format(KEPT_DIR "/%s.conf", panel_arg));
	kept = kept_load(gone ? panel_arg : panel_choose(panel_arg)->name, true);
	for (char **name = args; *name; name++)
		need_kept(kept, *name);
	if (!*args)
		kept->first = NULL;
	for (; *args; args++) {
		if (!strcmp(plain_name(*args), "screen"))
			forget_screen(kept);
		else
			kept_drop(kept, plain_name(*args));
	}
	kept_save(kept);
	return EXIT_SUCCESS;
}

static const char **completions(char **args, int count)
{
	return keepable_names();
}

const struct command forget_command = {
	"forget", " [NAME]...", "drop what --keep stored; with no NAME, all of it",
	"It needs sudo. A NAME is a setting, 'console' or 'screen'.\n"
	"The panel stays as it is until the next boot.\n",
	.run = forget_main, .max_args = ANY_NUMBER, .complete = completions,
};
