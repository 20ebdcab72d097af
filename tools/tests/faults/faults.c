// SPDX-License-Identifier: GPL-2.0-only
/* Unplugging, silent faults and warm restarts, and what the refresh that heals them costs. */
#include <stdio.h>
#include <string.h>

#include "healing.h"

#define PAGE_US 3500	/* at 400 kHz */
#define REFRESH_PERIOD_US 8750000

static const struct setup on_i2c[] = {
	{ "4-pin" },
	{ "vcc-rails", { .chip = "ssd1309", .wires = VCC_RAILS } },
	{ "sh1106-auto", { .chip = "sh1106", .compatible = AUTO } },
	{ "pump-rails", { .chip = "ssd1315", .wires = PUMP_RAILS } },
	{ "100kHz", {}, "hz=100000" },
	{ "sh1107-auto", { .chip = "sh1107", .glass = "128x128", .compatible = AUTO } },
};

static void expect_one_loss(struct panel *p)
{
	CHECK_STR(attr_get(p, "link"), "lost");
	expect_log(LOG_LOST);
	CHECK_EQ(log_count("monoled"), 1);
	CHECK_MATCH(log_text(), "i2c-1|bus 1");
	CHECK_MATCH(log_text(), "0x3c");
	CHECK_MATCH(log_text(), "check");
	log_clear();
}

static void expect_one_return(struct panel *p)
{
	CHECK_STR(attr_get(p, "link"), "ok");
	expect_log(LOG_BACK);
	CHECK_EQ(log_count("monoled"), 1);
	log_clear();
}

/* Nothing is drawn, so the driver has to notice by itself. */
TEST_SOME(unplugged, on_i2c, 2)
{
	struct panel *p = setup_up(row);
	struct good good = show_good(p, 1);
	long long worst = 0;

	allow_link_log();
	log_clear();
	for (int away = 1100; away < 8000; away += thorough() ? 70 : 1310) {
		context("away for %d ms", away);
		time_limit(600);
		sim_fault(p, "unplug");
		sleep_ms(away);
		if (away == 1100)
			expect_one_loss(p);
		sim_fault(p, "return");
		keep_most(&worst, expect_healed(p, &good, AFTER_RETURN_MS));
		if (away == 1100)
			expect_one_return(p);
	}
	if (thorough())
		note("unplugged/%s: right after %lld ms at worst", row->name, worst / 1000);
}

TEST_SOME(absent_at_probe, on_i2c, 3)
{
	struct panel *p = setup_plug(row);
	struct picture pic;

	sim_fault(p, "unplug");
	panel_start(p);
	pic = draw_noise(p, 1);
	sleep_ms(20000);
	CHECK_STR(attr_get(p, "link"), "lost");
	expect_log(LOG_LOST);
	sim_fault(p, "return");
	sleep_ms(AFTER_RETURN_MS);
	expect_glass_within(p, &pic, 0);
	CHECK_STR(attr_get(p, "chip"), p->board.chip);
	expect_log(LOG_BACK);
	CHECK_EQ(log_count(LOG_LOST "|" LOG_BACK), 2);
}

static void flip(struct kms *kms, struct kms_buffer *buffer)
{
	MUST(kms_commit(kms, (struct kms_update){
		.buffer = buffer,
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT,
	}));
	kms_wait_event(kms);
}

/* Drawing must not hurry the retries, nor wait for them. */
TEST(clients_while_lost)
{
	struct panel *p = panel_up();
	struct picture pic = show_noise(p, 1);
	struct kms *kms = panel_kms(p);
	struct kms_buffer *buffer = kms_show(kms, &pic);
	long long began;

	log_clear();
	sim_fault(p, "unplug");
	sleep_ms(10000);
	sim_clear(p, "stats");
	for (int i = 0; i < 20; i++) {
		context("round %d", i);
		pic = picture_noise(128, 64, i);
		kms_paint(buffer, 0, 0, &pic);
		began = now_us();
		flip(kms, buffer);
		attr_set(p, "backlight/brightness", "%d", 100 + i);
		attr_set(p, "invert", "%d", !(i % 2));
		CHECK_LE(now_us() - began, 100000);
		sleep_us(began + 1000000 - now_us());
	}
	CHECK_GE(sim_stat(p, "failed"), 9);
	CHECK_LE(sim_stat(p, "messages"), 11);
	expect_one_loss(p);

	sim_fault(p, "return");
	expect_glass_within(p, &pic, AFTER_RETURN_MS);
	settle(p);
	CHECK_EQ(sim_state(p, "contrast"), 119);
	expect_one_return(p);
	CHECK_EQ(driver_stat(p, "recoveries"), 1);
	CHECK_GE(driver_stat(p, "errors"), sim_stat(p, "failed"));
}

