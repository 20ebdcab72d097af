// SPDX-License-Identifier: GPL-2.0-only
/* Draws a text as large as it fits: once, or line by line as standard input brings it. */
#include "page.h"

struct page {
	struct font *fonts;
	struct box box;
	bool invert;
	bool show_end;		/* if the text is too long, show its end and not its start */
	bool valid, complete;	/* so far all was UTF-8; the font had every character */
};

static struct page new_page(const struct panel *panel, const struct style *style,
			    enum align across, enum align down)
{
	struct page page = {
		.box = { .across = across, .down = down },
		.invert = style->invert,
		.valid = true,
		.complete = true,
	};

	panel_size(panel, &page.box.width, &page.box.height);
	if (style->align && !take_alignment(&page.box, style->align))
		errx(EXIT_USAGE, "--align can't be '%s': it takes %s", style->align,
		     alternatives(text_alignments));
	page.fonts = font_choices(style->font, MIN(style->size ?: INT_MAX, page.box.height));
	if (style->size)
		page.fonts->next = NULL;
	return page;
}

/* The last @count lines of @text; all of them for 0. */
const wchar_t *last_lines(const wchar_t *text, int count)
{
	const wchar_t *start = text + wcslen(text);

	if (start > text && start[-1] == '\n')
		start--;
	while (start > text && (start[-1] != '\n' || --count))
		start--;
	return start;
}

/* Returns how many lines had no room. */
static int render(struct page *page, const wchar_t *text, struct image *picture)
{
	struct layout layout = layout_best(page->fonts, text, &page->box);
	int excess = MAX(layout.count - layout_room(layout.font, &page->box), 0);

	memset(picture->pixels, DARK, image_size(picture));
	layout_draw(&layout, page->show_end ? excess : 0, &page->box, picture);
	for (size_t i = 0; page->invert && i < image_size(picture); i++)
		picture->pixels[i] ^= LIT;
	page->complete &= !layout.missing;
	return excess;
}

static void report(const struct page *page)
{
	if (!page->valid)
		warnx("some of the text is not UTF-8");
	else if (!page->complete)
		warnx("the font lacks some of the characters; --font chooses another");
}

/* Warns of what could not be drawn. @valid is false if some of @text was not UTF-8. */
struct image render_text(const struct panel *panel, const struct style *style,
			 const wchar_t *text, bool valid)
{
	/* One line stands in the middle. Several make a list or a table, and start at the left. */
	struct page page = new_page(panel, style, last_lines(text, 1) == text ? MIDDLE : START,
				    MIDDLE);
	struct image picture = panel_blank_picture(panel);

	page.valid = valid;
	if (render(&page, text, &picture))
		warnx("the text is too long for the panel, and its end is left out");
	report(&page);
	return picture;
}

/* Shows the last @lines of standard input, or with 0 as many as fit, until it ends. */
void follow_input(const struct panel *panel, const struct style *style, int lines)
{
	bool one = lines == 1;
	struct page page = new_page(panel, style, one ? MIDDLE : START, one ? MIDDLE : START);
	struct image picture = panel_blank_picture(panel);
	struct input *input = zalloc(sizeof(*input));
	struct screen screen = screen_take(panel);
	size_t got = 1;

	/* Lines that scroll must keep their size. */
	if (!lines && !style->font && !style->size)
		page.fonts = font_for_terminal(page.box.width, page.box.height);
	while (!lines && page.fonts->next && layout_room(page.fonts, &page.box) < 4)
		page.fonts = page.fonts->next;
	if (!lines) {
		page.fonts->next = NULL;
		lines = layout_room(page.fonts, &page.box);
	}
	page.show_end = true;

	render(&page, L"", &picture);
	screen_draw(&screen, &picture);
	screen_watch(&screen);
	while (got && screen_wait(&screen, STDIN_FILENO, TIME_NEVER)) {
		void *mark = memory_mark();
		const char *end;

		got = read_more(input);
		/* Draw a line only once its newline, or the end of the input, has come. */
		end = got ? memrchr(input->data + input->size - got, '\n', got) :
			    input->data + input->size - 1;
		if (end && input->size) {
			const char *start = end;
			const wchar_t *text;

			/* Decode only the lines that will be shown. */
			for (int i = 0; i < lines && start; i++)
				start = memrchr(input->data, '\n', start - input->data);
			start = start ? start + 1 : input->data;
			text = clean_text(start, end + 1 - start, &page.valid);
			render(&page, last_lines(text, lines), &picture);
			screen_update(&screen, &picture);
		}
		memory_release(mark);
	}
	report(&page);
}
