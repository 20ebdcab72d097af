// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells setup's lines from the owner's, in a file that both write. setup puts
 * its lines between two comments, and their checksums in the first. A line is
 * setup's only if it is between those and has one of the checksums. So a line
 * that the owner adds, changes or moves away is the owner's.
 *
 * The marks are comments on lines of their own, because a Pi's firmware takes
 * a comment at the end of a line for a part of the value.
 */
#include <zlib.h>

#include "marks.h"

/* These are in owners' files, so none may change. */
#define HEADING "# Written by monoledctl setup. Its option --undo takes out the lines that are unchanged."
#define SUMS "# It knows them by these checksums:"
#define END "# End of what monoledctl setup wrote."
#define BOARD "# monoledctl setup wrote this for the board "
#define REPLACED "# Replaced by monoledctl setup: "
#define OLD_BEGIN "# From here, written by monoledctl setup; its option --undo takes it out."

/* With more checksums, the line that holds them would be too long for config.txt. */
#define MAX_SUMS 6

bool starts_with_mark(const char *text)
{
	static const char * const marks[] = { HEADING, SUMS, END, BOARD, OLD_BEGIN };

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (starts_with(text, marks[i]))
			return true;
	return false;
}

static const char *sum_of(const struct line *line)
{
	return format(" %08lx", crc32(0, (const Bytef *)line->text, strlen(line->text)));
}

static struct line *new_line(const char *raw, const char *end, enum line_kind kind)
{
	struct line *line = zalloc(sizeof(*line));
	const char *text = line_start(raw);
	int length = strlen(text);

	while (length && strchr(" \t\r", text[length - 1]))
		length--;
	line->kind = kind;
	line->raw = raw;
	line->end = end;
	line->text = text[length] ? format("%.*s", length, text) : text;
	return line;
}

static struct line *take_line(char **rest)
{
	char *raw = *rest, *stop = strchrnul(raw, '\n');
	const char *end = *stop ? "\n" : "";

	*rest = stop + strlen(end);
	if (*end && stop > raw && stop[-1] == '\r') {
		end = "\r\n";
		stop--;
	}
	*stop = '\0';
	if (starts_with(line_start(raw), REPLACED))
		return new_line(line_start(raw) + strlen(REPLACED), end, LINE_REPLACED);
	return new_line(raw, end, LINE_OWNERS);
}

/* Marks pair up like brackets, since the owner may have moved one block into another. */
static void find_blocks(struct marked_file *file)
{
	struct marked_block *open = NULL, **tail = &file->blocks;
	struct line *line;

	for_each_line(line, file) {
		bool has_sums = starts_with(line->text, SUMS);

		if (has_sums || !strcmp(line->text, OLD_BEGIN)) {
			*tail = zalloc(sizeof(**tail));
			**tail = (struct marked_block){ .outer = open, .mark = line };
			open = *tail;
			open->has_sums = has_sums;
			STAILQ_INIT(&open->members);
			tail = &open->next;
			line->kind = LINE_MARK;
		} else if (!strcmp(line->text, END) || !strcmp(line->text, HEADING)) {
			line->kind = LINE_MARK;
			if (open && !strcmp(line->text, END)) {
				open->closed = true;
				open = open->outer;
			}
		} else {
			if (starts_with(line->text, BOARD)) {
				line->kind = LINE_MARK;
				line->board = line->text + strlen(BOARD);
			}
			if (open)
				STAILQ_INSERT_TAIL(&open->members, line, in_block);
		}
	}
}

static void claim_by_sums(const struct marked_block *block)
{
	char *sums = format("%.*s", MAX_SUMS * 9, block->mark->text + strlen(SUMS));
	struct line *line;

	for_each_in_block(line, block) {
		char *sum = line->kind == LINE_OWNERS ? strstr(sums, sum_of(line)) : NULL;

		if (sum) {
			line->kind = LINE_WRITTEN;
			/* Use each checksum once: a second identical line is the owner's copy. */
			*sum = '-';
		} else if (!block->closed && line->kind == LINE_OWNERS) {
			/* Without the end mark, a matching line further down may be the owner's. */
			return;
		}
	}
}

/* A file that is not there reads as an empty one. */
struct marked_file *marked_read(const char *path)
{
	struct marked_file *file = zalloc(sizeof(*file));
	size_t size = 0;
	char *rest = read_file("", path, &size);