TEST(files_outlive_a_loss)
{
	struct panel *p = panel_up();
	struct picture pic = picture_noise(128, 64, 2);
	long long began;

	allow_link_log();
	fb_write_mapped(panel_fb(p), &pic);
	expect_glass(p, &pic);
	sim_fault(p, "unplug");
	sleep_ms(5000);
	began = now_us();
	fb_blank(p->fb, true);
	fb_blank(p->fb, false);
	pic = draw_noise(p, 3);
	CHECK_LE(now_us() - began, 100000);
	sim_fault(p, "return");
	expect_glass_within(p, &pic, AFTER_RETURN_MS);

	pic = picture_inverted(pic);
	fb_write_mapped(p->fb, &pic);
	expect_glass(p, &pic);
	show_noise(p, 4);
}

static const struct {
	const char *name;
	int lines;
} stuck_buses[] = { { "sda", 1 }, { "scl", 1 }, { "arbitration", 4 } };

/* The adapter logs each attempt, and the I2C core makes four after lost arbitration. */
TEST_EACH(stuck_bus_is_tried_seldom, stuck_buses)
{
	struct panel *p = setup_up(&(struct setup){ .bus_config = "retries=3" });
	struct good good = show_good(p, 1);

	time_limit(3600);
	allow_link_log();
	allow_log("the bus is stuck");
	bus_config("i2c1", format("stuck=%s", row->name));
	sleep_ms(15000);
	bus_config("i2c1", "stuck=no");
	expect_healed(p, &good, AFTER_RETURN_MS);

	bus_config("i2c1", format("stuck=%s", row->name));
	sleep_ms(12 * 60000);
	log_clear();
	sleep_ms(5 * 60000);
	CHECK_LE(log_count("stuck"), 6 * row->lines);
	bus_config("i2c1", "stuck=no");
	expect_healed(p, &good, 60000 + AFTER_ERROR_MS);
}

/* Plugging a panel in may well short the bus for a moment. */
TEST(long_absence_is_no_stuck_bus)
{
	struct panel *p = panel_up();
	struct good good = show_good(p, 1);

	allow_link_log();
	sim_fault(p, "unplug");
	sleep_ms(5 * 60000);
	bus_config("i2c1", "stuck=sda");
	expect_log("the bus is stuck");
	bus_config("i2c1", "stuck=no");
	sim_fault(p, "return");
	expect_healed(p, &good, AFTER_RETURN_MS);
}

static const struct setup everywhere[] = {
	{ "ssd1306-i2c" },
	{ "ssd1306-spi", { .bus = "spi0", .wires = PUMP_RAILS } },
	{ "ssd1309", { .chip = "ssd1309", .wires = VCC_RAILS } },
	{ "sh1106", { .chip = "sh1106", .params = "refresh_all=1" } },
	{ "sh1107", { .chip = "sh1107", .params = "refresh_all=1" } },
	{ "ssd1306-128x32", { .glass = "128x32" }, "hz=100000" },
	{ "ssd1306b-72x40", { .glass = "72x40" } },
	{ "ssd1315-3wire", { .chip = "ssd1315", .bus = "spi0", .wires = "3wire" } },
	{ "ssd1305", { .chip = "ssd1305", .bus = "spi0" } },
	{ "ch1115", { .chip = "ch1115", .params = "refresh_all=1" } },
	{ "ch1116", { .chip = "ch1116", .bus = "spi0", .params = "refresh_all=1" } },
	{ "ssd1307", { .chip = "ssd1307" } },
	{ "ssd1312", { .chip = "ssd1312", .props = "monoled,iref-microamp = <10>;" } },
	{ "ssd1316", { .chip = "ssd1316", .bus = "spi0" } },
};

static void expect_refresh_unseen(struct panel *p)
{
	sim_clear(p, "stats");
	sleep_ms(20000);
	CHECK_GE(driver_stat(p, "refreshes"), 2);
	CHECK_EQ(sim_stat(p, "changes"), 0);
	CHECK_EQ(sim_stat(p, "darkened"), 0);
}

