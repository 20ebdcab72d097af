// SPDX-License-Identifier: GPL-2.0-only
/* Brings the chip's registers and RAM to a goal, and keeps track of them. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "monoled_bus.h"
#include "monoled_compat.h"
#include "monoled_panel.h"

/* A window's commands have three bytes, and are not to be cut. */
#define WINDOW_CMD_LEN	3

static int monoled_panel_send(struct monoled_panel *panel, const struct monoled_cmds *cmds)
{
	return monoled_bus_write(panel->bus, cmds, NULL, 0);
}

/* Works whatever state the chip is in. */
int monoled_panel_darken(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_resync(&cmds, panel->cfg);
	monoled_cmd(&cmds, MONOLED_CMD_OFF);
	if (panel->marquee.len && !panel->unidentified)
		monoled_cmd(&cmds, MONOLED_CMD_SCROLL_STOP);

	return monoled_panel_send(panel, &cmds);
}

int monoled_panel_stop_pump(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmds_pump(&cmds, panel->cfg, false, false);

	return monoled_panel_send(panel, &cmds);
}

/* @lit: the display may be on already. */
int monoled_panel_light(struct monoled_panel *panel, bool lit)
{
	struct monoled_cmds cmds = { };

	if (!panel->cfg->external_vcc)
		monoled_cmds_pump(&cmds, panel->cfg, true, lit);
	monoled_cmd(&cmds, MONOLED_CMD_ON);

	/* A look-alike that has no 8D takes its argument for a column. */
	panel->ram.cursor.last.width = 0;

	return monoled_panel_send(panel, &cmds);
}

/* Fails if nothing is there to acknowledge it. */
int monoled_panel_ping(struct monoled_panel *panel)
{
	struct monoled_cmds cmds = { };

	monoled_cmd(&cmds, MONOLED_CMD_NOP);

	return monoled_panel_send(panel, &cmds);
}

/* What the shift pushes off the glass is cut, so that no edge wraps. */
static void monoled_panel_place(struct monoled_panel *panel, const struct monoled_goal *goal)
{
	const struct monoled_config *cfg = panel->cfg;
	int x, first = max(goal->dx, 0), end = cfg->width + min(goal->dx, 0);
	unsigned int down = max(goal->dy, 0), up = max(-goal->dy, 0);
	unsigned int roll = cfg->page_offset * MONOLED_PAGE_ROWS;
	u64 *columns = &panel->frame.columns[cfg->col_offset];
	u64 rows = GENMASK_ULL(cfg->height - 1, 0);

	memset(panel->frame.columns, 0, sizeof(panel->frame.columns));
	for (x = first; x < end; x++)
		columns[x] = rol64(goal->picture[x - goal->dx] << down >> up & rows, roll) & rows;
	panel->frame.rows = rows;
}

/* Send @cmds, the seek to @run, and what @run is to hold. Empties @cmds. */
static int monoled_panel_write(struct monoled_panel *panel, struct monoled_cmds *cmds,
			       const struct monoled_run *run)
{
	const u64 *columns = &panel->ram.columns[run->x];
	unsigned int page, x, width = run->width, end = run->page + run->pages;
	u8 *byte = panel->data;
	int ret;

	for (page = run->page; page < end; page++)
		for (x = 0; x < width; x++)
			*byte++ = columns[x] >> page * MONOLED_PAGE_ROWS;

	monoled_seek(cmds, &panel->ram.cursor, run, panel->cfg->chip->columns);
	ret = monoled_bus_write(panel->bus, cmds, panel->data, byte - panel->data);
	cmds->len = 0;
	cmds->opcodes = 0;

	return ret;
}

static int monoled_panel_write_page(struct monoled_panel *panel, unsigned int page)
{
	struct monoled_run run = { .width = panel->cfg->chip->columns, .page = page, .pages = 1 };
	struct monoled_cmds cmds = { };

	return monoled_panel_write(panel, &cmds, &run);
}

static int monoled_panel_set_up(struct monoled_panel *panel, bool lit, bool refresh)
{
	struct monoled_cmds resync = { }, setup = { };

	/* A dark panel has just been through monoled_panel_darken(). */
	if (lit)
		monoled_cmds_resync(&resync, panel->cfg);
	monoled_cmds_area(&resync, panel->cfg, refresh);
	monoled_cmds_setup(&setup, panel->cfg, &panel->look, panel->ram.start, lit);

	panel->ram.cursor = (struct monoled_cursor){ };
	panel->marquee.len = 0;
	panel->sent_at = ktime_get();

	return monoled_panel_send(panel, &resync) ?: monoled_panel_send(panel, &setup);
}

