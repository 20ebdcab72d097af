// SPDX-License-Identifier: GPL-2.0-only
/* The Linux console, which takes the first framebuffer by itself. */
/* rig: -c -a fbcon=font:VGA8x8 -a vt.global_cursor_default=0 */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>

#include "harness.h"

#define COLUMNS 16
#define LINES 8

static int start_console(void)
{
	write_text("/dev/tty1", "\033c");
	return MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));
}

/* The console's characters in its own font: a picture in which the driver has no part. */
static struct picture expected(int tty)
{
	static uint8_t glyphs[512][32];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, 32, 512, *glyphs };
	struct picture pic = picture_blank(8 * COLUMNS, 8 * LINES);
	size_t size;
	uint8_t *text = read_bytes("/dev/vcs1", &size);

	CHECK_EQ(size, COLUMNS * LINES);
	MUST(ioctl(tty, KDFONTOP, &font));
	for (int y = 0; y < pic.height; y++) {
		const uint8_t *line = text + y / 8 * COLUMNS;

		for (int x = 0; x < pic.width; x++)
			pic.lit[y][x] = glyphs[line[x / 8]][y % 8] >> (7 - x % 8) & 1;
	}
	CHECK(picture_count(&pic));
	return pic;
}

static const struct {
	const char *name;
	struct board board;
	int rotation;
} boards[] = {
	{ "i2c" },
	{ "spi", { .bus = "spi0", .wires = "reset" } },
	{ "upside_down", { .params = "rotation=180" }, 180 },
};

TEST_EACH(prints_and_scrolls, boards)
{
	struct panel *panel = panel_up_board(row->board);
	int tty = start_console();

	for (int line = 0; line < 3 * LINES; line++) {
		struct picture pic;

		context("line %d", line);
		write_text("/dev/tty1", format("\n%d: %.*s", line, line, "The quick brown fox"));
		pic = picture_rotated(expected(tty), row->rotation);
		expect_glass(panel, &pic);
	}
}

TEST(cursor_blinks)
{
	struct panel *panel = panel_up();
	struct picture dark = picture_blank(128, 64), cursor = dark;

	write_text("/dev/tty1", "\033c\033[?25h\033[?6c");
	picture_fill(&cursor, 0, 0, 8, 8, true);
	expect_glass(panel, &cursor);
	expect_glass(panel, &dark);
	expect_glass(panel, &cursor);
	start_console();
}

TEST(blanks)
{
	struct panel *panel = panel_up();
	int tty = start_console();
	struct picture pic;

	/* As `setterm --powersave powerdown` and `--blank force` do. */
	MUST(ioctl(tty, TIOCLINUX, (char[]){ TIOCL_SETVESABLANK, VESA_POWERDOWN }));
	MUST(ioctl(tty, TIOCLINUX, (char[]){ TIOCL_BLANKSCREEN }));
	expect_state(panel, "lit", 0);
	write_text("/dev/tty1", "in the dark");
	MUST(ioctl(tty, TIOCLINUX, (char[]){ TIOCL_UNBLANKSCREEN }));
	pic = expected(tty);
	expect_glass(panel, &pic);
}

TEST(survives_suspend_and_a_drm_client)
{
	struct panel *panel = panel_up(.wires = "reset vdd vbat");
	struct picture pic = picture_noise(128, 64, 1);
	int tty = start_console();
	struct kms *kms;

	write_text("/dev/tty1", "before");
	suspend(1);
	kms = panel_kms(panel);
	kms_show(kms, &pic);
	write_text("/dev/tty1", " and after");
	settle(panel);
	expect_glass(panel, &pic);
	kms_close(kms);
	pic = expected(tty);
	expect_glass(panel, &pic);
}
