// SPDX-License-Identifier: GPL-2.0-only
/* One luma.oled program: on the bare bus, under monoledctl run, and on our Python module. */
#include <stdio.h>
#include <unistd.h>

#include "bench.h"

#define FRAMES 20
#define CALLS 20000

struct clock clocks[CLOCKS] = {
	[BARE_BUS] = { "luma.oled, no driver", "python3 /root/clock.py i2c" },
	[UNDER_RUN] = { "monoledctl run", "monoledctl run python3 /root/clock.py i2c", NO_REFRESH },
	[REFRESHED] = { "  with the refresh on", "monoledctl run python3 /root/clock.py i2c", "" },
	[MODULE] = { "monoled.luma.device", "python3 /root/clock.py monoled", NO_REFRESH },
};

void play_clock(struct clock *clock)
{
	struct panel *panel = clock->params ? panel_up(.params = clock->params) :
					      panel_plug(.sim = "strict=0");
	int counter = open_counter();
	char *said;

	printf("playing the clock: %s\n", clock->name);
	sim_clear(panel, "stats");
	said = run("%s %d %d", clock->command, FRAMES, counter);
	clock->figures = (struct figures) {
		.bytes = sim_stat(panel, "bits") / 9.0,
		.ms = field(said, "nanoseconds") / 1e6,
		.instructions = field(said, "instructions"),
	};
	close(counter);

	/* luma.oled leaves the charge pump on. */
	if (!clock->params)
		sim_fault(panel, "send 8d 10");
	run("rig down");
}

static long long time_calls(const char *prefix)
{
	long long began = now_us();

	run("%s dd if=/dev/zero of=/dev/null bs=1 count=%d", prefix, CALLS / 2);
	return now_us() - began;
}

/* The microseconds that run adds to a read() or write() on any other file. */
double trace_cost(void)
{
	long long us;

	panel_up(.params = NO_REFRESH);
	us = time_calls("monoledctl run") - time_calls("");
	run("rig down");
	return (double)us / CALLS;
}
