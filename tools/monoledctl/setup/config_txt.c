// SPDX-License-Identifier: GPL-2.0-only
/* Adds and removes our overlays in config.txt. An owner's line is commented out, never deleted. */
#include "marks.h"
#include "setup.h"

#define BACKUP "config.txt.before-monoled"
#define CHANGE_IT "Change that line, or remove it and run setup again."

/* The text of the file that @start is in, or else of config.txt, without setup's changes */
static const char *without_ours(const char *boot, const struct config_line *start)
{
	struct marked_file *file = config_marked(boot, start ? start->file : "config.txt");
	size_t size = 0;
	const char *backup = read_file(boot, BACKUP, &size), *text;
	struct line *line;

	for_each_line(line, file)
		line->to_undo = line->kind != LINE_OWNERS;
	config_take_out(file, start);
	/* What had to stay is the owner's from now on. */
	for_each_line(line, file) {
		if (line->kind == LINE_WRITTEN)
			line->kind = LINE_OWNERS;
		line->board = NULL;
	}
	text = marked_text(file);
	/* The original had no final newline, and setup added one. */
	if (!start && backup && size && backup[size - 1] != '\n' &&
	    !strcmp(text, format("%s%s", backup, file->end)))
		return backup;
	return text;
}

/* The dtoverlay line, continued on dtparam lines if it is too long. Each line ends in @end. */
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

static void add_overlay(struct marked_file *file, struct line *above, const struct edit *edit)
{
	char *rest = format("%s", overlay_text(edit->overlay, edit->params, "\n"));

	for (const char *board = edit->board; *rest; board = NULL) {
		above = marked_add(file, above, strsep(&rest, "\n"));
		above->board = board;
	}
}

/* Whether @line also has a parameter for the Pi itself, such as audio=on */
static bool is_shared(const char *line)
{
	if (!starts_with(line, "dtparam="))
		return false;
	for (char *rest = trimmed(line + strlen("dtparam=")); rest;) {
		const char *name = param_take(&rest, ",").name;

		if (!is_overlay_param(NULL, name) && may_be_base_param(name))
			return true;
	}
	return false;
}

/* The lines of a file by their numbers, which is how an overlay_entry refers to them */
struct line_index {
	struct line **lines;
	int count;
};

static struct line_index index_lines(const struct marked_file *file)
{
	struct line *line = TAILQ_LAST(&file->lines, lines);
	struct line_index index = { .count = line ? line->number : 0 };

	index.lines = zalloc((index.count + 1) * sizeof(*index.lines));
	for_each_line(line, file)
		index.lines[line->number] = line;
	return index;
}

/* Marks line @part of @entry to be removed or commented out. Exits if setup cannot replace it. */
static struct line *replace_line(const struct line_index *index, const struct overlay_entry *entry,
				 const struct config_line *part)
{
	struct line *line;

	if (strcmp(part->file, "config.txt"))
		errx(EXIT_FAILURE, "%s:%d describes this panel; setup changes only config.txt.\n"
		     CHANGE_IT, part->file, part->number);
	if (part->applies != entry->line->applies || part->depends_on != entry->line->depends_on)
		errx(EXIT_FAILURE, "%s:%d is for this panel, but under another filter.\n"
		     CHANGE_IT, part->file, part->number);
	line = part->number <= index->count ? index->lines[part->number] : NULL;
	if (!line || !starts_with(line->raw + strspn(line->raw, " \t"), part->text))
		errx(EXIT_FAILURE, "another program has just changed config.txt; run setup again");
	if (is_shared(line->text))
		errx(EXIT_FAILURE, "config.txt:%d is for both the panel and the Pi.\n"
		     "Split it in two, and run setup again.", line->number);
	if (line->kind == LINE_WRITTEN)
		line->to_undo = true;
	else
		line->kind = LINE_REPLACED;
	line->board = NULL;
	return line;
}