	if (!rest && errno != ENOENT)
		err(EXIT_FAILURE, "%s", path);
	if (rest && strlen(rest) != size)
		errx(EXIT_FAILURE, "%s is not plain text; save it as UTF-8 first", path);
	if (rest && strchr(rest, '\r') && !strchr(rest, '\n'))
		errx(EXIT_FAILURE, "%s: its lines end in CR alone; save it with LF first", path);
	file->end = rest && strstr(rest, "\r\n") ? "\r\n" : "\n";
	TAILQ_INIT(&file->lines);
	for (int number = 1; rest && *rest; number++) {
		struct line *line = take_line(&rest);

		line->number = number;
		TAILQ_INSERT_TAIL(&file->lines, line, link);
	}

	find_blocks(file);
	for (const struct marked_block *block = file->blocks; block; block = block->next)
		if (block->has_sums)
			claim_by_sums(block);
	return file;
}

/* Adds a line of setup's below @above, or with NULL at the end. */
struct line *marked_add(struct marked_file *file, struct line *above, const char *text)
{
	struct line *line = new_line(text, file->end, LINE_WRITTEN);

	if (above)
		TAILQ_INSERT_AFTER(&file->lines, above, line, link);
	else
		TAILQ_INSERT_TAIL(&file->lines, line, link);
	return line;
}

/* Marks are not written back, so this removes @line, and yet a loop can go on from it. */
void marked_drop(struct line *line)
{
	line->kind = LINE_MARK;
}

static const struct line *skip_marks(const struct line *line)
{
	while (line && line->kind == LINE_MARK)
		line = TAILQ_NEXT(line, link);
	return line;
}

static const struct line *line_below(const struct line *line)
{
	return skip_marks(TAILQ_NEXT(line, link));
}

/* The next line of setup's that belongs in the same block as @line, or NULL */
static const struct line *next_written(const struct line *line)
{
	const struct line *below = line_below(line), *next = below;

	/* An overlay and its closing line stay together around replaced parameters. */
	while (next && next->kind == LINE_REPLACED)
		next = line_below(next);
	if (!next || next->kind != LINE_WRITTEN || !strcmp(line->text, CLOSE_OVERLAY))
		return NULL;
	return next == below || !strcmp(next->text, CLOSE_OVERLAY) ? next : NULL;
}

/* Prints the heading and checksums of the block that starts at @line. Returns its last line. */
static const struct line *print_heading(FILE *out, const struct line *line, const char *end)
{
	fprintf(out, HEADING "%s" SUMS "%s", end, sum_of(line));
	for (int count = 1; count < MAX_SUMS && next_written(line); count++) {
		line = next_written(line);
		fputs(sum_of(line), out);
	}
	fputs(end, out);
	return line;
}

static void print_lines(FILE *out, const struct marked_file *file)
{
	const struct line *line, *last_of_block = NULL;

	for (line = skip_marks(TAILQ_FIRST(&file->lines)); line; line = line_below(line)) {
		if (line->kind == LINE_WRITTEN && !last_of_block)
			last_of_block = print_heading(out, line, file->end);
		if (line->board)
			fprintf(out, BOARD "%s%s", line->board, file->end);
		fprintf(out, "%s%s%s", line->kind == LINE_REPLACED ? REPLACED : "", line->raw,
			!*line->end && (last_of_block || line_below(line)) ? file->end : line->end);
		if (line == last_of_block) {
			fprintf(out, END "%s", file->end);
			last_of_block = NULL;
		}
	}
}

/* The file as it should be, with marks around each run of setup's lines */
const char *marked_text(const struct marked_file *file)
{
	char *buffer, *text;
	size_t size;
	FILE *out = open_memstream(&buffer, &size);

	if (out)
		print_lines(out, file);
	if (!out || fclose(out))
		errx(EXIT_FAILURE, "out of memory");
	text = memcpy(zalloc(size + 1), buffer, size);
	free(buffer);
	return text;
}

/* A replaced line may be misspelt, so look only for the start of "monoled" in it. */
bool is_replaced_overlay(const struct line *line)
{
	return line->kind == LINE_REPLACED && strcasestr(line->text, "mon");
}
