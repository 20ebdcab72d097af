// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker that owns the bus.
 *
 * Other code only changes the wanted state, and each run of the worker sends the newest. So no
 * queue builds up, waiting for the bus is optional, and a retry is just another run.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "monoled_bus.h"
#include "monoled_care.h"
#include "monoled_flush.h"

#define LOST_AFTER	3
#define MIN_RETRY_MS	8U
#define MAX_RETRY_MS	2000U
#define STUCK_RETRY_MS	60000
#define PING_MS		1000

/* Log at most this many outages, until the bus has worked for HEALTHY_MS. */
#define LOGGED_OUTAGES	5
#define HEALTHY_MS	60000

/* Longer than a frame takes, unless the bus hangs or is slower than about 20 kHz */
#define WAIT_MS		1000

bool monoled_flush_lost(struct monoled_flush *flush)
{
	return READ_ONCE(flush->failures) >= LOST_AFTER;
}

/* Copy the wanted state and send it. Sets *@next to when the next shift or idle step is due. */
static int monoled_flush_catch_up(struct monoled_flush *flush, ktime_t *next)
{
	const struct monoled_wanted *wanted = &flush->snapshot;
	const u32 *settings = wanted->settings;
	struct monoled_care care;
	struct monoled_goal goal;
	int ret;

	mutex_lock(&flush->lock);
	flush->snapshot = flush->wanted;
	mutex_unlock(&flush->lock);

	care = monoled_care(settings, ktime_get(), wanted->active_at, wanted->centred_at);
	if (wanted->blanked || wanted->powered_down || wanted->dozing ||
	    care.idle == MONOLED_DOZING)
		return monoled_power_sleep(&flush->power);

	goal = (struct monoled_goal){
		.picture = &wanted->picture,
		.look.brightness = settings[MONOLED_BRIGHTNESS],
		.look.invert = settings[MONOLED_INVERT],
		.look.all_on = settings[MONOLED_ALL_ON],
		.marquee = wanted->marquee,
		.view = monoled_flush_view(flush, wanted),
		.hardware_scroll = settings[MONOLED_HARDWARE_SCROLL],
	};
	if (care.idle == MONOLED_DIMMED)
		goal.look.brightness = min(settings[MONOLED_BRIGHTNESS],
					   settings[MONOLED_IDLE_BRIGHTNESS]);
	if (goal.marquee.direction == MONOLED_STILL) {
		goal.dx = care.dx;
		goal.dy = care.dy;
	}
	*next = care.until;

	ret = monoled_power_light(&flush->power, &goal);
	if (ret)
		return ret;

	return monoled_panel_update(&flush->panel, &goal);
}

/*
 * The periodic refresh and ping, for faults that cause no error. Each call sends at most one
 * short piece, so that a new frame never waits long. Lowers *@next to when more is due.
 */
static int monoled_flush_upkeep(struct monoled_flush *flush, ktime_t *next)
{
	u32 interval = flush->snapshot.settings[MONOLED_REFRESH_INTERVAL];
	struct monoled_panel *panel = &flush->panel;
	ktime_t now = ktime_get(), refresh_at, ping_at;

	if (!interval || flush->power.state != MONOLED_LIT || panel->marquee.len)
		return 0;

	/* Start early, so that the refresh is complete within the interval. */
	refresh_at = ktime_add_ms(panel->sent_at, interval * (MSEC_PER_SEC * 7 / 8));
	ping_at = panel->bus->acks ? ktime_add_ms(panel->bus->used_at, PING_MS) : KTIME_MAX;

	if (panel->refresh_step || !ktime_before(now, refresh_at)) {
		*next = now;
		return monoled_panel_refresh(panel, flush->snapshot.settings[MONOLED_REFRESH_ALL]);
	}

	if (!ktime_before(now, ping_at)) {
		*next = now;
		return monoled_panel_ping(panel);
	}

	*next = min3(*next, refresh_at, ping_at);

	return 0;
}

