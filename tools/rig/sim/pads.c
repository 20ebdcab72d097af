// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass is wired to the chip's pads once and for all, so wrong settings give a wrong picture.
 * Its wiring is worked out from settings that are known to suit it.
 */

#include "model.h"

#define DA_ALTERNATE	BIT(4)
#define DA_SWAP		BIT(5)

/* Which line comes out at @pad, where DA deals the lines out to two sides of @half pads each */
static int line_at(int pad, u8 da, int half)
{
	if (da & DA_SWAP)
		pad ^= half;
	return da & DA_ALTERNATE ? pad % half * 2 + pad / half : pad;
}

/* The step of the scan that drives COM @pad, or -1 */
static int scan_step(const struct sim_view *v, int commons, u8 da, int pad)
{
	int line = line_at(pad, da, 32);
	int step = (v->scan ? v->mux - 1 - line : line) + v->offset;

	if (step < 0)
		step += commons;
	else if (step >= commons)
		step -= commons;
	return step < v->mux ? step : -1;
}

static u8 da_for_commons(const struct sim_chip *chip, u8 da)
{
	return chip->da_sets_segments ? 0 : da;
}

static int segment_at(const struct sim_chip *chip, u8 da, bool reversed, int pad)
{
	int line = line_at(pad, chip->da_sets_segments ? da : 0, 64);

	return reversed ? sim_segments(chip) - 1 - line : line;
}

static int given(int value, int otherwise)
{
	return value < 0 ? otherwise : value;
}

static const struct sim_module *module_for(const struct sim_chip *chip, const struct sim_glass *g)
{
	static const struct sim_module other = { .compins = 0x12 };
	const struct sim_module *module;

	for (module = chip->modules; module->width; module++)
		if (module->width == g->width && module->height == g->height)
			return module;
	return &other;
}

static int choose_parts(struct sim_panel *p)
{
	const struct sim_wiring *w = &p->wiring;
	struct sim_glass *g = &p->glass;
	char rest;

	p->chip = sim_chip_find(w->chip);
	if (!p->chip)
		return sim_refuse("there is no chip '%s'", w->chip);
	g->width = p->chip->modules->width;
	g->height = p->chip->modules->height;
	if (*w->glass && sscanf(w->glass, "%3dx%3d%c", &g->width, &g->height, &rest) != 2)
		return sim_refuse("glass is '%s'; it must be like 128x64", w->glass);

	if (module_for(p->chip, g)->no_iref_resistor) {
		if (p->chip->iref_variant)
			p->chip = sim_chip_find(p->chip->iref_variant);
		g->needs_iref = p->chip->ads;
	}
	g->commons = p->chip->sideways ? g->width : g->height;
	g->segments = p->chip->sideways ? g->height : g->width;
	return 0;
}

static int solder(struct sim_panel *p, const struct sim_module *module)
{
	const struct sim_chip *chip = p->chip;
	const struct sim_wiring *w = &p->wiring;
	struct sim_glass *g = &p->glass;
	int col = given(w->col, module->col), row = w->page * 8, commons = sim_commons(chip);
	int first_com = chip->sideways ? col : row, first_seg = chip->sideways ? row : col;
	bool remap = given(w->remap, chip->remap ^ module->turned);
	struct sim_view good = {
		.scan = given(w->scan, chip->scan ^ module->turned),
		.compins = chip->da_bits ? given(w->compins, module->compins) : 0,
		.offset = given(w->offset, module->offset),
		.mux = given(w->mux, module->mux ?: clamp(first_com + g->commons, 1, commons)),
	};
	int pad, i;

	if (good.mux > commons || good.offset >= commons)
		return sim_refuse("%s has only %d COM lines", chip->name, commons);
	if (g->width < 1 || g->height < 1 || first_com + g->commons > good.mux ||
	    first_seg + g->segments > sim_segments(chip))
		return sim_refuse("%dx%d glass does not fit from column %d, page %d in %d lines",
				  g->width, g->height, col, w->page, good.mux);

	for (pad = 0; pad < commons; pad++) {
		i = scan_step(&good, commons, da_for_commons(chip, good.compins), pad) - first_com;
		if (i >= 0)
			g->com_pad[i] = pad;
	}
	for (pad = 0; pad < sim_segments(chip); pad++) {
		i = segment_at(chip, good.compins, remap, pad) - first_seg;
		if (i >= 0)
			g->seg_pad[i] = pad;
	}
	return 0;
}

/* Choose the chip and the glass by p->wiring, and join them. */
int sim_pads_wire(struct sim_panel *p)
{
	int ret = choose_parts(p);

	if (ret)
		return ret;
	p->segments_mapped = U16_MAX;
	return solder(p, module_for(p->chip, &p->glass));
}

static void map_commons(struct sim_panel *p, s16 *to)
{
	const struct sim_view v = p->view;
	int i, step, commons = sim_commons(p->chip);
	u8 da = da_for_commons(p->chip, v.compins);

	for (i = 0; i < p->glass.commons; i++) {
		step = scan_step(&v, commons, da, p->glass.com_pad[i]);
		if (step >= 0) {
			step >>= v.zoom;
			if (v.risen && step >= v.area_top && step < v.area_top + v.area_rows)
				step = v.area_top + (step - v.area_top + v.risen) % v.area_rows;
			step = (step + v.start) % commons;
		}
		to[i] = step;
	}
}

/* Skipped where it can be: a console moves the start line with each line of text. */
static bool map_segments(struct sim_panel *p, s16 *to)
{
	const struct sim_view *v = &p->view;
	u16 settings = v->pages_reversed << 8 | v->compins;
	int i;

	if (settings == p->segments_mapped)
		return false;
	p->segments_mapped = settings;
	for (i = 0; i < p->glass.segments; i++)
		to[i] = segment_at(p->chip, v->compins, v->pages_reversed, p->glass.seg_pad[i]);
	return true;
}

static void note_rows(struct sim_panel *p)
{
	const s16 *row, *end = p->ram_row + p->glass.height;

	memset(p->shown, 0, sizeof(p->shown));
	for (row = p->ram_row; row < end; row++)
		if (*row >= 0)
			p->shown[*row / 8] |= BIT(*row % 8);
}

static void note_columns(struct sim_panel *p)
{
	const s16 *column, *end = p->ram_column + p->glass.width;

	memset(p->column_shown, 0, sizeof(p->column_shown));
	for (column = p->ram_column; column < end; column++)
		if (*column >= 0)
			p->column_shown[*column] = true;
}

/* Work out which row and column of RAM each electrode shows. */
void sim_pads_map(struct sim_panel *p)
{
	if (p->chip->sideways) {
		map_commons(p, p->ram_column);
		note_columns(p);
		if (map_segments(p, p->ram_row))
			note_rows(p);
	} else {
		map_commons(p, p->ram_row);
		note_rows(p);
		if (map_segments(p, p->ram_column))
			note_columns(p);
	}
}
