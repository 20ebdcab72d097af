// SPDX-License-Identifier: GPL-2.0-only
/* Wiring panels up, and discarding them */

#include <linux/ctype.h>
#include <linux/slab.h>

#include "sim.h"

#define NUMBER(field, lo, hi)	SIM_NUMBER(struct sim_wiring, field, lo, hi)
#define LINE(field)		NUMBER(field, 0, SIM_LINES - 1)
#define PIN(key, pin)		{ key, offsetof(struct sim_wiring, line[pin]), 0, SIM_LINES - 1 }

static struct dentry *panel_dir;

static const char *const chips[] = {
	[SSD1306] = "ssd1306", [SSD1306B] = "ssd1306b", [SSD1309] = "ssd1309",
	[SSD1315] = "ssd1315", [SH1106] = "sh1106", [SSD1305] = "ssd1305", NULL
};

static const char *const powers[] = { "pump", "external", NULL };
static const char *const reads[] = { "ok", "fail", "junk", "ram", NULL };

static const struct sim_option options[] = {
	SIM_STRING(struct sim_wiring, name),
	SIM_STRING(struct sim_wiring, bus),
	SIM_STRING(struct sim_wiring, glass),
	SIM_CHOICE(struct sim_wiring, chip, chips),
	SIM_CHOICE(struct sim_wiring, reads, reads),
	{ "power", offsetof(struct sim_wiring, external), .names = powers },
	NUMBER(strict, 0, 1), NUMBER(present, 0, 1),
	NUMBER(col, 0, SIM_COLUMNS - 1), NUMBER(remap, 0, 1), NUMBER(scan, 0, 1),
	NUMBER(compins, 0, 0x32), NUMBER(offset, 0, SIM_ROWS - 1), NUMBER(mux, 1, SIM_ROWS),
	NUMBER(addr, 1, 0x7f), NUMBER(channel, 0, 7), NUMBER(ack, 0, 1),
	LINE(cs), LINE(dc), LINE(wr), LINE(rd), NUMBER(d0, 0, SIM_LINES - 8),
	PIN("vdd", PIN_VDD), PIN("vbat", PIN_VBAT), PIN("vcc", PIN_VCC), PIN("reset", PIN_RESET),
	NUMBER(inverter, 0, 1),
	{}
};

static const struct sim_wiring defaults = {
	.glass = "128x64", .strict = 1, .present = 1,
	.col = -1, .remap = 1, .scan = 1, .compins = -1, .offset = -1, .mux = -1,
	.addr = 0x3c, .channel = -1, .ack = 1,
	.cs = -1, .dc = -1, .d0 = -1, .wr = -1, .rd = -1,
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

static int plug(void *object, char *text, size_t size)
{
	struct sim_panel *p = kvzalloc(sizeof(*p), GFP_KERNEL);
	int ret;

	if (!p)
		return -ENOMEM;
	p->wiring = defaults;

	mutex_lock(&sim_setup_lock);
	ret = sim_options_parse(options, &p->wiring, text) ?: connect_bus(p) ?:
	      check_unique(p) ?: sim_glass_wire(p);
	if (ret) {
		kvfree(p);
		goto unlock;
	}
	p->wiring.external |= !p->chip->has_pump;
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

static void discard(struct sim_panel *p)
{
	debugfs_remove(p->dir);
	spin_lock_irq(&sim_lock);
	list_del(&p->node);
	spin_unlock_irq(&sim_lock);
	kvfree(p);
}

/* Those on @bus, or with NULL every one */
void sim_panel_remove_all(const struct sim_bus *bus)
{
	struct sim_panel *p, *next;

	lockdep_assert_held(&sim_setup_lock);
	list_for_each_entry_safe(p, next, &sim_panels, node)
		if (!bus || p->bus == bus)
			discard(p);
}

static int remove(void *object, char *text, size_t size)
{
	struct sim_panel *p, *found = NULL;

	mutex_lock(&sim_setup_lock);
	list_for_each_entry(p, &sim_panels, node)
		if (sysfs_streq(text, p->wiring.name))
			found = p;
	if (found)
		discard(found);
	mutex_unlock(&sim_setup_lock);
	return found ? 0 : sim_refuse("there is no panel '%s'", strim(text));
}

static int reset(void *object, char *text, size_t size)
{
	mutex_lock(&sim_setup_lock);
	sim_panel_remove_all(NULL);
	sim_bus_restore_all();
	sim_drop_free_lines();
	mutex_unlock(&sim_setup_lock);
	return 0;
}

void sim_panel_init(struct dentry *root)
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
