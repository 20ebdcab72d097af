// SPDX-License-Identifier: GPL-2.0-only
/* Wraps a text, picks the font that suits it best, and draws it. */
#include <sys/param.h>

#include "layout.h"

#define NO_BREAK 0xa0

/* An accent that goes on the letter before it */
static bool is_mark(__u32 character)
{
	return character >= 0x300 && character <= 0x36f;
}

/* Chinese and Japanese have no spaces, and a line may end anywhere. */
static bool is_ideograph(__u32 character)
{
	return (character >= 0x3000 && character <= 0x9fff) ||
	       (character >= 0xff00 && character <= 0xffef);
}

/* Where a word that is too long for a line, such as an address, is best split */
static bool is_seam(__u32 character)
{
	return character == NO_BREAK || (character < 0x80 && strchr("./-_:,", character));
}

static __u32 drawn_as(__u32 character)
{
	return character == NO_BREAK ? ' ' : character;
}

/* Takes as much of *@text as fits in @width, and at least one character. */
static struct line take_line(struct layout *layout, const char **text, int width)
{
	struct line line = { .start = *text, .end = *text }, at_word = {}, at_seam = {};
	const char *next = *text;
	int pen = 0;

	while (*next && *next != '\n') {
		__u32 character = take_character(&next);

		pen += is_mark(character) ? 0 : font_advance(layout->font, drawn_as(character));
		if (character == ' ') {
			at_word = line.width ? line : at_word;
			continue;
		}
		if (pen > width && line.width) {
			layout->splits_words |= !at_word.end;
			line = at_word.end ? at_word : at_seam.end ? at_seam : line;
			*text = line.end + strspn(line.end, " ");
			return line;
		}
		line.end = next;
		line.width = pen;
		if (is_ideograph(character))
			at_word = line;
		else if (is_seam(character))
			at_seam = line;
	}
	*text = next + !!*next;
	return line;
}

struct layout layout_wrap(struct font *font, const char *text, const struct box *box)
{
	struct layout layout = { .font = font };
	struct line **tail = &layout.first;

	for (const char *rest = text; *rest;) {
		__u32 character = take_character(&rest);

		layout.missing += character != '\n' && !font_has(font, drawn_as(character));
	}
	for (; *text; layout.count++) {
		*tail = zalloc(sizeof(**tail));
		**tail = take_line(&layout, &text, box->width);
		tail = &(*tail)->next;
	}
	return layout;
}

/* How many lines @box holds; at least one. */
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

static int flaws(const struct layout *layout)
{
	return 2 * layout->missing + layout->splits_words;
}

/*
 * Of the fonts that the text fits in: the one that lacks the fewest characters,
 * then one that splits no word, then the largest. If it fits in none, the smallest.
 */
struct layout layout_best(struct font *choices, const char *text, const struct box *box)
{
	struct layout best = {}, layout = {};

	for (struct font *font = choices; font && (!best.font || flaws(&best)); font = font->next) {
		layout = layout_wrap(font, text, box);
		if (fits(&layout, box) && (!best.font || flaws(&layout) < flaws(&best)))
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

	for (const char *text = line->start; text < line->end;) {
		__u32 character = drawn_as(take_character(&text));

		/* A mark with no width of its own reaches back; others fill the same cell. */
		if (!is_mark(character) || !font_advance(font, character)) {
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
