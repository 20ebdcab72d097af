// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device is removed or suspended while it is in use.
 * The kernel's messages reach the framebuffer console here, as on a Pi, and the
 * page allocator checks what it is given:
 * rig: -a console=tty0 -a init_on_alloc=1
 */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lifetime.h"

/* Clients. Once the device has gone they may get errors, but must not hang or crash. */

static void write_on(void *arg, int count)
{
	struct fb *fb = arg;
	uint8_t row[fb->pitch];

	memset(row, count / fb->height % 2 ? 0 : 0xff, sizeof(row));
	if (pwrite(fb->fd, row, sizeof(row), count * 8 % (fb->height - 1) * sizeof(row)) < 0)
		CHECK_EQ(errno, ENODEV);
	sleep_ms(2);
}

static void store_on(void *arg, int count)
{
	struct fb *fb = arg;

	memset(fb->map, count % 2 ? 0 : 0xff, fb->size);
	sleep_ms(15);
}

static void sync_on(void *arg, int count)
{
	struct fb *fb = arg;

	write_on(fb, count);
	fsync(fb->fd);
}

/* The last close() waits for the frame too. */
static void reopen_on(void *path, int count)
{
	int fd = open(path, O_WRONLY);

	if (fd >= 0 && write(fd, &count, sizeof(count)) < 0)
		CHECK_EQ(errno, ENODEV);
	close(fd);
	sleep_ms(2);
}

struct flipper {
	struct kms *kms;
	struct kms_buffer *buffers[2];
};

static void flip_on(void *arg, int count)
{
	struct flipper *f = arg;
	struct kms_update update = {
		.buffer = f->buffers[count % 2],
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT,
	};

	*(uint32_t *)update.buffer->pixels ^= 0xffffff;
	if (kms_commit(f->kms, update))
		sleep_ms(10);
	else
		kms_wait_event(f->kms);
}