/*
 * If the console is on this panel, each log line is a new frame, which can fail and log again.
 * So log once per outage, and let new frames wait for the retry. A rate limit would not do: a
 * loop through the "answers again" line could stay under it.
 */
static void monoled_flush_failed(struct monoled_flush *flush, int err)
{
	struct monoled_bus *bus = flush->panel.bus;
	ktime_t now = ktime_get();

	if (ktime_ms_delta(now, flush->failed_at) > HEALTHY_MS)
		flush->outages = 0;
	flush->failed_at = now;

	mutex_lock(&flush->lock);
	WRITE_ONCE(flush->failures, min(flush->failures + 1, 16U));
	mutex_unlock(&flush->lock);

	monoled_power_failed(&flush->power, monoled_flush_lost(flush));

	/* -EMEDIUMTYPE is a wrong chip, which does answer and is logged already. */
	if (flush->failures == LOST_AFTER && flush->outages < LOGGED_OUTAGES &&
	    err != -EMEDIUMTYPE) {
		dev_err(bus->dev, "no answer on %s (%d); check %s\n", bus->where, err, bus->advice);
		flush->outage_logged = true;
		flush->outages++;
	}

	wake_up_all(&flush->waiters);
}

static void monoled_flush_succeeded(struct monoled_flush *flush)
{
	if (flush->outage_logged)
		dev_info(flush->panel.bus->dev, "the panel answers again\n");
	flush->outage_logged = false;

	mutex_lock(&flush->lock);
	WRITE_ONCE(flush->failures, 0);
	WRITE_ONCE(flush->flushed_serial, flush->snapshot.serial);
	mutex_unlock(&flush->lock);

	wake_up_all(&flush->waiters);
}

static unsigned long monoled_flush_delay(ktime_t next)
{
	s64 us = ktime_us_delta(next, ktime_get());
	unsigned long delay;

	if (us <= 0)
		return 0;

	/* A long timer may fire an eighth late, so wake early and check again. */
	delay = msecs_to_jiffies(div_u64(us, USEC_PER_MSEC) + 1);

	return delay < 64 ? delay : delay - delay / 8;
}

/* An adapter may log each attempt on a stuck bus, so there the wait grows with the outage. */
static unsigned int monoled_flush_retry_ms(const struct monoled_flush *flush)
{
	unsigned int ms = min(MIN_RETRY_MS << (flush->failures - 1), MAX_RETRY_MS);
	ktime_t stuck_since = flush->panel.bus->stuck_since;

	if (!stuck_since)
		return ms;

	return clamp_t(u64, ktime_ms_delta(ktime_get(), stuck_since) >> 3, ms, STUCK_RETRY_MS);
}

static void monoled_flush_schedule(struct monoled_flush *flush, ktime_t next)
{
	mutex_lock(&flush->lock);

	if (flush->failures)
		next = ktime_add_ms(ktime_get(), monoled_flush_retry_ms(flush));
	else if (flush->flushed_serial != flush->wanted.serial)
		next = 0;

	if (!flush->halted && next != KTIME_MAX)
		mod_delayed_work(flush->queue, &flush->work, monoled_flush_delay(next));

	mutex_unlock(&flush->lock);
}

static void monoled_flush_work(struct work_struct *work)
{
	struct monoled_flush *flush = container_of(work, struct monoled_flush, work.work);
	ktime_t next = KTIME_MAX;
	int ret;

	ret = monoled_flush_catch_up(flush, &next);
	if (!ret) {
		monoled_flush_succeeded(flush);
		ret = monoled_flush_upkeep(flush, &next);
	}
	if (ret)
		monoled_flush_failed(flush, ret);

	monoled_flush_schedule(flush, next);
}

/* Lock the wanted state, to read or change it. */
struct monoled_wanted *monoled_flush_lock(struct monoled_flush *flush)
{
	mutex_lock(&flush->lock);

	return &flush->wanted;
}

/* Make the worker send a change of the wanted state. Call this before unlocking. */
void monoled_flush_queue(struct monoled_flush *flush)
{
	lockdep_assert_held(&flush->lock);

	WRITE_ONCE(flush->wanted.serial, flush->wanted.serial + 1);
	if (!flush->halted && !flush->failures)
		mod_delayed_work(flush->queue, &flush->work, 0);
}

