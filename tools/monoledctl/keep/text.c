// SPDX-License-Identifier: GPL-2.0-only
/* A text and its style as lines of the kept file. */
#include "panel/settings.h"
#include "keep.h"

void keep_text(const struct panel *panel, const struct style *style, const wchar_t *text)
{
	const char *font = style->font ? font_file(style->font) : NULL;
	struct kept *kept;

	if (font && strpbrk(font, "\r\n"))
		errx(EXIT_FAILURE, "a font with a line break in its path cannot be kept");
	kept = keep_screen(panel, TEXT_SCREEN);
	if (font)
		kept_add(kept, "screen.font", font);
	if (style->size)
		kept_add(kept, "screen.size", format("%d", style->size));
	if (style->align)
		kept_add(kept, "screen.align", style->align);
	if (style->invert)
		kept_add(kept, "screen.invert", "on");
	for (char *rest = format("%ls", text); rest && *rest;)
		kept_add(kept, "screen.line", strsep(&rest, "\n"));
	kept_save(kept);
}

struct style kept_style(struct kept *kept)
{
	const struct entry *font = kept_find(kept, "screen.font");
	const struct entry *entry = NULL;
	struct style style = {};
	struct box box;

	while ((entry = kept_next(kept, entry, "screen.size"))) {
		if (number_in(trimmed(entry->value), &text_sizes) < 0)
			kept_refuse(kept, entry, text_sizes.text);
		else
			style.size = atoi(entry->value);
	}
	while ((entry = kept_next(kept, entry, "screen.align"))) {
		if (!take_alignment(&box, trimmed(entry->value)))
			kept_refuse(kept, entry, alternatives(text_alignments));
		else
			style.align = trimmed(entry->value);
	}
	while ((entry = kept_next(kept, entry, "screen.invert"))) {
		int on = parse_switch(entry->value);

		if (on < 0)
			kept_refuse(kept, entry, "on or off");
		else
			style.invert = on;
	}
	style.font = font ? font_usable(trimmed(font->value)) : NULL;
	if (font && !style.font)
		kept_report(kept, font,
			    format("the font is gone or unreadable, so the usual one stands in%s",
				   entry_hint(font)));
	return style;
}

const wchar_t *kept_text(struct kept *kept)
{
	const struct entry *entry = NULL;
	char *text = zalloc(MAX_TEXT + 1);
	size_t size = 0;
	bool valid;

	while ((entry = kept_next(kept, entry, "screen.line"))) {
		if (!is_utf8(entry->value))
			kept_report(kept, entry, "this line is not UTF-8");
		if (size < MAX_TEXT)
			size += snprintf(text + size, MAX_TEXT + 1 - size, "%s\n", entry->value);
	}
	return clean_text(text, strlen(text), &valid);
}
