// SPDX-License-Identifier: GPL-2.0-only
/* The controller's own scrolling. It moves RAM itself, worked out when someone looks. */

#include <linux/math64.h>

#include "model.h"

/* Read one argument, by its letter in the chip table, and say whether it is valid. */
static bool take(const struct sim_panel *p, struct sim_scroll *s, char letter, u8 arg)
{
	u8 last = p->chip->columns - 1, last_page = sim_pages(p->chip) - 1;

	switch (letter) {
	case 'p':
		s->first_page = min_t(u8, arg & 7, last_page);
		return arg <= last_page;
	case 'q':
		s->last_page = min_t(u8, arg & 7, last_page);
		return arg <= last_page && arg >= s->first_page;
	case 'c':
		s->first_column = min(arg, last);
		return arg <= last;
	case 'e':
	case 'E':	/* may equal the first column */
		s->last_column = clamp(arg, s->first_column, last);
		return arg <= last && arg >= s->first_column + (letter == 'e');
	case 't':
		s->frames = p->chip->scroll_frames[arg & 7];
		return arg < 8 && s->frames;
	case 'h':
		s->columns = arg & 1;
		return arg <= 1;
	case 'n':
		s->columns = arg & 7;
		return arg <= 4;
	case 'v':
		s->rows = arg & 63;
		return arg < p->chip->rows;
	case 'F':
		return arg == 0xff;
	default:
		return arg == letter - '0';
	}
}

static struct sim_scroll parse(struct sim_panel *p, const u8 *cmd)
{
	const char *format = p->chip->scroll[(cmd[0] - 0x26) / 3];
	struct sim_scroll s = {
		.set_up = true,
		.up = (cmd[0] - 0x26) % 3 == 0,
		.last_column = p->chip->columns - 1,
		.columns = 1,
	};
	bool valid = true;

	while (*format)
		valid &= take(p, &s, *format++, *++cmd);
	sim_check_argument(p, valid);
	return s;
}

static int first_segment(const struct sim_panel *p, const struct sim_scroll *s)
{
	return p->columns_reversed ? p->chip->columns - 1 - s->last_column : s->first_column;
}

static void rotate(u8 *bytes, unsigned int count, unsigned int by)
{
	u8 old[SIM_COLUMNS];

	memcpy(old, bytes, count);
	memcpy(bytes + by, old, count - by);
	memcpy(bytes, old + count - by, by);
}

static void move_columns(struct sim_panel *p, const struct sim_scroll *s, u32 steps)
{
	unsigned int count = s->last_column - s->first_column + 1;
	unsigned int by = steps % count * s->columns % count;
	int page, seg = first_segment(p, s);

	if (s->up == p->columns_reversed)
		by = count - by;
	for (page = s->first_page; page <= s->last_page; page++) {
		rotate(&p->ram[page][seg], count, by);
		rotate(&p->mark[page][seg], count, by);
	}
}

/* Bring the panel up to @now. */
void sim_catch_up(struct sim_panel *p, s64 now)
{
	struct sim_scroll *s = &p->scroll;
	struct sim_view *v = &p->view;
	u64 period;
	u32 steps;

	p->now = now;
	if (!s->running || !s->frames || now <= s->stepped)
		return;

	period = (u64)sim_frame_ns(p) * s->frames;
	steps = div64_u64(now - s->stepped, period);
	s->stepped += steps * period;
	if (!steps || !v->on)
		return;

	s->steps += steps;
	move_columns(p, s, steps);
	if (v->area_rows)
		v->risen = (v->risen + steps % v->area_rows * s->rows) % v->area_rows;
	p->now = s->stepped;
	sim_glass_update(p);
	p->now = now;
}

static void start(struct sim_panel *p)
{
	struct sim_scroll *s = &p->scroll;
	const struct sim_view *v = &p->view;

	if (s->running)
		return;
	if (!s->set_up)
		sim_break(p, RULE_SCROLL, "2f with no set-up");
	if (sim_glass_shows(p, MARK_STALE))
		sim_break(p, RULE_SCROLL, "2f before RAM was rewritten after 2e");
	if (s->rows && (v->area_top + v->area_rows > v->mux || s->rows >= v->area_rows))
		sim_break(p, RULE_SCROLL, "rising by %d in rows %d+%d of %d", s->rows,
			  v->area_top, v->area_rows, v->mux);
	s->running = true;
	s->steps = 0;
	s->stepped = p->now;
}

/* What enters the vacated column is unspecified. */
static void shift(struct sim_panel *p, const struct sim_scroll *s)
{
	int page, seg = first_segment(p, s);

	if (p->now - p->shifted < 2LL * sim_frame_ns(p))
		sim_break(p, RULE_SCROLL, "two shifts within two frames");
	p->shifted = p->now;
	move_columns(p, s, 1);
	if (s->up == p->columns_reversed)
		seg += s->last_column - s->first_column;
	for (page = s->first_page; page <= s->last_page; page++)
		p->ram[page][seg] = prandom_u32_state(&p->random);
	sim_glass_update(p);
}

void sim_scroll_command(struct sim_panel *p, const u8 *cmd)
{
	struct sim_scroll s;

	if (cmd[0] == 0x2f) {
		start(p);
	} else if (cmd[0] == 0x2e) {
		if (p->scroll.running)
			sim_ram_mark(p, MARK_STALE);
		p->scroll.running = false;
		p->view.risen = 0;
	} else if (p->scroll.running) {
		sim_break(p, RULE_SCROLL, "%02x while scrolling", cmd[0]);
	} else {
		s = parse(p, cmd);
		if (cmd[0] >= 0x2c)
			shift(p, &s);
		else
			p->scroll = s;
	}
}