/* Replaces an entry in place, so it stays under the same filter and after its bus's overlay. */
static void replace_entry(struct marked_file *file, const struct line_index *index,
			  const struct edit *edit)
{
	const struct overlay_entry *entry = edit->entry;
	struct line *first = replace_line(index, entry, entry->line), *next = first;

	for (const struct dtparam_line *below = entry->below; below; below = below->next)
		replace_line(index, entry, below->line);
	if (edit->overlay) {
		add_overlay(file, first, edit);
		if (first->to_undo)
			marked_drop(first);
		return;
	}
	do {
		next = TAILQ_NEXT(next, link);
	} while (next && !is_overlay_line(next));
	if (next && next->kind == LINE_WRITTEN && !strcmp(next->text, CLOSE_OVERLAY))
		next->to_undo = true;
	/* config_take_out() keeps this line only if dtparam lines below need it. */
	if (first->kind == LINE_REPLACED)
		marked_add(file, first, CLOSE_OVERLAY)->to_undo = true;
}

static bool ends_under_filter(const char *boot)
{
	bool filtered = false;

	for (const struct config_line *line = saved_config(boot); line; line = line->next)
		if (*line->text == '[')
			filtered = !starts_with(line->text, "[all]") ||
				   strcmp(line->file, "config.txt");
	return filtered;
}

static const char *with_edits(const char *boot, const struct edit *edits)
{
	struct marked_file *file = config_marked(boot, "config.txt");
	struct line_index index = index_lines(file);
	bool filtered = ends_under_filter(boot);
	const struct edit *edit;

	for (edit = edits; edit; edit = edit->next)
		if (edit->entry && !edit->done)
			replace_entry(file, &index, edit);
	config_take_out(file, NULL);
	for (edit = edits; edit; edit = edit->next) {
		if (edit->entry)
			continue;
		if (filtered)
			marked_add(file, NULL, "[all]");
		filtered = false;
		add_overlay(file, NULL, edit);
		/* Close our overlay, so that dtparam lines that are added later do not go to it. */
		marked_add(file, NULL, CLOSE_OVERLAY);
	}
	return marked_text(file);
}

/* Applies all @edits in one atomic write. Returns false if none was needed. */
bool config_save(const char *boot, const struct edit *edits)
{
	const struct edit *undone = edits;
	const char *text, *backup;

	while (undone && undone->done)
		undone = undone->next;
	if (!undone)
		return false;
	backup = without_ours(boot, NULL);
	text = with_edits(boot, edits);
	replace_file(format("%s/" BACKUP, boot), backup, strlen(backup));
	change_file(format("%s/config.txt", boot), text);
	saved_forget();
	printf("%s/" BACKUP " has the file without these changes.\n", boot);
	return true;
}

/* The owner may have moved setup's lines to a file that config.txt includes. */
bool config_undo(const char *boot)
{
	const char *backup = format("%s/" BACKUP, boot);
	bool changed = change_file(format("%s/config.txt", boot), without_ours(boot, NULL));
	size_t size;

	for (const struct config_line *line = config_read(boot); line; line = line->next)
		if (line->number == 1 && strcmp(line->file, "config.txt"))
			changed |= change_file(format("%s/%s", boot, line->file),
					       without_ours(boot, line));
	saved_forget();
	if (!changed || !exists(backup))
		return changed;
	if (!strcmp(read_file("", backup, &size) ?: "", read_file(boot, "config.txt", &size) ?: ""))
		remove_file(backup);
	else
		printf("%s stays, as it differs from config.txt.\n", backup);
	return true;
}

/* Gives a parameter that setup wrote under its old name the present one. */
static void rename_params(const char *boot, const char *name)
{
	struct marked_file *file = config_marked(boot, name);
	bool changed = false;
	struct line *line;

	for_each_line(line, file) {
		const char **words = split(line->text, ",");

		for (const char **word = words; line->kind == LINE_WRITTEN && *word; word++) {
			const char *start = starts_with(*word, "dtparam=") ? "dtparam=" : "";

			if (!starts_with(*word + strlen(start), OLD_INVERT))
				continue;
			*word = format("%sinvert%s", start,
				       *word + strlen(start) + strlen(OLD_INVERT));
			line->text = join(words, ",");
			line->raw = line->text;
			changed = true;
		}
	}
	if (changed)
		change_file(format("%s/%s", boot, name), marked_text(file));
}

void config_upgrade(const char *boot)
{
	for (const struct config_line *line = config_read(boot); line; line = line->next)
		if (strstr(line->text, OLD_INVERT))
			rename_params(boot, line->file);
}
