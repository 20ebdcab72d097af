// SPDX-License-Identifier: GPL-2.0-only
/* Display RAM and its pointer */

#include "model.h"

void sim_ram_scramble(struct sim_panel *p)
{
	prandom_bytes_state(&p->random, p->ram, sim_pages(p->chip) * sizeof(p->ram[0]));
	if (p->lit)
		sim_count_change(p, p->now);
}

/* Junk stays junk when the rest goes stale. */
void sim_ram_mark(struct sim_panel *p, enum sim_mark mark)
{
	int page, seg;

	for (page = 0; page < sim_pages(p->chip); page++) {
		for (seg = 0; seg < p->chip->columns; seg++)
			if (mark != MARK_STALE || p->mark[page][seg] != MARK_JUNK)
				p->mark[page][seg] = mark;
		p->marked[page] = mark == MARK_WRITTEN ? 0 : p->chip->columns;
	}
}

static bool has_windows(const struct sim_panel *p)
{
	return p->opcodes[0x22].known;
}

static void seek(struct sim_panel *p, u8 opcode)
{
	struct sim_pointer *ptr = &p->ptr;
	u8 mask = opcode & 0x10 ? 0xf0 : 0x0f, nibble = (opcode & 0xf) * 0x11 & mask;

	if (ptr->mode != MODE_PAGE && has_windows(p))
		sim_break_unless_detecting(p, RULE_ADDRESSING, "a page command outside page mode");
	ptr->dummy_read = true;
	if (opcode >= 0xb0) {
		ptr->page = opcode & 0xf;
		ptr->lapped = false;
		ptr->doubt &= ~DOUBT_PAGE;
		return;
	}
	ptr->column = (ptr->column & ~mask) | nibble;
	ptr->sought = (ptr->sought & ~mask) | nibble;
	ptr->seeking |= opcode & 0x10 ? DOUBT_HIGH : DOUBT_LOW;
	ptr->doubt &= opcode & 0x10 ? ~DOUBT_HIGH : ~DOUBT_LOW;
}

static void set_window(struct sim_panel *p, const u8 *cmd, u8 size, u8 *first, u8 *last)
{
	if (p->ptr.mode == MODE_PAGE)
		sim_break(p, RULE_ADDRESSING, "%02x in page mode", cmd[0]);
	sim_check_argument(p, cmd[1] <= cmd[2] && cmd[2] < size);
	*first = cmd[1] % size;
	*last = max_t(u8, cmd[2] % size, *first);
}

/* Run @cmd if it is one that steers the pointer. */
bool sim_ram_command(struct sim_panel *p, u16 meaning, const u8 *cmd)
{
	struct sim_pointer *ptr = &p->ptr;
	u8 mode = cmd[1] & 3;

	switch (meaning) {
	case 0x00 ... 0x1f:
	case 0xb0 ... 0xbf:
		seek(p, cmd[0]);
		return true;
	case 0x20:
		sim_check_argument(p, cmd[1] < MODE_INVALID &&
				   (mode != MODE_HORIZONTAL || !p->chip->lacks_horizontal_mode));
		/* No sheet says that page mode shares its pointer with the other two. */
		if (ptr->mode != mode && (ptr->mode == MODE_PAGE || mode == MODE_PAGE))
			ptr->doubt = DOUBT_ALL;
		ptr->mode = mode;
		return true;
	case OP_DIRECTION:
		ptr->mode = cmd[0] & 1 ? MODE_VERTICAL : MODE_PAGE;
		return true;
	case 0x21:
		set_window(p, cmd, p->chip->columns, &ptr->first_column, &ptr->last_column);
		ptr->column = ptr->first_column;
		ptr->seeking = 0;
		ptr->doubt &= ~DOUBT_COLUMN;
		return true;
	case 0x22:
		set_window(p, cmd, sim_pages(p->chip), &ptr->first_page, &ptr->last_page);
		ptr->page = ptr->first_page;
		ptr->doubt &= ~DOUBT_PAGE;
		return true;
	case 0xe0:
		ptr->modifying = true;
		ptr->modify_page = ptr->page;
		ptr->modify_column = ptr->column;
		return true;
	case 0xee:
		if (ptr->modifying && ptr->mode == MODE_VERTICAL && !has_windows(p)) {
			ptr->page = ptr->modify_page;
			ptr->lapped = false;
		} else if (ptr->modifying) {
			ptr->column = ptr->modify_column;
		}
		ptr->modifying = false;
		return true;
	default:
		return false;
	}
}

static int segment(const struct sim_panel *p, int column)
{
	return p->columns_reversed ? p->chip->columns - 1 - column : column;
}

static void unmark(struct sim_panel *p, int page, int seg, int count)
{
	u8 *mark = &p->mark[page][seg];

	for (; count--; mark++) {
		p->marked[page] -= *mark != MARK_WRITTEN;
		*mark = MARK_WRITTEN;
	}
}

/* Store bytes from the pointer on, within one page. This is the benchmark's hot loop. */
static void store(struct sim_panel *p, const u8 *bytes, int count)
{
	int page = p->ptr.page, seg = segment(p, p->ptr.column);
	int step = p->columns_reversed ? -1 : 1;
	u8 shown = p->lit && !p->view.all_on ? p->shown[page] : 0;
	u8 *ram = p->ram[page];
	int i, last;

	for (last = shown ? count - 1 : -1; last >= 0; last--) {
		i = seg + last * step;
		if ((ram[i] ^ bytes[last]) & shown && p->column_shown[i]) {
			sim_count_change(p, p->now + (s64)(last + 1) * p->byte_ns);
			break;
		}
	}
	if (p->marked[page])
		unmark(p, page, p->columns_reversed ? seg - count + 1 : seg, count);
	for (i = 0, ram += seg; i < count; i++, ram += step)
		*ram = bytes[i];
}

