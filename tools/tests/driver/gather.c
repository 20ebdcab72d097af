// SPDX-License-Identifier: GPL-2.0-only
/* When what is drawn through fbdev reaches the glass: frames in pieces, fsync() and close(). */
#include <unistd.h>

#include "healing.h"

#define PITCH (128 * 4)
#define SIZE (PITCH * 64)
#define RAM_BYTES 1024

/* Writes @count equal pieces, of which the nth is number n * @stride. */
static void write_pieces(struct panel *panel, const struct picture *pic, int count, int stride,
			 int pause_us)
{
	uint8_t bytes[SIZE];

	picture_encode(pic, bytes, PITCH, 32, false);
	for (int i = 0; i < count; i++) {
		int at = i * stride % count * (SIZE / count);

		fb_write_bytes(panel_fb(panel), bytes + at, SIZE / count, at);
		sleep_us(pause_us);
	}
}

static const struct {
	const char *name, *bus;
	int count, stride, pause_us;
	bool mapped;
} pieces[] = {
	{ "256-spi", "spi0", 256, 1, 100 },
	{ "256-i2c", "i2c1", 256, 1, 100 },
	{ "256-slowly", "spi0", 256, 1, 600 },
	{ "256-scattered", "spi0", 256, 77, 100 },
	{ "256-while-mapped", "spi0", 256, 1, 600, true },
	{ "rows", "spi0", 64, 1, 100 },
	{ "rows-upwards", "spi0", 64, 63, 100 },
};

TEST_EACH(pieces_cost_two_frames_at_most, pieces)
{
	struct panel *panel = panel_up(.bus = row->bus, .params = NO_REFRESH);
	struct picture pic = picture_noise(128, 64, 1);

	if (row->mapped)
		fb_map(panel_fb(panel));
	sim_clear(panel, "stats");
	write_pieces(panel, &pic, row->count, row->stride, row->pause_us);
	settle(panel);
	expect_glass_within(panel, &pic, 0);
	CHECK_LE(sim_stat(panel, "bytes"), 2 * RAM_BYTES);
}

/* Less than the driver's wait for more pieces */
#define AT_ONCE_MS 5

static void expect_traffic_at_once(struct panel *panel, uint32_t seed, int size)
{
	struct picture pic = picture_noise(128, 64, seed);
	uint8_t bytes[SIZE];

	picture_encode(&pic, bytes, PITCH, 32, false);
	sim_clear(panel, "stats");
	fb_write_bytes(panel_fb(panel), bytes, size, 0);
	sleep_ms(AT_ONCE_MS);
	if (exact_clock())
		CHECK_GE(sim_stat(panel, "data"), 1);
}

TEST(new_frames_are_not_held_back)
{
	struct panel *panel = panel_up(.bus = "spi0", .params = NO_REFRESH);

	for (int i = 1; i <= 6; i++)
		expect_traffic_at_once(panel, i, i <= 3 ? PITCH : SIZE);
}

/* A write() leaves the deferred I/O work pending for long. A store must not wait for that. */
TEST(first_mapping_after_a_write)
{
	struct panel *panel = panel_up(.bus = "spi0");
	struct picture pic = picture_inverted(draw_noise(panel, 1));

	fb_write_mapped(panel->fb, &pic);
	expect_glass_within(panel, &pic, 50);
}

/* A timer that counts ticks would wait 8 to 12 ms here, and 10 to 20 on a 32-bit Pi. */
TEST(gathering_does_not_depend_on_the_tick)
{
	struct panel *panel = panel_up(.bus = "spi0", .params = NO_REFRESH);
	uint32_t *pixel = fb_map(panel_fb(panel));

	if (!exact_clock())
		skip("it times a millisecond");
	for (int i = 1; i <= 8; i++) {
		long long began = now_us(), took;

		*pixel = i % 2 ? 0xffffff : 0;
		sleep_us(30500);
		took = sim_stat(panel, "last_change_ns") / 1000 - began;
		CHECK_GE(took, 8000);
		CHECK_LE(took, 9000);
	}
}

/* It never pauses, and never writes the whole screen. */
TEST(endless_pieces_are_shown)
{
	struct panel *panel = panel_up(.bus = "spi0", .params = NO_REFRESH);
	struct picture seen;

	for (int i = 0; i < 600; i++) {
		fb_write_bytes(panel_fb(panel), &(uint32_t){ 0xffffff }, 4, 4 * i);
		sleep_ms(1);
	}
	seen = glass(panel);
	CHECK_GE(picture_count(&seen), 300);
}

static void by_mapping(struct panel *panel, const struct picture *pic)
{
	fb_write_mapped(panel_fb(panel), pic);
}

/* A frame, and then all but the last row of another, which the driver holds back */
static void by_pieces(struct panel *panel, const struct picture *pic)
{
	struct picture first = picture_inverted(*pic);
	uint8_t bytes[SIZE];

	memcpy(first.lit[63], pic->lit[63], sizeof(first.lit[63]));
	draw(panel, &first);
	picture_encode(pic, bytes, PITCH, 32, false);
	for (int y = 0; y < 63; y++)
		fb_write_bytes(panel->fb, bytes + y * PITCH, PITCH, y * PITCH);
}

static const struct {
	struct setup setup;
	void (*draw)(struct panel *panel, const struct picture *pic);
} drawers[] = {
	{ { "write" }, draw },
	{ { "mapping" }, by_mapping },
	{ { "pieces" }, by_pieces },
	{ { "spi", { .bus = "spi0" } }, by_mapping },
	{ { "slow_bus", {}, "hz=5000" }, draw },
};

TEST_EACH(fsync_waits_for_the_glass, drawers)
{
	struct panel *panel = setup_up(&row->setup);

	for (int i = 1; i <= 3; i++) {
		struct picture pic = picture_noise(128, 64, i);

		row->draw(panel, &pic);
		MUST(fsync(panel->fb->fd));
		expect_glass_within(panel, &pic, 0);
	}
}

TEST_EACH(last_close_waits_for_the_glass, drawers)
{
	struct panel *panel = setup_up(&row->setup);

	for (int i = 1; i <= 2; i++) {
		struct picture pic = picture_noise(128, 64, i);

		row->draw(panel, &pic);
		panel_close(panel);
		expect_glass_within(panel, &pic, 0);
	}
}

TEST(other_closes_do_not_wait)
{
	struct panel *panel = setup_up(&(struct setup){ .bus_config = "hz=5000" });
	struct fb *other = fb_open(panel_fb_path(panel));
	long long began;

	draw_noise(panel, 1);
	began = now_us();
	fb_close(other);
	expect_within(began, 200);
}

TEST(fsync_ends_when_the_link_is_lost)
{
	struct panel *panel = panel_up();
	struct picture pic;
	long long began;

	allow_link_log();
	sim_fault(panel, "unplug");
	for (int i = 1; i <= 2; i++) {
		began = now_us();
		pic = draw_noise(panel, i);
		MUST(fsync(panel->fb->fd));
		CHECK_STR(attr_get(panel, "link"), "lost");
		expect_within(began, i == 1 ? 2000 : 50);
	}
	sim_fault(panel, "return");
	expect_glass_within(panel, &pic, AFTER_RETURN_MS);
}

TEST(fsync_does_not_wait_for_a_blanked_panel)
{
	struct panel *panel = panel_up();
	long long began;

	fb_blank(panel_fb(panel), true);
	began = now_us();
	draw_noise(panel, 1);
	MUST(fsync(panel->fb->fd));
	expect_within(began, 50);
}
