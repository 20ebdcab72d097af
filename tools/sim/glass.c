// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass is wired to the chip's pads once and for all, so wrong settings give a wrong picture.
 * Its wiring is worked out from settings that are known to suit it.
 */

#include <linux/math64.h>

#include "sim.h"

#define SOLOMON		(BIT(SSD1306) | BIT(SSD1306B) | BIT(SSD1309) | BIT(SSD1315))
#define FADE_LEVELS	16

/* All of them take A1 and C8. The last, empty one stands for any other. */
static const struct module_wiring {
	u8 chips, width, height, col, compins, offset;
	bool needs_iref;
} modules[] = {
	{ SOLOMON, 128, 32, 0, 0x02 },
	{ SOLOMON, 96, 16, 0, 0x02 },
	{ SOLOMON, 64, 48, 32, 0x12 },
	{ SOLOMON, 64, 32, 32, 0x12 },
	{ BIT(SSD1306B) | BIT(SSD1315), 72, 40, 28, 0x12, 0, true },
	{ BIT(SSD1309), 72, 40, 28, 0x12 },
	{ BIT(SH1106), 128, 64, 2, 0x12 },
	{ BIT(SH1106), 128, 32, 2, 0x12, 0x10 },
	{ BIT(SH1106), 72, 40, 30, 0x12, 0x0c },
	{ BIT(SH1106), 64, 32, 32, 0x12 },
	{ BIT(SSD1305), 128, 32, 4, 0x12 },
	{ BIT(SSD1305), 128, 64, 4, 0x12 },
	{ .compins = 0x12 }
};

/* The row of the scan that drives COM @pad, or -1 */
static int scan_row(const struct sim_view *v, int pad)
{
	int line, row;

	if (v->compins & BIT(5))
		pad ^= 32;
	line = v->compins & BIT(4) ? pad % 32 * 2 + pad / 32 : pad;
	row = ((v->scan ? v->mux - 1 - line : line) + v->offset) & (SIM_ROWS - 1);
	return row < v->mux ? row : -1;
}

static int given(int value, int otherwise)
{
	return value < 0 ? otherwise : value;
}

int sim_glass_wire(struct sim_panel *p)
{
	const struct module_wiring *module = modules;
	struct sim_wiring *w = &p->wiring;
	struct sim_glass *g = &p->glass;
	struct sim_view good = {};
	int pad, row;
	char rest;

	if (sscanf(w->glass, "%3dx%3d%c", &g->width, &g->height, &rest) != 2)
		return sim_refuse("glass is '%s'; it must be like 128x64", w->glass);
	if (sim_is(p, SSD1306) && g->width == 72 && g->height == 40)
		w->chip = SSD1306B;
	p->chip = &sim_chips[w->chip];

	while (module->chips && !(module->chips & BIT(w->chip) && module->width == g->width &&
				  module->height == g->height))
		module++;
	w->col = given(w->col, module->col);
	good.scan = w->scan;
	good.compins = given(w->compins, module->compins);
	good.offset = given(w->offset, module->offset);
	good.mux = given(w->mux, clamp(g->height, 1, SIM_ROWS));
	if (g->width < 1 || w->col + g->width > p->chip->columns ||
	    g->height < 1 || g->height > good.mux)
		return sim_refuse("%s glass does not fit from column %d in %d rows", w->glass,
				  w->col, good.mux);

	g->needs_iref = module->needs_iref;
	g->first_seg = w->remap ? p->chip->columns - w->col - g->width : w->col;
	for (pad = 0; pad < SIM_ROWS; pad++) {
		row = scan_row(&good, pad);
		if (row >= 0)
			g->pad[row] = pad;
	}
	return 0;
}

static int ram_row(const struct sim_view *v, int pad)
{
	int row = scan_row(v, pad);

	if (row < 0)
		return row;
	if (v->zoom)
		row /= 2;
	if (v->risen && row >= v->area_top && row < v->area_top + v->area_rows)
		row = v->area_top + (row - v->area_top + v->risen) % v->area_rows;
	return (row + v->start) % SIM_ROWS;
}

