// SPDX-License-Identifier: GPL-2.0-only
/*
 * Feeds seeded junk to monoledctl run's decoder. After any of it, a program that sets
 * the chip up properly must get its picture.
 *
 *   fuzz_run SEED ROUNDS
 */
#include "run/model.h"
#include "run/output.h"

static struct model model;
static struct output output = { .chip = &monoled_chips[MONOLED_SSD1306] };

static int pick(int count)
{
	return random() % count;
}

/* Pure chance would seldom put the commands that belong together next to each other. */
static __u8 junk_byte(void)
{
	static const __u8 likely[] = {
		0x00, 0x02, 0x10, 0x1f, 0x20, 0x21, 0x22, 0x26, 0x2a, 0x2c, 0x2e, 0x2f, 0x3f, 0x40,
		0x7f, 0x80, 0x8b, 0x8d, 0xa1, 0xa3, 0xa8, 0xad, 0xaf, 0xc0, 0xd3, 0xda, 0xe0, 0xff,
		0x17, 0x24, 0x29, 0xb4, 0xbf, 0xc8, 0xd5, 0xdc, 0xee,
	};

	return pick(2) ? pick(256) : likely[pick(sizeof(likely))];
}

static void look(void)
{
	struct glass glass = model_glass(&model);
	char marquee[MARQUEE_SIZE];

	glass_render(&glass, model_chip(&model), &output.glass);
	marquee_for(marquee, &output, &glass, model_chip(&model));
}

static void send_junk(void)
{
	__u8 bytes[300];
	size_t size = pick(pick(4) ? 12 : sizeof(bytes));

	for (size_t i = 0; i < size; i++)
		bytes[i] = junk_byte();
	if (pick(4))
		bytes[0] &= pick(3) ? 0x00 : 0xc0;
	if (pick(10))
		model_write(&model, bytes, size, pick(10));
	else
		model_read(&model, bytes, size);
	if (chip_scroll_period_us(model_chip(&model)))
		chip_scroll(model_chip(&model), random());
	if (!pick(8))
		look();
}

#define send(...) model_write(&model, (__u8 []){ 0x00, __VA_ARGS__ }, \
			      sizeof((__u8 []){ 0x00, __VA_ARGS__ }), true)

/* For glass that shows all of RAM, but for an SH1106's margins */
static void set_up(const struct chip_type *type)
{
	struct glass usual = glass_usual(type, 128, type->rows);

	send(0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xa8, type_lines(type) - 1, 0xd3, 0x00,
	     0xa0 | usual.wiring[REMAP], 0xc0 | usual.wiring[SCAN_UP] << 3, 0xa4, 0xa6, 0xaf);
	if (type->scans_columns)
		send(0xdc, 0x00, 0x20);
	else if (type->swaps_by_a3)
		send(0x40, 0xa2);
	else
		send(0x40, 0xda, 0x12);
	if (type->windows)
		send(0x2e, 0xd6, 0x00, 0x20, 0x00, 0x21, 0x00, 0x7f, 0x22, 0x00,
		     type_pages(type) - 1);
}

static void expect_recovery(const struct chip_type *type)
{
	__u8 pages[MONOLED_MAX_PAGES][1 + 128];

	set_up(type);
	for (int page = 0; page < type_pages(type); page++) {
		pages[page][0] = 0x40;
		for (int x = 0; x < 128; x++)
			pages[page][1 + x] = pick(256);
		if (!type->windows)
			send(0xb0 | page, 0x10, (type->columns - 128) / 2);
		model_write(&model, pages[page], sizeof(*pages), true);
	}
	look();
	for (int i = 0; i < 128 * type->rows; i++) {
		int x = i % 128, y = i / 128;
		bool set = pages[y / 8][1 + x] >> y % 8 & 1;

		if (*pixel(&output.glass, x, y) != (set ? LIT : DARK))
			errx(EXIT_FAILURE, "%s: pixel %d, %d is wrong after junk", type->name, x,
			     y);
	}
}

static const struct chip_type *pick_type(void)
{
	return chip_type(pick(MONOLED_CHIPS)) ?: pick_type();
}

/* Junk may pass for an SSD1306's program, so where run has to guess, such a program follows. */
static void play_round(bool usual)
{
	const struct chip_type *type = pick_type();
	bool given = pick(2) || (usual && type->rows != 64);
	int width = usual ? 128 : 1 + pick(132), height = usual ? type->rows : 1 + pick(128);
	struct image first = { .width = width, .height = height, .pixels = calloc(width, height) };

	output.glass = first;
	output.glass.pixels = calloc(width, height);
	model = (struct model) {};
	model_expect(&model, type, given);
	if (!usual && pick(2)) {
		width = 1 + pick(132);
		height = 1 + pick(128);
	}
	for (int i = 0; i < GUESSES; i++)
		model.glass[i] = glass_usual(model.types[i], width, height);
	model_reset(&model, &first);

	for (int count = pick(200); count; count--)
		send_junk();
	if (usual)
		expect_recovery(given || type->windows ? type : chip_type(MONOLED_SSD1306));
	free(first.pixels);
	free(output.glass.pixels);
}

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(EXIT_USAGE, "usage: fuzz_run SEED ROUNDS");
	srandom(atoi(argv[1]));
	for (int round = atoi(argv[2]); round > 0; round--)
		play_round(round % 2);
	return EXIT_SUCCESS;
}
