/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KEEP_H
#define KEEP_H

#include "panel/panel.h"
#include "text/text.h"

/* A line of a panel's file */
struct entry {
	const char *key;	/* as plain_name() spells it; "" unless the line is KEY=VALUE */
	const char *value;	/* NULL unless the line is KEY=VALUE */
	const char *text, *end;	/* as it was read, and its line break; no @text if it is new */
	size_t size;		/* of @text, which may hold NUL bytes */
	int number;
	struct entry *next;
};

struct kept {
	const char *path;
	struct entry *first, *last;
	const char *line_break;	/* for new lines */
	bool faulty;		/* a line was reported as wrong */
};

/* file.c. Only root can take the lock. Closing the returned descriptor releases it. */
int kept_lock(void);
void kept_await_unlock(void);

/* With @to_change it needs root, and no other process changes the file until kept_save(). */
struct kept *kept_load(const char *panel_name, bool to_change);
void kept_save(const struct kept *kept);

/* The next line with @key after @entry, or the first if that is NULL. NULL if there is none. */
struct entry *kept_next(const struct kept *kept, const struct entry *entry, const char *key);
/* Of several lines with @key, the last counts. */
struct entry *kept_find(const struct kept *kept, const char *key);
const char *kept_get(const struct kept *kept, const char *key);
void kept_add(struct kept *kept, const char *key, const char *value);
void kept_set(struct kept *kept, const char *key, const char *value);
void kept_drop(struct kept *kept, const char *key);

/* Reports go to the journal, which others can read, so @problem must not quote the line. */
void kept_report(struct kept *kept, const struct entry *entry, const char *problem);
void kept_refuse(struct kept *kept, const struct entry *entry, const char *range);
/* Advice to append to the message about an invalid value; may be "" */
const char *entry_hint(const struct entry *entry);
/* What is wrong with a line that has no value, or NULL if it is a comment or empty */
const char *entry_problem(const struct entry *entry);

static inline bool entry_is(const struct entry *entry, const char *key)
{
	return entry->value && !strcmp(entry->key, key);
}

static inline int kept_status(const struct kept *kept)
{
	return kept->faulty ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* apply.c */
const char **keepable_names(void);
int kept_console(const struct kept *kept);
void kept_apply(const struct panel *panel, struct kept *kept);

/* screen.c */
enum screen_kind { TEXT_SCREEN, PICTURE_SCREEN, STATUS_SCREEN, NO_SCREEN };
enum screen_kind kept_screen(const struct kept *kept);
struct kept *keep_screen(const struct panel *panel, enum screen_kind kind);
void forget_screen(struct kept *kept);
bool check_screen_line(struct kept *kept, const struct entry *entry);
void report_unused_screen_keys(struct kept *kept);

/* picture.c. keep_picture() saves the file. kept_picture() reports wrong lines, and skips them. */
void keep_picture(const struct panel *panel, const struct animation *animation);
struct animation kept_picture(struct kept *kept);
/* text.c. Likewise, keep_text() saves the file, and the others read it and report wrong lines. */
void keep_text(const struct panel *panel, const struct style *style, const wchar_t *text);
struct style kept_style(struct kept *kept);
const wchar_t *kept_text(struct kept *kept);

#endif
