// SPDX-License-Identifier: GPL-2.0-only
/* The power sequences, step by step, as the panel's pins and parser saw them. */
#include <stdio.h>
#include <stdlib.h>

#include "harness.h"

/* A line of the trace as a step: vdd+, AE, 8D14, or init for any other setting. */
static const char *step_of(const char *event)
{
	unsigned int opcode, argument;
	char pin[8];

	if (sscanf(event, "pin %7s %u", pin, &argument) == 2)
		return format("%s%c", pin, argument ? '+' : '-');
	if (!strncmp(event, "data", 4))
		return "ram";
	/* No-ops and the unlock only make the chip listen. */
	if (sscanf(event, "cmd %x %x", &opcode, &argument) < 1 || opcode == 0xe3 || opcode == 0xfd)
		return NULL;
	if (opcode == 0x8d || (opcode == 0xad && (argument | 1) == 0x8b))
		return format("%02X%02X", opcode, argument);
	return (opcode | 1) == 0xaf ? format("%02X", opcode) : "init";
}

/* A sleep may be late by a few ticks, and never early. */
static const char *pause_of(long long ms)
{
	static const int usual[] = { 20, 50, 100 };

	for (int i = 0; i < ARRAY_SIZE(usual); i++)
		if (ms >= usual[i] && ms < usual[i] + 20)
			ms = usual[i];
	return ms < usual[0] ? NULL : format("%lldms", ms);
}

static void add_step(char **story, const char **last, const char *step)
{
	/* Between writes to RAM, commands only move the pointer. */
	if (!step || !strcmp(step, *last) || (!strcmp(*last, "ram") && !strcmp(step, "init")))
		return;
	*story = format("%s%s%s", *story, **story ? " " : "", step);
	*last = step;
}

