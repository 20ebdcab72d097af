// SPDX-License-Identifier: GPL-2.0-only
/* Updates the chip's registers and RAM, and keeps a copy of what they hold. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "monoled_bus.h"
#include "monoled_compat.h"
#include "monoled_panel.h"

static int monoled_panel_send(struct monoled_panel *panel, const struct monoled_cmds *cmds)
{
	return monoled_bus_write_cmds(panel->bus, cmds);
}

/* Switch the display off, whatever state the chip is in. */
int monoled_panel_darken(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_resync(&cmds, panel->cfg);
	monoled_cmd(&cmds, MONOLED_CMD_OFF);
	if (panel->marquee.len && !panel->detect_pending)
		monoled_cmd(&cmds, MONOLED_CMD_SCROLL_STOP);

	return monoled_panel_send(panel, &cmds);
}

int monoled_panel_stop_pump(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_pump(&cmds, panel->cfg, false, false);

	return monoled_panel_send(panel, &cmds);
}

int monoled_panel_default_pump(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_default_pump(&cmds, panel->cfg);

	return monoled_panel_send(panel, &cmds);
}

/* Reset the scroll area only if needed: a look-alike CH1115 would remap its segments. */
int monoled_panel_reset_area(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };
	int ret;

	if (panel->needs_area_reset)
		monoled_cmds_reset_area(&cmds, panel->cfg);

	ret = monoled_panel_send(panel, &cmds);
	if (!ret)
		panel->needs_area_reset = false;

	return ret;
}

/* Start the pump and switch the display on. @lit: it may be on already. */
int monoled_panel_light(struct monoled_panel *panel, bool lit)
{
	struct monoled_cmds pump = { }, on = { };
	int ret;

	/* A separate message, or a retry could switch an SH1106's converter while it is lit. */
	if (!panel->cfg->external_vcc)
		monoled_cmds_pump(&pump, panel->cfg, true, lit);
	ret = monoled_panel_send(panel, &pump);
	if (ret)
		return ret;

	/*
	 * The refresh never sends the contrast to a chip that would blink. So send it in the
	 * same message as display-on, where a brown-out cannot come between the two.
	 */
	if (monoled_has(panel->cfg, MONOLED_REFRESH_BLINKS))
		monoled_cmds_look(&on, panel->cfg, &panel->look, NULL);
	monoled_cmd(&on, MONOLED_CMD_ON);

	return monoled_panel_send(panel, &on);
}

/* Fails if nothing is there to acknowledge it. */
int monoled_panel_ping(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmd(&cmds, MONOLED_CMD_NOP);

	return monoled_panel_send(panel, &cmds);
}

/* @to gets the bits in @mask of each word of @from, after a rotation by @shift. */
static void monoled_add_words(u64 *to, const u64 *from, int count, unsigned int shift, u64 mask)
{
	int x;

	for (x = 0; mask && x < count; x++)
		to[x] |= rol64(from[x], shift) & mask;
}

/*
 * Copy the picture to its place in RAM, applying the offsets and the pixel shift. Pixels shifted
 * off the glass are dropped. The page offset wraps in RAM of 64 or 128 rows; in RAM of 39 rows
 * the excess is dropped.
 */
static void monoled_panel_place(struct monoled_panel *panel, const struct monoled_goal *goal)
{
	const struct monoled_config *cfg = panel->cfg;
	const struct monoled_shape *shape = &cfg->chip->ram;
	unsigned int word, words = monoled_words(shape->rows), ring = words * MONOLED_WORD_ROWS;
	unsigned int roll = (ring + goal->dy + cfg->page_offset * MONOLED_PAGE_ROWS) % ring;
	unsigned int shift = roll % MONOLED_WORD_ROWS, x = cfg->col_offset + max(goal->dx, 0);
	int driven = monoled_scans_columns(shape) ? shape->rows : cfg->lines;
	int count = (int)cfg->width - abs(goal->dx);
	struct monoled_frame *frame = &panel->frame;

	memset(frame->bitmap.words, 0, words * sizeof(frame->bitmap.words[0]));
	frame->shape = *shape;
	frame->lines = cfg->lines;

	/* Each word of the picture lands in one word of the frame, and spills into the next. */
	for (word = 0; word < words; word++) {
		const u64 *from = &goal->picture->words[word][max(-goal->dx, 0)];
		unsigned int to = (word + roll / MONOLED_WORD_ROWS) % words;
		u64 kept = rol64(monoled_rows_mask(cfg->height - max(goal->dy, 0), word) &
				 ~monoled_rows_mask(-goal->dy, word), shift);
		u64 spill = monoled_rows_mask(shift, 0);

		monoled_add_words(&frame->bitmap.words[to][x], from, count, shift,
				  kept & ~spill & monoled_rows_mask(driven, to));
		to = (to + 1) % words;
		monoled_add_words(&frame->bitmap.words[to][x], from, count, shift,
				  kept & spill & monoled_rows_mask(driven, to));
	}
}

