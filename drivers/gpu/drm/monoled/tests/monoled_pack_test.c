// SPDX-License-Identifier: GPL-2.0-only

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "../monoled_bitmap.h"
#include "../monoled_pack.h"
#include "../monoled_setting.h"
#include "monoled_fixture.h"

/* A picture 3 wide and 2 high, in R1: ##. over #.. */
static const u8 corner[] = { 0xc0, 0x80 };

static const struct turn_case {
	const char *name;
	u32 rotation, mirror_x, mirror_y;
	u8 columns[3];
	bool sideways;
} turn_cases[] = {
	{ "upright", 0, 0, 0, { 0x3, 0x1, 0x0 } },
	{ "90", 90, 0, 0, { 0x1, 0x3 } },
	{ "180", 180, 0, 0, { 0x0, 0x2, 0x3 } },
	{ "270", 270, 0, 0, { 0x6, 0x4 } },
	{ "mirror x", 0, 1, 0, { 0x0, 0x1, 0x3 } },
	{ "mirror y", 0, 0, 1, { 0x3, 0x2, 0x0 } },
	{ "mirror x, then 90", 90, 1, 0, { 0x4, 0x6 } },
	{ "mirror y, then 90", 90, 0, 1, { 0x3, 0x1 } },
	{ "on its side", 0, 0, 0, { 0x1, 0x3 }, true },
	{ "on its side, mirror x", 0, 1, 0, { 0x4, 0x6 }, true },
	{ "on its side, and 270", 270, 0, 0, { 0x3, 0x1, 0x0 }, true },
};

MONOLED_PARAMS(turn);

static void pack_turn(struct kunit *test)
{
	const struct turn_case *row = test->param_value;
	const struct monoled_source src = { corner, DRM_FORMAT_R1, 1 };
	const struct drm_rect clip = DRM_RECT_INIT(0, 0, 3, 2);
	const u32 settings[MONOLED_SETTINGS] = {
		[MONOLED_ROTATION] = row->rotation,
		[MONOLED_MIRROR_X] = row->mirror_x,
		[MONOLED_MIRROR_Y] = row->mirror_y,
		[MONOLED_THRESHOLD] = 128,
	};
	bool quarter = (row->rotation % 180 != 0) != row->sideways;
	struct monoled_view view = monoled_view(3 - quarter, 2 + quarter, row->sideways, settings);
	struct monoled_bitmap *glass = monoled_test_alloc(test, sizeof(*glass));
	unsigned int x;

	monoled_pack(glass, &view, &src, &clip);
	for (x = 0; x < ARRAY_SIZE(row->columns); x++)
		KUNIT_EXPECT_EQ_MSG(test, glass->words[0][x], row->columns[x], "column %u", x);
}

/* One row of pixels, in memory order. */
static const struct level_case {
	const char *name;
	u32 format;
	u8 threshold;
	const char *lit;
	u8 pixels[20];
} level_cases[] = {
	{ "greys", DRM_FORMAT_XRGB8888, 128, ".#.#",
	  { 127, 127, 127, 0,  128, 128, 128, 0,  0, 0, 0, 255,  255, 255, 255, 255 } },
	{ "blue, green, red, magenta, cyan", DRM_FORMAT_XRGB8888, 128, ".#..#",
	  { 255, 0, 0, 0,  0, 255, 0, 0,  0, 0, 255, 0,  255, 0, 255, 0,  255, 255, 0, 0 } },
	{ "a console's blue", DRM_FORMAT_XRGB8888, 17, "#.", { 170, 0, 0, 0,  169, 0, 0, 0 } },
	{ "only white", DRM_FORMAT_XRGB8888, 255, "#.", { 255, 255, 255, 0,  254, 255, 255, 0 } },
	{ "nearly white and nearly black", DRM_FORMAT_XRGB8888, 255, "#...",
	  { 255, 255, 255, 0,  0, 0, 0, 255,  255, 255, 127, 0,  1, 0, 0, 0 } },
	{ "all but black", DRM_FORMAT_XRGB8888, 1, "#.#", { 1, 0, 0, 0,  0, 0, 0, 255,  1 } },
	{ "all but black in RGB565", DRM_FORMAT_RGB565, 1, "#.", { 1, 0,  0, 0 } },
	{ "RGB565", DRM_FORMAT_RGB565, 128, ".#.#.",
	  { 0x1f, 0x00,  0xe0, 0x07,  0x00, 0xf8,  0x10, 0x84,  0xef, 0x7b } },
	{ "RGB565 white", DRM_FORMAT_RGB565, 255, "#.", { 0xff, 0xff,  0xfe, 0xff } },
	{ "R8", DRM_FORMAT_R8, 1, ".##", { 0, 1, 255 } },
	{ "R1", DRM_FORMAT_R1, 255, "#.#....#.#", { 0xa1, 0x40 } },
};

MONOLED_PARAMS(level);

