// SPDX-License-Identifier: GPL-2.0-only
/* The command parser, and the registers that it sets */

#include "sim.h"

#define DRAIN_NOPS	7
#define DRAIN_GAP_NS	(100 * NSEC_PER_MSEC)

static void drained(struct sim_panel *p)
{
	p->upset = false;
	p->deaf = false;
}

/* RAM is in no datasheet's reset list, so it stays. */
void sim_chip_reset(struct sim_panel *p)
{
	const struct sim_chip *chip = p->chip;

	if (p->view.on)
		p->dark_since = p->now;
	p->view = (struct sim_view) {
		.pump = sim_is(p, SH1106),
		.pump_level = sim_is(p, SH1106) ? 2 : 0,
		.contrast = chip->contrast,
		.clock = chip->clock,
		.precharge = 0x22,
		.vcomh = chip->vcomh,
		.mux = SIM_ROWS,
		.compins = 0x12,
		.area_rows = SIM_ROWS,
	};
	p->ptr = (struct sim_pointer) {
		.mode = MODE_PAGE,
		.last_page = SIM_PAGES - 1,
		.last_column = chip->columns - 1,
	};
	p->scroll = (struct sim_scroll) {};
	p->parser = (struct sim_parser) {};
	p->remap = false;
	p->locked = false;
	p->area_upset = false;
	p->k0 = chip->k0;
	p->shifted = SIM_LONG_AGO;
	p->deferred = RULE_NONE;
	drained(p);
	sim_glass_update(p);
}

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
	bool high = arg == 0x94 || arg == 0x95;

	sim_check_argument(p, arg == 0x10 || arg == 0x14 || (high && !sim_is(p, SSD1306)) ||
			   (arg == 0x15 && sim_is(p, SSD1306B)));
	if (!sim_is(p, SSD1306))
		p->view.pump_level = (arg >> 7) * 2 + (arg & 1);
	switch_pump(p, arg & BIT(2));
}

/* AD is something else on every chip. */
static void set_ad(struct sim_panel *p, u8 arg)
{
	if (sim_is(p, SH1106)) {
		sim_check_argument(p, arg == 0x8a || arg == 0x8b);
		if (p->view.on)
			sim_break(p, RULE_PUMP, "AD while the display is on");
		switch_pump(p, arg & 1);
	} else if (sim_is(p, SSD1305)) {
		sim_check_argument(p, arg == 0x8e);
	} else {
		sim_check_argument(p, arg == 0x00 || arg == 0x10 || arg == 0x30);
		p->view.iref = arg;
	}
}

