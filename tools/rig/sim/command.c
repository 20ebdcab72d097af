// SPDX-License-Identifier: GPL-2.0-only
/* Reset, and the command parser */

#include "model.h"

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
		.pump = chip->pump_on_after_reset,
		.pump_setting = chip->pumps ? chip->pumps->value : 0,
		.contrast = chip->contrast,
		.clock = chip->clock,
		.precharge = 0x22,
		.vcomh = chip->vcomh,
		.mux = sim_commons(chip),
		.compins = chip->da_bits ? 0x12 : 0,
		.area_rows = sim_commons(chip),
	};
	p->ptr = (struct sim_pointer) {
		.mode = MODE_PAGE,
		.last_page = sim_pages(chip) - 1,
		.last_column = chip->columns - 1,
	};
	p->scroll = (struct sim_scroll) {};
	p->parser = (struct sim_parser) {};
	p->columns_reversed = false;
	p->locked = false;
	p->area_upset = false;
	p->k0 = chip->k0;
	p->shifted = SIM_LONG_AGO;
	p->deferred = RULE_NONE;
	drained(p);
	sim_glass_update(p);
}

/* A note under A3 forbids it, whether or not the chip scrolls. */
static bool start_outside_area(const struct sim_view *v)
{
	return v->on && v->start >= v->area_rows;
}

static void run(struct sim_panel *p, u16 meaning, const u8 *cmd)
{
	struct sim_view before;

	if (meaning == SIM_NOP || sim_ram_command(p, meaning, cmd))
		return;

	before = p->view;
	sim_setting(p, meaning, cmd);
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
	run(p, in->meaning, in->bytes);
	p->injecting = injecting;
	in->have = 0;
	in->orphaned_at = 0;
}

static bool begin_command(struct sim_panel *p, u8 opcode)
{
	const struct sim_opcode *entry = &p->opcodes[opcode];

	if (p->locked && opcode != 0xfd && opcode != SIM_NOP) {
		sim_break(p, RULE_LOCKED, "command %02x", opcode);
		return false;
	}
	/* Real chips skip it, and run its would-be arguments as commands. */
	if (!entry->known) {
		/* An SSD1306 may give its RAM back too, so a driver that guesses must send 8D. */
		if (opcode != 0x8d || !p->chip->known_by_echo || !p->ram_was_read)
			sim_break(p, RULE_OPCODE, "%02x", opcode);
		sim_trace(p, EVENT_CMD, 1)->bytes[0] = opcode;
		return false;
	}
	p->parser.want = 1 + entry->arguments;
	p->parser.meaning = entry->meaning;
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
