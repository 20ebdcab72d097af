// SPDX-License-Identifier: GPL-2.0-only
/* Broken rules, and the trace */

#include "report.h"

static const char *const rule_names[] = {
	[RULE_LINE_HIGH] = "line-high",
	[RULE_UNPOWERED] = "unpowered",
	[RULE_IN_RESET] = "in-reset",
	[RULE_RESET_PULSE] = "reset-pulse",
	[RULE_RAIL_ORDER] = "rail-order",
	[RULE_RAIL_DELAY] = "rail-delay",
	[RULE_TIMING] = "timing",
	[RULE_CONTEXT] = "context",
	[RULE_PUMP] = "pump",
	[RULE_OPCODE] = "opcode",
	[RULE_ARGUMENT] = "argument",
	[RULE_ADDRESSING] = "addressing",
	[RULE_MID_COMMAND] = "mid-command",
	[RULE_FRAMING] = "framing",
	[RULE_LOCKED] = "locked",
	[RULE_SCROLL] = "scroll",
	[RULE_JUNK_LIT] = "junk-lit",
};

static bool applies(const struct sim_panel *p, enum sim_rule rule)
{
	if (rule == RULE_CONTEXT)
		return true;
	if (!p->present || p->injecting)
		return false;
	if (rule >= RULE_PUMP && p->upset && rule != RULE_FRAMING)
		return false;
	return rule < RULE_OPCODE || p->wiring.strict;
}

void sim_break(struct sim_panel *p, enum sim_rule rule, const char *fmt, ...)
{
	struct va_format vaf = { .fmt = fmt };
	va_list args;

	if (!applies(p, rule) || p->broken++ >= SIM_BREAKS)
		return;
	va_start(args, fmt);
	vaf.va = &args;
	snprintf(p->breaks[p->broken - 1], sizeof(p->breaks[0]), "%lld %s %pV", p->now,
		 rule_names[rule], &vaf);
	va_end(args);
}

/* For the command in hand */
void sim_check_argument(struct sim_panel *p, bool valid)
{
	if (!valid)
		sim_break(p, RULE_ARGUMENT, "%*ph", p->parser.have, p->parser.bytes);
}

/* A read withdraws the charge (sim_read()), and AF without one presses it. */
void sim_break_unless_detecting(struct sim_panel *p, enum sim_rule rule, const char *what)
{
	if (p->link != LINK_I2C || p->view.on)
		sim_break(p, rule, "%s", what);
	else if (applies(p, rule))
		p->deferred = rule;
}

struct sim_event *sim_trace(struct sim_panel *p, enum sim_event_kind kind, u32 value)
{
	struct sim_event *event = &p->trace[p->events++ % SIM_EVENTS];

	event->time = p->now;
	event->kind = kind;
	event->value = value;
	return event;
}

void sim_show_trace(struct seq_file *m, const struct sim_panel *p)
{
	unsigned int i;

	for (i = p->events > SIM_EVENTS ? p->events - SIM_EVENTS : 0; i < p->events; i++) {
		const struct sim_event *e = &p->trace[i % SIM_EVENTS];

		seq_printf(m, "%lld ", e->time);
		switch (e->kind) {
		case EVENT_CMD:
			seq_printf(m, "cmd %*ph\n", e->value, e->bytes);
			break;
		case EVENT_DATA:
			seq_printf(m, "data %u %u %u\n", e->value, e->bytes[0], e->bytes[1]);
			break;
		case EVENT_PIN:
			seq_printf(m, "pin %s %u\n", e->name, e->value);
			break;
		case EVENT_MSG:
			seq_printf(m, "msg %u\n", e->value);
			break;
		case EVENT_FAULT:
			seq_printf(m, "fault %s\n", e->name);
			break;
		}
	}
}
