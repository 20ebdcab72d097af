// SPDX-License-Identifier: GPL-2.0-only
/* Wiring panels up, and discarding them */

#include <linux/ctype.h>
#include <linux/slab.h>

#include "control.h"

#define NUMBER(field, lo, hi)	SIM_NUMBER(struct sim_wiring, field, lo, hi)
#define LINE(field)		NUMBER(field, 0, SIM_LINES - 1)
#define PIN(key, pin)		{ key, offsetof(struct sim_wiring, line[pin]), 0, SIM_LINES - 1 }

static struct dentry *panel_dir;

static const char *const powers[] = { "pump", "external", NULL };
static const char *const reads[] = { "ok", "fail", "junk", "ram", "dark", NULL };

static const struct sim_option options[] = {
	SIM_STRING(struct sim_wiring, name),
	SIM_STRING(struct sim_wiring, bus),
	SIM_STRING(struct sim_wiring, glass),
	SIM_STRING(struct sim_wiring, chip),
	SIM_CHOICE(struct sim_wiring, reads, reads),
	{ "power", offsetof(struct sim_wiring, external), .names = powers },
	NUMBER(strict, 0, 1), NUMBER(present, 0, 1),
	NUMBER(col, 0, SIM_COLUMNS - 1), NUMBER(page, 0, SIM_PAGES - 1),
	NUMBER(remap, 0, 1), NUMBER(scan, 0, 1),
	NUMBER(compins, 0, 0x32), NUMBER(offset, 0, SIM_ROWS - 1), NUMBER(mux, 1, SIM_ROWS),
	NUMBER(addr, 1, 0x7f), NUMBER(channel, 0, 7), NUMBER(ack, 0, 1),
	LINE(cs), LINE(dc), LINE(wr), LINE(rd), NUMBER(d0, 0, SIM_LINES - 8),
	PIN("vdd", PIN_VDD), PIN("vbat", PIN_VBAT), PIN("vcc", PIN_VCC), PIN("reset", PIN_RESET),
	NUMBER(inverter, 0, 1), NUMBER(pwm, 0, SIM_PWMS - 1),
	{}
};

static const struct sim_wiring defaults = {
	.chip = "ssd1306", .external = -1, .strict = 1, .present = 1,
	.col = -1, .remap = -1, .scan = -1, .compins = -1, .offset = -1, .mux = -1,
	.addr = 0x3c, .channel = -1, .ack = 1,
	.cs = -1, .dc = -1, .d0 = -1, .wr = -1, .rd = -1, .pwm = -1,
	.line = { -1, -1, -1, -1 },
};

static int connect_bus(struct sim_panel *p)
{
	struct sim_wiring *w = &p->wiring;

	if (!strcmp(w->bus, "8080") || !strcmp(w->bus, "6800")) {
		p->link = w->bus[0] == '8' ? LINK_8080 : LINK_6800;
		if (w->d0 < 0 || w->dc < 0 || w->wr < 0)
			return sim_refuse("a parallel panel needs d0, dc and wr");
		return 0;
	}

	p->bus = sim_bus_find(w->bus);
	if (!p->bus)
		return sim_refuse("there is no bus '%s'", w->bus);
	p->link = p->bus->link;
	w->cs = max(w->cs, 0);
	if (w->cs >= SIM_CHIP_SELECTS)
		return sim_refuse("cs is %d; it must be 0 to %d", w->cs, SIM_CHIP_SELECTS - 1);
	return 0;
}

static int check_unique(const struct sim_panel *p)
{
	const struct sim_wiring *w = &p->wiring;
	const struct sim_panel *other;
	const char *c = w->name;

	while (isalnum(*c) || *c == '-' || *c == '_')
		c++;
	if (*c || c == w->name)
		return sim_refuse("a panel needs a name of letters, digits, - and _");

	list_for_each_entry(other, &sim_panels, node) {
		const struct sim_wiring *o = &other->wiring;

		if (!strcmp(o->name, w->name))
			return sim_refuse("there is already a panel '%s'", w->name);
		if (p->bus && other->bus == p->bus &&
		    (p->link == LINK_SPI ? o->cs == w->cs :
					   o->addr == w->addr && o->channel == w->channel))
			return sim_refuse("panel '%s' is already there on %s", o->name, w->bus);
	}
	return 0;
}

static int wire_up(struct sim_panel *p, char *text)
{
	struct sim_wiring *w = &p->wiring;
	int ret;

	*w = defaults;
	ret = sim_options_parse(options, w, text);
	if (ret)
		return ret;
	ret = connect_bus(p);
	if (ret)
		return ret;
	ret = check_unique(p);
	if (ret)
		return ret;
	ret = sim_pads_wire(p);
	if (ret)
		return ret;

	if (w->external < 0)
		w->external = p->chip->own_supply;
	w->external |= !p->chip->pump_bit;
	if (w->pwm >= 0 && !w->external)
		return sim_refuse("a PWM makes VCC, so it needs power=external");
	sim_opcodes_fill(p->opcodes, p->chip);
	return 0;
}

static int plug(void *object, char *text, size_t size)
{
	struct sim_panel *p = kvzalloc(sizeof(*p), GFP_KERNEL);
	int ret;

	if (!p)
		return -ENOMEM;

	mutex_lock(&sim_setup_lock);
	ret = wire_up(p, text);
	if (ret) {
		kvfree(p);
		goto unlock;
	}
	p->present = p->wiring.present;
	p->troubled = !p->present;
	prandom_seed_state(&p->random, 1);

	spin_lock_irq(&sim_lock);
	sim_power_start(p);
	p->cold = !p->level[PIN_RESET];
	list_add_tail(&p->node, &sim_panels);
	spin_unlock_irq(&sim_lock);
	sim_files_for_panel(p, panel_dir);
unlock:
	mutex_unlock(&sim_setup_lock);
	return ret;
}

static int remove(void *object, char *text, size_t size)
{
	struct sim_panel *p, *found = NULL;

	mutex_lock(&sim_setup_lock);
	list_for_each_entry(p, &sim_panels, node)
		if (sysfs_streq(text, p->wiring.name))
			found = p;
	if (found)
		sim_panel_discard(found);
	mutex_unlock(&sim_setup_lock);
	return found ? 0 : sim_refuse("there is no panel '%s'", strim(text));
}

static int reset(void *object, char *text, size_t size)
{
	mutex_lock(&sim_setup_lock);
	sim_panel_remove_all(NULL);
	sim_bus_restore_all();
	sim_gpio_restore();
	sim_pwm_stop_all();
	mutex_unlock(&sim_setup_lock);
	return 0;
}

void sim_plug_init(struct dentry *root)
{
	static const struct sim_file files[] = {
		{ "plug", .store = plug },
		{ "remove", .store = remove },
		{ "reset", .store = reset },
		{}
	};

	panel_dir = debugfs_create_dir("panel", root);
	sim_files_create(root, files, NULL);
}
