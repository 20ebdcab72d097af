// SPDX-License-Identifier: GPL-2.0-only
/* The list of panels */

#include <linux/slab.h>

#include "bus.h"

LIST_HEAD(sim_panels);

void sim_panel_discard(struct sim_panel *p)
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
			sim_panel_discard(p);
}
