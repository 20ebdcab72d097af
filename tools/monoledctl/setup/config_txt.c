// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writes our overlays into config.txt, and takes them out again. What setup
 * adds stands between two marks. A line of the user's is never deleted: it gets
 * a prefix that makes it a comment.
 */
#include "../doctor.h"
#include "../store.h"
#include "../words.h"
#include "setup.h"

#define BEGIN "# From here, written by monoledctl setup; its option --undo takes it out."
#define END "# End of what monoledctl setup wrote."
#define REPLACED "# Replaced by monoledctl setup: "
#define BACKUP "config.txt.before-monoled"
#define CHANGE_IT "Change that line, or remove it and run setup again."

enum place { OUTSIDE, ABOVE_OVERLAY, BELOW_OVERLAY };

static const char *read_config(const char *boot)
{
	size_t size;
	const char *text = read_file(boot, "config.txt", &size);

	if (!text)
		err(EXIT_FAILURE, "%s/config.txt", boot);
	if (strlen(text) != size)
		errx(EXIT_FAILURE, "%s/config.txt is not plain text; save it as UTF-8 first", boot);
	return text;
}

static const char *line_end(const char *text)
{
	return strstr(text, "\r\n") ? "\r\n" : "\n";
}

/* With its line end */
static const char *take_line(const char **text)
{
	int length = strcspn(*text, "\n");
	const char *line = format("%.*s", length + 1, *text);

	*text += strlen(line);
	return line;
}

static bool has_only_our_params(const char *line)
{
	if (!starts_with(line, "dtparam="))
		return false;
	for (char *rest = trimmed(line + strlen("dtparam=")); rest;) {
		char *value = strsep(&rest, ",");

		if (!is_overlay_param(NULL, strsep(&value, "=")))
			return false;
	}
	return true;
}

/*
 * Whether setup wrote @line; it moves @place on. A user may add lines between
 * the marks, or delete the second mark, so that alone is no proof.
 */
static bool is_written(const char *line, enum place *place)
{
	if (starts_with(line, BEGIN) || starts_with(line, END)) {
		*place = starts_with(line, BEGIN) ? ABOVE_OVERLAY : OUTSIDE;
		return true;
	}
	if (starts_with(line, BOARD_MARK))
		return true;
	if (*place == ABOVE_OVERLAY && starts_with(line, "dtoverlay=monoled-")) {
		*place = BELOW_OVERLAY;
		return true;
	}
	if (*place == BELOW_OVERLAY && starts_with(line, "dtoverlay")) {
		*place = OUTSIDE;
		return !strcmp(trimmed(line), "dtoverlay=");
	}
	return *place == BELOW_OVERLAY && has_only_our_params(line);
}

/* Whether @text has a line of the user's, which an [all] of ours has come to apply to */
static bool more_follows(const char *text, enum place place)
{
	while (*text) {
		const char *line = take_line(&text);

		if (!is_written(line, &place) && *trimmed(line) && *line != '#')
			return true;
	}
	return false;
}

static const char *without_ours(const char *boot, const char *text)
{
	char *result = zalloc(strlen(text) + 1), *to = result;
	size_t size;
	const char *backup = read_file(boot, BACKUP, &size);
	enum place place = OUTSIDE;

	while (*text) {
		const char *line = take_line(&text);

		if (is_written(line, &place) ||
		    (place == ABOVE_OVERLAY && starts_with(line, "[all]") &&
		     !more_follows(text, place)))
			continue;
		to = stpcpy(to, line + (starts_with(line, REPLACED) ? strlen(REPLACED) : 0));
	}
	/* Its last line had no end, and setup added one. */
	if (backup && size && backup[size - 1] != '\n' &&
	    !strcmp(result, format("%s%s", backup, line_end(result))))
		return backup;
	return result;
}

/* One line, or more if it would be too long. Each ends in @end. */
const char *overlay_text(const char *overlay, const struct param *params, const char *end)
{
	const char *text = "", *line = format("dtoverlay=%s", overlay);

	for (const struct param *param = params; param; param = param->next) {
		const char *longer = format("%s,%s", line, param_text(param));

		if (strlen(longer) > CONFIG_COLUMNS) {
			text = format("%s%s%s", text, line, end);
			longer = format("dtparam=%s", param_text(param));
		}
		line = longer;
	}
	return format("%s%s%s", text, line, end);
}

static const char *edit_text(const struct edit *edit, const char *end)
{
	if (!edit->overlay)
		return "";
	return format("%s%s", edit->board ? format(BOARD_MARK "%s%s", edit->board, end) : "",
		      overlay_text(edit->overlay, edit->params, end));
}

/* Exits if @line, which is part of @use, cannot be moved into one new line. */
static bool is_line(const struct overlay_use *use, const struct config_line *line, int number)
{
	if (strcmp(line->file, "config.txt"))
		errx(EXIT_FAILURE, "%s:%d describes this panel; setup changes only config.txt.\n"
		     CHANGE_IT, line->file, line->number);
	if (line->applies != use->line->applies || line->depends_on != use->line->depends_on)
		errx(EXIT_FAILURE, "%s:%d is for this panel, but under another filter.\n"
		     CHANGE_IT, line->file, line->number);
	return line->number == number;
}