static void blank_on(void *arg, int count)
{
	struct fb *fb = arg;

	ioctl(fb->fd, FBIOBLANK, count % 2 ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
	sleep_ms(30);
}

static void set_on(void *path, int count)
{
	try_write(path, count % 2 ? "1" : "0");
	sleep_ms(3);
}

static int writer(struct panel *p)
{
	return client_start(write_on, panel_fb(p));
}

static int mapper(struct panel *p)
{
	fb_map(panel_fb(p));
	return client_start(store_on, p->fb);
}

static int syncer(struct panel *p)
{
	return client_start(sync_on, panel_fb(p));
}

static int reopener(struct panel *p)
{
	return client_start(reopen_on, panel_fb_path(p));
}

static int flipper(struct panel *p)
{
	struct flipper f = { panel_kms(p) };
	int pid;

	for (int i = 0; i < 2; i++) {
		struct picture pic = picture_noise(128, 64, i);

		f.buffers[i] = kms_show(f.kms, &pic);
	}
	pid = client_start(flip_on, &f);
	kms_close(f.kms);
	return pid;
}

static int blanker(struct panel *p)
{
	return client_start(blank_on, panel_fb(p));
}

static int setter(struct panel *p)
{
	return client_start(set_on, format("%s/mirror_x", p->sysfs));
}

static int dimmer(struct panel *p)
{
	return client_start(set_on, format("/sys/class/backlight/%s/brightness", p->device));
}

static int console(struct panel *p)
{
	fb_take_console(panel_fb(p));
	return client_start(print_on, "/dev/tty1");
}

static const struct client {
	const char *name;
	int (*start)(struct panel *p);
	struct board board;
} clients[] = {
	{ "write-i2c", writer, ON_I2C },
	{ "write-spi", writer, ON_SPI },
	{ "mmap", mapper },
	{ "fsync", syncer, ON_I2C },
	{ "reopen", reopener, ON_SPI },
	{ "flip-i2c", flipper, ON_I2C },
	{ "flip-spi", flipper, ON_SPI },
	{ "blank", blanker, ON_I2C },
	{ "sysfs", setter, ON_I2C },
	{ "backlight", dimmer, ON_SPI },
	{ "console", console, ON_I2C },
};

static int start_client(struct panel *p, const struct client *client, int ms)
{
	int pid = client->start(p);

	panel_close(p);
	sleep_ms(ms);
	return pid;
}

/* The last round takes the node away too. Each new device comes while the old client runs on. */
TEST_EACH(removal, clients)
{
	struct panel *p = panel_up_board(row->board);

	for (int round = 2; round >= 0; round--) {
		int pid = start_client(p, row, 50 + 17 * round);

		context("%d rounds left", round);
		if (round)
			panel_unbind(p);
		else
			overlay_remove_last();
		expect_off(p);
		expect_silence(p, 100);
		if (round)
			panel_bind(p);
		client_stop(pid);
	}
	expect_silence(p, 20000);
	unload("monoled");
}

/* In the last round a DRM client has the panel, and the others draw unseen. */
TEST(removal_under_all_clients)
{
	static int (*const starters[])(struct panel *p) = {
		console, writer, mapper, syncer, reopener, blanker, setter, dimmer, flipper,
	};
	struct panel *p = panel_up(.wires = PUMP_RAILS);

	for (int count = ARRAY_SIZE(starters) - 1; count <= ARRAY_SIZE(starters); count++) {
		int pids[count];

		for (int i = 0; i < count; i++)
			pids[i] = starters[i](p);
		panel_close(p);
		sleep_ms(real_time() ? 2000 : 100);
		panel_unbind(p);
		expect_off(p);
		expect_silence(p, 100);
		for (int i = 0; i < count; i++)
			client_stop(pids[i]);
		panel_bind(p);
	}
}

static void write_frame(struct panel *p)
{
	draw_noise(p, 1);
}

/* The second is held back. */
static void write_two_pieces(struct panel *p)
{
	fb_write_bytes(panel_fb(p), "\xff\xff\xff", 3, 0);
	fb_write_bytes(p->fb, "\xff\xff\xff", 3, 4);
}

static void store_frame(struct panel *p)
{
	memset(fb_map(panel_fb(p)), 0xff, panel_fb(p)->size);
}

static void print_line(struct panel *p)
{
	fb_take_console(panel_fb(p));
	write_text("/dev/tty1", "last words\n");
}

static const struct {
	const char *name;
	void (*draw)(struct panel *p);
} last_acts[] = {
	{ "write", write_frame },
	{ "pieces", write_two_pieces },
	{ "mmap", store_frame },
	{ "console", print_line },
};

/*
 * Drawing starts timers, and none may outlive the framebuffer. That is freed at
 * removal or at the last close, whichever is later. A new device reuses its memory.
 */
TEST_EACH(removal_just_after_drawing, last_acts)
{
	struct panel *p = panel_up(.bus = "spi0");

	for (int close_first = 0; close_first <= 1; close_first++) {
		context("closed %s removal", close_first ? "before" : "after");
		row->draw(p);
		if (close_first)
			panel_close(p);
		panel_unbind(p);
		panel_close(p);
		panel_bind(p);
		sleep_ms(2000);
	}

	row->draw(p);
	panel_close(p);
	unload("monoled");
	expect_off(p);
	expect_silence(p, 100000);
}

TEST(mapping_that_was_only_read)
{
	struct panel *p = panel_up();
	struct picture pic = show_noise(p, 1);
	uint8_t bytes[p->fb->size];

	picture_encode(&pic, bytes, p->fb->pitch, p->fb->bpp, false);
	CHECK(!memcmp(fb_map(p->fb), bytes, sizeof(bytes)));
	panel_close(p);
	panel_unbind(p);
	sleep_ms(100);
	CHECK_EQ(log_count("Bad page"), 0);
}

TEST(rmmod_waits_for_a_mapping)
{
	struct panel *p = panel_up(.wires = PUMP_RAILS);
	struct picture pic = picture_noise(128, 64, 1);
	struct fb *fb = panel_fb(p);

	fb_map(fb);
	close(fb->fd);
	CHECK_EQ(try_unload("monoled"), -EWOULDBLOCK);
	fb_write_mapped(fb, &pic);
	expect_glass(p, &pic);

	/* This frame is still being collected when the module goes. */
	memset(fb->map, 0xff, fb->size);
	MUST(munmap(fb->map, fb->size));
	unload("monoled");
	expect_off(p);
	expect_silence(p, 20000);
}

/* At once, while probe waits for the rails, in the first frame, and after it */
TEST_EACH(rmmod_during_probe, buses)
{
	static const int delays_ms[] = { 0, 50, 110, 130, 300 };
	struct panel *p = setup_plug(row);

	panel_add_node(p);
	for (int i = 0; i < ARRAY_SIZE(delays_ms); i++) {
		context("after %d ms", delays_ms[i]);
		load("monoled", "async_probe=1");
		sleep_ms(delays_ms[i]);
		unload("monoled");
		expect_off(p);
	}
	CHECK_GE(sim_stat(p, "darkened"), 1);
}

TEST(removal_while_lost)
{
	struct panel *p = panel_up(.wires = PUMP_RAILS);
	long long began;

	sim_fault(p, "unplug");
	expect_log(LOG_LOST);
	sleep_ms(5000);
	began = now_us();
	unload("monoled");
	expect_within(began, 1000);
	sim_fault(p, "return");
	expect_off(p);
	expect_silence(p, 20000);
}

/* The frame is still being sent when the system is told to sleep. */
static const struct setup slow_buses[] = {
	{ "i2c", ON_I2C, "hz=20000" },
	{ "spi", ON_SPI, "cost_ns=30000000" },
};

TEST_EACH(suspend_in_mid_flush, slow_buses)
{
	struct panel *p = setup_up(row);
	struct good good = show_good(p, 1);

	sim_clear(p, "trace");
	good.picture = draw_noise(p, 2);
	sleep_ms(5);
	suspend(2);
	expect_healed(p, &good, 2000);
	CHECK_MATCH(sim_read(p, "trace"), "pin (vbat|vcc) 0");
	show_noise(p, 3);
}

TEST(suspend_while_lost_or_blanked)
{
	struct panel *p = panel_up(.wires = PUMP_RAILS);
	struct good good = show_good(p, 1);

	allow_link_log();
	sim_fault(p, "unplug");
	sleep_ms(1100);
	suspend(3);
	sim_fault(p, "return");
	expect_healed(p, &good, AFTER_RETURN_MS);

	attr_set(p, "backlight/bl_power", "4");
	sim_clear(p, "stats");
	suspend(1);
	sleep_ms(1000);
	expect_asleep(p);
	CHECK_EQ(sim_stat(p, "changes"), 0);
	attr_set(p, "backlight/bl_power", "0");
	expect_healed(p, &good, AFTER_ERROR_MS);
}