/* All that happened since the last call must match @steps. */
static void expect_steps(struct panel *panel, const char *steps)
{
	char *story = "", *trace, *event, *rest;
	const char *last = "";
	long long before = 0;

	sleep_ms(600);
	trace = sim_read(panel, "trace");
	sim_clear(panel, "trace");
	for (char *line = strtok_r(trace, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		long long time = strtoll(line, &event, 10);

		add_step(&story, &last, before ? pause_of((time - before) / 1000000) : NULL);
		add_step(&story, &last, step_of(event + 1));
		before = time;
	}
	CHECK_MATCH(story, format("^%s$", steps));
}

static const struct supply {
	const char *name, *chip, *wires;
	const char *up, *sleep, *wake, *down;
} supplies[] = {
	{ "pump", "ssd1306", "reset vdd vbat",
	  "vdd\\+ vbat\\+ 100ms reset\\+ 100ms AE init ram 8D14 AF",
	  "AE 8D10 vbat-",
	  "vbat\\+ 100ms AE init ram 8D14 AF",
	  "AE 8D10 100ms vbat- 50ms reset- vdd-" },
	{ "external", "ssd1306", "reset vdd vcc external",
	  "vdd\\+ (20ms )?reset\\+ 100ms AE init 8D10 init ram vcc\\+ 100ms AF",
	  "AE vcc-",
	  "AE init 8D10 init ram vcc\\+ 100ms AF",
	  "AE vcc- 100ms reset- vdd-" },
	{ "ssd1309", "ssd1309", "reset vdd vcc",
	  "vdd\\+ (20ms )?reset\\+ 100ms AE init ram vcc\\+ 100ms AF",
	  "AE vcc-",
	  "AE init ram vcc\\+ 100ms AF",
	  "AE vcc- 100ms reset- vdd-" },
	{ "ssd1315", "ssd1315", "reset vdd vcc external",
	  "vdd\\+ 20ms reset\\+ 100ms AE init 8D10 init ram vcc\\+ 100ms AF",
	  "AE vcc-",
	  "AE init 8D10 init ram vcc\\+ 100ms AF",
	  "AE vcc- 100ms reset- vdd-" },
};

/* Without the periodic refresh, so that the trace holds only what a case asked for. */
static struct panel *start(const struct supply *supply, const char *bus)
{
	struct panel *panel = panel_up(.chip = supply->chip, .bus = bus, .wires = supply->wires,
				       .params = NO_REFRESH);

	expect_steps(panel, supply->up);
	return panel;
}

static void cycle(const struct supply *supply, const char *bus)
{
	struct panel *panel = start(supply, bus);

	fb_blank(panel_fb(panel), true);
	expect_steps(panel, supply->sleep);
	fb_blank(panel_fb(panel), false);
	expect_steps(panel, supply->wake);
	panel_close(panel);
	panel_unbind(panel);
	expect_steps(panel, supply->down);
	panel_bind(panel);
	expect_steps(panel, supply->up);
	unload("monoled");
	expect_steps(panel, supply->down);
}

TEST_EACH(i2c, supplies)
{
	cycle(row, "i2c1");
}

TEST_EACH(spi, supplies)
{
	cycle(row, "spi0");
}

TEST_EACH(suspend, supplies)
{
	struct panel *panel = start(row, "i2c1");
	struct picture pic = show_noise(panel, 1);

	sim_clear(panel, "trace");
	suspend(2);
	expect_steps(panel, format("%s ([0-9]+ms )?%s", row->sleep, row->wake));
	expect_glass(panel, &pic);
}

TEST(suspend_while_blanked_stays_dark)
{
	struct panel *panel = start(supplies, "i2c1");
	struct picture pic = show_noise(panel, 1);

	sim_clear(panel, "trace");
	fb_blank(panel_fb(panel), true);
	expect_steps(panel, supplies->sleep);
	suspend(1);
	expect_steps(panel, "");
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

static void by_bl_power(struct panel *panel, struct kms *kms, bool on)
{
	attr_set(panel, "backlight/bl_power", "%d", on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}

static void by_dpms(struct panel *panel, struct kms *kms, bool on)
{
	uint32_t id = kms->connector->connector_id;

	MUST(drmModeConnectorSetProperty(kms->fd, id, kms_property(kms, id, "DPMS"),
					 on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF));
}

static void by_crtc(struct panel *panel, struct kms *kms, bool on)
{
	kms_set_active(kms, on);
}

static const struct {
	const char *name;
	void (*set)(struct panel *panel, struct kms *kms, bool on);
} switches[] = { { "bl_power", by_bl_power }, { "dpms", by_dpms }, { "crtc", by_crtc } };

TEST_EACH(sleeps, switches)
{
	struct panel *panel = start(supplies, "i2c1");
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);

	kms_show(kms, &pic);
	expect_glass(panel, &pic);
	sim_clear(panel, "trace");
	row->set(panel, kms, false);
	expect_steps(panel, supplies->sleep);
	row->set(panel, kms, true);
	expect_steps(panel, supplies->wake);
	expect_glass(panel, &pic);
}

TEST(wakes_with_what_was_drawn_meanwhile)
{
	struct panel *panel = start(supplies, "i2c1");
	struct picture pic;

	fb_blank(panel_fb(panel), true);
	expect_steps(panel, supplies->sleep);
	pic = draw_noise(panel, 1);
	expect_steps(panel, "");
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

TEST_EACH(wakes_from_lost_state, supplies)
{
	struct panel *panel = start(row, "spi0");
	struct picture pic = show_noise(panel, 1);

	fb_blank(panel_fb(panel), true);
	expect_state(panel, "lit", 0);
	sim_fault(panel, "brownout");
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

/* Old boards give their only rail a name that has no part in the chip's sequence. */
static const struct {
	const char *name, *chip, *wires;
} only_rails[] = { { "vbat", "ssd1309", "reset vbat" }, { "vcc", "ssd1306", "reset vcc" } };

TEST_EACH(only_rail_is_vdd, only_rails)
{
	struct panel *panel = panel_up(.chip = row->chip, .wires = row->wires,
				       .sim = strcmp(row->name, "vbat") ? "vdd=28" : "vdd=27");
	struct picture pic = show_noise(panel, 1);

	fb_blank(panel_fb(panel), true);
	settle(panel);
	CHECK_EQ(sim_state(panel, "vdd"), 1);
	fb_blank(panel_fb(panel), false);
	expect_glass(panel, &pic);
}

TEST_EACH(power_off, supplies)
{
	show_noise(start(row, "i2c1"), 1);
	shut_down(RB_POWER_OFF, "final a lit=0 on=0 pump=0 vdd=0 vbat=0 vcc=0 broken=0");
}

TEST(bad_property_leaves_nothing_powered)
{
	struct panel *panel = panel_plug(.wires = "reset vdd vbat", .props = "rotation = <45>;");

	panel_add_node(panel);
	load("monoled", NULL);
	expect_log("rotation is '?45'?; it must be 0, 90, 180 or 270");
	allow_log("probe .*failed with error -22");
	expect_steps(panel, "");
	CHECK_STR(panel_driver(panel), "");
}
