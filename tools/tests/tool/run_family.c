// SPDX-License-Identifier: GPL-2.0-only
/* As run_chip.c, with programs for the other chips than the SSD1306 and SH1106. */
/* rig-user-space */
#include "run_script.h"

/* luma.oled and u8g2 send DA 12, which the SH1107 takes for a column. */
#define LUMA(rows, offset) "00 ae 20 a6 a8 " rows " a4 d3 " offset " d5 80 d9 22 da 12 db 35 af"
#define U8G2 "00 ae dc 00 81 2f 20 a0 c0 a8 7f d5 50 d9 22 db 35 b0 da 12 a4 a6 af"
#define ADAFRUIT "00 ae d5 51 20 81 4f ad 8a a0 c0 dc 00 d3 60 d9 22 db 35 a8 3f a4 a6 af"
#define SEEED "00 ae d5 50 20 d3 00 dc 00 a1 c8 81 80 ad 80 d9 1f db 27 a4 a6 af"
#define CH111X "00 ae d5 80 a8 3f d3 00 40 ad 8b a1 c8 23 00 82 00 24 05 7f 27 00 07 07 a4 a6 af"
#define SOLOMON "00 ae 40 a6 a1 c0 d3 00 d5 80 da 12 20 02 a4"

#define ON_ITS_SIDE .chip = "sh1107", .glass = "128x64", .sim = "glass=64x128"
#define ROUNDS 3

static void say_pages(int pages, int first_column)
{
	for (int page = 0; page < pages; page++) {
		say("00 %02x %02x 10", 0xb0 + page, first_column);
		say_noise(128);
	}
}

static void say_seek(int pages)
{
	say("00 %02x %02x %02x", 0xb0 + pick(pages), 3 + pick(13), 0x10 + pick(8));
}

/* What every chip has */
static void say_setting(int lines)
{
	int rows = 16 + pick(lines - 15);

	switch (pick(5)) {
	case 0:
		say("00 d3 %02x", pick(lines));
		break;
	case 1:
		/* With 32 or 33, a program may pass for one for 128x32. */
		say("00 a8 %02x", lines == 64 && rows / 2 == 16 ? 63 : rows - 1);
		break;
	case 2:
		say("00 %02x", 0xa0 + pick(2));
		break;
	case 3:
		say("00 %02x", 0xc0 + 8 * pick(2));
		break;
	default:
		say("00 %02x", 0xa6 + pick(2));
	}
}

static void say_sh1107(void)
{
	say("00 dc %02x %02x %02x", pick(128), 0x20 + pick(2), 0x40 + pick(64));
	say_seek(16);
	say_noise(pick(200));
}

static void say_ch1115(void)
{
	say("00 %02x %02x", 0x40 + pick(64), 0xa2 + pick(2));
	say_seek(8);
	say_noise(pick(100));
}

static void say_ch1116(void)
{
	say("00 %02x da %02x", 0x40 + pick(64), 0x02 | pick(2) << 4);
	say_seek(8);
	say_noise(pick(100));
}

static void say_ssd1312(void)
{
	say("00 %02x da %02x", 0x40 + pick(64), 0x02 | pick(4) << 4);
	say_seek(8);
	say_noise(pick(200));
}

static void say_39_rows(void)
{
	int column = pick(128), page = pick(5);

	say("00 %02x da %02x", 0x40 + pick(39), 0x02 | pick(4) << 4);
	say("00 20 %02x 21 %02x %02x 22 %02x %02x", pick(2), column, column + pick(128 - column),
	    page, page + pick(5 - page));
	say_noise(pick(200));
	say("00 21 00 7f 22 00 04");
}

struct kind {
	const char *chip;
	int pages, lines, first_column;
	void (*say_own)(void);
	const char *undo;	/* what a set-up may leave to the reset */
};

static const struct kind sh1107 = { "sh1107", 16, 128, 0, say_sh1107, "a0 c0 a8 7f d3 00 dc 00" };
static const struct kind ch1115 = { "ch1115", 8, 64, 0, say_ch1115, "a2" };
static const struct kind ch1116 = { "ch1116", 8, 64, 2, say_ch1116, "da 12" };
static const struct kind ssd1307 = { "ssd1307", 5, 39, 0, say_39_rows, "e3" };
static const struct kind ssd1312 = { "ssd1312", 8, 64, 0, say_ssd1312, "e3" };
static const struct kind ssd1316 = { "ssd1316", 5, 39, 0, say_39_rows, "e3" };

