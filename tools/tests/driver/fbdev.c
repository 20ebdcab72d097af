// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, with no console on it and no ioctl first. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define PITCH (128 * 4)
#define SIZE (PITCH * 64)

static void *raw(const struct picture *pic)
{
	void *bytes = malloc(SIZE);

	picture_encode(pic, bytes, PITCH, 32, false);
	return bytes;
}

static const struct {
	const char *name;
} buses[] = { { "i2c1" }, { "spi0" } };

TEST_EACH(cat, buses)
{
	struct panel *panel = panel_up(.bus = row->name);
	struct picture pic = picture_noise(128, 64, 1);

	MUST(try_write_bytes("/tmp/picture", raw(&pic), SIZE));
	run("cat /tmp/picture >/dev/fb0");
	expect_glass_within(panel, &pic, 100);
	sleep_ms(30000);
	expect_glass_within(panel, &pic, 0);
	run("cmp /dev/fb0 /tmp/picture");
}

/* The program is gone before its damage can have been collected. */
TEST_EACH(mmap_and_exit, buses)
{
	struct panel *panel = panel_up(.bus = row->name);
	struct picture pic = picture_noise(128, 64, 1);

	if (!MUST(fork())) {
		void *map = mmap(NULL, SIZE, PROT_WRITE, MAP_SHARED, open("/dev/fb0", O_RDWR), 0);

		memcpy(map, raw(&pic), SIZE);
		_exit(0);
	}
	MUST(wait(NULL));
	expect_glass_within(panel, &pic, 100);
	sleep_ms(30000);
	expect_glass_within(panel, &pic, 0);
}

TEST(mmap_single_pixels)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_blank(128, 64);
	uint32_t *pixels = fb_map(panel_fb(panel)), seed = 1;

	for (int i = 0; i < 40; i++) {
		int at = i < 2 ? i * (128 * 64 - 1) : next_random(&seed) % (128 * 64);

		context("pixel %d", at);
		pic.lit[at / 128][at % 128] ^= 1;
		pixels[at] ^= 0xffffff;
		expect_glass_within(panel, &pic, 100);
	}
}

TEST(mmap_and_write_share_a_picture)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);

	fb_write_mapped(panel_fb(panel), &pic);
	expect_glass(panel, &pic);
	pic = show_noise(panel, 2);
	CHECK(!memcmp(panel->fb->map, raw(&pic), SIZE));
	pic = picture_inverted(pic);
	fb_write_mapped(panel->fb, &pic);
	expect_glass(panel, &pic);
}

/* These begin and end within a row, and within a pixel. */
TEST(writes_at_any_offset)
{
	struct panel *panel = panel_up();
	struct fb *fb = panel_fb(panel);
	uint32_t seed = 1;

	for (int i = 0; i < 40; i++) {
		struct picture pic = picture_noise(128, 64, i);
		int from = next_random(&seed) % SIZE;
		int size = 1 + next_random(&seed) % (i % 2 ? 40 : 4000) % (SIZE - from);

		context("%d bytes at %d", size, from);
		fb_write_bytes(fb, raw(&pic) + from, size, from);
		pic = fb_read(fb);
		expect_glass(panel, &pic);
	}
}

TEST(write_past_the_end)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);

	MUST(try_write_bytes("/tmp/picture", raw(&pic), SIZE));
	CHECK(try_run("cat /tmp/picture /dev/zero >/dev/fb0"));
	expect_glass(panel, &pic);

	/* One write that crosses the end */
	CHECK_EQ(pwrite(panel_fb(panel)->fd, calloc(1, SIZE + 1), SIZE + 1, 0), SIZE);
	pic = picture_blank(128, 64);
	expect_glass(panel, &pic);
}

TEST_EACH(unchanged_frame_sends_nothing, buses)
{
	struct panel *panel = panel_up(.bus = row->name, .params = NO_REFRESH);
	struct picture pic = show_noise(panel, 1);

	settle(panel);
	sim_clear(panel, "stats");
	draw(panel, &pic);
	fb_write_mapped(panel_fb(panel), &pic);
	settle(panel);
	CHECK_EQ(sim_stat(panel, "bytes"), 0);

	pic.lit[33][77] ^= 1;
	draw(panel, &pic);
	expect_glass(panel, &pic);
	CHECK_EQ(sim_stat(panel, "data"), 1);
}

TEST(describes_itself)
{
	struct fb *fb = panel_fb(panel_up());
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;

	MUST(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix));
	MUST(ioctl(fb->fd, FBIOGET_VSCREENINFO, &var));
	CHECK_STR(fix.id, "monoleddrmfb");
	CHECK_EQ(fix.visual, FB_VISUAL_TRUECOLOR);
	CHECK_GE(fix.smem_len, SIZE);
	CHECK_STR(format("%dx%d-%d", fb->width, fb->height, fb->bpp), "128x64-32");
	CHECK_EQ(fb->pitch, PITCH);
	CHECK_STR(format("%d %d %d", var.red.offset, var.green.offset, var.blue.offset), "16 8 0");
	CHECK_STR(format("%dx%d mm", var.width, var.height), "22x11 mm");
}

TEST(yields_to_a_drm_client_and_returns)
{
	struct panel *panel = panel_up();
	struct picture theirs = picture_noise(128, 64, 1), ours;
	struct kms *kms;

	show_noise(panel, 2);
	kms = panel_kms(panel);
	kms_show(kms, &theirs);
	ours = draw_noise(panel, 3);
	settle(panel);
	expect_glass_within(panel, &theirs, 0);
	kms_close(kms);
	expect_glass(panel, &ours);
	show_noise(panel, 4);
}

static const struct {
	const char *name, *params;
} depths[] = { { "32", "fb_bpp=32" }, { "16", "fb_bpp=16" }, { "1", "fb_bpp=1" } };

/* As with ssd1307fb and fbtft, programs ask for what they like, and use what comes back. */
TEST_EACH(answers_any_request_with_its_mode, depths)
{
	static const struct fb_var_screeninfo requests[] = {
		{ 128, 64, 128, 64, .bits_per_pixel = 8 },
		{ 128, 64, 128, 64, .bits_per_pixel = 24 },
		{ 128, 64, 128, 128, 0, 64, 16 },
		{ 640, 480, 640, 480, .bits_per_pixel = 32, .pixclock = 39722 },
		{ 96, 16, 96, 16, .bits_per_pixel = 1 },
		{ 1024, 768, .activate = FB_ACTIVATE_TEST },
	};
	struct panel *panel = panel_up(.params = row->params);
	struct picture pic = show_noise(panel, 1);
	struct fb_var_screeninfo mode, var;

	MUST(ioctl(panel->fb->fd, FBIOGET_VSCREENINFO, &mode));
	for (int i = 0; i < ARRAY_SIZE(requests); i++) {
		context("request %d", i);
		var = requests[i];
		MUST(ioctl(panel->fb->fd, FBIOPUT_VSCREENINFO, &var));
		var.activate = mode.activate;
		CHECK(!memcmp(&var, &mode, sizeof(var)));
	}
	settle(panel);
	expect_glass_within(panel, &pic, 0);
	show_noise(panel, 2);
}
