// SPDX-License-Identifier: GPL-2.0-only
/* The SH1107's scenes through luma.oled, as no driver in the kernel has that chip. */
#include <stdio.h>

#include "bench.h"

/* It sends every frame whole, so a few tell as much as all. */
#define FRAMES 4

static double play_with_luma(struct panel *panel, const struct scene *scene)
{
	char *files = "";

	for (int frame = 1; frame <= FRAMES; frame++) {
		char *path = format("/tmp/frame-%d.pbm", frame);

		picture_save(&frames_of(scene)[frame], path);
		files = format("%s %s", files, path);
	}
	run("python3 /root/square.py " SIM "/panel/%s/stats %s", panel->name, files);
	return sim_stat(panel, "bits") / 9.0 / FRAMES;
}

void play_luma_square(struct driver *driver)
{
	struct panel *panel = panel_plug_board(driver->board);

	for (int i = 0; i < scene_count; i++)
		if (plays(driver, &scenes[i]))
			driver->results->scenes[i].bytes = play_with_luma(panel, &scenes[i]);

	/* luma.oled was told to leave the last frame on. */
	sim_fault(panel, "send ae");
}
