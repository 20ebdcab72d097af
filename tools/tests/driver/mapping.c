// SPDX-License-Identifier: GPL-2.0-only
/* What programs do with a mapping of /dev/fbN, whose page faults the driver handles itself. */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "healing.h"

#define SHOWN_MS 100

static uint8_t *map(struct fb *fb, size_t size, int flags, size_t offset)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, fb->fd, offset);

	CHECK(memory != MAP_FAILED);
	return memory;
}

static void expect_stores_shown(struct panel *panel, struct fb *fb, uint32_t seed)
{
	struct picture pic = picture_noise(128, 64, seed);

	context("frame %d", seed);
	fb_write_mapped(fb, &pic);
	expect_glass_within(panel, &pic, SHOWN_MS);
}

static void sync_on(void *fb, int count)
{
	MUST(fsync(((struct fb *)fb)->fd));
	sleep_ms(10);
}

/* A frame takes 2 s here, and another process waits for each. */
TEST(stores_do_not_wait_for_the_bus)
{
	struct panel *panel = setup_up(&(struct setup){ .bus_config = "hz=5000" });
	int syncer = client_start(sync_on, panel_fb(panel));
	struct picture pic;

	for (int i = 1; i <= 5; i++) {
		long long began;

		pic = picture_noise(128, 64, i);
		began = now_us();
		fb_write_mapped(panel->fb, &pic);
		expect_within(began, 200);
		sleep_ms(100);
	}
	MUST(fsync(panel->fb->fd));
	expect_glass_within(panel, &pic, 0);
	client_stop(syncer);
}

static void store_and_sync(struct panel *panel)
{
	memset(fb_map(panel->fb), 0xff, 4);
	MUST(fsync(panel->fb->fd));
}

/* As a program that mirrors the screen does */
static void view(struct panel *panel)
{
	int fd = MUST(open(panel_fb_path(panel), O_RDONLY));
	uint8_t *pixels = mmap(NULL, panel->fb->size, PROT_READ, MAP_SHARED, fd, 0);

	CHECK_EQ(pixels[0], 0);
}

static const struct {
	const char *name;
	void (*run)(struct panel *panel);
} preludes[] = { { "fsync", store_and_sync }, { "viewer", view } };

/* A timer that was started earlier would send the frame half drawn. */
TEST_EACH(frame_gets_its_whole_time_after, preludes)
{
	struct panel *panel = panel_up(.bus = "spi0", .params = NO_REFRESH);
	uint8_t *pixels = fb_map(panel_fb(panel));
	long long began;

	row->run(panel);
	sleep_ms(6);
	began = now_us();
	memset(pixels + 4, 0xff, 4);
	settle(panel);
	if (!real_time())
		CHECK_GE(sim_stat(panel, "last_traffic_ns") / 1000 - began, 7000);
}

/* A container has a device node of its own. */
TEST(through_two_device_nodes)
{
	struct panel *panel = panel_up();
	struct fb *host = panel_fb(panel), *container;

	MUST(mknod("/run/case/fb", S_IFCHR | 0600, makedev(29, host->index)));
	container = fb_open("/run/case/fb");
	for (int i = 1; i <= 6; i++)
		expect_stores_shown(panel, i % 2 ? host : container, i);

	fb_close(container);
	expect_stores_shown(panel, host, 7);
	expect_stores_shown(panel, host, 8);
}

TEST(inherited_by_a_child)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	int status;

	/* The child starts with the pages that these stores have mapped. */
	fb_write_mapped(panel_fb(panel), &pic);
	if (!MUST(fork())) {
		expect_stores_shown(panel, panel->fb, 2);
		expect_stores_shown(panel, panel->fb, 3);
		_exit(0);
	}
	MUST(wait(&status));
	CHECK_EQ(status, 0);
	expect_stores_shown(panel, panel->fb, 4);
	expect_stores_shown(panel, panel->fb, 5);
}

/* One mapping is cut to the upper half, and one of the lower half is moved. */
TEST(in_two_halves)
{
	struct panel *panel = panel_up();
	struct fb *fb = panel_fb(panel);
	size_t half = fb->size / 2;
	uint8_t *upper = map(fb, fb->size, MAP_SHARED, 0), *lower = map(fb, half, MAP_SHARED, half);
	uint8_t bytes[fb->size];

	MUST(munmap(upper + half, half));
	CHECK(mremap(lower, half, half, MREMAP_MAYMOVE | MREMAP_FIXED, upper + half) != MAP_FAILED);
	for (int i = 1; i <= 3; i++) {
		struct picture pic = picture_noise(128, 64, i);

		picture_encode(&pic, bytes, fb->pitch, fb->bpp, true);
		memcpy(upper, bytes, half);
		memcpy(upper + half, bytes + half, half);
		expect_glass_within(panel, &pic, SHOWN_MS);
	}
}

TEST(private_copy_stays_private)
{
	struct panel *panel = panel_up();
	struct picture pic = show_noise(panel, 1);
	uint8_t *copy = map(panel->fb, panel->fb->size, MAP_PRIVATE, 0);

	CHECK(!memcmp(copy, fb_map(panel->fb), panel->fb->size));
	memset(copy, 0x5a, panel->fb->size);
	settle(panel);
	expect_glass_within(panel, &pic, 0);
	expect_stores_shown(panel, panel->fb, 2);
	CHECK_EQ(copy[0], 0x5a);
}

/* Then it is the kernel that takes the page faults. */
TEST(as_the_buffer_of_a_system_call)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct fb *fb = panel_fb(panel);
	uint8_t bytes[fb->size];

	picture_encode(&pic, bytes, fb->pitch, fb->bpp, true);
	MUST(try_write_bytes("/tmp/picture", bytes, fb->size));
	CHECK_EQ(read(MUST(open("/tmp/picture", O_RDONLY)), fb_map(fb), fb->size), fb->size);
	expect_glass_within(panel, &pic, SHOWN_MS);

	fb_write_bytes(fb, fb->map, fb->size / 2, fb->size / 2);
	memcpy(pic.lit[32], pic.lit[0], 32 * sizeof(pic.lit[0]));
	expect_glass_within(panel, &pic, SHOWN_MS);
}

/* At 1 bpp the picture is smaller than a page. */
TEST(longer_than_the_picture)
{
	struct panel *panel = panel_up(.params = "fb_bpp=1");
	struct fb *fb = panel_fb(panel);
	int status;

	fb->map = map(fb, 2 * getpagesize(), MAP_SHARED, 0);
	expect_stores_shown(panel, fb, 1);
	if (!MUST(fork())) {
		memset(fb->map + getpagesize(), 1, 1);
		_exit(0);
	}
	MUST(wait(&status));
	CHECK_EQ(WTERMSIG(status), SIGBUS);
}

/* For lockdep: ssd1307fb's page faults take the core's lock, and a DRM ioctl can fault. */
TEST(beside_another_drivers_mapping)
{
	struct panel *theirs = stock_panel_up((struct board){
		.module = "ssd1307fb", .compatible = "solomon,ssd1306fb-i2c",
		.glass = "128x64", .props = MAINLINE_UPRIGHT });
	struct panel *ours = panel_up(.bus = "spi0");
	struct picture pic = picture_noise(128, 64, 1);

	fb_write_mapped(panel_fb(theirs), &pic);
	expect_glass_within(theirs, &pic, 2000);

	kms_close(panel_kms(ours));
	fb_write_mapped(panel_fb(ours), &pic);
	MUST(fsync(ours->fb->fd));
	expect_glass_within(ours, &pic, 0);
}
