// SPDX-License-Identifier: GPL-2.0-only
/* The commands that set a register */

#include "model.h"

static void switch_pump(struct sim_panel *p, bool on)
{
	p->view.pump = on;
	/* The sheets want the pump enabled before AF; real chips are said not to mind. */
	if (!on || !p->wiring.strict)
		p->view.pumping = on && p->view.on;
	if (on)
		sim_check_pump(p);
}

static void set_charge_pump(struct sim_panel *p, u8 arg)
{
	bool listed = sim_level_of(p->chip->pumps, arg) >= 0;

	sim_check_argument(p, listed);
	p->view.pump_setting = listed ? arg : p->chip->pumps->value;
	switch_pump(p, arg & p->chip->pump_bit);
}

static void set_converter(struct sim_panel *p, u8 arg)
{
	sim_check_argument(p, !((arg ^ 0x8b) & ~p->chip->converter_bits));
	if (p->view.on)
		sim_break(p, RULE_PUMP, "AD while the display is on");
	switch_pump(p, arg & p->chip->pump_bit);
}

static void set_remap(struct sim_panel *p, bool remap)
{
	/* Sino Wealth's sheets do not say what becomes of the picture that is there. */
	if (remap != sim_remapped(p) && p->chip->sino_wealth && p->wiring.strict) {
		sim_ram_scramble(p);
		if (!p->view.on)
			sim_ram_mark(p, MARK_JUNK);
	}
	if (p->chip->sideways)
		p->view.pages_reversed = remap;
	else
		p->columns_reversed = remap;
}

static void set_fade(struct sim_panel *p, u8 arg)
{
	bool fades = arg & BIT(5) || (arg & BIT(4) && p->chip->fades_in);

	sim_check_argument(p, arg < 0x40 && (fades || arg < 0x10));
	p->view.fade = fades ? arg & 0x3f : 0;
	p->fade_since = p->now;
}

static void set_scroll_area(struct sim_panel *p, u8 top, u8 rows)
{
	struct sim_view *v = &p->view;
	int all = p->chip->rows;

	sim_check_argument(p, top < all && top + rows <= v->mux);
	p->area_upset = p->injecting;
	v->area_top = min(top & 63, all - 1);
	/* The count has just enough bits for all of RAM's rows. */
	v->area_rows = min_t(int, rows & GENMASK(fls(all) - 1, 0), all - v->area_top);
}

/* An argument that numbers a COM line. Its spare bits are dropped. */
static u8 com_line(struct sim_panel *p, u8 arg)
{
	int last = sim_commons(p->chip) - 1;

	sim_check_argument(p, arg <= last);
	return min_t(int, arg & GENMASK(fls(last) - 1, 0), last);
}

static void switch_display(struct sim_panel *p, bool on)
{
	if (on)
		sim_check_display_on(p);
	else if (p->view.on)
		p->dark_since = p->now;
	if (on && p->deferred) {
		sim_break(p, p->deferred, "broken earlier, and no read made it chip detection");
		p->deferred = RULE_NONE;
	}
	p->view.on = on;
	p->view.pumping = on && p->view.pump;
}

/* Commands that only one chip has, and that change nothing on monochrome glass */
static void run_rare(struct sim_panel *p, u16 meaning, const u8 *cmd)
{
	int i;

	switch (meaning) {
	case 0x91:
		for (i = 1; i <= 4; i++)
			sim_check_argument(p, cmd[i] >= 31 && cmd[i] <= 63);
		p->k0 = (cmd[1] & 63) + 1;
		break;
	case 0xd8:
		sim_check_argument(p, ((cmd[1] & 0xf0) == 0 || (cmd[1] & 0xf0) == 0x30) &&
				   ((cmd[1] & 0x0f) == 0 || (cmd[1] & 0x0f) == 0x05));
		break;
	case 0xdc:
		sim_check_argument(p, cmd[1] <= 3);
		break;
	case 0xfd:
		sim_check_argument(p, cmd[1] == 0x12 || cmd[1] == 0x16);
		p->locked = cmd[1] & BIT(2);
		break;
	}
}

void sim_setting(struct sim_panel *p, u16 meaning, const u8 *cmd)
{
	struct sim_view *v = &p->view;
	u8 op = cmd[0], arg = cmd[1];
	bool listed;

	switch (meaning) {
	case 0x23:
		set_fade(p, arg);
		break;
	case OP_BREATHING:
		set_fade(p, arg & BIT(7) ? 0x30 | (arg & 7) : 0);
		break;
	case 0x26 ... 0x2f:
		sim_scroll_command(p, cmd);
		break;
	case 0x30 ... 0x33:
		v->pump_setting = op;
		break;
	case 0x40 ... 0x7f:
		v->start = op & 63;
		break;
	case OP_START_LINE:
		v->start = com_line(p, arg);
		break;
	case 0x81:
		sim_check_argument(p, arg >= p->chip->least_contrast);
		v->contrast = arg;
		break;
	case 0x8d:
		set_charge_pump(p, arg);
		break;
	case 0xa0 ... 0xa1:
		set_remap(p, op & 1);
		break;
	case 0xa3:
		set_scroll_area(p, arg, cmd[2]);
		break;
	case 0xa4 ... 0xa5:
		v->all_on = op & 1;
		break;
	case 0xa6 ... 0xa7:
		v->invert = op & 1;
		break;
	case 0xa8:
		sim_check_argument(p, arg + 1 >= p->chip->least_mux);
		v->mux = com_line(p, arg) + 1;
		break;
	case 0xad:
		sim_check_argument(p, sim_level_of(p->chip->ads, arg) >= 0);
		v->iref = arg;
		break;
	case OP_CONVERTER:
		set_converter(p, arg);
		break;
	case 0xac:
	case 0xae ... 0xaf:
		switch_display(p, op != 0xae);
		break;
	case 0xc0 ... 0xcf:
		v->scan = !!(op & BIT(3));
		break;
	case 0xd3:
		v->offset = com_line(p, arg);
		break;
	case 0xd5:
		v->clock = arg;
		break;
	case 0xd6:
		sim_check_argument(p, !arg || (arg == 1 && v->compins & BIT(4)));
		v->zoom = arg & 1;
		break;
	case 0xd9:
		sim_check_argument(p, arg & 0x0f && arg & 0xf0);
		v->precharge = arg;
		break;
	case 0xda:
		v->compins = (arg & p->chip->da_bits) | 0x02;
		sim_check_argument(p, !((arg ^ v->compins) & ~p->chip->da_spare));
		break;
	case OP_SWAP_SEGMENTS:
		v->compins = op & 1 ? 0x32 : 0x12;
		break;
	case 0xdb:
		sim_vcomh_level(p, arg, &listed);
		sim_check_argument(p, listed);
		v->vcomh = arg;
		break;
	default:
		run_rare(p, meaning, cmd);
	}
}
