// SPDX-License-Identifier: GPL-2.0-only
/* Wraps a text, picks the font that suits it best, and draws it. */
#include "text.h"

#define NO_BREAK 0xa0

const struct number_rule text_sizes = { 10, 6, 1024, "6 to 1024 pixels" };
const char *text_alignments[] = { "left", "center", "right", "top", "middle", "bottom", NULL };

/* Puts words such as "top,left" into @box. Returns false if one is unknown. */
bool take_alignment(struct box *box, const char *typed)
{
	for (char *rest = lower_case(typed); rest;) {
		const char *word = strsep(&rest, ",- ");

		if (is_one_of(word, WORDS("left", "right", "center", "centre")))
			box->across = *word == 'l' ? START : *word == 'r' ? END : MIDDLE;
		else if (is_one_of(word, WORDS("top", "bottom", "middle")))
			box->down = *word == 't' ? START : *word == 'b' ? END : MIDDLE;
		else if (*word)
			return false;
	}
	return true;
}

/* Zero for an accent, which goes on the letter before it. Most text is ASCII, so that is quick. */
static int columns(__u32 character)
{
	return isascii(character) ? 1 : wcwidth(character);
}

/* Chinese and Japanese have no spaces, and a line may end anywhere. Korean has spaces. */
static bool is_ideograph(__u32 character)
{
	bool hangul = character >= 0xac00 && character <= 0xd7a3;
	bool half_width_kana = character >= 0xff61 && character <= 0xff9f;

	return (columns(character) == 2 && !hangul) || half_width_kana;
}

/* Where a word that is too long for a line, such as an address, is best split */
static bool is_split_point(__u32 character)
{
	return character == NO_BREAK || (character < 0x80 && strchr("./-_:,", character));
}

static __u32 drawn_as(__u32 character)
{
	return character == NO_BREAK ? ' ' : character;
}

/* Takes as much of *@text as fits in @width, and at least one character. */
static struct line take_line(struct layout *layout, const wchar_t **text, int width)
{
	struct line line = { .start = *text, .end = *text }, at_word = {}, at_split = {};
	const wchar_t *next = *text;
	int pen = 0;

	while (*next && *next != '\n') {
		__u32 character = *next++;

		pen += columns(character) ? font_advance(layout->font, drawn_as(character)) : 0;
		if (character == ' ') {
			at_word = line.width ? line : at_word;
			continue;
		}
		if (pen > width && line.width) {
			layout->splits_words |= !at_word.end;
			line = at_word.end ? at_word : at_split.end ? at_split : line;
			*text = line.end + wcsspn(line.end, L" ");
			return line;
		}
		line.end = next;
		line.width = pen;
		if (is_ideograph(character))
			at_word = line;
		else if (is_split_point(character))
			at_split = line;
	}
	*text = next + !!*next;
	return line;
}

struct layout layout_wrap(struct font *font, const wchar_t *text, const struct box *box)
{
	struct layout layout = { .font = font };
	struct line **tail = &layout.first;

	for (const wchar_t *at = text; *at; at++)
		layout.missing += *at != '\n' && !font_has(font, drawn_as(*at));
	for (; *text; layout.count++) {
		*tail = zalloc(sizeof(**tail));
		**tail = take_line(&layout, &text, box->width);
		tail = &(*tail)->next;
	}
	return layout;
}

int layout_room(const struct font *font, const struct box *box)
{
	return MAX(box->height / font_height(font), 1);
}

static bool fits(const struct layout *layout, const struct box *box)
{
	for (const struct line *line = layout->first; line; line = line->next)
		if (line->width > box->width)
			return false;
	return layout->count * font_height(layout->font) <= box->height;
}

static int penalty(const struct layout *layout)
{
	return 2 * layout->missing + layout->splits_words;
}

/*
 * Of the fonts that the text fits in: the one that lacks the fewest characters,
 * then one that splits no word, then the largest. If it fits in none, the smallest.
 */
struct layout layout_best(struct font *choices, const wchar_t *text, const struct box *box)
{
	struct layout best = {}, layout = {};

	for (struct font *font = choices; font && (!best.font || penalty(&best));
	     font = font->next) {
		layout = layout_wrap(font, text, box);
		if (fits(&layout, box) && (!best.font || penalty(&layout) < penalty(&best)))
			best = layout;
	}
	return best.font ? best : layout;
}

static int offset(enum align align, int spare)
{
	return align == START ? 0 : align == MIDDLE ? spare / 2 : spare;
}

static void draw_line(struct font *font, const struct line *line, struct image *image,
		      int left, int top)
{
	int advance = 0;

	for (const wchar_t *text = line->start; text < line->end;) {
		__u32 character = drawn_as(*text++);

		/* The box for a missing accent would blot out its letter. */
		if (!columns(character) && !font_has(font, character))
			continue;
		/* An accent has no width in some fonts, and the width of its letter in others. */
		if (columns(character) || !font_advance(font, character)) {
			left += advance;
			advance = font_advance(font, character);
		}
		font_draw(font, character, image, left, top);
	}
}

/* Leaves out the first @skip lines, and those that @box has no room for. */
void layout_draw(const struct layout *layout, int skip, const struct box *box, struct image *image)
{
	int height = font_height(layout->font);
	int count = MIN(layout->count - skip, layout_room(layout->font, box));
	int top = box->top + offset(box->down, box->height - count * height);
	const struct line *line = layout->first;

	while (skip--)
		line = line->next;
	for (; count--; line = line->next, top += height)
		draw_line(layout->font, line, image,
			  box->left + offset(box->across, box->width - line->width), top);
}
