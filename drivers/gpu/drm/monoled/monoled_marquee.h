/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_MARQUEE_H
#define MONOLED_MARQUEE_H

#include <linux/types.h>

struct device;
struct monoled_cmds;
struct monoled_config;
struct monoled_view;

enum monoled_direction {
	MONOLED_STILL,
	MONOLED_LEFT,
	MONOLED_RIGHT,
	MONOLED_UP,
	MONOLED_DOWN,
};

/**
 * struct monoled_marquee - the chip's own scrolling, in the picture's terms
 * @direction: where the picture goes
 * @frames: display frames from one step to the next
 * @rise: rows moved up or down at each step; combined with left or right, it is up
 * @pages: first and last band of 8 rows that moves sideways
 * @area: first and last row that moves up or down
 */
struct monoled_marquee {
	enum monoled_direction direction;
	u32 frames, rise;
	u32 pages[2], area[2];
};

int monoled_marquee_parse(struct monoled_marquee *marquee, struct device *dev, const char *text,
			  const struct monoled_config *cfg, const struct monoled_view *view);
int monoled_marquee_print(char *buf, size_t size, const struct monoled_marquee *marquee,
			  const struct monoled_view *view);
void monoled_marquee_cmds(struct monoled_cmds *cmds, const struct monoled_marquee *marquee,
			  const struct monoled_config *cfg, const struct monoled_view *view);

#endif
