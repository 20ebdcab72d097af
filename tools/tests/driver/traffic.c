// SPDX-License-Identifier: GPL-2.0-only
/* What goes over the bus, and what does not. How fast is for the benchmark to say. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "feature.h"

static const struct {
	const char *name;
	struct board board;
} buses[] = {
	{ "i2c", { .params = NO_REFRESH } },
	{ "spi", { .params = NO_REFRESH, .bus = "spi0" } },
	{ "sh1106", { .params = NO_REFRESH, .chip = "sh1106" } },
};

/* The bytes of RAM that were written to get from the last picture to @pic. */
static long long ram_bytes_for(struct panel *panel, const struct picture *pic, int rotation)
{
	struct picture turned = picture_rotated(*pic, rotation), got;

	sim_clear(panel, "stats");
	draw(panel, pic);
	sleep_ms(100);
	got = glass(panel);
	expect_picture(&got, &turned);
	return sim_stat(panel, "data");
}

TEST_EACH(unchanged_frame, buses)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = show_noise(panel, 1);
	struct fb *fb = panel_fb(panel);
	uint32_t *pixels = fb_map(fb);

	settle(panel);
	sim_clear(panel, "stats");
	draw(panel, &pic);
	fb_write_mapped(fb, &pic);
	settle(panel);

	/* Other greys, on the same side of the threshold */
	for (size_t i = 0; i < fb->size / sizeof(*pixels); i++)
		pixels[i] ^= 0x101010;
	settle(panel);

	kms_show(panel_kms(panel), &pic);
	settle(panel);
	CHECK_EQ(sim_stat(panel, "messages"), 0);
	expect_glass(panel, &pic);
}

TEST_EACH(one_pixel_is_one_byte, buses)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = show_noise(panel, 1);

	for (int corner = 0; corner < 4; corner++) {
		pic.lit[corner / 2 * 63][corner % 2 * 127] ^= 1;
		CHECK_EQ(ram_bytes_for(panel, &pic, 0), 1);
	}
}

TEST_EACH(counters, buses)
{
	static const char *const names[] = { "frames", "bytes", "messages" };
	struct panel *panel = panel_up_board(row->board);
	long long before[ARRAY_SIZE(names)];

	for (int i = 0; i < ARRAY_SIZE(names); i++)
		before[i] = driver_stat(panel, names[i]);
	sim_clear(panel, "stats");

	for (int i = 0; i < 6; i++) {
		show_noise(panel, i / 2);
		settle(panel);
	}
	CHECK_EQ(driver_stat(panel, "frames") - before[0], 3);
	for (int i = 1; i < ARRAY_SIZE(names); i++)
		CHECK_EQ(driver_stat(panel, names[i]) - before[i], sim_stat(panel, names[i]));
}

static const struct {
	const char *name;
	struct board board;
	int rotation;
} scrollers[] = {
	{ "upright" },
	{ "spi", { .bus = "spi0" } },
	{ "sh1106", { .chip = "sh1106" } },
	{ "90", .rotation = 90 },
	{ "180", .rotation = 180 },
	{ "270", .rotation = 270 },
	{ "128x32", { .glass = "128x32" } },
	{ "128x32_180", { .glass = "128x32" }, 180 },
	{ "96x16", { .glass = "96x16" } },
	{ "64x48_270", { .glass = "64x48" }, 270 },
	{ "sh1106_72x40", { .chip = "sh1106", .glass = "72x40" } },
};

/* What the glass shows goes up by @rows, or down if negative, and noise comes in. */
static struct picture scrolled(const struct picture *seen, int rows, uint32_t seed)
{
	struct picture next = picture_noise(seen->width, seen->height, seed);

	picture_paste(&next, 0, -rows, seen);
	return next;
}

/* Only the pages that hold the new rows are written: one more than they fill, at most. */
TEST_EACH(scrolls, scrollers)
{
	static const int steps[] = { 8, 1, 1, -1, 3, -8, -5, 7, 16, -23, 8, 21, 21, -2 };
	struct board board = row->board;
	struct picture seen, pic;
	struct panel *panel;

	board.params = format(NO_REFRESH " rotation=%d", row->rotation);
	panel = panel_up_board(board);
	seen = picture_rotated(draw_noise(panel, 0), row->rotation);
	settle(panel);

	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		int start = sim_state(panel, "start"), rows = steps[i];
		int pages = (abs(rows) + 6) / 8 + 1;
		long long bytes;

		if (abs(rows) >= seen.height)
			continue;
		context("step %d, by %d rows", i, rows);
		seen = scrolled(&seen, rows, 1000 + i);
		pic = picture_rotated(seen, (360 - row->rotation) % 360);
		bytes = ram_bytes_for(panel, &pic, row->rotation);
		if (pages < seen.height / 8) {
			CHECK_LE(bytes, pages * seen.width);
			CHECK_EQ(sim_state(panel, "start"), (start + rows) & 63);
		}
	}
}

TEST(short_glass_scrolls_after_its_hidden_rows)
{
	struct panel *panel = panel_up(.glass = "128x32", .params = NO_REFRESH);
	struct picture pic = show_noise(panel, 1);

	for (int line = 1; line <= 20; line++) {
		context("line %d", line);
		pic = scrolled(&pic, line <= 10 ? 8 : -3, line + 1);
		ram_bytes_for(panel, &pic, 0);
		/* No write to RAM showed, so the one change was the start line's. */
		CHECK_EQ(sim_stat(panel, "changes"), 1);
	}
}

