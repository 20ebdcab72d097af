// SPDX-License-Identifier: GPL-2.0-only
/* What the glass shows */

#include "model.h"

/* Is there @mark in the part of RAM that is on the glass? */
bool sim_glass_shows(const struct sim_panel *p, enum sim_mark mark)
{
	int page, column;

	for (page = 0; page < sim_pages(p->chip); page++) {
		if (!p->marked[page] || !p->shown[page])
			continue;
		for (column = 0; column < p->chip->columns; column++)
			if (p->mark[page][column] == mark && p->column_shown[column])
				return true;
	}
	return false;
}

static void check_junk(struct sim_panel *p)
{
	if (p->injecting || p->upset) {
		/* A fault has the glass; what it shows until that is put right is not chosen. */
		if (p->view.on)
			sim_ram_mark(p, MARK_WRITTEN);
	} else if (p->lit && !p->view.all_on && sim_glass_shows(p, MARK_JUNK)) {
		sim_break(p, RULE_JUNK_LIT, "RAM that was never written is on the glass");
		sim_ram_mark(p, MARK_WRITTEN);
	}
}

/* Call when the view or the supply has changed. */
void sim_glass_update(struct sim_panel *p)
{
	bool was_lit = p->lit;

	p->lit = p->view.on && sim_supplied(p) && (!p->glass.needs_iref || p->view.iref & BIT(4));
	sim_pads_map(p);
	if (was_lit || p->lit)
		sim_count_change(p, p->now);
	if (was_lit && !p->lit)
		p->stats.darkened++;
	check_junk(p);
}

void sim_glass_row(const struct sim_panel *p, int y, char *out)
{
	int x, width = p->glass.width, row = p->ram_row[y];
	const char *ink = p->view.invert ? "#." : ".#";
	const s16 *column = p->ram_column;
	const u8 *ram;

	if (!p->lit || row < 0 || !sim_fade_level(p)) {
		memset(out, '.', width);
	} else if (p->view.all_on) {
		memset(out, '#', width);
	} else {
		ram = p->ram[row / 8];
		for (x = 0; x < width; x++, column++)
			out[x] = *column < 0 ? '.' : ink[ram[*column] >> row % 8 & 1];
	}
}
