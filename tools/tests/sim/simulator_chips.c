// SPDX-License-Identifier: GPL-2.0-only
/* The simulator by itself: where its chips differ from the SSD1306, in what they show and say. */
#include "healing.h"
#include "script.h"

static const struct {
	const char *name, *chip, *steps;
	int millivolts;
} pumps[] = {
	{ "ssd1306", "ssd1306", "00 8d 14", 7500 },
	{ "ssd1316-14", "ssd1316", "00 8d 14", 9000 },
	{ "ssd1316-15", "ssd1316", "00 8d 15", 7500 },
	{ "ssd1312-12", "ssd1312", "00 8d 12", 7500 },
	{ "ssd1312-72", "ssd1312", "00 8d 72", 9000 },
	{ "ssd1312-off", "ssd1312", "00 8d 14 8d 02", 0 },
	{ "sh1106-30", "sh1106", "00 30", 6400 },
	{ "ch1115-30", "ch1115", "00 30", 10000 },
	{ "ch1115-reset", "ch1115", "00 e3", 8000 },
};

TEST_EACH(pump, pumps)
{
	struct panel *panel = script_plug(format("chip=%s", row->chip));

	script_play(row->steps);
	CHECK_EQ(sim_state(panel, "pump_mv"), row->millivolts);
}

/* Bit 1 of column 4 in page 0 */
#define DOT "00 b0 04 10, 40 02"

/* Where that dot is after @settings, or -1 if it is not on the glass */
static const struct {
	const char *name, *keys, *settings;
	int x, y;
} dots[] = {
	{ "sh1107", "chip=sh1107", "", 4, 1 },
	{ "sh1107-remap", "chip=sh1107", "a1", 4, 126 },
	{ "sh1107-scan", "chip=sh1107", "c8", 123, 1 },
	{ "sh1107-start-line", "chip=sh1107", "dc 05", 127, 1 },
	{ "sh1107-offset", "chip=sh1107", "d3 03", 1, 1 },
	{ "sh1107-generic", "chip=sh1107 offset=32", "", 36, 1 },
	{ "sh1107-first-page", "chip=sh1107 glass=128x64 page=8", "a1", 4, 62 },
	{ "64x128-64-lines", "chip=sh1107 glass=64x128", "a8 3f d3 60", 4, 1 },
	{ "64x128-128-lines", "chip=sh1107 glass=64x128", "a8 7f d3 60", 4, 1 },
	{ "64x128-turned", "chip=sh1107 glass=64x128", "d3 60 a1 c8", 59, 126 },
	{ "64x128-no-offset", "chip=sh1107 glass=64x128", "", -1 },
	{ "80x128", "chip=sh1107 glass=80x128", "a8 4f d3 68", 4, 1 },
	{ "96x96", "chip=sh1107 glass=96x96", "a1 c8", 4, 1 },
	{ "ssd1316", "chip=ssd1316", "a1 a8 1f", 4, 1 },
	/* From the datasheet's table 9-1 (e) and (c), and table 9-2 (e) */
	{ "ssd1316-offset", "chip=ssd1316 glass=128x39", "a1 a8 1f d3 04", 4, 36 },
	{ "ssd1316-start-line", "chip=ssd1316 glass=128x39", "a1 44", 4, 36 },
	{ "ssd1316-scan", "chip=ssd1316 glass=128x39", "a1 c8 a8 1f d3 04", 4, 34 },
	{ "ssd1316-ring-of-39", "chip=ssd1316", "a1 a8 1f 66", 4, 2 },
	/* Segment 123 comes out at pad 123, where odd and even pads have segment 119. */
	{ "ssd1316-sequential", "chip=ssd1316", "a1 a8 1f da 02", 8, 1 },
	{ "ssd1316-swapped", "chip=ssd1316", "a1 a8 1f da 32", 5, 1 },
	{ "ssd1307", "chip=ssd1307", "a1 a8 1f", 4, 1 },
	{ "ssd1312", "chip=ssd1312", "a1 c0", 4, 1 },
	{ "ssd1312-as-ssd1306", "chip=ssd1312", "a1 c8", 4, 62 },
	{ "ssd1312-128x32", "chip=ssd1312 glass=128x32", "a1 a8 1f d3 30", 4, 1 },
	{ "ch1115", "chip=ch1115", "a1 c8", 4, 1 },
	{ "ch1115-a3", "chip=ch1115", "a3 a1 c8", 5, 1 },
	{ "ch1116", "chip=ch1116", "a1 c8", 2, 1 },
};

