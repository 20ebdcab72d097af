/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MARKS_H
#define MARKS_H

#include <sys/queue.h>

#include "pi/config.h"

/* In config.txt, dtparam lines below this line no longer go to the overlay above it. */
#define CLOSE_OVERLAY "dtoverlay="

enum line_kind {
	LINE_OWNERS,
	LINE_REPLACED,	/* the owner's, which setup has made a comment */
	LINE_WRITTEN,	/* by setup, and unchanged since */
	LINE_MARK,	/* a comment of setup's; these are made anew at each write */
};

struct line {
	TAILQ_ENTRY(line) link;
	STAILQ_ENTRY(line) in_block;
	enum line_kind kind;
	int number;
	const char *raw, *end;	/* as in the file; without the prefix of a replaced line */
	const char *text;	/* without outer blanks */
	const char *board;	/* that setup wrote it for, or NULL */
	bool to_undo, needed;	/* see config_take_out() */
};

TAILQ_HEAD(lines, line);
STAILQ_HEAD(members, line);

/* The lines between two of setup's marks, whoever wrote them */
struct marked_block {
	struct marked_block *next, *outer;
	struct line *mark;		/* the mark that begins it */
	struct members members;
	bool closed;			/* its end mark is still there */
	bool has_sums;			/* the first release wrote none */
};

struct marked_file {
	struct lines lines;
	const char *end;	/* the line break for new lines */
	struct marked_block *blocks;
};

#define for_each_line(line, file) TAILQ_FOREACH(line, &(file)->lines, link)
#define for_each_line_reverse(line, file) TAILQ_FOREACH_REVERSE(line, &(file)->lines, lines, link)
#define for_each_in_block(line, block) STAILQ_FOREACH(line, &(block)->members, in_block)

/* marks.c */
bool starts_with_mark(const char *text);
bool is_replaced_overlay(const struct line *line);
struct marked_file *marked_read(const char *path);
struct line *marked_add(struct marked_file *file, struct line *above, const char *text);
void marked_drop(struct line *line);
const char *marked_text(const struct marked_file *file);

/* config_marks.c */
struct marked_file *config_marked(const char *boot, const char *name);
bool is_overlay_line(const struct line *line);
void config_take_out(struct marked_file *file, const struct config_line *start);

/* old_marks.c */
void claim_old_overlay(struct marked_block *block);
void claim_old_modprobe(struct marked_file *file);

#endif
