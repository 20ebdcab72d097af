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
 * @picture: the pixels, at the size of the glass
 * @dx: columns to move it right by
 * @dy: rows to move it down by
 * @look: brightness, inversion and all-on
 * @marquee: the chip's own scrolling
 * @view: the rotation and mirroring of @picture, which apply to @marquee too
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
 * @bus: the connection to the chip
 * @cfg: the entry of @configs that is in use
 * @configs: one for a named chip, or one for each chip that detection may find
 * @autodetect: the model that lists the candidate chips, or NULL if the chip was named
 * @detect_pending: the chip is not yet known, so send only commands that all candidates have
 * @rejected_chip: the last chip found that cannot drive this size, so it is logged only once
 * @ignore_dark_status: it reported off just after display-on, and has not reported on since
 * @ram: its RAM and start line
 * @look: its brightness, inversion and all-on
 * @marquee: the commands that set up its scrolling; empty if it stands still
 * @needs_area_reset: its vertical scroll area may not be as after reset
 * @sent_at: when the last load or refresh began
 * @refresh_step: the next part of a refresh to send; 0 if none is under way
 * @frames: changes of picture sent
 * @refreshes: refreshes completed
 * @frame: the goal's picture, where it goes in RAM
 * @scroller: working memory for the planner
 * @data: the bytes of one span
 *
 * After any error this record is unreliable, until monoled_panel_load() succeeds.
 */
struct monoled_panel {
	struct monoled_bus *bus;
	const struct monoled_config *cfg;
	struct monoled_config configs[3];
	const struct monoled_model *autodetect;
	bool detect_pending;
	const struct monoled_chip *rejected_chip;
	bool ignore_dark_status;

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
void monoled_panel_drop_other_sizes(struct monoled_panel *panel);
enum monoled_status monoled_panel_status(struct monoled_panel *panel);

#endif
