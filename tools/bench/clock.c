// SPDX-License-Identifier: GPL-2.0-only
/* One luma.oled program: on the bare bus, under monoledctl run, and on our Python module. */
#include <stdio.h>
#include <unistd.h>

#include "bench.h"

#define FRAMES 20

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
