/* SPDX-License-Identifier: GPL-2.0-only */
/* Reporting: broken rules, the trace and the counters */
#ifndef OLEDSIM_REPORT_H
#define OLEDSIM_REPORT_H

#include "panel.h"

__printf(3, 4) void sim_break(struct sim_panel *p, enum sim_rule rule, const char *fmt, ...);
void sim_check_argument(struct sim_panel *p, bool valid);
void sim_break_unless_detecting(struct sim_panel *p, enum sim_rule rule, const char *what);
struct sim_event *sim_trace(struct sim_panel *p, enum sim_event_kind kind, u32 value);
void sim_show_trace(struct seq_file *m, const struct sim_panel *p);

static inline void sim_count_change(struct sim_panel *p, s64 when)
{
	p->stats.changes++;
	p->stats.last_change_ns = when;
}

#endif
