// SPDX-License-Identifier: GPL-2.0-only
/* Timing: when to show a frame, when to step a scroll, and how fast the program may write. */
#include "output.h"

/* A frame comes in many messages. It is shown when they pause, or have gone on for a while. */
#define PAUSE_US 2000
#define HOLD_US 20000
/* Programs switch the display off briefly to draw or set up. Obeying would cost a whole frame. */
#define OFF_US 100000
#define SET_UP_US 500000

/*
 * Many programs rely on the bus to slow them down. So they are held to the pace of a 1 MHz
 * bus, which is about one frame for each refresh of the glass. They may get four frames ahead.
 */
#define BYTE_US 9
#define AHEAD_US (4 * 1024 * BYTE_US)

static void advance_scroll(struct relay *relay, long long now)
{
	struct chip *chip = model_chip(&relay->model);
	long period = chip_scroll_period_us(chip);
	long long steps = period ? (now - relay->scrolled_at) / period : 0;

	if (steps)
		chip_scroll(chip, steps);
	relay->scrolled_at = period ? relay->scrolled_at + steps * period : now;
}

static void show(struct relay *relay)
{
	struct glass glass = model_glass(&relay->model);

	advance_scroll(relay, now_us());
	relay->unshown = false;
	relay->panel_gone = !output_show(&relay->output, &glass, model_chip(&relay->model));
	if (relay->panel_gone)
		warn("%s", relay->output.fb.path);
}

/* Returns 0 or a negative errno. */
int relay_transfer(struct relay *relay, struct i2c_msg *message)
{
	long long now = now_us();

	/* Fail as an unplugged chip does. A service that then restarts finds the panel anew. */
	if (relay->panel_gone)
		return -EREMOTEIO;

	advance_scroll(relay, now);
	if (message->flags & I2C_M_RD)
		model_read(&relay->model, message->buf, message->len);
	else
		model_write(&relay->model, message->buf, message->len,
			    !(message->flags & I2C_M_NOSTART));

	relay->bus_free_at = MAX(relay->bus_free_at, now) + (1 + message->len) * BYTE_US;

	/* A read or a lone control byte, as in a bus scan, changes nothing that is shown. */
	if (message->flags & I2C_M_RD || message->len < (message->flags & I2C_M_NOSTART ? 1 : 2))
		return 0;
	if (!relay->unshown)
		relay->first_unshown_at = now;
	relay->written_at = now;
	relay->unshown = true;
	return 0;
}

/* Until when a thread that has just used the bus should wait. */
long long relay_busy_until(const struct relay *relay)
{
	return relay->bus_free_at - AHEAD_US;
}

static long long due_at(struct relay *relay)
{
	const struct chip *chip = model_chip(&relay->model);
	long period = chip_scroll_period_us(chip);

	if (relay->panel_gone)
		return TIME_NEVER;
	if (relay->unshown && !chip->on)
		return relay->first_unshown_at + (chip->was_switched_on ? OFF_US : SET_UP_US);
	if (relay->unshown)
		return MIN(relay->written_at + PAUSE_US, relay->first_unshown_at + HOLD_US);
	if (period && !relay->output.chip_scrolls)
		return relay->scrolled_at + MAX(period, PAUSE_US);
	return TIME_NEVER;
}

/* Shows a frame if one is due, and returns when the next is. */
long long relay_work(struct relay *relay)
{
	if (due_at(relay) <= now_us())
		show(relay);
	return due_at(relay);
}

void relay_finish(struct relay *relay)
{
	if (relay->unshown && !relay->panel_gone)
		show(relay);
	output_finish(&relay->output);
}
