// SPDX-License-Identifier: GPL-2.0-only
/* What all the buses do alike */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "bus.h"

bool sim_may_sleep(void)
{
	return !IS_ENABLED(CONFIG_PREEMPT_COUNT) || preemptible();
}

/* Sleep as for a transfer's interrupt: spinning would count as the driver's instructions. */
void sim_wait_until(s64 time)
{
	ktime_t expires = time;

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&expires, HRTIMER_MODE_ABS));
}

void sim_check_context(struct sim_panel *p)
{
	if (p->bus->stopped)
		sim_break(p, RULE_CONTEXT, "a transfer on a bus that is suspended or shut down");
}

/* The bytes follow p->now, one each p->byte_ns. */
void sim_feed(struct sim_panel *p, bool data, const u8 *bytes, unsigned int count)
{
	if (data && count) {
		sim_ram_write(p, bytes, count);
		return;
	}
	while (count--) {
		p->now += p->byte_ns;
		sim_command(p, *bytes++);
	}
}

void sim_message_done(struct sim_panel *p, const struct sim_message *msg)
{
	struct sim_stats *stats = &p->stats;

	p->now = msg->end;
	p->parser.spoken = false;
	sim_trace(p, EVENT_MSG, msg->bytes);
	stats->messages++;
	stats->bytes += msg->bytes;
	stats->bits += msg->bits;
	stats->busy_ns += msg->end - msg->start;
	stats->hold_max_ns = max_t(u64, stats->hold_max_ns, msg->end - msg->held);
	stats->last_traffic_ns = msg->end;
	if (!msg->error)
		return;

	stats->failed++;
	p->deaf = true;
	p->troubled = true;
	p->parser.nops = 0;
	sim_orphan_command(p);
	/* If that was chip detection, it will never get to its read. */
	if (p->deferred)
		sim_ram_mark(p, MARK_JUNK);
	p->deferred = RULE_NONE;
}
