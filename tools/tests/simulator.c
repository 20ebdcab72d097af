// SPDX-License-Identifier: GPL-2.0-only
/* The simulator by itself, with no driver: each rule can be broken, and each fault does harm. */
/* rig: -F */
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "healing.h"

static struct panel *panel;
static int bus, handles[8];

static void plug(const char *keys)
{
	allow_rule("left-on");
	panel = panel_plug(.sim = keys);
	bus = MUST(open("/dev/i2c-1", O_RDWR));
	MUST(ioctl(bus, I2C_SLAVE, 0x3c));
}

static void unplug(void)
{
	for (int line = 0; line < ARRAY_SIZE(handles); line++) {
		if (handles[line])
			close(handles[line]);
		handles[line] = 0;
	}
	close(bus);
	run("rig down");
}

/*
 * Lines stay requested: on the debug kernel a request takes long enough to
 * stretch a delay. So a script that times one uses its lines before it.
 */
static void set_line(int line, bool level)
{
	struct gpiohandle_data data = { .values = { level } };
	struct gpiohandle_request request = {
		.lineoffsets = { line }, .lines = 1,
		.flags = GPIOHANDLE_REQUEST_OUTPUT, .default_values = { level },
	};

	CHECK(line < ARRAY_SIZE(handles));
	if (handles[line]) {
		MUST(ioctl(handles[line], GPIOHANDLE_SET_LINE_VALUES_IOCTL, &data));
		return;
	}
	MUST(ioctl(MUST(open("/dev/gpiochip0", O_RDWR)), GPIO_GET_LINEHANDLE_IOCTL, &request));
	handles[line] = request.fd;
}

/* Bytes in hex; XX*N repeats one. Returns 0 or a negative errno. */
static int send_message(const char *text)
{
	uint8_t bytes[1100];
	size_t count = 0;

	for (char *at = (char *)text; *at;) {
		int byte = strtol(at, &at, 16), times = *at == '*' ? strtol(at + 1, &at, 10) : 1;

		memset(bytes + count, byte, times);
		count += times;
	}
	return write(bus, bytes, count) < 0 ? -errno : 0;
}

/* Steps, between commas: an I2C message, +LINE, -LINE, ~MILLISECONDS or !FAULT */
static void play(const char *script)
{
	for (char *rest = strdup(script), *step; (step = strsep(&rest, ","));) {
		step += *step == ' ';
		if (*step == '+' || *step == '-')
			set_line(atoi(step + 1), *step == '+');
		else if (*step == '~')
			sleep_ms(atoi(step + 1));
		else if (*step == '!')
			sim_fault(panel, "%s", step + 1);
		else
			send_message(step);
	}
}

#define RAILS "vdd=1 vbat=2 reset=3"
#define UP "+1, +2, ~100, +3, ~1, "
#define CLEAR "00 a1 c8 20 00 21 00 7f 22 00 07, 40 00*1024, "
#define LIGHT CLEAR "00 8d 14 af"

static const struct script {
	const char *name, *rule, *keys, *steps;
} scripts[] = {
	{ "by-the-book", NULL, RAILS, UP LIGHT ", 00 ae 8d 10, ~100, -2, ~50, -3, -1" },
	{ "reset-high-first", "line-high", RAILS, "+3" },
	{ "no-vdd", "unpowered", RAILS, "00 ae" },
	{ "held-in-reset", "in-reset", RAILS, "+1, 00 ae" },
	{ "vbat-first", "rail-order", RAILS, "+2" },
	{ "vbat-off-under-pump", "rail-order", RAILS, UP LIGHT ", 00 ae, -2" },
	{ "vcc-on-junk", "rail-order", "chip=ssd1309 vcc=2", "+2" },
	{ "no-pump", "pump", "", CLEAR "00 af" },
	{ "pump-on-ssd1309", "opcode", "chip=ssd1309", "00 8d" },
	{ "popular-vcomh", "argument", "", "00 db 40" },
	{ "lenient", NULL, "strict=0", "00 db 40 21 00 7f" },
	{ "window-in-page-mode", "addressing", "", "00 21 00 7f" },
	{ "page-in-window-mode", "addressing", "", LIGHT " b0" },
	{ "off-the-page", "addressing", "", "00 b0 0f 17, 40 00 00" },
	{ "off-the-window", "addressing", "", "00 20 00 21 00 07 20 02 b0 00 10, 40 00*9" },
	{ "one-nibble", "addressing", "chip=sh1106", "00 b0 02 10, 40 00, 00 08, 40 00" },
	{ "pump-on-sh1106", "opcode", "chip=sh1106", "00 8d" },
	{ "area-past-multiplex", "argument", "", "00 a8 1f a3 00 40" },
	{ "area-of-a-fault", NULL, "", LIGHT ", !send a3 00 20, 00 e3*7 60" },
	{ "own-area-after-a-fault", "scroll", "", LIGHT ", !send a3 00 20, 00 e3*7 a3 00 20 60" },
	{ "start-past-area", "scroll", "", LIGHT " a3 00 20 60" },
	{ "data-for-argument", "mid-command", "", "00 81, 40 00" },
	{ "control-byte", "framing", "", "01 ae" },
	{ "locked", "locked", "chip=ssd1309", "00 fd 16 ae" },
	{ "ram-while-scrolling", "scroll", "", LIGHT " 26 00 00 00 07 00 ff 2f, 40 00" },
	{ "never-cleared", "junk-lit", "", "00 8d 14 af" },
	{ "drained", NULL, "", "!cut at=3, 00 db 30, 00 e3*7" },
	{ "not-drained", "argument", "", "!cut at=3, 00 db 30, 00 ae" },
	{ "padding-is-no-drain", NULL, "", "!brownout, 00 ae e3*7 db 40" },
	{ "pings-are-no-drain", NULL, "", "!brownout, 00 e3*6, ~1000, 00 e3 db 40" },
	{ "excuse-ends", "argument", "", "!brownout, 00 e3*7 db 40" },
};