void monoled_flush_unlock(struct monoled_flush *flush)
{
	mutex_unlock(&flush->lock);
}

/* Any write() ends a doze, even one that changes no pixel and so makes no commit. */
void monoled_flush_end_doze(struct monoled_flush *flush)
{
	struct monoled_wanted *wanted = monoled_flush_lock(flush);

	if (wanted->dozing) {
		wanted->dozing = false;
		monoled_flush_queue(flush);
	}
	monoled_flush_unlock(flush);
}

u32 monoled_flush_get_setting(struct monoled_flush *flush, enum monoled_setting id)
{
	u32 value = monoled_flush_lock(flush)->settings[id];

	monoled_flush_unlock(flush);

	return value;
}

static bool monoled_flush_done(struct monoled_flush *flush, unsigned long serial)
{
	return (long)(READ_ONCE(flush->flushed_serial) - serial) >= 0 ||
	       monoled_flush_lost(flush) || READ_ONCE(flush->halted);
}

/* Wait until the panel has all that was queued, or cannot be reached. */
void monoled_flush_sync(struct monoled_flush *flush)
{
	unsigned long serial = READ_ONCE(flush->wanted.serial);

	wait_event(flush->waiters, monoled_flush_done(flush, serial));
}

/* The same with a time limit, for callers that hold a lock which the console needs. */
void monoled_flush_wait(struct monoled_flush *flush)
{
	unsigned long serial = READ_ONCE(flush->wanted.serial);

	wait_event_timeout(flush->waiters, monoled_flush_done(flush, serial),
			   msecs_to_jiffies(WAIT_MS));
}

/* Stop the worker. The caller may then use the bus itself. */
void monoled_flush_halt(struct monoled_flush *flush)
{
	mutex_lock(&flush->lock);
	WRITE_ONCE(flush->halted, true);
	mutex_unlock(&flush->lock);

	cancel_delayed_work_sync(&flush->work);
	wake_up_all(&flush->waiters);
}

void monoled_flush_resume(struct monoled_flush *flush)
{
	mutex_lock(&flush->lock);
	WRITE_ONCE(flush->halted, false);
	mod_delayed_work(flush->queue, &flush->work, 0);
	mutex_unlock(&flush->lock);
}

/* Send what a halted worker left unsent. Returns true if the panel then shows it. */
bool monoled_flush_finish(struct monoled_flush *flush)
{
	ktime_t next;

	if (monoled_flush_catch_up(flush, &next))
		monoled_power_failed(&flush->power, false);

	return flush->power.state == MONOLED_LIT;
}

/*
 * Power the panel up at probe, and leave the worker halted. A panel that does not answer is no
 * error, as it may be plugged in later. A failed regulator is one, and so is a chip that cannot
 * drive this size.
 */
int monoled_flush_start(struct monoled_flush *flush)
{
	ktime_t next;
	int ret;

	ret = monoled_flush_catch_up(flush, &next);
	if (flush->power.rail_failed || ret == -EMEDIUMTYPE)
		return ret;

	if (ret)
		monoled_flush_failed(flush, ret);
	monoled_panel_drop_other_sizes(&flush->panel);

	return 0;
}

static void monoled_flush_release(void *queue)
{
	destroy_workqueue(queue);
}

/* The panel's bus and configuration must be set. */
int monoled_flush_init(struct monoled_flush *flush)
{
	struct device *dev = flush->panel.bus->dev;
	int ret;

	mutex_init(&flush->lock);
	init_waitqueue_head(&flush->waiters);
	INIT_DELAYED_WORK(&flush->work, monoled_flush_work);
	flush->halted = true;

	flush->queue = alloc_ordered_workqueue("monoled-%s", 0, dev_name(dev));
	if (!flush->queue)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, monoled_flush_release, flush->queue);
	if (ret)
		return ret;

	return monoled_power_init(&flush->power, &flush->panel);
}