static void pack_level(struct kunit *test)
{
	const struct level_case *row = test->param_value;
	const struct monoled_source src = { row->pixels, row->format, sizeof(row->pixels) };
	const struct monoled_view view = { strlen(row->lit), 1, .threshold = row->threshold };
	const struct drm_rect clip = DRM_RECT_INIT(0, 0, view.width, 1);
	struct monoled_bitmap *glass = monoled_test_alloc(test, sizeof(*glass));
	char lit[11] = "";
	unsigned int x;

	monoled_pack(glass, &view, &src, &clip);
	for (x = 0; x < view.width; x++)
		lit[x] = glass->words[0][x] ? '#' : '.';

	KUNIT_EXPECT_STREQ(test, &lit[0], row->lit);
}

/* A grey lights its share of 64 pixels: none for black, and all for white. */
static void pack_dither_levels(struct kunit *test)
{
	u8 pixels[8 * 4];
	const struct monoled_source src = { pixels, DRM_FORMAT_XRGB8888, 0 };
	const struct monoled_view view = { 8, 8, .dither = true };
	const struct drm_rect clip = DRM_RECT_INIT(0, 0, 8, 8);
	struct monoled_bitmap *glass = monoled_test_alloc(test, sizeof(*glass));
	unsigned int grey, x, lit;

	for (grey = 0; grey < 256; grey++) {
		memset(pixels, grey, sizeof(pixels));
		monoled_pack(glass, &view, &src, &clip);
		for (x = 0, lit = 0; x < 8; x++)
			lit += hweight64(glass->words[0][x]);
		KUNIT_EXPECT_EQ(test, lit, (grey + 2) / 4);
	}
}

static unsigned int naive_grey(const struct monoled_source *src, unsigned int x, unsigned int y)
{
	const u8 *row = src->pixels + (src->y + y) * src->pitch;
	unsigned int r, g, b;

	x += src->x;
	if (src->format == DRM_FORMAT_R1)
		return row[x / 8] >> (7 - x % 8) & 1 ? 255 : 0;
	if (src->format == DRM_FORMAT_R8)
		return row[x];
	if (src->format == DRM_FORMAT_XRGB8888)
		return (3 * row[4 * x + 2] + 6 * row[4 * x + 1] + row[4 * x]) / 10;

	r = row[2 * x + 1] >> 3;
	g = (row[2 * x + 1] & 7) << 3 | row[2 * x] >> 5;
	b = row[2 * x] & 31;

	return (3 * (r << 3 | r >> 2) + 6 * (g << 2 | g >> 4) + (b << 3 | b >> 2)) / 10;
}

/* Bayer's matrix by its rule: the bits of x ^ y and y, interleaved and reversed. */
static unsigned int naive_dither(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return 4 * rank + 2;
}

struct pack_desk {
	u32 settings[MONOLED_SETTINGS];
	struct monoled_view view;
	struct monoled_source src;
	struct monoled_bitmap packed, wanted;
};

/* Mirror, then turn clockwise a quarter at a time. Returns whether the pixel is lit. */
static bool naive_pack(struct pack_desk *desk, unsigned int x, unsigned int y)
{
	unsigned int width = monoled_view_xres(&desk->view);
	unsigned int height = monoled_view_yres(&desk->view);
	const u32 *settings = desk->settings;
	bool lit = naive_grey(&desk->src, x, y) >=
		   (settings[MONOLED_DITHER] ? naive_dither(x, y) : settings[MONOLED_THRESHOLD]);
	unsigned int turned;

	if (settings[MONOLED_MIRROR_X])
		x = width - 1 - x;
	if (settings[MONOLED_MIRROR_Y])
		y = height - 1 - y;

	for (turned = 0; turned < settings[MONOLED_ROTATION]; turned += 90) {
		y = height - 1 - y;
		swap(x, y);
		swap(width, height);
	}

	desk->wanted.words[y / 64][x] &= ~BIT_ULL(y % 64);
	desk->wanted.words[y / 64][x] |= (u64)lit << y % 64;

	return lit;
}

static const struct format_case {
	const char *name;
	u32 format;
	unsigned int bpp;
	bool black_and_white;
} format_cases[] = {
	{ "XRGB8888", DRM_FORMAT_XRGB8888, 32 },
	{ "XRGB8888, black and white", DRM_FORMAT_XRGB8888, 32, true },
	{ "RGB565", DRM_FORMAT_RGB565, 16 },
	{ "R8", DRM_FORMAT_R8, 8 },
	{ "R1", DRM_FORMAT_R1, 1 },
};

MONOLED_PARAMS(format);

#define MAX_CORNER	12
#define MAX_PADDING	7
#define NOISE_SIZE	((4 * (MONOLED_MAX_COLUMNS + MAX_CORNER) + MAX_PADDING) * \
			 (MONOLED_MAX_COLUMNS + MAX_CORNER))