TEST_EACH(rule, scripts)
{
	plug(row->keys);
	play(row->steps);
	if (row->rule)
		expect_rule(panel, format("^[0-9]+ %s ", row->rule));
	else
		expect_no_broken_rule(panel);
}

#define DELAY_TRIES 10

/* The timed steps wait a millisecond less than the rule asks. */
static const struct {
	const char *name, *rule, *keys, *first, *timed;
	int rule_ms;
} delays[] = {
	{ "ssd1315-early", "reset-pulse", "chip=ssd1315 power=external vdd=1 reset=3",
	  "-1, -3", "+1, ~19, +3", 20 },
	{ "99-ms-up", "rail-delay", RAILS, "-2, -3, +1", "+2, ~99, +3", 100 },
	{ "49-ms-down", "rail-delay", RAILS, "+1, +2, ~100, +3, ~1", "-2, ~49, -3, -1", 50 },
};

/* A late wake-up makes the delay long enough, so only a try that the clock shows short counts. */
TEST_EACH(short_delay, delays)
{
	const char *broken = format("^[0-9]+ %s ", row->rule);

	allow_rule(broken);
	for (int try = 0; try < DELAY_TRIES; try++) {
		long long began;

		plug(row->keys);
		play(row->first);
		began = now_us();
		play(row->timed);
		if (now_us() - began < row->rule_ms * 1000) {
			expect_rule(panel, broken);
			return;
		}
		unplug();
	}
	fail("no try took less than %d ms", row->rule_ms);
}

/* Columns 2 to 125 of pages 1 to 6, and then B2 03 10 */
TEST(datasheet_examples)
{
	struct picture wanted = picture_blank(128, 64);

	plug("");
	play(LIGHT " 21 02 7d 22 01 06, 40 ff*744 01");
	picture_fill(&wanted, 2, 8, 124, 48, true);
	picture_fill(&wanted, 2, 9, 1, 7, false);
	expect_glass_within(panel, &wanted, 0);

	play("00 20 02 b2 03 10, 40 7f");
	wanted.lit[23][3] = 0;
	expect_glass_within(panel, &wanted, 0);
}

TEST(cut_and_wire_time)
{
	long long began;

	plug("");
	began = now_us();
	CHECK_EQ(send_message("00 e3*98"), 0);
	CHECK_GE(now_us() - began, 2255);
	CHECK_EQ(sim_stat(panel, "busy_ns"), (100 * 9 + 2) * 2500);

	sim_fault(panel, "cut at=5 errno=%d times=2", ETIMEDOUT);
	CHECK_EQ(send_message("00 a7"), 0);
	CHECK_EQ(send_message("00 a6"), -ETIMEDOUT);
	CHECK_EQ(send_message("00 a6"), -ETIMEDOUT);
	CHECK_EQ(sim_state(panel, "invert"), 1);
	sim_fault(panel, "cut at=2 taken=1");
	CHECK_EQ(send_message("00 a6"), -EREMOTEIO);
	CHECK_EQ(sim_state(panel, "invert"), 0);
}

/* As on a Pi 5: the first ten bytes arrive twice, and the caller hears of nothing. */
TEST(adapter_retries)
{
	plug("");
	play("00 b0 00 10");
	bus_config("i2c1", "retries=3");
	sim_fault(panel, "cut at=12 errno=%d", EAGAIN);
	CHECK_EQ(send_message("40 00*20"), 0);
	CHECK_EQ(sim_state(panel, "column"), 30);

	sim_fault(panel, "cut at=0 errno=%d times=4", EAGAIN);
	CHECK_EQ(send_message("00 e3"), -EAGAIN);
}

/* One byte in 400 spoils 22% of the messages of 100 bytes. */
TEST(noise)
{
	int failed = 0;

	plug("");
	sim_fault(panel, "noise one_in=400 errno=%d", ETIMEDOUT);
	for (int i = 0; i < 1000; i++)
		failed += send_message("00 e3*98") == -ETIMEDOUT;
	CHECK_GE(failed, 180);
	CHECK_LE(failed, 260);

	sim_fault(panel, "mend");
	for (int i = 0; i < 100; i++)
		CHECK_EQ(send_message("00 e3*98"), 0);
}

static const struct {
	const char *name;
} harms[] = { { "ram" }, { "registers" }, { "brownout" }, { "unplug" } };

TEST_EACH(spoils_the_picture, harms)
{
	struct picture before, after;

	plug("");
	play(LIGHT ", 40 5a*300");
	before = glass(panel);
	CHECK_EQ(picture_count(&before), 1200);
	sim_fault(panel, "%s", row->name);
	after = glass(panel);
	CHECK(!picture_equal(&before, &after));
}
