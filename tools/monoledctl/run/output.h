/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_OUTPUT_H
#define RUN_OUTPUT_H

#include <linux/i2c.h>

#include "panel/panel.h"
#include "model.h"

#define MARQUEE_SIZE 64

/* How the driver changes a picture on its way to the glass */
struct view {
	bool transpose, flip_x, flip_y, invert;
};

/* output.c. The real panel, and what it has been told so far */
struct output {
	const struct panel *panel;
	const struct monoled_chip *chip;
	struct fb fb;
	struct view view;
	struct image glass;	/* as the program wants it to look */
	struct image picture;	/* @glass, converted for the framebuffer */

	int brightness;
	bool asleep;
	char marquee[MARQUEE_SIZE];
	bool chip_scrolls;	/* the real chip scrolls, so we need not send frames */
	bool warned;
};

struct image output_open(struct output *output, const struct panel *panel);
bool output_show(struct output *output, const struct glass *glass, const struct chip *chip);
void output_finish(struct output *output);

/* marquee.c */
bool marquee_for(char *marquee, const struct output *output, const struct glass *glass,
		 const struct chip *chip);

/* relay.c. From a program's messages, through @model, to @output. Times are in microseconds. */
struct relay {
	struct model model;
	struct output output;

	bool unshown;		/* something has been written since the last frame */
	bool panel_gone;
	long long first_unshown_at, written_at;
	long long scrolled_at;	/* the scroll's last step */
	long long bus_free_at;
};

int relay_transfer(struct relay *relay, struct i2c_msg *message);
long long relay_busy_until(const struct relay *relay);
long long relay_work(struct relay *relay);
void relay_finish(struct relay *relay);

#endif
