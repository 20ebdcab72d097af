// SPDX-License-Identifier: GPL-2.0-only
/* PBM files, plain (P1) and raw (P4). A 1 is black, and so a dark pixel. */
#include <ctype.h>

#include "image.h"

struct parser {
	struct source *source;
	const __u8 *next, *end;
};

static void refuse(const struct parser *p, const char *reason)
{
	errx(EXIT_FAILURE, "%s: broken PBM: %s", p->source->name, reason);
}

static void expect(const struct parser *p, size_t bytes)
{
	if ((size_t)(p->end - p->next) < bytes)
		refuse(p, "the file is cut short");
}

/* The next character. A comment reads as the line end that closes it. */
static int take(struct parser *p)
{
	bool comment = false;
	int c;

	do {
		expect(p, 1);
		c = *p->next++;
		comment |= c == '#';
	} while (comment && c != '\n' && c != '\r');
	return c;
}

static int take_visible(struct parser *p)
{
	int c;

	do {
		c = take(p);
	} while (isspace(c));
	return c;
}

/* Takes the one white space after the number too. */
static unsigned long take_side(struct parser *p)
{
	unsigned long side = 0;
	int c;

	for (c = take_visible(p); isdigit(c); c = take(p)) {
		if (side >= 400000000)
			errx(EXIT_FAILURE, "%s: too large: its size has too many digits",
			     p->source->name);
		side = side * 10 + c - '0';
	}
	if (!isspace(c))
		refuse(p, "its width and height must be whole numbers");
	return side;
}

static bool take_plain_bit(struct parser *p)
{
	int c = take_visible(p);

	if (c != '0' && c != '1')
		refuse(p, "a pixel is neither 0 nor 1");
	return c == '1';
}

void decode_pbm(struct source *source)
{
	static const __u8 colours[2][3] = { { LIT, LIT, LIT }, { DARK, DARK, DARK } };
	struct parser p = { source, source->data + 2, source->data + source->size };
	bool raw = source->data[1] == '4';
	unsigned long width = take_side(&p);
	unsigned long height = take_side(&p);
	size_t pitch = raw ? (width + 7) / 8 : width;

	source_check_size(source, width, height);
	expect(&p, pitch * height);
	/* A header with DOS line ends: the length shows that this LF is not pixels. */
	if (p.next[-1] == '\r' && p.next[0] == '\n' && p.next + pitch * height < p.end)
		p.next++;

	source->image = image_new(width, height);
	for (size_t y = 0; y < height; y++) {
		for (size_t x = 0; x < width; x++) {
			bool black = raw ? p.next[y * pitch + x / 8] & 0x80 >> x % 8 :
					   take_plain_bit(&p);

			source_put(source, x, y, colours[black], 255);
		}
	}
}

void encode_pbm(const struct image *image, FILE *file)
{
	fprintf(file, "P4\n%d %d\n", image->width, image->height);
	for (int y = 0; y < image->height; y++) {
		for (int left = 0; left < image->width; left += 8) {
			int byte = 0;

			for (int x = left; x < left + 8; x++)
				byte = byte << 1 | (x < image->width && !*pixel(image, x, y));
			putc(byte, file);
		}
	}
}
