// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. The frame shows an offset, the oval a wrong row order or
 * height, and the solid corner and the words a mirror.
 */
#include "image.h"

#define GLYPH_WIDTH 3
#define GLYPH_HEIGHT 5
#define ADVANCE (GLYPH_WIDTH + 1)

static const char letters[] = "0123456789xTOP";
static const char * const font[GLYPH_HEIGHT] = {
	"###  #  ### ### # # ### ### ### ### ###     ###  #  ## ",
	"# # ##    #   # # # #   #     # # # # # # #  #  # # # #",
	"# #  #  ### ### ### ### ###   # ### ###  #   #  # # ## ",
	"# #  #  #     #   #   # # #   # # #   # # #  #  # # #  ",
	"### ### ### ###   # ### ###   # ### ###      #   #  #  ",
};

/* The oval keeps one dark pixel from the frame. Units are half pixels from the centre. */
static bool in_oval(const struct image *card, int x, int y)
{
	long long a = card->width - 4, b = card->height - 4;
	long long u = 2 * x + 1 - card->width, v = 2 * y + 1 - card->height;

	return u * u * b * b + v * v * a * a < a * a * b * b;
}

static bool on_oval(const struct image *card, int x, int y)
{
	return in_oval(card, x, y) && !(in_oval(card, x - 1, y) && in_oval(card, x + 1, y) &&
					in_oval(card, x, y - 1) && in_oval(card, x, y + 1));
}

/* One centred line, left out if it would touch the frame. */
static void draw_text(struct image *card, const char *text, int top, int scale)
{
	int width = (strlen(text) * ADVANCE - 1) * scale;
	int height = GLYPH_HEIGHT * scale;
	int left = (card->width - width) / 2;

	if (left < 2 || top < 2 || top + height > card->height - 2)
		return;
	/* Clear the background, so that the text stays readable where it crosses the oval. */
	for (int y = -1; y <= height; y++)
		memset(pixel(card, left - 1, top + y), DARK, width + 2);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int glyph = strchr(letters, text[x / scale / ADVANCE]) - letters;

			if (font[y / scale][glyph * ADVANCE + x / scale % ADVANCE] == '#')
				*pixel(card, left + x, top + y) = LIT;
		}
	}
}

void paint_test_card(struct image *card)
{
	int width = card->width, height = card->height;
	int corner = MAX(MIN(width, height) / 4 + 2, 7);
	int scale = MAX(MIN(width / 32, height / 24), 1);
	int top = (height - (2 * GLYPH_HEIGHT + 2) * scale) / 2;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			if (!x || !y || x == width - 1 || y == height - 1 || x + y < corner ||
			    on_oval(card, x, y))
				*pixel(card, x, y) = LIT;
	draw_text(card, "TOP", top, scale);
	draw_text(card, format("%dx%d", width, height), top + (GLYPH_HEIGHT + 2) * scale, scale);
}