/* Any glass and settings. The picture ends where @noise does, for KASAN to guard. */
static void pack_shuffle(struct pack_desk *desk, struct rnd_state *rnd,
			 const struct format_case *format, const u8 *noise, unsigned int round)
{
	unsigned int width = MONOLED_MAX_COLUMNS, height = MONOLED_MAX_ROWS, row_size;
	struct monoled_source *src = &desk->src;

	desk->settings[MONOLED_ROTATION] = round % 4 * 90;
	desk->settings[MONOLED_MIRROR_X] = round >> 2 & 1;
	desk->settings[MONOLED_MIRROR_Y] = round >> 3 & 1;
	desk->settings[MONOLED_DITHER] = round >> 4 & 1;
	desk->settings[MONOLED_THRESHOLD] = 2 + monoled_random_below(rnd, 254);
	if (round >> 5) {
		width -= monoled_random_below(rnd, width);
		height -= monoled_random_below(rnd, height);
	}
	desk->view = monoled_view(width, height, false, desk->settings);

	src->format = format->format;
	src->x = monoled_random_below(rnd, MAX_CORNER + 1);
	src->y = monoled_random_below(rnd, MAX_CORNER + 1);
	row_size = DIV_ROUND_UP((src->x + monoled_view_xres(&desk->view)) * format->bpp, 8);
	src->pitch = row_size + monoled_random_below(rnd, MAX_PADDING + 1);
	if (format->black_and_white)
		src->pitch = round_down(src->pitch, 4);
	src->pixels = noise + NOISE_SIZE - row_size -
		      (src->y + monoled_view_yres(&desk->view) - 1) * src->pitch;
}

static void pack_and_compare(struct kunit *test, struct pack_desk *desk, struct drm_rect clip)
{
	unsigned int x, y, misread = 0;

	monoled_pack(&desk->packed, &desk->view, &desk->src, &clip);
	for (y = clip.y1; y < clip.y2; y++)
		for (x = clip.x1; x < clip.x2; x++)
			misread += naive_pack(desk, x, y) !=
				   monoled_packed_pixel(&desk->packed, &desk->view, x, y);

	KUNIT_ASSERT_EQ_MSG(test, memcmp(&desk->packed, &desk->wanted, sizeof(desk->wanted)), 0,
			    "clip " DRM_RECT_FMT, DRM_RECT_ARG(&clip));
	KUNIT_ASSERT_EQ(test, misread, 0);
}

/* Black and white with junk in the unused byte, and now and then one bit that spoils a pixel */
static void pack_black_and_white(u8 *noise, struct rnd_state *rnd)
{
	unsigned int i;

	for (i = NOISE_SIZE; i >= 4; i -= 4) {
		memset(&noise[i - 4], noise[i - 4] & 1 ? 0xff : 0, 3);
		if (!monoled_random_below(rnd, 1000))
			noise[i - 4 + monoled_random_below(rnd, 3)] ^= BIT(noise[i - 1] % 8);
	}
}

/* A random point cuts each picture into four clips, packed over what the last round left. */
static void pack_random(struct kunit *test)
{
	const struct format_case *format = test->param_value;
	struct pack_desk *desk = monoled_test_alloc(test, sizeof(*desk));
	u8 *noise = monoled_test_alloc(test, NOISE_SIZE);
	struct rnd_state *rnd = monoled_test_seed(test);
	unsigned int round, part;

	prandom_bytes_state(rnd, noise, NOISE_SIZE);
	if (format->black_and_white)
		pack_black_and_white(noise, rnd);

	for (round = 0; round < 128; round++) {
		struct drm_rect all = { };
		int x, y;

		pack_shuffle(desk, rnd, format, noise, round);
		all.x2 = monoled_view_xres(&desk->view);
		all.y2 = monoled_view_yres(&desk->view);
		x = monoled_random_below(rnd, all.x2);
		y = monoled_random_below(rnd, all.y2);

		for (part = 0; part < 4; part++) {
			struct drm_rect clip = all;

			*(part & 1 ? &clip.x1 : &clip.x2) = x;
			*(part & 2 ? &clip.y1 : &clip.y2) = y;
			if (drm_rect_visible(&clip))
				pack_and_compare(test, desk, clip);
		}

		/* The whole gives what its parts gave. */
		monoled_pack(&desk->packed, &desk->view, &desk->src, &all);
		KUNIT_ASSERT_EQ(test, memcmp(&desk->packed, &desk->wanted, sizeof(desk->wanted)),
				0);
	}
}

static struct kunit_case monoled_pack_cases[] = {
	KUNIT_CASE_PARAM(pack_turn, turn_gen_params),
	KUNIT_CASE_PARAM(pack_level, level_gen_params),
	KUNIT_CASE(pack_dither_levels),
	KUNIT_CASE_PARAM(pack_random, format_gen_params),
	{ }
};

static struct kunit_suite monoled_pack_suite = {
	.name = "monoled_pack",
	.test_cases = monoled_pack_cases,
};

kunit_test_suite(monoled_pack_suite);