static void set_remap(struct sim_panel *p, bool remap)
{
	/* SH1106's sheet does not say what becomes of the picture that is there. */
	if (remap != p->remap && sim_is(p, SH1106) && p->wiring.strict) {
		sim_ram_scramble(p);
		if (!p->view.on)
			sim_ram_mark(p, MARK_JUNK);
	}
	p->remap = remap;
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
static void run_rare(struct sim_panel *p, const u8 *cmd)
{
	int i;

	switch (cmd[0]) {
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

static void run_setting(struct sim_panel *p, const u8 *cmd)
{
	struct sim_view *v = &p->view;
	u8 op = cmd[0], arg = cmd[1];
	bool listed;

	switch (op) {
	case 0x23:
		sim_check_argument(p, arg < 0x40 && arg >> 4 != 1);
		v->fade = arg & BIT(5) ? arg & 0x3f : 0;
		p->fade_since = p->now;
		break;
	case 0x26 ... 0x2f:
		sim_scroll_command(p, cmd);
		break;
	case 0x30 ... 0x33:
		v->pump_level = op & 3;
		break;
	case 0x40 ... 0x7f:
		v->start = op & 63;
		break;
	case 0x81:
		sim_check_argument(p, arg || !sim_is(p, SSD1315));
		v->contrast = arg;
		break;
	case 0x8d:
		set_charge_pump(p, arg);
		break;
	case 0xa0 ... 0xa1:
		set_remap(p, op & 1);
		break;
	case 0xa3:
		sim_check_argument(p, arg < SIM_ROWS && arg + cmd[2] <= v->mux);
		p->area_upset = p->injecting;
		v->area_top = arg & 63;
		v->area_rows = min(cmd[2] & 127, SIM_ROWS - v->area_top);
		break;
	case 0xa4 ... 0xa5:
		v->all_on = op & 1;
		break;
	case 0xa6 ... 0xa7:
		v->invert = op & 1;
		break;
	case 0xa8:
		sim_check_argument(p, arg < SIM_ROWS && (arg >= 15 || sim_is(p, SH1106)));
		v->mux = (arg & 63) + 1;
		break;
	case 0xad:
		set_ad(p, arg);
		break;
	case 0xac:
	case 0xae ... 0xaf:
		switch_display(p, op != 0xae);
		break;
	case 0xc0 ... 0xcf:
		v->scan = !!(op & BIT(3));
		break;
	case 0xd3:
		sim_check_argument(p, arg < SIM_ROWS);
		v->offset = arg & 63;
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
		v->compins = (arg & (sim_is(p, SH1106) ? 0x10 : 0x30)) | 0x02;
		sim_check_argument(p, arg == v->compins);
		break;
	case 0xdb:
		sim_vcomh_level(p, arg, &listed);
		sim_check_argument(p, listed);
		v->vcomh = arg;
		break;
	default:
		run_rare(p, cmd);
	}
}

/* A note under A3 forbids it, whether or not the chip scrolls. */
static bool start_outside_area(const struct sim_view *v)
{
	return v->on && v->start >= v->area_rows;
}

static void run(struct sim_panel *p, const u8 *cmd)
{
	struct sim_view before;

	if (cmd[0] == SIM_NOP || sim_ram_command(p, cmd))
		return;

	before = p->view;
	run_setting(p, cmd);
	if (!memcmp(&before, &p->view, sizeof(before)))
		return;

	sim_glass_update(p);
	if (start_outside_area(&p->view) && !start_outside_area(&before) && !p->area_upset)
		sim_break(p, RULE_SCROLL, "start line %d in a scroll area of %d rows",
			  p->view.start, p->view.area_rows);
}

/* The driver cannot know that arguments are awaited; the best that it can do is drain. */
void sim_orphan_command(struct sim_panel *p)
{
	if (!p->parser.orphaned_at)
		p->parser.orphaned_at = p->parser.have;
}

static void complete_command(struct sim_panel *p)
{
	struct sim_parser *in = &p->parser;
	bool injecting = p->injecting;

	if (!injecting) {
		p->stats.commands++;
		memcpy(sim_trace(p, EVENT_CMD, in->have)->bytes, in->bytes, sizeof(in->bytes));
	}
	if (in->orphaned_at &&
	    !memchr_inv(in->bytes + in->orphaned_at, SIM_NOP, in->have - in->orphaned_at))
		p->injecting = true;
	run(p, in->bytes);
	p->injecting = injecting;
	in->have = 0;
	in->orphaned_at = 0;
}

static bool begin_command(struct sim_panel *p, u8 opcode)
{
	int arguments = sim_arguments(p, opcode);

	if (p->locked && opcode != 0xfd && opcode != SIM_NOP) {
		sim_break(p, RULE_LOCKED, "command %02x", opcode);
		return false;
	}
	/* Real chips skip it, and run its would-be arguments as commands. */
	if (arguments < 0) {
		/* An SSD1306 may give its RAM back too, so a driver that guesses must send 8D. */
		if (opcode != 0x8d || !sim_is(p, SH1106) || !p->ram_was_read)
			sim_break(p, RULE_OPCODE, "%02x", opcode);
		sim_trace(p, EVENT_CMD, 1)->bytes[0] = opcode;
		return false;
	}
	p->parser.want = 1 + arguments;
	return true;
}

/* No-ops that pad a message, or that ask now and then who is there, are no fresh start. */
static void watch_for_drain(struct sim_panel *p, u8 byte)
{
	struct sim_parser *in = &p->parser;

	if (p->injecting)
		return;
	in->spoken |= byte != SIM_NOP;
	if (in->spoken || p->now - in->last_nop > DRAIN_GAP_NS)
		in->nops = 0;
	if (in->spoken)
		return;

	in->last_nop = p->now;
	if (++in->nops == DRAIN_NOPS) {
		in->nops--;
		drained(p);
	}
}

void sim_command(struct sim_panel *p, u8 byte)
{
	struct sim_parser *in = &p->parser;

	if (in->have || begin_command(p, byte)) {
		in->bytes[in->have++] = byte;
		if (in->have == in->want)
			complete_command(p);
	}
	watch_for_drain(p, byte);
}
