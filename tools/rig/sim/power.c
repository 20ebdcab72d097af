// SPDX-License-Identifier: GPL-2.0-only
/* The rails and RES#, and the order and delays that the module sheets ask of them */

#include "model.h"

static const char *const pin_names[SIM_PINS] = { "vdd", "vbat", "vcc", "reset" };

/* The PWM switches a step-up converter, which gives VCC only at about half duty. */
static bool needs_pwm(const struct sim_panel *p, enum sim_pin pin)
{
	return pin == PIN_VCC && p->wiring.pwm >= 0;
}

static bool follows_vdd(const struct sim_panel *p, enum sim_pin pin)
{
	if (needs_pwm(p, pin))
		return false;
	return p->wiring.line[pin] < 0 || p->wiring.line[pin] == p->wiring.line[PIN_VDD];
}

static bool read_pin(const struct sim_panel *p, enum sim_pin pin)
{
	int line = p->wiring.line[pin];

	if (needs_pwm(p, pin))
		return abs(sim_duty[p->wiring.pwm] - 50) <= 10 && (line < 0 || sim_line(line));
	if (line >= 0)
		return sim_line(line) ^ (pin == PIN_RESET && p->wiring.inverter);
	return pin == PIN_VDD || pin == PIN_RESET || p->level[PIN_VDD];
}

/* The driver has no way to know that the display is on, or none to stop it. */
static bool helpless(const struct sim_panel *p)
{
	return p->deaf || p->upset;
}

/* The panel has just been connected, to lines that settled long ago. */
void sim_power_start(struct sim_panel *p)
{
	int pin;

	for (pin = 0; pin < SIM_PINS; pin++) {
		p->level[pin] = read_pin(p, pin);
		p->since[pin] = SIM_LONG_AGO;
	}
	sim_chip_reset(p);
	sim_ram_scramble(p);
	sim_ram_mark(p, MARK_JUNK);
	p->ready = SIM_LONG_AGO;
	p->dark_since = SIM_LONG_AGO;
}

static bool is_signal(const struct sim_panel *p, int line)
{
	const struct sim_wiring *w = &p->wiring;

	if (line == w->dc || (line == w->line[PIN_RESET] && !w->inverter))
		return true;
	return p->link >= LINK_8080 &&
	       (line == w->cs || line == w->wr || line == w->rd ||
		(line >= w->d0 && line < w->d0 + 8));
}

static void check_line_low(struct sim_panel *p, int line)
{
	if (sim_line(line) && is_signal(p, line))
		sim_break(p, RULE_LINE_HIGH, "line %d is high while VDD is off", line);
}

static void vdd_off(struct sim_panel *p)
{
	enum sim_pin rail = sim_drive_rail(p);
	bool own_vbat = rail == PIN_VBAT && !follows_vdd(p, rail);
	int line, off_ms = p->chip->off_ms ?: 100;

	for (line = 0; line < SIM_LINES; line++)
		check_line_low(p, line);

	if (!helpless(p)) {
		if (p->view.on)
			sim_break(p, RULE_RAIL_ORDER, "VDD off while the display is on");
		else
			sim_need_delay(p, p->dark_since, off_ms + (own_vbat ? 50 : 0),
				       "dark to VDD off");
	}
	if (follows_vdd(p, rail))
		return;
	if (p->level[rail])
		sim_break(p, RULE_RAIL_ORDER, "VDD off before %s", pin_names[rail]);
	else
		sim_need_delay(p, p->since[rail], own_vbat ? 50 : off_ms,
			       "VBAT or VCC off to VDD off");
}

static void vdd_changed(struct sim_panel *p, bool on)
{
	if (!on)
		vdd_off(p);
	sim_chip_reset(p);
	sim_ram_scramble(p);
	sim_ram_mark(p, MARK_JUNK);
	p->strobe.active = false;
	p->cold = true;
	p->troubled = !p->present;
	p->ready = p->now + p->chip->vdd_wait_ms * NSEC_PER_MSEC;
}

static void drive_rail_changed(struct sim_panel *p, enum sim_pin rail, bool on)
{
	bool pump = rail == PIN_VBAT && p->view.pump && p->level[PIN_RESET] && p->level[PIN_VDD];

	if (!on) {
		if ((p->view.on || pump) && !helpless(p))
			sim_break(p, RULE_RAIL_ORDER, "%s off while the display or pump is on",
				  pin_names[rail]);
	} else if (!p->level[PIN_VDD]) {
		sim_break(p, RULE_RAIL_ORDER, "%s on before VDD", pin_names[rail]);
	} else if (rail == PIN_VCC && !p->troubled && sim_glass_shows(p, MARK_JUNK)) {
		sim_break(p, RULE_RAIL_ORDER, "VCC on before RAM is cleared");
	}
	sim_glass_update(p);
}

static void reset_released(struct sim_panel *p)
{
	s64 low = p->now - max(p->since[PIN_RESET], p->since[PIN_VDD]);
	bool slow = p->chip->sino_wealth;

	if (low < (slow ? 10 : 3) * NSEC_PER_USEC)
		sim_break(p, RULE_RESET_PULSE, "RES# was low for %lld ns", low);
	if (p->chip->vdd_wait_ms && p->now < p->ready)
		sim_break(p, RULE_RESET_PULSE, "RES# released within %d ms of VDD",
			  p->chip->vdd_wait_ms);
	if (p->cold && !p->wiring.external) {
		if (p->level[PIN_VBAT])
			sim_need_delay(p, p->since[PIN_VBAT], 100, "VBAT on to RES# high");
		else
			sim_break(p, RULE_RAIL_ORDER, "RES# released before VBAT is on");
	}
	p->cold = false;
	p->ready = p->now + (slow ? 2 : 3) * NSEC_PER_USEC;
}

static void pin_changed(struct sim_panel *p, enum sim_pin pin, bool level)
{
	if (pin == PIN_VDD)
		vdd_changed(p, level);
	else if (pin == PIN_RESET && !level)
		sim_chip_reset(p);
	else if (pin == PIN_RESET && p->level[PIN_VDD])
		reset_released(p);
	else if (pin == sim_drive_rail(p) && !follows_vdd(p, pin))
		drive_rail_changed(p, pin, level);
}

/* Call when a line or a PWM has changed. */
void sim_power_update(struct sim_panel *p)
{
	int pin;

	for (pin = 0; pin < SIM_PINS; pin++) {
		if (read_pin(p, pin) == p->level[pin])
			continue;
		p->level[pin] = !p->level[pin];
		if (p->wiring.line[pin] >= 0 || needs_pwm(p, pin))
			sim_trace(p, EVENT_PIN, p->level[pin])->name = pin_names[pin];
		pin_changed(p, pin, p->level[pin]);
		p->since[pin] = p->now;
	}
}

void sim_power_line(struct sim_panel *p, int line, bool level)
{
	if (level && !p->level[PIN_VDD])
		check_line_low(p, line);
	sim_power_update(p);
}