/* Step @value through a window, and say whether it wrapped. */
static bool advance(u8 *value, int by, u8 first, u8 last)
{
	bool wraps = *value + by > last;

	*value = wraps ? first : *value + by;
	return wraps;
}

/* In vertical mode. With no windows, the column stays as it is. */
static void step_down(struct sim_panel *p)
{
	struct sim_pointer *ptr = &p->ptr;

	if (ptr->lapped)
		sim_break(p, RULE_ADDRESSING, "an access past the end of column %d", ptr->column);
	ptr->lapped = false;
	if (!advance(&ptr->page, 1, ptr->first_page, ptr->last_page))
		return;
	if (has_windows(p))
		advance(&ptr->column, 1, ptr->first_column, ptr->last_column);
	else
		ptr->lapped = true;
}

/* Write as much as lies in a row at the pointer, and return how much that was. */
static unsigned int write_run(struct sim_panel *p, const u8 *bytes, unsigned int count)
{
	struct sim_pointer *ptr = &p->ptr;
	bool wraps = ptr->mode == MODE_HORIZONTAL;
	int end = p->chip->columns;

	if (ptr->column >= end) {
		sim_break(p, RULE_ADDRESSING, "a write past the end of page %d", ptr->page);
		if (p->chip->stops_at_end)
			return count;
		ptr->column = ptr->first_column;
	}
	/* Page mode may wrap at the end of the last window, as it does in Ardens. */
	if (ptr->mode == MODE_PAGE && ptr->last_column < end - 1 &&
	    ptr->column + count > ptr->last_column + 1) {
		sim_break(p, RULE_ADDRESSING, "page mode past the window's column %d",
			  ptr->last_column);
		wraps = true;
	}
	if (wraps && ptr->column <= ptr->last_column)
		end = ptr->last_column + 1;
	count = ptr->mode == MODE_VERTICAL ? 1 : min_t(unsigned int, count, end - ptr->column);
	store(p, bytes, count);

	if (wraps) {
		if (advance(&ptr->column, count, ptr->first_column, ptr->last_column) &&
		    ptr->mode == MODE_HORIZONTAL)
			advance(&ptr->page, 1, ptr->first_page, ptr->last_page);
	} else if (ptr->mode == MODE_VERTICAL) {
		step_down(p);
	} else {
		ptr->column += count;
	}
	return count;
}

static void check_access(struct sim_panel *p)
{
	struct sim_pointer *ptr = &p->ptr;

	if (p->parser.have)
		sim_break(p, RULE_MID_COMMAND, "data within command %02x", p->parser.bytes[0]);
	if (p->scroll.running)
		sim_break_unless_detecting(p, RULE_SCROLL, "RAM accessed while scrolling");
	if (ptr->mode == MODE_INVALID || ptr->doubt)
		sim_break_unless_detecting(p, RULE_ADDRESSING, "no pointer set in this mode");
	/* The nibble that was left out may be the pointer's or the last one that was set. */
	if (ptr->seeking && ptr->sought != ptr->column)
		sim_break(p, RULE_ADDRESSING, "column may be %d or %d", ptr->column, ptr->sought);
	if (ptr->seeking && ptr->seeking != DOUBT_COLUMN && p->chip->sino_wealth)
		sim_break(p, RULE_ADDRESSING, "one column nibble without the other");
	ptr->seeking = 0;
}

void sim_ram_write(struct sim_panel *p, const u8 *bytes, unsigned int count)
{
	struct sim_event *event = sim_trace(p, EVENT_DATA, count);
	unsigned int done;

	event->bytes[0] = p->ptr.page;
	event->bytes[1] = p->ptr.column;
	p->stats.data += count;
	p->parser.nops = 0;
	p->parser.spoken = true;
	if (p->locked) {
		sim_break(p, RULE_LOCKED, "data");
		return;
	}
	check_access(p);
	p->ptr.dummy_read = true;
	for (; count; count -= done, bytes += done) {
		done = write_run(p, bytes, count);
		p->now += (s64)done * p->byte_ns;
	}
}

static u8 read_ram(struct sim_panel *p)
{
	struct sim_pointer *ptr = &p->ptr;
	u8 byte = prandom_u32_state(&p->random);

	if (ptr->dummy_read) {
		ptr->dummy_read = false;
	} else if (ptr->column < p->chip->columns) {
		byte = p->ram[ptr->page][segment(p, ptr->column)];
		if (ptr->modifying)
			return byte;
		if (ptr->mode == MODE_VERTICAL)
			step_down(p);
		else
			ptr->column++;
	}
	return byte;
}

/* An I2C read of @count bytes, which is 0 if it was only tried */
void sim_read(struct sim_panel *p, u8 *bytes, unsigned int count)
{
	bool has_ram = p->chip->gives_ram || p->wiring.reads == READS_RAM;
	bool says_on = p->view.on && p->wiring.reads != READS_DARK;
	unsigned int i;

	p->stats.reads++;
	p->ram_was_read |= p->read_data && count;
	if (p->read_data)
		p->ram_read_control = p->control;
	if (p->deferred)
		sim_ram_mark(p, MARK_JUNK);
	p->deferred = RULE_NONE;
	if (has_ram && p->read_data && count)
		check_access(p);
	else if (p->read_data)
		p->ptr.doubt = DOUBT_ALL;

	for (i = 0; i < count; i++) {
		if (has_ram && p->read_data)
			bytes[i] = read_ram(p);
		else
			bytes[i] = (says_on ? 0 : BIT(6)) | p->chip->status;
	}
	if (p->wiring.reads == READS_JUNK)
		prandom_bytes_state(&p->random, bytes, count);
}