static const struct program {
	const char *name;
	const struct kind *kind;
	const char *set_up;
	struct board board;
} programs[] = {
	{ "luma_128x128", &sh1107, LUMA("7f", "00") },
	{ "luma_64x128", &sh1107, LUMA("7f", "60"), { .glass = "64x128" } },
	{ "luma_80x128_turned", &sh1107, LUMA("4f", "68"),
	  { .glass = "80x128", .params = "rotation=270 mirror_x=1" } },
	{ "adafruit_on_its_side", &sh1107, ADAFRUIT, { ON_ITS_SIDE } },
	{ "on_its_side_turned", &sh1107, ADAFRUIT, { ON_ITS_SIDE, .params = "rotation=90" } },
	{ "on_its_side_mirrored", &sh1107, ADAFRUIT,
	  { ON_ITS_SIDE, .params = "rotation=180 mirror_y=1" } },
	{ "seeed_96x96", &sh1107, SEEED, { .glass = "96x96" } },
	{ "u8g2_from_column_96", &sh1107, U8G2,
	  { .props = "solomon,com-offset = <32>;", .sim = "offset=32" } },
	{ "sh1107_other_offsets", &sh1107, LUMA("7f", "00"), {
	  .glass = "96x96", .props = "solomon,segment-no-remap; solomon,col-offset = <16>;",
	  .sim = "remap=0 page=4 col=16" } },
	{ "ch1115", &ch1115, CH111X },
	{ "ch1116", &ch1116, CH111X },
	{ "ssd1307", &ssd1307, SOLOMON " a8 1f af" },
	{ "ssd1312", &ssd1312, SOLOMON " a8 3f 8d 72 af" },
	{ "ssd1312_128x32", &ssd1312, SOLOMON " a8 3f 8d 14 d3 30 af",
	  { .glass = "128x32" } },
	{ "ssd1316", &ssd1316, SOLOMON " a8 1f 8d 15 af" },
	{ "ssd1316_96x32", &ssd1316, SOLOMON " a8 1f 8d 15 af", { .glass = "96x32" } },
};

TEST_EACH(program, programs)
{
	const struct kind *kind = row->kind;
	struct board board = row->board;
	struct panel *panel, *bare;

	board.chip = kind->chip;
	panel = panel_up_board(board);
	bare = bare_panel(board.chip, board.glass, board.sim);
	seed += row - programs;
	for (int round = 0; round < ROUNDS; round++) {
		context("round %d", round);
		if (round)
			say("00 %s", kind->undo);
		say("%s", row->set_up);
		say_pages(kind->pages, kind->first_column);
		for (int i = 0; i < 3 * round; i++) {
			say_setting(kind->lines);
			kind->say_own();
		}
		play_both(panel, bare, "write");
	}
}

TEST(sh1107_is_read_and_keeps_its_picture)
{
	struct panel *panel = panel_up(ON_ITS_SIDE), *bare = bare_panel("sh1107", "64x128", NULL);
	char *read_bare;

	say(ADAFRUIT);
	say_pages(16, 0);
	play_both(panel, bare, "write");

	say("00 21 bf 05 12 e0\nread 40 2\n40 55\nread 40 2\n00 ee\n40 aa\nread 00 1");
	read_bare = play_bare("write");
	/* The first byte of RAM is the chip's dummy. */
	CHECK_MATCH(play("", "write"),
		    format("^.. %.2s\n.. %.2s\n07$", read_bare + 3, read_bare + 9));
	expect_same(panel, bare);
}

TEST(ssd1306_program_on_sh1107)
{
	struct panel *panel = panel_up(ON_ITS_SIDE), *bare = bare_panel(NULL, NULL, NULL);
	struct picture wanted;

	say("00 ae d5 80 8d 14 a1 c8 af 20 00 21 00 7f 22 00 07");
	say_noise(1024);
	play_bare("write");
	play("", "write");
	wanted = picture_rotated(glass(bare), 90);
	expect_glass_within(panel, &wanted, 0);
}

TEST(sh1107_program_on_ssd1306)
{
	struct panel *panel = panel_up(), *bare = bare_panel("sh1107", "64x128", NULL);
	struct picture wanted;

	say(ADAFRUIT);
	say_pages(16, 0);
	play_bare("write");
	play("--chip sh1107", "write");
	wanted = picture_rotated(glass(bare), 270);
	expect_glass_within(panel, &wanted, 0);
}

/* Its commands have seven arguments, and its own paces. */
TEST(ssd1316_scroll_goes_on)
{
	struct panel *panel = panel_up(.chip = "ssd1316");

	say(SOLOMON " a8 1f 8d 15 af 27 00 01 01 02 00 00 7f 2f");
	play("", "write");
	CHECK_MATCH(run("monoledctl get marquee"), "^left frames=32 pages=1-2 ");
	CHECK(sim_state(panel, "scrolling"));
}

/* The two chips' 128x32 glass is wired differently, and the program need not know. */
TEST(ssd1306_program_on_128x32_ssd1305)
{
	struct panel *bare = bare_panel("ssd1306", "128x32", NULL);
	struct panel *panel = panel_up(.chip = "ssd1305", .glass = "128x32");

	say("00 ae a8 1f d3 00 40 8d 14 20 02 a1 c8 da 02 a4 a6 af");
	say_pages(4, 0);
	play_both(panel, bare, "write");
}
