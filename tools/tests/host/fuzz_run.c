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
static struct output output = { .chip = "ssd1306" };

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
	if (chip_scroll_period_us(&model.chips[SSD1306]))
		chip_scroll(&model.chips[SSD1306], random());
	if (!pick(8))
		look();
}

static void expect_recovery(void)
{
	static const __u8 set_up[] = {
		0x00, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0x2e, 0xa8, 0x3f, 0xd3, 0x00, 0x40, 0xa1,
		0xc8, 0xda, 0x12, 0xd6, 0x00, 0xa4, 0xa6, 0x20, 0x00, 0x21, 0x00, 0x7f, 0x22, 0x00,
		0x07, 0xaf,
	};
	__u8 frame[1 + 1024] = { 0x40 };

	for (size_t i = 1; i < sizeof(frame); i++)
		frame[i] = pick(256);
	model_write(&model, set_up, sizeof(set_up), true);
	model_write(&model, frame, sizeof(frame), true);
	look();
	for (int i = 0; i < 128 * 64; i++) {
		int x = i % 128, y = i / 128;
		bool set = frame[1 + y / 8 * 128 + x] >> y % 8 & 1;

		if (*pixel(&output.glass, x, y) != (set ? LIT : DARK))
			errx(EXIT_FAILURE, "pixel %d, %d is wrong after junk", x, y);
	}
}

static void play_round(bool usual)
{
	int width = usual ? 128 : 1 + pick(132), height = usual ? 64 : 1 + pick(64);
	struct image first = { .width = width, .height = height, .pixels = calloc(width, height) };

	output.glass = first;
	output.glass.pixels = calloc(width, height);
	model = (struct model) { .type = pick(CHIP_TYPES), .type_is_given = !usual && pick(2) };
	if (!usual && pick(2)) {
		width = 1 + pick(132);
		height = 1 + pick(64);
	}
	for (int type = 0; type < CHIP_TYPES; type++)
		model.glass[type] = glass_usual(type, width, height);
	model_reset(&model, &first);

	for (int count = pick(200); count; count--)
		send_junk();
	if (usual)
		expect_recovery();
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