/* RAM of 39 rows is no ring that the start line could go round. */
TEST(no_start_line_in_39_rows)
{
	struct panel *panel = panel_up(.chip = "ssd1316", .params = "hardware_scroll=1");
	struct picture pic = show_noise(panel, 1);

	expect_log("ignoring hardware_scroll, which the ssd1316 lacks");
	CHECK_STR(attr_get(panel, "hardware_scroll"), "0");
	allow_log("hardware_scroll: the ssd1316 cannot");
	expect_refusal(panel, "hardware_scroll", "1", EOPNOTSUPP, "the ssd1316 cannot");

	pic = scrolled(&pic, 8, 2);
	ram_bytes_for(panel, &pic, 0);
	CHECK_EQ(sim_state(panel, "start"), 0);
}

static const struct setup unscrolled[] = {
	{ "parameter", { .params = "hardware_scroll=0" } },
	{ "property", { .props = "monoled,hardware-scroll = <0>;" } },
};

TEST_EACH(hardware_scroll_off, unscrolled)
{
	struct panel *panel = setup_up(row);
	struct picture pic = show_noise(panel, 1);

	pic = scrolled(&pic, 8, 2);
	ram_bytes_for(panel, &pic, 0);
	CHECK_EQ(sim_state(panel, "start"), 0);

	attr_set(panel, "hardware_scroll", "1");
	pic = scrolled(&pic, 8, 3);
	ram_bytes_for(panel, &pic, 0);
	CHECK_EQ(sim_state(panel, "start"), 8);

	attr_set(panel, "hardware_scroll", "0");
	CHECK_EQ(sim_state(panel, "start"), 0);
	expect_glass_within(panel, &pic, 0);
}

/* The start line is one of the things that a refresh and a wake-up must send again. */
TEST(scrolled_picture_survives)
{
	struct panel *panel = panel_up(.glass = "128x32");
	struct picture pic = show_noise(panel, 1);

	pic = scrolled(&pic, 5, 2);
	ram_bytes_for(panel, &pic, 0);
	CHECK_EQ(sim_state(panel, "start"), 5);

	sim_fault(panel, "brownout");
	expect_glass_within(panel, &pic, 11000);
	fb_blank(panel_fb(panel), true);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);

	pic = scrolled(&pic, -2, 3);
	ram_bytes_for(panel, &pic, 0);
}

TEST(console_scrolls)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct picture pic;

	fb_take_console(panel_fb(panel));
	for (int line = 0; line < 24; line++) {
		uint32_t seed = line;

		sim_clear(panel, "stats");
		write_text("/dev/tty1", format("\n%x %x", next_random(&seed), line));
		settle(panel);
		pic = fb_read(panel_fb(panel));
		expect_glass(panel, &pic);
		/* One line of a font that is at most 16 rows high */
		if (line)
			CHECK_LE(sim_stat(panel, "data"), 2 * 128);
	}
}

/* A frame takes the bus 23 ms, and the writer 2. */
TEST(newest_frame_wins)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	long long frames = driver_stat(panel, "frames"), began = now_us(), ended;
	struct picture pic;

	for (int i = 0; i < 100; i++) {
		pic = draw_noise(panel, i);
		sleep_ms(1);
	}
	ended = now_us();
	settle(panel);
	expect_glass(panel, &pic);

	frames = driver_stat(panel, "frames") - frames;
	CHECK_LE(frames, 50);
	CHECK_GE(frames, (ended - began) / 23000 / 2);
	/* The frame on its way, and the last: no more. */
	if (exact_clock())
		CHECK_LE(sim_stat(panel, "last_traffic_ns") / 1000 - ended, 2 * 25000);
}

/* With the bus slowed, later frames arrive in mid-flush, and none may leak into it. */
TEST(one_flush_shows_one_frame)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct picture first;

	bus_config("i2c1", "hz=10000");
	first = draw_noise(panel, 1);
	for (int i = 2; i < 6; i++) {
		sleep_ms(100);
		draw_noise(panel, i);
	}
	expect_glass(panel, &first);
	show_noise(panel, 5);
}

/* Whatever the panel has left to send, another device waits for one message of a page or so. */
TEST(shares_the_bus)
{
	struct panel *panel;
	long long alone, longest = 0;
	int other;

	bus_config("i2c1", "other=0x48");
	panel = panel_up();
	other = MUST(open("/dev/i2c-1", O_RDWR));
	MUST(ioctl(other, I2C_SLAVE, 0x48));
	MUST(write(other, "x", 1));
	alone = now_us();
	MUST(write(other, "x", 1));
	alone = now_us() - alone;

	for (int i = 0; i < 60; i++) {
		long long took;

		draw_noise(panel, i);
		/* To meet the frame's messages at all phases */
		sleep_us(370 * i);
		took = now_us();
		MUST(write(other, "x", 1));
		took = now_us() - took - alone;
		longest = took > longest ? took : longest;
		sleep_ms(25);
	}
	CHECK_GE(longest, 2000);
	CHECK_LE(sim_stat(panel, "hold_max_ns"), 3500000);
	if (exact_clock())
		CHECK_LE(longest, 3500);
}
