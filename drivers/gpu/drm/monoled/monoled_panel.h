/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_PANEL_H
#define MONOLED_PANEL_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "monoled_cmds.h"
#include "monoled_config.h"
#include "monoled_marquee.h"
#include "monoled_pack.h"
#include "monoled_scroll.h"

struct monoled_bus;

/**
 * struct monoled_goal - what a lit panel is to show
 * @picture: of the size of the glass
 * @dx: columns to move it right by
 * @dy: rows to move it down by
 * @look: brightness and the like
 * @marquee: the chip's own scrolling
 * @view: how @picture was turned, which @marquee must follow
 * @hardware_scroll: the start line may move
 */
struct monoled_goal {
	const struct monoled_bitmap *picture;
	int dx, dy;
	struct monoled_look look;
	struct monoled_marquee marquee;
	struct monoled_view view;
	bool hardware_scroll;
};

/**
 * struct monoled_panel - the chip's registers and RAM, as they are known to be
 * @bus: the way to it
 * @cfg: one of @configs
 * @configs: for the chip that was named, or for each that it may turn out to be
 * @autodetect: the model that lists the candidate chips, or NULL if the chip was named
 * @unidentified: it may be any of them, and must get only what all have
 * @misfit: the chip last found that cannot show the picture, so as to say so once
 * @always_dark: its status said dark just after it was lit, and has not said lit since
 * @ram: its RAM and start line
 * @look: its brightness and the like
 * @marquee: the commands that set up its scrolling; empty if it stands still
 * @needs_area_reset: its vertical scroll area may not be as after reset
 * @sent_at: when the last load or refresh began
 * @refresh_step: the next part of a refresh to send; 0 between two
 * @frames: changes of picture sent
 * @refreshes: refreshes completed
 * @frame: the goal's picture, where it goes in RAM
 * @scroller: room for the planner
 * @data: the bytes of one span
 *
 * After any error none of what is known holds, until monoled_panel_load().
 */
struct monoled_panel {
	struct monoled_bus *bus;
	const struct monoled_config *cfg;
	struct monoled_config configs[3];
	const struct monoled_model *autodetect;
	bool unidentified;
	const struct monoled_chip *misfit;
	bool always_dark;

	struct monoled_ram ram;
	struct monoled_look look;
	struct monoled_cmds marquee;
	bool needs_area_reset;
	ktime_t sent_at;
	unsigned int refresh_step;
	u64 frames, refreshes;

	struct monoled_frame frame;
	struct monoled_scroller scroller;
	u8 data[MONOLED_MAX_COLUMNS];
};

int monoled_panel_darken(struct monoled_panel *panel);
int monoled_panel_stop_pump(struct monoled_panel *panel);
int monoled_panel_default_pump(struct monoled_panel *panel);
int monoled_panel_reset_area(struct monoled_panel *panel);
int monoled_panel_light(struct monoled_panel *panel, bool lit);
int monoled_panel_keep_lit(struct monoled_panel *panel, bool all);
int monoled_panel_load(struct monoled_panel *panel, const struct monoled_goal *goal, bool lit);
int monoled_panel_update(struct monoled_panel *panel, const struct monoled_goal *goal);
int monoled_panel_refresh(struct monoled_panel *panel, bool all);
int monoled_panel_ping(struct monoled_panel *panel);

/* monoled_detect.c */
enum monoled_status { MONOLED_STATUS_UNKNOWN, MONOLED_STATUS_DARK, MONOLED_STATUS_LIT };

int monoled_panel_identify(struct monoled_panel *panel);
void monoled_panel_fix_size(struct monoled_panel *panel);
enum monoled_status monoled_panel_status(struct monoled_panel *panel);

#endif