static int monoled_panel_write(struct monoled_panel *panel, const struct monoled_span *span)
{
	const u64 *column = &panel->ram.bitmap.words[span->page / MONOLED_WORD_PAGES][span->x];
	unsigned int shift = span->page % MONOLED_WORD_PAGES * MONOLED_PAGE_ROWS;
	const u64 *end = column + span->width;
	u8 *byte = panel->data;

	while (column < end)
		*byte++ = *column++ >> shift;

	return monoled_bus_write_ram(panel->bus, span, panel->data);
}

static int monoled_panel_write_page(struct monoled_panel *panel, unsigned int page)
{
	struct monoled_span span = { .page = page, .width = panel->cfg->chip->ram.columns };

	return monoled_panel_write(panel, &span);
}

static int monoled_panel_resync(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_resync(&cmds, panel->cfg);

	return monoled_panel_send(panel, &cmds);
}

static int monoled_panel_set_up(struct monoled_panel *panel, bool lit)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_setup(&cmds, panel->cfg, panel->ram.start, lit);

	/* A chip that blinks gets these from monoled_panel_light(). */
	if (!monoled_has(panel->cfg, MONOLED_REFRESH_BLINKS))
		monoled_cmds_look(&cmds, panel->cfg, &panel->look, NULL);

	panel->sent_at = ktime_get();

	return monoled_panel_send(panel, &cmds);
}

/* Send the settings and the RAM that @panel records. The settings stop a marquee. */
static int monoled_panel_send_all(struct monoled_panel *panel, bool lit)
{
	unsigned int page;
	int ret;

	ret = monoled_panel_set_up(panel, lit);
	if (ret)
		return ret;

	panel->marquee.len = 0;

	for (page = 0; page < monoled_pages(&panel->cfg->chip->ram) && !ret; page++)
		ret = monoled_panel_write_page(panel, page);

	return ret;
}

/* Send every setting and all of RAM, off the glass too. The marquee is left stopped. */
int monoled_panel_load(struct monoled_panel *panel, const struct monoled_goal *goal, bool lit)
{
	int ret;

	/* The marquee's pages and area count from RAM's first row. */
	if (goal->marquee.direction != MONOLED_STILL || !goal->hardware_scroll)
		panel->ram.start = 0;

	monoled_panel_place(panel, goal);
	monoled_scroll_fill(&panel->ram, &panel->frame);
	panel->look = goal->look;
	panel->refresh_step = 0;

	/* A dark panel has just been through monoled_panel_darken(). */
	ret = lit ? monoled_panel_resync(panel) : 0;
	if (ret)
		return ret;

	ret = monoled_panel_reset_area(panel);
	if (ret)
		return ret;

	return monoled_panel_send_all(panel, lit);
}

static int monoled_panel_refresh_settings(struct monoled_panel *panel)
{
	int ret;

	ret = monoled_panel_resync(panel);
	if (ret)
		return ret;

	return monoled_panel_set_up(panel, true);
}

/* The chip reports that it is off, so it was reset, perhaps after RAM was sent. Send everything. */
static int monoled_panel_relight(struct monoled_panel *panel)
{
	int ret;

	ret = monoled_panel_darken(panel);
	if (ret)
		return ret;

	ret = monoled_panel_send_all(panel, false);
	if (ret)
		return ret;

	ret = monoled_panel_light(panel, false);
	if (ret)
		return ret;

	/* A look-alike may lack the status bit, and would blink at every refresh. */
	panel->ignore_dark_status = monoled_panel_status(panel) == MONOLED_STATUS_DARK;

	return 0;
}

/* For a panel that should be lit already. @all: include the commands that may make it blink. */
int monoled_panel_keep_lit(struct monoled_panel *panel, bool all)
{
	enum monoled_status status = monoled_panel_status(panel);
	struct monoled_cmds cmds = { };

	if (status == MONOLED_STATUS_DARK && !panel->ignore_dark_status)
		return monoled_panel_relight(panel);

	/* The status bit does work, so the chip was reset twice and has lost its contrast. */
	if (status == MONOLED_STATUS_LIT && panel->ignore_dark_status) {
		panel->ignore_dark_status = false;
		all = true;
	}

	if (all || !monoled_has(panel->cfg, MONOLED_REFRESH_BLINKS))
		return monoled_panel_light(panel, true);

	monoled_cmds_no_blink(&cmds, panel->cfg, &panel->look);

	/*
	 * Skip display-on if the chip reports that it is lit. After a brown-out just now, that
	 * would light it at its default contrast, and its status would then hide the reset.
	 */
	if (status != MONOLED_STATUS_LIT)
		monoled_cmd(&cmds, MONOLED_CMD_ON);

	return monoled_panel_send(panel, &cmds);
}

