// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>

#include "picture.h"

uint32_t next_random(uint32_t *state)
{
	uint32_t x = *state += 0x9e3779b9;

	x = (x ^ x >> 16) * 0x85ebca6b;
	x = (x ^ x >> 13) * 0xc2b2ae35;
	return x ^ x >> 16;
}

struct picture picture_blank(int width, int height)
{
	CHECK(width > 0 && width <= PICTURE_MAX && height > 0 && height <= PICTURE_MAX);
	return (struct picture){ .width = width, .height = height };
}

struct picture picture_noise(int width, int height, uint32_t seed)
{
	struct picture pic = picture_blank(width, height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			pic.lit[y][x] = next_random(&seed) >> 31;
	return pic;
}

static void plot(struct picture *pic, int x, int y, bool lit)
{
	if (x >= 0 && x < pic->width && y >= 0 && y < pic->height)
		pic->lit[y][x] = lit;
}

void picture_fill(struct picture *pic, int x, int y, int width, int height, bool lit)
{
	for (int i = 0; i < width * height; i++)
		plot(pic, x + i % width, y + i / width, lit);
}

void picture_paste(struct picture *pic, int x, int y, const struct picture *from)
{
	for (int row = 0; row < from->height; row++)
		for (int col = 0; col < from->width; col++)
			plot(pic, x + col, y + row, from->lit[row][col]);
}

struct picture picture_inverted(struct picture pic)
{
	for (int y = 0; y < pic.height; y++)
		for (int x = 0; x < pic.width; x++)
			pic.lit[y][x] ^= 1;
	return pic;
}

struct picture picture_mirrored(struct picture pic, bool x, bool y)
{
	struct picture out = pic;

	for (int row = 0; row < pic.height; row++)
		for (int col = 0; col < pic.width; col++)
			plot(&out, x ? pic.width - 1 - col : col, y ? pic.height - 1 - row : row,
			     pic.lit[row][col]);
	return out;
}

struct picture picture_rotated(struct picture pic, int degrees)
{
	for (; degrees > 0; degrees -= 90) {
		struct picture out = picture_blank(pic.height, pic.width);

		for (int y = 0; y < pic.height; y++)
			for (int x = 0; x < pic.width; x++)
				out.lit[x][pic.height - 1 - y] = pic.lit[y][x];
		pic = out;
	}
	return pic;
}

struct picture picture_moved(struct picture pic, int dx, int dy)
{
	struct picture out = picture_blank(pic.width, pic.height);

	picture_paste(&out, dx, dy, &pic);
	return out;
}

int picture_count(const struct picture *pic)
{
	int count = 0;

	for (int y = 0; y < pic->height; y++)
		for (int x = 0; x < pic->width; x++)
			count += pic->lit[y][x];
	return count;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	if (a->width != b->width || a->height != b->height)
		return false;
	for (int y = 0; y < a->height; y++)
		if (memcmp(a->lit[y], b->lit[y], a->width))
			return false;
	return true;
}

/* In Braille cells of 2 by 4 pixels. */
void picture_print(const struct picture *pic)
{
	static const int dot_x[] = { 0, 0, 0, 1, 1, 1, 0, 1 }, dot_y[] = { 0, 1, 2, 0, 1, 2, 3, 3 };

	for (int y = 0; y < pic->height; y += 4) {
		for (int x = 0; x < pic->width; x += 2) {
			int dots = 0;

			for (int i = 0; i < 8; i++)
				dots |= pic->lit[y + dot_y[i]][x + dot_x[i]] << i;
			printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
		}
		printf("|\n");
	}
}

void expect_picture(const struct picture *got, const struct picture *wanted)
{
	int wrong = 0, first = 0;

	if (picture_equal(got, wanted))
		return;
	printf("wanted, %dx%d:\n", wanted->width, wanted->height);
	picture_print(wanted);
	printf("got, %dx%d:\n", got->width, got->height);
	picture_print(got);
	for (int i = 0; i < got->width * got->height; i++) {
		int x = i % got->width, y = i / got->width;

		if (got->lit[y][x] != wanted->lit[y][x] && !wrong++)
			first = i;
	}
	fail("%d wrong pixels, the first at %d,%d", wrong, first % got->width, first / got->width);
}

void picture_encode(const struct picture *pic, void *to, int pitch, int bpp, bool lsb_first)
{
	for (int y = 0; y < pic->height; y++, to += pitch) {
		if (bpp == 1)
			memset(to, 0, (pic->width + 7) / 8);
		for (int x = 0; x < pic->width; x++) {
			bool lit = pic->lit[y][x];

			if (bpp == 32)
				((uint32_t *)to)[x] = lit ? 0xffffff : 0;
			else if (bpp == 16)
				((uint16_t *)to)[x] = lit ? 0xffff : 0;
			else if (bpp == 8)
				((uint8_t *)to)[x] = lit ? 0xff : 0;
			else
				((uint8_t *)to)[x / 8] |= lit << (lsb_first ? x % 8 : 7 - x % 8);
		}
	}
}

struct picture picture_load(const char *path)
{
	int kind, width, height, header;
	struct picture pic;
	size_t size, pitch;
	char *file = read_bytes(path, &size);
	const char *at;

	if (sscanf(file, "P%d %d %d%n", &kind, &width, &height, &header) != 3 ||
	    (kind != 1 && kind != 4))
		fail("%s is not a PBM file without comments", path);
	pic = picture_blank(width, height);
	pitch = (width + 7) / 8;
	at = file + header + 1;
	CHECK_GE(size, header + 1 + height * (kind == 4 ? pitch : (size_t)width));

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			if (kind == 4) {
				pic.lit[y][x] = !(at[y * pitch + x / 8] & 0x80 >> x % 8);
			} else {
				at = strpbrk(at, "01");
				CHECK(at);
				pic.lit[y][x] = *at++ == '0';
			}
		}
	}
	free(file);
	return pic;
}

void picture_save(const struct picture *pic, const char *path)
{
	struct picture ink = picture_inverted(*pic);
	char file[32 + PICTURE_MAX * PICTURE_MAX / 8];
	int header = sprintf(file, "P4\n%d %d\n", pic->width, pic->height);
	int pitch = (pic->width + 7) / 8;

	picture_encode(&ink, file + header, pitch, 1, false);
	MUST(try_write_bytes(path, file, header + pitch * pic->height));
}
