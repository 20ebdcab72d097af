/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a script for talk, and plays it to a panel with no driver and under monoledctl run. */
#ifndef TESTS_RUN_SCRIPT_H
#define TESTS_RUN_SCRIPT_H

#include <stdio.h>

#include "harness.h"

#define SCRIPT "/tmp/script"

static FILE *script;
static uint32_t seed = 1;

static inline int pick(int count)
{
	return next_random(&seed) % count;
}

#define say(...) (script = script ?: fopen(SCRIPT, "w"), fprintf(script, __VA_ARGS__), \
		  fputc('\n', script))

static inline void say_noise(int count)
{
	fprintf(script, "40");
	while (count--)
		fprintf(script, " %02x", pick(256));
	fputc('\n', script);
}

static inline void end_script(void)
{
	if (script)
		CHECK(!fclose(script));
	script = NULL;
}

static inline char *play_bare(const char *way)
{
	end_script();
	return run("talk %s 0 <" SCRIPT, way);
}

static inline char *play(const char *options, const char *way)
{
	end_script();
	return run("monoledctl run %s -- talk %s <" SCRIPT, options, way);
}

static inline struct panel *bare_panel(const char *chip, const char *size, const char *wiring)
{
	allow_rule("left-on");
	return panel_plug(.chip = chip, .glass = size, .bus = "i2c0",
			  .sim = format("strict=0 %s", wiring ?: ""));
}

/* At once, as run returns only when the glass has the picture. */
static inline void expect_same(struct panel *panel, struct panel *bare)
{
	struct picture wanted = glass(bare);

	expect_glass_within(panel, &wanted, 0);
}

static inline void play_both(struct panel *panel, struct panel *bare, const char *way)
{
	play_bare(way);
	play("", way);
	expect_same(panel, bare);
}

#endif