/*
 * Resend the next part of the chip's state, to a lit panel with no marquee. The parts are the
 * settings, each page, and last display-on, so that RAM is right before a chip that was reset
 * lights again. Frames may go between. @all: include commands that may cause a blink.
 */
int monoled_panel_refresh(struct monoled_panel *panel, bool all)
{
	unsigned int step = panel->refresh_step++;

	if (!step)
		return monoled_panel_refresh_settings(panel);

	if (step <= monoled_pages(&panel->cfg->chip->ram))
		return monoled_panel_write_page(panel, step - 1);

	panel->refresh_step = 0;
	panel->refreshes++;

	return monoled_panel_keep_lit(panel, all);
}

static int monoled_panel_draw(struct monoled_panel *panel, const struct monoled_goal *goal)
{
	unsigned int i, start = panel->ram.start;
	const struct monoled_plan *plan;
	struct monoled_cmds cmds = { };
	int ret;

	panel->scroller.seek_cost = panel->bus->seek_cost;
	panel->scroller.page = panel->bus->page;
	panel->scroller.enabled = goal->hardware_scroll;
	plan = monoled_scroll(&panel->scroller, &panel->ram, &panel->frame);

	if (plan->count || panel->ram.start != start)
		panel->frames++;

	for (i = 0; i < plan->count; i++) {
		ret = monoled_panel_write(panel, &plan->spans[i]);
		if (ret)
			return ret;
	}

	/* Last, so that short glass never shows rows that have yet to be written. */
	if (panel->ram.start != start)
		monoled_cmds_start_line(&cmds, panel->cfg, panel->ram.start);

	return monoled_panel_send(panel, &cmds);
}

/* Does the marquee that runs, or the picture under it, differ from the goal's? */
static bool monoled_panel_marquee_changes(const struct monoled_panel *panel,
					  const struct monoled_cmds *marquee)
{
	const struct monoled_cmds *running = &panel->marquee;

	if (running->len != marquee->len || memcmp(running->bytes, marquee->bytes, running->len))
		return true;

	return running->len &&
	       memcmp(&panel->ram.bitmap, &panel->frame.bitmap, sizeof(panel->ram.bitmap));
}

/*
 * RAM may not be written while the chip scrolls, and must be rewritten afterwards. That rewrite
 * also replaces the periodic refresh, which cannot run during a marquee.
 */
static int monoled_panel_change_marquee(struct monoled_panel *panel,
					const struct monoled_goal *goal,
					const struct monoled_cmds *marquee)
{
	struct monoled_cmds start = { };
	int ret;

	ret = monoled_panel_load(panel, goal, true);
	if (ret)
		return ret;

	ret = monoled_panel_light(panel, true);
	if (ret || !marquee->len)
		return ret;

	panel->marquee = *marquee;
	if (marquee->bytes[0] == MONOLED_CMD_SCROLL_AREA)
		panel->needs_area_reset = true;

	ret = monoled_panel_send(panel, marquee);
	if (ret)
		return ret;

	/* A look-alike may have read one of those arguments as a start line. */
	monoled_cmd(&start, MONOLED_CMD_START_LINE);

	/* Start in a separate message: a repeated set-up must not reach a scrolling chip. */
	monoled_cmd(&start, MONOLED_CMD_SCROLL_START);

	return monoled_panel_send(panel, &start);
}

/* Send only what differs, to a lit panel. */
int monoled_panel_update(struct monoled_panel *panel, const struct monoled_goal *goal)
{
	struct monoled_cmds look = { }, marquee = { };
	int ret;

	monoled_panel_place(panel, goal);
	monoled_marquee_cmds(&marquee, &goal->marquee, panel->cfg, &goal->view);
	if (monoled_panel_marquee_changes(panel, &marquee))
		return monoled_panel_change_marquee(panel, goal, &marquee);

	monoled_cmds_look(&look, panel->cfg, &goal->look, &panel->look);
	panel->look = goal->look;
	ret = monoled_panel_send(panel, &look);
	if (ret || marquee.len)
		return ret;

	return monoled_panel_draw(panel, goal);
}