/* Is there @mark in the rows on the glass, in @count segments from @first? */
bool sim_glass_shows(const struct sim_panel *p, enum sim_mark mark, int first, int count)
{
	int page;

	for (page = 0; page < SIM_PAGES; page++)
		if (p->shown[page] && p->marked[page] && memchr(&p->mark[page][first], mark, count))
			return true;
	return false;
}

void sim_glass_changed(struct sim_panel *p, s64 when)
{
	p->stats.changes++;
	p->stats.last_change_ns = when;
}

static void check_junk(struct sim_panel *p)
{
	if (p->injecting || p->upset) {
		/* A fault has the glass; what it shows until that is put right is not chosen. */
		if (p->view.on)
			sim_ram_mark(p, MARK_WRITTEN);
	} else if (p->lit && !p->view.all_on &&
		   sim_glass_shows(p, MARK_JUNK, p->glass.first_seg, p->glass.width)) {
		sim_break(p, RULE_JUNK_LIT, "RAM that was never written is on the glass");
		sim_ram_mark(p, MARK_WRITTEN);
	}
}

/* Call when the view or the supply has changed. */
void sim_glass_update(struct sim_panel *p)
{
	bool was_lit = p->lit;
	int y, row;

	p->lit = p->view.on && sim_supplied(p) && (!p->glass.needs_iref || p->view.iref & BIT(4));
	memset(p->shown, 0, sizeof(p->shown));
	for (y = 0; y < p->glass.height; y++) {
		row = ram_row(&p->view, p->glass.pad[y]);
		p->ram_row[y] = row;
		if (row >= 0)
			p->shown[row / 8] |= BIT(row % 8);
	}
	if (was_lit || p->lit)
		sim_glass_changed(p, p->now);
	if (was_lit && !p->lit)
		p->stats.darkened++;
	check_junk(p);
}

/* 23 dims in steps, then stays dark or comes back up. */
static unsigned int fade_level(const struct sim_panel *p)
{
	u64 step = (u64)sim_frame_ns(p) * 8 * ((p->view.fade & 0xf) + 1);
	u32 steps;

	if (!p->view.fade)
		return FADE_LEVELS;
	steps = div64_u64(max_t(s64, p->now - p->fade_since, 0), step);
	if (p->view.fade & BIT(4))
		return abs(FADE_LEVELS - (int)(steps % (2 * FADE_LEVELS)));
	return steps < FADE_LEVELS ? FADE_LEVELS - steps : 0;
}

/* Segment current, times the share of a row's time that it flows, weighted for the rest */
unsigned int sim_luminance(const struct sim_panel *p)
{
	const struct sim_view *v = &p->view;
	unsigned int precharge = sim_is(p, SH1106) ? v->precharge & 0xf : v->precharge >> 4;
	u64 figure = v->contrast + 1;
	bool listed;

	if (!p->lit)
		return 0;
	figure *= (16 + precharge) * sim_vcomh_level(p, v->vcomh, &listed) * fade_level(p);
	return div_u64(figure * p->k0, sim_row_clocks(p) * FADE_LEVELS * 16);
}

void sim_glass_row(const struct sim_panel *p, int y, char *out)
{
	int x, width = p->glass.width, row = p->ram_row[y], step = p->wiring.remap ? -1 : 1;
	const char *ink = p->view.invert ? "#." : ".#";
	const u8 *ram;

	if (!p->lit || row < 0 || !fade_level(p)) {
		memset(out, '.', width);
	} else if (p->view.all_on) {
		memset(out, '#', width);
	} else {
		ram = &p->ram[row / 8][p->glass.first_seg + (p->wiring.remap ? width - 1 : 0)];
		for (x = 0; x < width; x++, ram += step)
			out[x] = ink[*ram >> row % 8 & 1];
	}
}
