// SPDX-License-Identifier: GPL-2.0-only
/* 8080 and 6800 writes, decoded from edges. The limits are the tightest of the module sheets. */

#include "bus.h"

#define CYCLE_NS		300
#define PULSE_NS		60
#define ADDRESS_SETUP_NS	20
#define DATA_SETUP_NS		40
#define HOLD_NS			20

static void need_time(struct sim_panel *p, s64 since, int ns, const char *what)
{
	if (p->now - since < ns)
		sim_break(p, RULE_TIMING, "%s is %lld ns, not %d", what, p->now - since, ns);
}

static void latch(struct sim_panel *p)
{
	struct sim_message msg = {
		.held = p->strobe.began, .start = p->strobe.began, .end = p->now,
		.bytes = 1, .bits = 8,
	};
	const struct sim_wiring *w = &p->wiring;
	bool read_level = p->link == LINK_6800;
	u8 byte = 0;
	int bit;

	need_time(p, p->strobe.began, PULSE_NS, "the write pulse");
	need_time(p, p->strobe.ended, CYCLE_NS, "the cycle");
	need_time(p, p->strobe.data_changed, DATA_SETUP_NS, "data set-up");
	if (p->strobe.dc_changed > p->strobe.began)
		sim_break(p, RULE_TIMING, "D/C changed within the write pulse");
	p->strobe.ended = p->now;

	for (bit = 0; bit < 8; bit++)
		byte |= sim_line(w->d0 + bit) << bit;
	if (w->rd >= 0 && sim_line(w->rd) == read_level)
		sim_break(p, RULE_FRAMING, "RD# or R/W# asks for a read");
	else if (sim_listens(p))
		sim_feed(p, sim_line(w->dc), &byte, 1);
	sim_message_done(p, &msg);
}

/* An idle level that is first reached after VDD came on ends no pulse. */
static void strobe_changed(struct sim_panel *p, bool active)
{
	bool selected = p->wiring.cs < 0 || !sim_line(p->wiring.cs);

	if (active && selected && p->level[PIN_RESET]) {
		need_time(p, p->strobe.dc_changed, ADDRESS_SETUP_NS, "D/C set-up");
		need_time(p, p->strobe.ended, PULSE_NS, "the gap between pulses");
	}
	if (active)
		p->strobe.began = p->now;
	else if (selected && p->strobe.active)
		latch(p);
	p->strobe.active = active;
}

void sim_parallel_line(struct sim_panel *p, int line, bool level)
{
	const struct sim_wiring *w = &p->wiring;

	if (line == w->wr) {
		strobe_changed(p, level == (p->link == LINK_6800));
	} else if (line == w->dc) {
		p->strobe.dc_changed = p->now;
	} else if (line == w->cs && level) {
		need_time(p, p->strobe.ended, HOLD_NS, "CS# hold");
	} else if (line >= w->d0 && line < w->d0 + 8) {
		need_time(p, p->strobe.ended, HOLD_NS, "data hold");
		p->strobe.data_changed = p->now;
	}
}