/* Clears RAM and lights a lenient chip, which skips the pages and the 8D that it lacks. */
static struct panel *light(const char *keys, const char *settings)
{
	struct panel *panel = script_plug(format("strict=0 %s", keys));

	script_play(format("00 %s", *settings ? settings : "e3"));
	for (int page = 0; page < 16; page++)
		script_play(format("00 %x 00 10, 40 00*132", 0xb0 + page));
	script_play("00 8d 14 af");
	CHECK_EQ(sim_state(panel, "lit"), 1);
	return panel;
}

static struct picture blank_like(struct panel *panel)
{
	struct picture pic = glass(panel);

	return picture_blank(pic.width, pic.height);
}

TEST_EACH(dot, dots)
{
	struct panel *panel = light(row->keys, row->settings);
	struct picture wanted = blank_like(panel);

	script_play(DOT);
	if (row->x >= 0)
		wanted.lit[row->y][row->x] = 1;
	expect_glass_within(panel, &wanted, 0);
}

/* Neither mode goes on to the next column or page: each starts its own again. */
TEST(sh1107_modes)
{
	struct panel *panel = light("chip=sh1107", "");
	struct picture wanted = blank_like(panel);

	script_play("00 21 be 05 10, 40 ff ff 01");
	picture_fill(&wanted, 5, 112, 1, 16, true);
	wanted.lit[0][5] = 1;
	expect_glass_within(panel, &wanted, 0);

	script_play("00 20 b9 0f 17, 40 01 02");
	wanted.lit[72][127] = 1;
	wanted.lit[73][0] = 1;
	expect_glass_within(panel, &wanted, 0);
}

static const struct {
	const char *name;
	int id, page;
} readers[] = {
	{ "sh1106", 0x08, 7 }, { "sh1107", 0x07, 15 }, { "ch1115", 0x15, 7 }, { "ch1116", 0x16, 7 },
};

TEST_EACH(reads_back, readers)
{
	struct panel *panel = script_plug(format("chip=%s", row->name));

	script_play("00");
	CHECK_EQ(script_read(), 0x40 | row->id);

	script_play(format("00 %x 03 10, 40 5a c3, 00 03 10, 40", 0xb0 + row->page));
	script_read();
	CHECK_EQ(script_read(), 0x5a);
	CHECK_EQ(script_read(), 0xc3);
	expect_no_broken_rule(panel);
}

TEST(ssd1316_fades_in)
{
	struct panel *panel = light("chip=ssd1316", "");
	long long full = sim_state(panel, "luminance");

	script_play("00 23 10");
	CHECK_EQ(sim_state(panel, "luminance"), 0);
	expect_state(panel, "luminance", full);
}

static const struct {
	const char *name, *state;
	int after_reset;
} scrambled[] = {
	{ "sh1107", "start", 0 }, { "sh1107", "mode", 2 }, { "ch1115", "compins", 0x12 },
	{ "ssd1316", "mux", 39 },
};

TEST(faults_reach_each_chips_own_registers)
{
	for (int i = 0; i < ARRAY_SIZE(scrambled); i++) {
		struct panel *panel = script_plug(format("chip=%s", scrambled[i].name));

		context("%s's %s", scrambled[i].name, scrambled[i].state);
		CHECK_EQ(sim_state(panel, scrambled[i].state), scrambled[i].after_reset);
		for (int seed = 0; sim_state(panel, scrambled[i].state) == scrambled[i].after_reset;
		     seed++) {
			CHECK_LE(seed, 20);
			sim_fault(panel, "registers seed=%d", seed);
		}
		script_unplug();
	}
}

static const struct {
	const char *name, *keys, *message;
} misfits[] = {
	{ "chip", "chip=sh1108", "there is no chip 'sh1108'" },
	{ "rows", "chip=ssd1316 glass=128x64", "128x64 glass does not fit" },
	{ "mux", "chip=ssd1307 mux=40", "ssd1307 has only 39 COM lines" },
	{ "page", "chip=sh1107 page=1", "128x128 glass does not fit" },
	{ "pwm", "pwm=0", "needs power=external" },
};

TEST_EACH(refuses, misfits)
{
	CHECK_EQ(try_write(SIM "/plug", format("name=a bus=i2c1 %s", row->keys)), -EINVAL);
	expect_log(row->message);
}