/*
 * The worst moment is within a refresh, which then misses the fault. The last
 * change was made by one, and tells when the others come.
 */
static void sleep_until_refresh(struct panel *p, int early_us)
{
	long long since = now_us() + early_us - sim_stat(p, "last_change_ns") / 1000;

	sleep_us(REFRESH_PERIOD_US - since % REFRESH_PERIOD_US);
}

TEST_SOME(silent, everywhere, 5)
{
	static const char *const faults[] = { "registers", "ram", "registers", "brownout" };
	struct panel *p = setup_up(row);
	struct good good = show_good(p, 1);
	long long worst = 0;
	uint32_t seed = 1;

	expect_refresh_unseen(p);
	for (int i = 0; i < (thorough() ? 200 : 8); i++) {
		context("%s seed=%d", faults[i % 4], i);
		time_limit(600);
		sleep_until_refresh(p, next_random(&seed) % 25000);
		sim_fault(p, "%s seed=%d", faults[i % 4], i);
		keep_most(&worst, expect_healed(p, &good, AFTER_SILENT_MS));
	}
	CHECK_EQ(driver_stat(p, "errors"), 0);
	if (thorough())
		note("silent/%s: right after %lld ms at worst", row->name, worst / 1000);
}

TEST(shorter_interval)
{
	struct panel *p = panel_up();
	struct good good = show_good(p, 1);

	attr_set(p, "refresh_interval", "1");
	for (int i = 0; i < 8; i++) {
		context("round %d", i);
		sim_fault(p, "brownout");
		expect_healed(p, &good, 1000);
	}
}

static void set_pixel(struct fb *fb, int x, int y, bool lit)
{
	uint32_t pixel = lit ? 0xffffff : 0;

	fb_write_bytes(fb, &pixel, sizeof(pixel), y * fb->pitch + x * sizeof(pixel));
}

static void blink_last_row(void *fb, int count)
{
	for (int x = 0; x < 128; x += 127)
		set_pixel(fb, x, 63, count % 2);
	sleep_ms(1);
}

/* The bus is never idle, and most of the picture is never drawn again. */
TEST(heals_under_a_busy_writer)
{
	struct panel *p = setup_up(&(struct setup){ .bus_config = "hz=50000" });
	struct good good = show_good(p, 1);
	struct picture seen;
	int writer;

	attr_set(p, "refresh_interval", "3");
	writer = client_start(blink_last_row, p->fb);
	sleep_ms(100);
	sim_fault(p, "brownout");
	sleep_ms(3000);
	seen = glass(p);
	client_stop(writer);
	seen.height--;
	good.picture.height--;
	expect_picture(&seen, &good.picture);
}

TEST(refresh_share_of_the_bus)
{
	struct panel *p = panel_up();
	long long busy_us;

	show_good(p, 1);
	sim_clear(p, "stats");
	sleep_ms(70000);
	busy_us = sim_stat(p, "busy_ns") / 1000;
	note("refresh: %lld bytes in 70 s, %.3f%% of the bus, longest transfer %lld us",
	     sim_stat(p, "bytes"), busy_us / 7e5, sim_stat(p, "hold_max_ns") / 1000);
	CHECK_LE(busy_us, 70000000 / 200);
	CHECK_LE(sim_stat(p, "hold_max_ns") / 1000, PAGE_US);
}

TEST(refresh_stops)
{
	struct panel *p = panel_up();
	struct good good = show_good(p, 1);

	fb_blank(p->fb, true);
	settle(p);
	expect_silence(p, 30000);
	sim_fault(p, "brownout");
	fb_blank(p->fb, false);
	expect_healed(p, &good, AFTER_ERROR_MS);

	attr_set(p, "refresh_interval", "0");
	settle(p);
	sim_fault(p, "ram");
	expect_silence(p, 30000);
	attr_set(p, "refresh_interval", "10");
	expect_healed(p, &good, AFTER_SILENT_MS);
}

/* The time at 400 kHz of the traced messages that ended between two moments */
static long long wire_us(struct panel *p, long long from_ns, long long to_ns)
{
	char *trace = sim_read(p, "trace"), *line;
	long long ended, bytes, bits = 0;

	while ((line = strsep(&trace, "\n")))
		if (sscanf(line, "%lld msg %lld", &ended, &bytes) == 2 &&
		    ended > from_ns && ended < to_ns)
			bits += bytes * 9 + 2;
	return bits * 5 / 2;
}

