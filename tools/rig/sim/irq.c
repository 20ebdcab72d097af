// SPDX-License-Identifier: GPL-2.0-only
/* An interrupt for the edges of each GPIO line */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdesc.h>

#include "bus.h"

/* That of line 0, or 0 while there is no GPIO controller */
static int first_irq;

static int set_type(struct irq_data *data, unsigned int type)
{
	return type & IRQ_TYPE_LEVEL_MASK ? -EINVAL : 0;
}

static const struct irq_chip edges = {
	.name = "oledsim",
	.irq_set_type = set_type,
	.flags = IRQCHIP_SKIP_SET_WAKE,
};

static void forget_irqs(void *unused)
{
	first_irq = 0;
}

int sim_irq_add(struct device *dev)
{
	int irq, first = devm_irq_alloc_descs(dev, -1, 1, SIM_LINES, NUMA_NO_NODE);

	if (first < 0)
		return first;
	for (irq = first; irq < first + SIM_LINES; irq++) {
		irq_set_chip_and_handler(irq, &edges, handle_simple_irq);
		irq_modify_status(irq, IRQ_NOREQUEST, IRQ_NOPROBE);
	}
	first_irq = first;
	return devm_add_action_or_reset(dev, forget_irqs, NULL);
}

int sim_irq_of(unsigned int line)
{
	return first_irq + line;
}

/* Not under sim_lock: a handler may set a line. */
void sim_irq_edge(unsigned int line, bool level)
{
	unsigned int edge = level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;
	int irq = sim_irq_of(line);

	if (first_irq && irq_has_action(irq) && irq_get_trigger_type(irq) & edge)
		generic_handle_irq_safe(irq);
}
