// SPDX-License-Identifier: GPL-2.0-only
/* Each panel's files in debugfs */

#include "control.h"

static void show_glass(struct seq_file *m, void *object)
{
	struct sim_panel *p = object;
	char row[SIM_COLUMNS + 1];
	int y;

	sim_catch_up(p, ktime_get());
	row[p->glass.width] = '\n';
	for (y = 0; y < p->glass.height; y++) {
		sim_glass_row(p, y, row);
		seq_write(m, row, p->glass.width + 1);
	}
}

static void show_ram(struct seq_file *m, void *object)
{
	struct sim_panel *p = object;
	int page, seg;

	sim_catch_up(p, ktime_get());
	for (page = 0; page < sim_pages(p->chip); page++) {
		for (seg = 0; seg < p->chip->columns; seg++)
			seq_printf(m, "%02x", p->ram[page][seg]);
		seq_putc(m, '\n');
	}
}

static void put(struct seq_file *m, const char *name, u64 value)
{
	seq_puts(m, name);
	seq_put_decimal_ull(m, " ", value);
	seq_putc(m, '\n');
}

static void show_state(struct seq_file *m, void *object)
{
	struct sim_panel *p = object;
	const struct sim_view *v = &p->view;

	sim_catch_up(p, ktime_get());
	put(m, "present", p->present);
	put(m, "vdd", p->level[PIN_VDD]);
	put(m, "vbat", p->level[PIN_VBAT]);
	put(m, "vcc", p->level[PIN_VCC]);
	put(m, "pwm", p->wiring.pwm < 0 ? 0 : sim_duty[p->wiring.pwm]);
	put(m, "reset", !p->level[PIN_RESET]);
	put(m, "lit", p->lit);
	put(m, "luminance", sim_luminance(p));
	put(m, "on", v->on);
	/* Reset may enable it, but nothing runs without VDD or while RES# is low. */
	put(m, "pump", v->pump && p->level[PIN_VDD] && p->level[PIN_RESET]);
	put(m, "pump_after_reset", p->chip->pump_on_after_reset);
	put(m, "contrast", v->contrast);
	put(m, "invert", v->invert);
	put(m, "all_on", v->all_on);
	put(m, "remap", sim_remapped(p));
	put(m, "scan", v->scan);
	put(m, "mux", v->mux);
	put(m, "offset", v->offset);
	put(m, "start", v->start);
	put(m, "compins", v->compins);
	put(m, "clock", v->clock);
	put(m, "precharge", v->precharge);
	put(m, "vcomh", v->vcomh);
	put(m, "iref", v->iref);
	put(m, "pump_mv", sim_pump_mv(p));
	put(m, "mode", p->ptr.mode);
	put(m, "page", p->ptr.page);
	put(m, "column", p->ptr.column);
	put(m, "locked", p->locked);
	put(m, "ram_read_control", p->ram_read_control);
	put(m, "zoom", v->zoom);
	put(m, "fade", v->fade);
	put(m, "scrolling", p->scroll.running);
	put(m, "scroll_steps", p->scroll.steps);
	put(m, "frame_ns", sim_frame_ns(p));
	put(m, "pending", p->parser.have ? p->parser.want - p->parser.have : 0);
	put(m, "cut_armed", !!p->cut.times);
	put(m, "broken", p->broken);
}

static void show_stats(struct seq_file *m, void *object)
{
	struct sim_panel *p = object;
	const struct sim_stats *s = &p->stats;

	sim_catch_up(p, ktime_get());
	put(m, "bytes", s->bytes);
	put(m, "bits", s->bits);
	put(m, "messages", s->messages);
	put(m, "failed", s->failed);
	put(m, "commands", s->commands);
	put(m, "data", s->data);
	put(m, "reads", s->reads);
	put(m, "busy_ns", s->busy_ns);
	put(m, "hold_max_ns", s->hold_max_ns);
	put(m, "last_traffic_ns", s->last_traffic_ns);
	put(m, "last_change_ns", s->last_change_ns);
	put(m, "changes", s->changes);
	put(m, "darkened", s->darkened);
}

static void show_trace(struct seq_file *m, void *object)
{
	sim_show_trace(m, object);
}

static void show_rules(struct seq_file *m, void *object)
{
	struct sim_panel *p = object;
	unsigned int i;

	for (i = 0; i < p->broken && i < SIM_BREAKS; i++)
		seq_printf(m, "%s\n", p->breaks[i]);
}

static int zero(void *field, size_t size)
{
	spin_lock_irq(&sim_lock);
	memset(field, 0, size);
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int clear_stats(void *object, char *text, size_t size)
{
	struct sim_panel *p = object;

	return zero(&p->stats, sizeof(p->stats));
}

static int clear_trace(void *object, char *text, size_t size)
{
	struct sim_panel *p = object;

	return zero(&p->events, sizeof(p->events));
}

static int clear_rules(void *object, char *text, size_t size)
{
	struct sim_panel *p = object;

	return zero(&p->broken, sizeof(p->broken));
}

static int store_fault(void *object, char *text, size_t size)
{
	struct sim_panel *p = object;
	int ret;

	spin_lock_irq(&sim_lock);
	sim_catch_up(p, ktime_get());
	ret = sim_fault(p, text);
	spin_unlock_irq(&sim_lock);
	return ret;
}

void sim_files_for_panel(struct sim_panel *p, struct dentry *parent)
{
	static const struct sim_file files[] = {
		{ "glass", show_glass, .size = SIM_ROWS * (SIM_COLUMNS + 1) + 1 },
		{ "ram", show_ram, .size = SIM_PAGES * (2 * SIM_COLUMNS + 1) + 1 },
		{ "state", show_state },
		{ "stats", show_stats, clear_stats },
		{ "trace", show_trace, clear_trace, SIM_EVENTS * 48 },
		{ "rules", show_rules, clear_rules },
		{ "fault", .store = store_fault },
		{}
	};

	p->dir = debugfs_create_dir(p->wiring.name, parent);
	sim_files_create(p->dir, files, p);
}