/* Send every setting and all of RAM, off the glass too. The marquee is left stopped. */
int monoled_panel_load(struct monoled_panel *panel, const struct monoled_goal *goal, bool lit)
{
	unsigned int x, page;
	int ret;

	/* The marquee's pages and area count from RAM's first row. */
	if (goal->marquee.direction != MONOLED_STILL)
		panel->ram.start = 0;

	monoled_panel_place(panel, goal);
	for (x = 0; x < MONOLED_MAX_COLUMNS; x++)
		panel->ram.columns[x] = rol64(panel->frame.columns[x], panel->ram.start);
	panel->look = goal->look;
	panel->refresh_step = 0;

	ret = monoled_panel_set_up(panel, lit, false);
	for (page = 0; page < MONOLED_PAGES && !ret; page++)
		ret = monoled_panel_write_page(panel, page);

	return ret;
}

/*
 * Send the next part of what the chip should hold already: the settings, a
 * page, or at last the switch, so that RAM is right before a chip that was
 * reset lights again. Frames may go between the parts.
 */
int monoled_panel_refresh(struct monoled_panel *panel)
{
	unsigned int step = panel->refresh_step++;

	if (!step)
		return monoled_panel_set_up(panel, true, true);

	if (step <= MONOLED_PAGES)
		return monoled_panel_write_page(panel, step - 1);

	panel->refresh_step = 0;
	panel->refreshes++;

	return monoled_panel_light(panel, true);
}

static int monoled_panel_draw(struct monoled_panel *panel)
{
	struct monoled_planner *planner = &panel->scroller.planner;
	unsigned int i, start = panel->ram.start;
	const struct monoled_plan *plan;
	struct monoled_cmds cmds = { };
	int ret = 0;

	planner->costs = &panel->bus->costs;
	planner->columns = panel->cfg->chip->columns;
	planner->windows = monoled_has(panel->cfg, MONOLED_HAS_WINDOWS) && !panel->unconfirmed &&
			   planner->costs->max_len >= WINDOW_CMD_LEN;

	plan = monoled_scroll(&panel->scroller, &panel->ram, &panel->frame);
	if (panel->ram.start != start)
		monoled_cmd(&cmds, MONOLED_CMD_START_LINE | panel->ram.start);

	if (plan->count || cmds.len)
		panel->frames++;

	for (i = 0; i < plan->count && !ret; i++)
		ret = monoled_panel_write(panel, &cmds, &plan->runs[i]);

	return ret ?: monoled_panel_send(panel, &cmds);
}

/* RAM is out of bounds while the chip scrolls, and must be written afresh after. */
static bool monoled_panel_must_reload(const struct monoled_panel *panel,
				      const struct monoled_cmds *marquee)
{
	const struct monoled_cmds *running = &panel->marquee;

	if (!running->len && !marquee->len)
		return false;

	if (running->len &&
	    (running->len != marquee->len || memcmp(running->bytes, marquee->bytes, running->len)))
		return true;

	return panel->ram.start || panel->refresh_step ||
	       memcmp(panel->ram.columns, panel->frame.columns, sizeof(panel->ram.columns));
}

/* Send only what differs, to a lit panel. */
int monoled_panel_update(struct monoled_panel *panel, const struct monoled_goal *goal)
{
	struct monoled_cmds look = { }, marquee = { };
	int ret;

	monoled_panel_place(panel, goal);
	monoled_marquee_cmds(&marquee, &goal->marquee, panel->cfg, &goal->view);

	if (monoled_panel_must_reload(panel, &marquee)) {
		/* No refresh runs under a marquee, so this stands in for one. */
		ret = monoled_panel_load(panel, goal, true) ?: monoled_panel_light(panel, true);
	} else {
		monoled_cmds_look(&look, panel->cfg, &goal->look, &panel->look);
		panel->look = goal->look;
		ret = monoled_panel_send(panel, &look);
	}
	if (ret || panel->marquee.len)
		return ret;

	if (!marquee.len)
		return monoled_panel_draw(panel);

	panel->marquee = marquee;

	return monoled_panel_send(panel, &marquee);
}