struct delays {
	long long total_us;	/* from write() to the glass */
	long long ahead_us;	/* of the messages that went first */
};

/* Frames must alternate, so @frames is even. */
static struct delays worst_delays(struct panel *p, int frames)
{
	long long began, written, shown_ns;
	struct delays worst = {};

	for (int i = 1; i <= frames; i++) {
		sim_clear(p, "trace");
		began = now_us();
		set_pixel(panel_fb(p), 5, 5, i % 2);
		written = now_us();
		do {
			CHECK_LE(now_us() - began, 100000);
			sleep_us(7919);
			shown_ns = sim_stat(p, "last_change_ns");
		} while (shown_ns / 1000 < began);
		keep_most(&worst.total_us, shown_ns / 1000 - began);
		keep_most(&worst.ahead_us, wire_us(p, written * 1000, shown_ns));
	}
	return worst;
}

TEST(refresh_yields_to_frames)
{
	struct panel *p = panel_up(.params = NO_REFRESH);
	struct delays alone, beside;

	/* The first frame is slower, and would flatter the comparison. */
	worst_delays(p, 2);
	alone = worst_delays(p, 4);
	attr_set(p, "refresh_interval", "1");
	beside = worst_delays(p, 360);
	CHECK_GE(driver_stat(p, "refreshes"), 3);
	note("refresh: at worst %lld us of traffic goes ahead of a frame", beside.ahead_us);
	CHECK_GE(beside.ahead_us, 128 * 9 * 5 / 2);
	CHECK_LE(beside.ahead_us, PAGE_US);
	if (exact_clock())
		CHECK_LE(beside.total_us - alone.total_us, PAGE_US);
}

static const struct leftover {
	const char *name, *bytes;
	struct board board;
} leftovers[] = {
	{ "scrolling", "29 00 00 07 07 05 2f" },
	{ "inverted", "a7 a5 a0 c0 57 d3 11" },
	{ "zoomed", "d6 01 23 30 20 01 21 10 20 22 02 03", { .bus = "spi0" } },
	{ "locked", "a7 fd 16", { .chip = "ssd1309" } },
	{ "locked-scrolling", "26 00 00 07 07 00 00 7f 2f fd 16", { "ssd1309", .bus = "spi0" } },
	{ "mid-command", "a8" },
	{ "mid-lock", "fd", { .chip = "ssd1309" } },
	{ "mid-scroll-set-up", "29", { .chip = "ssd1315", .bus = "spi0", .wires = "3wire" } },
	{ "modifying", "e0 81", { .chip = "sh1106" } },
	{ "ssd1305", "d8 35 91 20", { .chip = "ssd1305" } },
	{ "sh1107-vertical", "21 a1 c8 dc 33 e0 d3", { .chip = "sh1107" } },
	{ "ch1115-rewired", "a3 23 9f", { .chip = "ch1115" } },
	{ "ssd1312-window", "20 01 21 10 22", { .chip = "ssd1312" } },
	{ "ssd1316-no-area", "a3 00 40 d6 01", { .chip = "ssd1316" } },
	{ "auto-scrolling", "26 00 00 07 07 00 ff 2f 21", { .compatible = AUTO } },
	{ "auto-sh1106", "a7 e0 d3", { .chip = "sh1106", .compatible = AUTO } },
};

/* It must end as it does from cold, and without the refresh's help. */
TEST_EACH(warm_restart, leftovers)
{
	struct panel *p = panel_plug_board(row->board);
	struct good good;

	p->board.params = NO_REFRESH;
	panel_start(p);
	good = show_good(p, 1);
	panel_close(p);
	panel_unbind(p);

	sim_fault(p, "warm");
	sim_fault(p, "send %s", row->bytes);
	sleep_ms(500);
	panel_bind(p);
	draw(p, &good.picture);
	expect_healed(p, &good, AFTER_ERROR_MS);
}

#define RESET_ACTIVE_HIGH "reset-gpios = <&gpio 25 0>;"

TEST(reset_declared_active_high)
{
	struct panel *p = panel_up(.bus = "spi0", .wires = PUMP_RAILS, .props = RESET_ACTIVE_HIGH);

	expect_log("reset.*active high");
	show_noise(p, 1);
}

TEST(reset_through_an_inverter)
{
	show_noise(panel_up(.wires = "reset", .sim = "inverter=1",
			    .props = RESET_ACTIVE_HIGH "monoled,reset-active-high;"), 1);
}
