// SPDX-License-Identifier: GPL-2.0-only
/* The simulator by itself, with no driver: each rule can be broken, and each fault does harm. */
#include "healing.h"
#include "script.h"

static struct panel *panel;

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
	{ "sh1106-page-8", "opcode", "chip=sh1106", "00 b8" },
	{ "sh1107-by-the-book", NULL, "chip=sh1107",
	  "00 ad 8a dc 7f d3 7f a8 7f 21 bf 0f 17, 40 00, 00 20 b8 00 10, 40 00*128" },
	{ "sh1107-start-line", "opcode", "chip=sh1107", "00 40" },
	{ "sh1107-com-pins", "opcode", "chip=sh1107", "00 da" },
	{ "sh1107-pump", "opcode", "chip=sh1107", "00 8d" },
	{ "sh1107-column-128", "opcode", "chip=sh1107", "00 18" },
	{ "sh1107-line-128", "argument", "chip=sh1107", "00 dc 80" },
	{ "sh1107-off-the-page", "addressing", "chip=sh1107", "00 b0 0f 17, 40 00 00" },
	{ "sh1107-off-the-column", "addressing", "chip=sh1107", "00 21 bf 00 10, 40 00 00" },
	{ "sh1107-converter-on", "pump", "chip=sh1107", "00 a5 af" },
	{ "sh1107-converter-lenient", NULL, "chip=sh1107 strict=0", "00 a5 af" },
	{ "sh1107-converter-used", NULL, "chip=sh1107 power=pump", "00 ad 8f a5 af" },
	{ "sh1107-never-cleared", "junk-lit", "chip=sh1107", "00 ad 8a af" },
	{ "ssd1316-by-the-book", NULL, "chip=ssd1316",
	  "00 a8 26 d3 26 66 b4 a3 00 27 23 10 ad 12 26 00 00 00 04 00 05 05 20 00 22 00 04" },
	{ "ssd1316-line-39", "opcode", "chip=ssd1316", "00 67" },
	{ "ssd1316-page-5", "opcode", "chip=ssd1316", "00 b5" },
	{ "ssd1316-40-rows", "argument", "chip=ssd1316", "00 a8 27" },
	{ "ssd1316-8-rows", "argument", "chip=ssd1316", "00 a8 07" },
	{ "ssd1316-offset-39", "argument", "chip=ssd1316", "00 d3 27" },
	{ "ssd1316-area-of-64", "argument", "chip=ssd1316", "00 a3 00 40" },
	{ "ssd1316-window-of-8", "argument", "chip=ssd1316", "00 20 00 22 00 07" },
	{ "ssd1316-scroll-page-5", "argument", "chip=ssd1316", "00 26 00 00 00 05 00 00 7f" },
	{ "ssd1307-pump", "opcode", "chip=ssd1307", "00 8d" },
	{ "ssd1307-line-39", "opcode", "chip=ssd1307", "00 67" },
	{ "ssd1312-horizontal", "argument", "chip=ssd1312", "00 20 00" },
	{ "ssd1312-pump-10", "argument", "chip=ssd1312", "00 8d 10" },
	{ "ssd1312-iref-30", "argument", "chip=ssd1312", "00 ad 30" },
	{ "ssd1312-area", "opcode", "chip=ssd1312", "00 a3" },
	{ "ch1115-com-pins", "opcode", "chip=ch1115", "00 da" },
	{ "ch1115-column-128", "addressing", "chip=ch1115", "00 b0 02 10, 40 00*128" },
	{ "ch1116-mode", "opcode", "chip=ch1116", "00 20" },
};

TEST_EACH(rule, scripts)
{
	panel = script_plug(row->keys);
	script_play(row->steps);
	if (row->rule)
		expect_rule(panel, format("^[0-9]+ %s ", row->rule));
	else
		expect_no_broken_rule(panel);
}

