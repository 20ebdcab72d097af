// SPDX-License-Identifier: GPL-2.0-only
/* The Linux console, which takes the first framebuffer by itself. */
/* rig: -c -a fbcon=font:VGA8x8 -a vt.global_cursor_default=0 */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "healing.h"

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
	{ "1bpp", { .params = "fb_bpp=1" } },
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

/* At 1 bpp the driver draws the text itself. Six-pixel letters begin at every other bit. */
TEST(narrow_font_and_reverse_at_1bpp)
{
	struct console_font_op font = { KD_FONT_OP_SET_DEFAULT, .data = (void *)"6x8" };
	struct picture shown[2];

	for (int i = 0; i < 2; i++) {
		struct panel *panel = panel_up(.address = 0x3c + i, .glass = "96x16",
					       .props = i ? "monoled,fb-bpp = <1>;" : "");

		fb_take_console(panel_fb(panel));
		MUST(ioctl(start_console(), KDFONTOP, &font));
		write_text("/dev/tty1", "The quick brown fox\n");
		for (int x = 1; x <= 16; x += 3)
			write_text("/dev/tty1", format("\033[1;%dH\033[7m%x\033[m", x, x % 16));
		settle(panel);
		shown[i] = glass(panel);
	}
	CHECK(picture_count(&shown[0]));
	expect_picture(&shown[1], &shown[0]);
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

static const struct {
	const char *name, *fault, *link;
} hung_buses[] = {
	{ "clock_held_low", "stuck=scl", "lost" },
	/* No transfer fails, and a frame takes 10 s. */
	{ "crawling", "hz=1000", "ok" },
};

/*
 * The console is on a healthy screen. The fbdev core calls close() with the fb_info lock held,
 * and a write to the framebuffer's "state" waits for that lock with the console locked.
 */
TEST_EACH(last_close_on_a_hung_bus, hung_buses)
{
	struct panel *screen = panel_up(.bus = "spi0", .params = NO_REFRESH), *hung = panel_up();
	char *state = format("/sys/class/graphics/fb%d/state", panel_fb(hung)->index);
	struct picture pic = picture_noise(128, 64, 1), text;
	int tty, closer, status;
	long long began;

	fb_take_console(panel_fb(screen));
	tty = start_console();
	panel_close(hung);
	allow_link_log();
	allow_log("the bus is stuck");
	bus_config("i2c1", row->fault);

	closer = MUST(fork());
	if (!closer) {
		draw(hung, &pic);
		panel_close(hung);
		_exit(0);
	}
	sleep_ms(100);
	if (!MUST(fork()))
		_exit(!!try_write(state, "0"));
	sleep_ms(100);

	began = now_us();
	write_text("/dev/tty1", "a line");
	note("%s: the console took %lld us", row->name, now_us() - began);
	expect_within(began, 100);
	text = expected(tty);
	expect_glass(screen, &text);

	/* close() itself still waits, until the picture is shown or the link is lost. */
	CHECK_EQ(waitpid(closer, NULL, WNOHANG), 0);
	for (int i = 0; i < 2; i++) {
		MUST(wait(&status));
		CHECK_EQ(status, 0);
	}
	note("%s: close() took %lld ms", row->name, (now_us() - began) / 1000 + 200);
	CHECK_STR(attr_get(hung, "link"), row->link);
	bus_config("i2c1", "stuck=no hz=400000");
	expect_glass_within(hung, &pic, strcmp(row->link, "ok") ? AFTER_RETURN_MS : 0);
}
