// SPDX-License-Identifier: GPL-2.0-only
/* The voltages, times and brightness that the settings give */

#include <linux/math64.h>

#include "model.h"

#define FADE_LEVELS 16

/* In thousandths of VCC; a value that is not listed counts as the next one below it. */
unsigned int sim_vcomh_level(const struct sim_panel *p, u8 value, bool *listed)
{
	const struct sim_level *entry = p->chip->vcomhs;

	if (!entry) {
		*listed = true;
		return value < 0x40 ? 430 + 6415 * value / 1000 : 1000;
	}
	while (entry[1].level >= 0 && entry[1].value <= value)
		entry++;
	*listed = entry->value == value;
	return entry->level;
}

/* 0 if the pump is off, or if resistors set its voltage */
unsigned int sim_pump_mv(const struct sim_panel *p)
{
	if (!p->view.pump || !p->chip->pumps)
		return 0;
	return sim_level_of(p->chip->pumps, p->view.pump_setting);
}

static unsigned int row_clocks(const struct sim_panel *p)
{
	return (p->view.precharge & 0xf) + (p->view.precharge >> 4) + p->k0;
}

/* Of Solomon's chips, only SSD1306 publishes the oscillator's curve; the others borrow it. */
u32 sim_frame_ns(const struct sim_panel *p)
{
	static const u16 curve[] = {
		270, 280, 290, 300, 315, 326, 338, 352, 370, 390, 408, 430, 450, 477, 505, 535
	};
	unsigned int trim = p->view.clock >> 4, divider = (p->view.clock & 0xf) + 1, khz;

	if (p->chip->sino_wealth)
		khz = p->chip->fosc_khz * (75 + 5 * trim) / 100;
	else
		khz = p->chip->fosc_khz * curve[trim] / curve[p->chip->clock >> 4];
	return div_u64((u64)divider * row_clocks(p) * p->view.mux * NSEC_PER_MSEC, khz);
}

/* 23 fades in, fades out or blinks, in steps. */
unsigned int sim_fade_level(const struct sim_panel *p)
{
	u64 step = (u64)sim_frame_ns(p) * 8 * ((p->view.fade & 0xf) + 1);
	u32 steps;

	if (!p->view.fade)
		return FADE_LEVELS;
	steps = div64_u64(max_t(s64, p->now - p->fade_since, 0), step);
	if (!(p->view.fade & BIT(5)))
		return min_t(u32, steps, FADE_LEVELS);
	if (p->view.fade & BIT(4))
		return abs(FADE_LEVELS - (int)(steps % (2 * FADE_LEVELS)));
	return steps < FADE_LEVELS ? FADE_LEVELS - steps : 0;
}

/* Segment current, times the share of a row's time that it flows, weighted for the rest */
unsigned int sim_luminance(const struct sim_panel *p)
{
	const struct sim_view *v = &p->view;
	unsigned int precharge = p->chip->sino_wealth ? v->precharge & 0xf : v->precharge >> 4;
	u64 figure = v->contrast + 1;
	bool listed;

	if (!p->lit)
		return 0;
	figure *= (16 + precharge) * sim_vcomh_level(p, v->vcomh, &listed) * sim_fade_level(p);
	return div_u64(figure * p->k0, row_clocks(p) * FADE_LEVELS * 16);
}
