/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_H
#define TEXT_H

#include <wchar.h>

#include "base/words.h"
#include "panel/panel.h"

/* A typeface at one size. Its file is read at first use. */
struct font {
	struct face *face;
	int scale;		/* each of its pixels is drawn as a square of this side */
	struct font *next;	/* the next smaller font */
};

/* font.c. font_usable() gives the file for a full path or a font's name, or NULL if unusable. */
const char *font_usable(const char *name);
const char **font_names(void);

/* These exit with the reason if they fail. */
const char *font_file(const char *name);
struct font *font_choices(const char *name, int max_height);
struct font *font_for_terminal(int width, int height);

/* face.c */
int font_height(const struct font *font);
bool font_has(struct font *font, __u32 character);
int font_advance(struct font *font, __u32 character);
void font_draw(struct font *font, __u32 character, struct image *image, int left, int top);

/* Drawn as a space, but a line does not end there while it can end elsewhere */
#define NO_BREAK_SPACE "\u00a0"
#define REPLACEMENT_CHARACTER 0xfffd

/* The longest text, in bytes. That is several times what any glass can show. */
#define MAX_TEXT 16384

/* unicode.c. clean_text() decodes untrusted UTF-8, and drops all control characters but newline. */
bool is_utf8(const char *text);
wchar_t *clean_text(const char *text, size_t size, bool *valid);

/* layout.c */
struct line {
	const wchar_t *start, *end;
	int width;
	struct line *next;
};

/* The result of clean_text(), wrapped into lines */
struct layout {
	struct font *font;
	struct line *first;
	int count;
	bool splits_words;
	int missing;		/* characters that the font lacks */
};

enum align { START, MIDDLE, END };

/* Where on a picture the text goes */
struct box {
	int left, top, width, height;
	enum align across, down;
};

/* The options of "monoledctl text". With all members 0, font, size and place are automatic. */
struct style {
	const char *font, *align;
	int size;
	bool invert;
};

extern const struct number_rule text_sizes;
extern const char *text_alignments[];

bool take_alignment(struct box *box, const char *typed);
struct layout layout_wrap(struct font *font, const wchar_t *text, const struct box *box);
struct layout layout_best(struct font *choices, const wchar_t *text, const struct box *box);
int layout_room(const struct font *font, const struct box *box);
void layout_draw(const struct layout *layout, int skip, const struct box *box, struct image *image);

/* console.c. These need root, and exit on failure. */
void console_on(const struct panel *panel);
void console_off(const struct panel *panel);

/* console_font.c. These set, and take back, a small font for @tty and a low threshold. */
void console_font_apply(const struct panel *panel, int tty);
void console_font_restore(const struct panel *panel, int tty);

#endif