static bool belongs_to(const struct overlay_use *use, int number)
{
	bool found = is_line(use, use->line, number) ||
		     (use->board && number == use->line->number - 1);

	for (const struct param *param = use->params; param; param = param->next)
		found |= is_line(use, param->line, number);
	for (const struct flaw *flaw = use->flaws; flaw; flaw = flaw->next)
		found |= is_line(use, flaw->line, number);
	return found;
}

/* Whether @line also has a parameter for the Pi itself, such as audio=on */
static bool is_shared(const char *line)
{
	if (!starts_with(line, "dtparam="))
		return false;
	for (char *rest = trimmed(line + strlen("dtparam=")); rest;) {
		char *value = strsep(&rest, ",");
		const char *name = strsep(&value, "=");

		if (!is_overlay_param(NULL, name) && may_be_base_param(name))
			return true;
	}
	return false;
}

static const struct edit *edit_of_line(const struct edit *edit, int number)
{
	while (edit && (edit->done || !edit->use || !belongs_to(edit->use, number)))
		edit = edit->next;
	return edit;
}

/* In the same place, so under the same filter, and after the overlay of its bus. */
static const char *with_uses_replaced(const char *text, const struct edit *edits)
{
	const char *end = line_end(text), *result = "";
	enum place place = OUTSIDE;

	for (int number = 1; *text; number++) {
		const struct edit *edit = edit_of_line(edits, number);
		const char *line = take_line(&text);
		const char *new = edit && number == edit->use->line->number ?
				  edit_text(edit, end) : "";
		bool written = is_written(line, &place);

		if (edit && is_shared(line))
			errx(EXIT_FAILURE, "config.txt:%d is for both the panel and the Pi.\n"
			     "Split it in two, and run setup again.", number);
		if (edit && written)
			line = new;
		else if (edit)
			line = format(REPLACED "%s%s%s", line, strchr(line, '\n') ? "" : end,
				      *new ? format(BEGIN "%s%s" END "%s", end, new, end) : "");
		result = format("%s%s", result, line);
	}
	return result;
}

static const char *without(const char *text, const char *piece)
{
	const char *at;

	while ((at = strstr(text, piece)))
		text = format("%.*s%s", (int)(at - text), text, at + strlen(piece));
	return text;
}

/* Marks around an overlay that is gone. An [all] between them stays, as later lines need it. */
static const char *without_empty_marks(const char *text)
{
	const char *end = line_end(text), *closing = format("dtoverlay=%s" END "%s", end, end);
	const char *all = format(BEGIN "%s[all]%s", end, end);
	const char *at = strstr(text, format("%s%s", all, closing));

	if (at)
		text = format("%.*s%s" END "%s%s", (int)(at - text), text, all, end,
			      at + strlen(all) + strlen(closing));
	text = without(text, format(BEGIN "%s%s", end, closing));
	return without(text, format(BEGIN "%s" END "%s", end, end));
}

static bool ends_under_filter(const char *boot)
{
	bool filtered = false;

	for (const struct config_line *line = config_read(boot); line; line = line->next)
		if (*line->text == '[')
			filtered = !starts_with(line->text, "[all]") ||
				   strcmp(line->file, "config.txt");
	return filtered;
}

static const char *with_uses_added(const char *text, const struct edit *edit, bool filtered)
{
	const char *end = line_end(text);

	for (; edit; edit = edit->next) {
		if (edit->use)
			continue;
		/* The empty dtoverlay= keeps dtparam lines that are added later from ours. */
		text = format("%s%s" BEGIN "%s%s%sdtoverlay=%s" END "%s", text,
			      *text && text[strlen(text) - 1] != '\n' ? end : "", end,
			      filtered ? format("[all]%s", end) : "", edit_text(edit, end), end,
			      end);
		filtered = false;
	}
	return text;
}

/* All of @edits in one write, or none. */
bool config_save(const char *boot, const struct edit *edits)
{
	const char *text = read_config(boot), *backup = without_ours(boot, text);
	bool done = true;

	for (const struct edit *edit = edits; edit; edit = edit->next) {
		const char *missing = NULL;

		if (edit->overlay)
			missing = missing_overlay(boot, config_read(boot), edit->overlay);
		if (missing)
			warnx("%s is missing, and the next boot needs it; install monoled again",
			      missing);
		done &= edit->done;
	}
	if (done)
		return false;
	text = without_empty_marks(with_uses_replaced(text, edits));
	text = with_uses_added(text, edits, ends_under_filter(boot));
	replace_file(format("%s/" BACKUP, boot), backup, strlen(backup));
	change_file(format("%s/config.txt", boot), text);
	printf("%s/" BACKUP " has the file without these changes.\n", boot);
	return true;
}

bool config_undo(const char *boot)
{
	const char *text = read_config(boot), *own = without_ours(boot, text);
	size_t size;

	if (!strstr(text, BEGIN) && !strstr(text, REPLACED))
		return false;
	change_file(format("%s/config.txt", boot), own);
	if (!strcmp(read_file(boot, BACKUP, &size) ?: "", own))
		remove_file(format("%s/" BACKUP, boot));
	return true;
}
