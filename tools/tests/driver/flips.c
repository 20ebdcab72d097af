// SPDX-License-Identifier: GPL-2.0-only
/* Page flips, vblanks, and the timer behind them. */
#include <stdlib.h>
#include <sys/ioctl.h>

#include "harness.h"

#define FLIPS 20

struct client {
	struct panel *panel;
	struct kms *kms;
	struct kms_buffer *buffers[2];
	int front;
	/* Of the simulated chip, which has its own idea of the oscillator. */
	long long period_us;
};

static struct client client_up(struct board board)
{
	struct client c = { panel_up_board(board) };
	struct picture pic = glass(c.panel);

	c.kms = panel_kms(c.panel);
	c.buffers[1] = kms_show(c.kms, &pic);
	c.buffers[0] = kms_show(c.kms, &pic);
	c.period_us = sim_state(c.panel, "frame_ns") / 1000;
	return c;
}

/* With no @pic, the back buffer is shown as it is. */
static struct drm_event_vblank flip(struct client *c, const struct picture *pic)
{
	struct kms_buffer *back = c->buffers[c->front ^= 1];

	if (pic)
		kms_paint(back, 0, 0, pic);
	MUST(drmModePageFlip(c->kms->fd, c->kms->crtc, back->id, DRM_MODE_PAGE_FLIP_EVENT, NULL));
	return kms_next_event(c->kms);
}

static drmVBlank wait_vblank(struct client *c, int count, unsigned int flags)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE | flags, count } };

	MUST(drmWaitVBlank(c->kms->fd, &vblank));
	return vblank;
}

static long long stamp_us(drmVBlankReply reply)
{
	return reply.tval_sec * 1000000LL + reply.tval_usec;
}

/* To 1% */
static void expect_periods(const struct client *c, long long us, int periods)
{
	CHECK_LE(llabs(us - periods * c->period_us), periods * c->period_us / 100);
}

static void expect_periods_since(const struct client *c, long long began_us, int periods)
{
	if (exact_clock())
		expect_periods(c, now_us() - began_us, periods);
}

static void expect_one_period_each(struct client *c, void (*wait)(struct client *c))
{
	long long began;

	wait(c);
	began = now_us();
	for (int i = 0; i < FLIPS; i++)
		wait(c);
	expect_periods_since(c, began, FLIPS);
}

static const struct {
	const char *name;
	struct board board;
} boards[] = {
	{ "i2c" },
	{ "spi", { .bus = "spi0" } },
	{ "128x32", { .glass = "128x32" } },
	{ "sh1106", { .chip = "sh1106" } },
};

TEST_EACH(done_when_on_the_glass, boards)
{
	struct client c = client_up(row->board);

	for (int i = 0; i < 4; i++) {
		struct picture pic = picture_noise(128, c.kms->mode.vdisplay, i), got;
		long long done;

		flip(&c, &pic);
		done = now_us();
		got = glass(c.panel);
		expect_picture(&got, &pic);
		CHECK_LE(sim_stat(c.panel, "last_change_ns") / 1000, done);
	}
}

static void flip_unchanged(struct client *c)
{
	flip(c, NULL);
}

/* With nothing to send, only the pacing holds a client back. */
TEST_EACH(paced_by_the_panel, boards)
{
	struct client c = client_up(row->board);

	flip_unchanged(&c);
	expect_one_period_each(&c, flip_unchanged);
}

/* At each phase of a period, with and without a frame to send */
TEST_EACH(event_is_of_a_later_vblank, boards)
{
	struct client c = client_up(row->board);

	for (int i = 0; i < FLIPS; i++) {
		struct picture pic = picture_noise(128, c.kms->mode.vdisplay, i / 2);
		drmVBlankReply before = wait_vblank(&c, 1, 0).reply;
		struct drm_event_vblank event;
		long long asked, stamp;
		int periods;

		context("flip %d", i);
		sleep_us(i * c.period_us / FLIPS);
		asked = now_us();
		event = flip(&c, &pic);
		stamp = event.tv_sec * 1000000LL + event.tv_usec;
		periods = event.sequence - before.sequence;
		CHECK_GE(stamp, asked);
		CHECK_LE(stamp, now_us());
		CHECK_GE(periods, 1);
		expect_periods(&c, stamp - stamp_us(before), periods);
	}
}

TEST(damage_does_not_wait_for_the_bus)
{
	struct client c = client_up((struct board){});
	struct picture pic = picture_noise(128, 64, 1);

	kms_paint(c.buffers[c.front], 0, 0, &pic);
	sim_clear(c.panel, "stats");
	MUST(drmModeDirtyFB(c.kms->fd, c.buffers[c.front]->id, NULL, 0));
	CHECK_LE(sim_stat(c.panel, "data"), 512);
	expect_glass(c.panel, &pic);
}

TEST_EACH(vblank_waits, boards)
{
	struct client c = client_up(row->board);
	drmVBlankReply first = wait_vblank(&c, 1, 0).reply, tenth = wait_vblank(&c, 10, 0).reply;
	long long began = stamp_us(first);
	drmVBlankReply later;

	CHECK_EQ(tenth.sequence - first.sequence, 10);
	CHECK_LE(stamp_us(tenth), now_us());
	expect_periods(&c, stamp_us(tenth) - began, 10);

	wait_vblank(&c, 10, DRM_VBLANK_EVENT);
	expect_periods(&c, kms_wait_event(c.kms) - began, 20);

	/* The count goes on while nobody waits. */
	sleep_us(began + 30 * c.period_us + c.period_us / 2 - now_us());
	later = wait_vblank(&c, 0, 0).reply;
	if (exact_clock())
		CHECK_EQ(later.sequence - first.sequence, 30);

	/* A waiter wakes at the vblank, to 1% of ten periods. */
	began = stamp_us(wait_vblank(&c, 1, 0).reply);
	wait_vblank(&c, 10, 0);
	expect_periods_since(&c, began, 10);
}

static void wait_for_vsync(struct client *c)
{
	MUST(ioctl(panel_fb(c->panel)->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 }));
}

TEST(fbdev_waits_for_vsync)
{
	struct client c = { panel_up() };

	c.period_us = sim_state(c.panel, "frame_ns") / 1000;
	expect_one_period_each(&c, wait_for_vsync);
}

static int vblank_timers(void)
{
	return count_matches(read_text("/proc/timer_list"), "monoled");
}

TEST(no_timer_while_idle)
{
	struct client c = client_up((struct board){ .params = NO_REFRESH });
	struct picture pic = picture_noise(128, 64, 1);

	flip(&c, &pic);
	CHECK_EQ(vblank_timers(), 0);

	wait_vblank(&c, 100, DRM_VBLANK_EVENT);
	CHECK_EQ(vblank_timers(), 1);
	kms_wait_event(c.kms);
	sleep_us(2 * c.period_us);
	CHECK_EQ(vblank_timers(), 0);

	sim_clear(c.panel, "stats");
	sleep_ms(60000);
	CHECK_EQ(vblank_timers(), 0);
	CHECK_EQ(sim_stat(c.panel, "messages"), 0);
}
