// SPDX-License-Identifier: GPL-2.0-only
/* Whether the chip has what it needs to listen, and to light the glass */

#include "model.h"

/* The rail that drives the glass */
enum sim_pin sim_drive_rail(const struct sim_panel *p)
{
	return p->wiring.external ? PIN_VCC : PIN_VBAT;
}

void sim_need_delay(struct sim_panel *p, s64 since, int ms, const char *what)
{
	if (p->now - since < ms * NSEC_PER_MSEC)
		sim_break(p, RULE_RAIL_DELAY, "%lld us, not %d ms, from %s",
			  div_s64(p->now - since, NSEC_PER_USEC), ms, what);
}

bool sim_supplied(const struct sim_panel *p)
{
	return p->level[PIN_VDD] && p->level[sim_drive_rail(p)] &&
	       (p->wiring.external || p->view.pumping);
}

/* Traffic is coming: will the chip hear it? */
bool sim_listens(struct sim_panel *p)
{
	if (!p->present)
		return false;
	if (!p->level[PIN_VDD]) {
		sim_break(p, RULE_UNPOWERED, "traffic while VDD is off");
		return false;
	}
	if (!p->level[PIN_RESET]) {
		sim_break(p, RULE_IN_RESET, "traffic while RES# is low");
		return false;
	}
	if (p->now < p->ready)
		sim_break(p, RULE_IN_RESET, "traffic %lld ns too soon", p->ready - p->now);
	return true;
}

void sim_check_pump(struct sim_panel *p)
{
	if (p->wiring.external)
		sim_break(p, RULE_PUMP, "the pump is on with external VCC");
	else if (!p->level[PIN_VBAT])
		sim_break(p, RULE_PUMP, "the pump is on without VBAT");
	else
		sim_need_delay(p, p->since[PIN_VBAT], 100, "VBAT on to the pump");
}

void sim_check_display_on(struct sim_panel *p)
{
	/* Other drivers leave the converter on, and such modules have no coil for it to drive. */
	bool idle = p->chip->own_supply && p->wiring.external && !p->wiring.strict;

	if (p->view.pump && !idle)
		sim_check_pump(p);
	else if (!p->wiring.external)
		sim_break(p, RULE_PUMP, "AF with the pump off");
	else if (!p->level[PIN_VCC])
		sim_break(p, RULE_PUMP, "AF without VCC");
	else
		sim_need_delay(p, p->since[PIN_VCC], 100, "VCC on to AF");
}
