// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "page/page.h"
#include "command.h"

static struct {
	struct style style;
	int lines;
	bool follow, keep;
} given;

static const struct number_rule line_counts = { 10, 1, 1000, "1 to 1000" };

static const struct command_option options[] = {
	{ "font", 0, "FONT",
	  "a font's file, or the name of one in /usr/share/fonts, such as 6x10 or DejaVuSans",
	  .text = &given.style.font,
	  .choices = font_names },
	{ "size", 0, "N", "lines at most N pixels high, whether the text fits or not",
	  .number = &given.style.size, .rule = &text_sizes },
	{ "align", 0, "WHERE", "%s; or two of those, as in top,left", .text = &given.style.align,
	  .words = text_alignments },
	{ "invert", 'i', NULL, "dark letters on a lit panel", .flag = &given.style.invert },
	{ "follow", 'f', NULL, "draw each line of standard input as it comes, and scroll",
	  .flag = &given.follow },
	{ "lines", 0, "N", "show only the last N lines", .number = &given.lines,
	  .rule = &line_counts },
	{ "keep", 'k', NULL, KEEP_HELP, .flag = &given.keep },
	{}
};

static int text_main(const char *panel_arg, char **args)
{
	bool piped = !args[0] || (!strcmp(args[0], "-") && !args[1]), valid = true;
	const char *typed = join((const char **)args, " ");
	const struct panel *panel;
	struct image picture;
	const wchar_t *text;

	/* An empty variable in a script's loop must not swallow that loop's input. */
	if (!args[0] && !given.follow)
		errx(EXIT_USAGE, "give a text, or - to draw standard input");
	if (given.follow && (!piped || given.keep))
		errx(EXIT_USAGE, "--follow reads standard input; it takes no text and no --keep");
	panel = panel_choose(panel_arg);
	if (given.follow) {
		follow_input(panel, &given.style, given.lines);
		return EXIT_SUCCESS;
	}

	text = piped ? read_input(given.lines, &valid) :
		       clean_text(typed, strnlen(typed, MAX_TEXT), &valid);
	text = last_lines(text, given.lines);
	picture = render_text(panel, &given.style, text, valid);
	if (given.keep)
		keep_text(panel, &given.style, text);
	panel_draw(panel, &picture);
	return EXIT_SUCCESS;
}

const struct command text_command = {
	"text", " TEXT...", "draw text, as large as it fits",
	"A TEXT of - is standard input. Put -- before a TEXT that looks like an option.\n",
	.run = text_main, .max_args = ANY_NUMBER, .options = options,
};
