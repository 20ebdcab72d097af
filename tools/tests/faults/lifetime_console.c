// SPDX-License-Identifier: GPL-2.0-only
/*
 * The log is on a panel that fails, or while the system shuts down.
 * The kernel's messages reach the framebuffer console here, as on a Pi, and the
 * page allocator checks what it is given:
 * rig: -a console=tty0 -a init_on_alloc=1
 */
#include <stdlib.h>

#include "lifetime.h"

#define PRINTK "/proc/sys/kernel/printk"

static void quieten(void)
{
	write_text(PRINTK, "1");
}

static struct panel *up_with_kernel_console(const struct setup *setup)
{
	struct panel *p = setup_up(setup);
	long long deadline;
	struct picture seen;

	fb_take_console(panel_fb(p));
	atexit(quieten);
	write_text(PRINTK, "7");
	/* printk() draws with interrupts off. */
	write_text("/dev/kmsg", "<6>on the panel\n");
	settle(p);
	deadline = now_us();
	do {
		seen = glass(p);
	} while (picture_count(&seen) < 50 && keep_waiting(deadline));
	CHECK_GE(picture_count(&seen), 50);
	return p;
}

static void expect_console(struct panel *p)
{
	long long deadline = now_us();
	struct picture text, seen;

	/* In real time the console may still be drawing. */
	do {
		text = fb_read(p->fb);
		seen = glass(p);
	} while (!picture_equal(&seen, &text) && keep_waiting(deadline));
	expect_picture(&seen, &text);
}

TEST(console_on_a_lost_panel)
{
	struct panel *p = up_with_kernel_console(&buses[0]);
	long long began;

	allow_link_log();
	log_clear();
	sim_fault(p, "unplug");
	sleep_ms(5000);
	expect_log(LOG_LOST);
	began = now_us();
	for (int i = 0; i < 10; i++)
		write_text("/dev/tty1", "unseen\n");
	expect_within(began, 100);
	sleep_ms(real_time() ? 0 : 60000);
	sim_fault(p, "return");
	sleep_ms(AFTER_RETURN_MS);
	expect_console(p);
	CHECK_EQ(log_count(real_time() ? "monoled" : "."), 2);
}

static const struct cable {
	const char *name;
	int bus, failures;
} cables[] = { { "i2c", 0, 7 }, { "spi", 1, 7 }, { "long-outages", 0, 14 } };

/* The cable carries one whole picture, and fails under the line that says so. */
TEST_EACH(console_on_a_bad_cable, cables)
{
	struct panel *p;
	int lines;

	if (real_time())
		skip("it measures minutes of silence");
	p = up_with_kernel_console(&buses[row->bus]);
	allow_link_log();
	attr_set(p, "refresh_interval", "0");
	sim_fault(p, "cut at=1300 times=%d again=1", row->failures);
	while (!log_count(LOG_LOST)) {
		write_text("/dev/kmsg", format("<6>%s\n", read_text("/proc/uptime")));
		sleep_ms(100);
	}
	sleep_ms(120000);
	lines = log_count("monoled");
	expect_silence(p, 120000);
	CHECK_EQ(log_count("monoled"), lines);
	expect_console(p);
	sim_fault(p, "mend");
}

static const struct ending {
	const char *name;
	int how;
	struct setup setup;
	const char *fault, *rails;
} endings[] = {
	{ "power-off", RB_POWER_OFF, { .board = ON_I2C }, "mend", "vdd=0 vbat=0 vcc=0" },
	{ "reboot", RB_AUTOBOOT, { .board = ON_SPI }, "mend", "vdd=0 vbat=0 vcc=0" },
	{ "reboot-4-pin", RB_AUTOBOOT, {}, "cut at=1", "vdd=1 vbat=1 vcc=1" },
	{ "power-off-lost", RB_POWER_OFF, { .board = ON_I2C }, "unplug", "vdd=0 vbat=0 vcc=0" },
};

TEST_SOME(with_the_console, endings, 2)
{
	struct panel *p = up_with_kernel_console(&row->setup);

	allow_link_log();
	client_start(print_on, "/dev/tty1");
	sleep_ms(30);
	sim_fault(p, "%s", row->fault);
	shut_down(row->how, format("final a lit=0 on=0 pump=0 %s broken=0", row->rails));
}