/* Each waits a millisecond less than the rule asks. */
static const struct script delays[] = {
	{ "ssd1315-early", "reset-pulse", "chip=ssd1315 power=external vdd=1 reset=3",
	  "-1, -3, +1, ~19, +3" },
	{ "99-ms-up", "rail-delay", RAILS, "-2, -3, +1, +2, ~99, +3" },
	{ "49-ms-down", "rail-delay", RAILS, "+1, +2, ~100, +3, ~1, -2, ~49, -3, -1" },
};

TEST_EACH(short_delay, delays)
{
	if (!exact_clock())
		skip("it times single milliseconds");
	test_rule(row);
}

/* Columns 2 to 125 of pages 1 to 6, and then B2 03 10 */
TEST(datasheet_examples)
{
	struct picture wanted = picture_blank(128, 64);

	panel = script_plug("");
	script_play(LIGHT " 21 02 7d 22 01 06, 40 ff*744 01");
	picture_fill(&wanted, 2, 8, 124, 48, true);
	picture_fill(&wanted, 2, 9, 1, 7, false);
	expect_glass_within(panel, &wanted, 0);

	script_play("00 20 02 b2 03 10, 40 7f");
	wanted.lit[23][3] = 0;
	expect_glass_within(panel, &wanted, 0);
}

TEST(cut_and_wire_time)
{
	long long began;

	panel = script_plug("");
	began = now_us();
	CHECK_EQ(script_send("00 e3*98"), 0);
	CHECK_GE(now_us() - began, 2255);
	CHECK_EQ(sim_stat(panel, "busy_ns"), (100 * 9 + 2) * 2500);

	sim_fault(panel, "cut at=5 errno=%d times=2", ETIMEDOUT);
	CHECK_EQ(script_send("00 a7"), 0);
	CHECK_EQ(script_send("00 a6"), -ETIMEDOUT);
	CHECK_EQ(script_send("00 a6"), -ETIMEDOUT);
	CHECK_EQ(sim_state(panel, "invert"), 1);
	sim_fault(panel, "cut at=2 taken=1");
	CHECK_EQ(script_send("00 a6"), -EREMOTEIO);
	CHECK_EQ(sim_state(panel, "invert"), 0);
}

/* As on a Pi 5: the first ten bytes arrive twice, and the caller hears of nothing. */
TEST(adapter_retries)
{
	panel = script_plug("");
	script_play("00 b0 00 10");
	bus_config("i2c1", "retries=3");
	sim_fault(panel, "cut at=12 errno=%d", EAGAIN);
	CHECK_EQ(script_send("40 00*20"), 0);
	CHECK_EQ(sim_state(panel, "column"), 30);

	sim_fault(panel, "cut at=0 errno=%d times=4", EAGAIN);
	CHECK_EQ(script_send("00 e3"), -EAGAIN);
}

/* One byte in 400 spoils 22% of the messages of 100 bytes. */
TEST(noise)
{
	int failed = 0;

	panel = script_plug("");
	sim_fault(panel, "noise one_in=400 errno=%d", ETIMEDOUT);
	for (int i = 0; i < 1000; i++)
		failed += script_send("00 e3*98") == -ETIMEDOUT;
	CHECK_GE(failed, 180);
	CHECK_LE(failed, 260);

	sim_fault(panel, "mend");
	for (int i = 0; i < 100; i++)
		CHECK_EQ(script_send("00 e3*98"), 0);
}

static const struct {
	const char *name;
} harms[] = { { "ram" }, { "registers" }, { "brownout" }, { "unplug" } };

TEST_EACH(spoils_the_picture, harms)
{
	struct picture before, after;

	panel = script_plug("");
	script_play(LIGHT ", 40 5a*300");
	before = glass(panel);
	CHECK_EQ(picture_count(&before), 1200);
	sim_fault(panel, "%s", row->name);
	after = glass(panel);
	CHECK(!picture_equal(&before, &after));
}
