/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_POWER_H
#define MONOLED_POWER_H

#include <linux/types.h>

struct gpio_desc;
struct monoled_goal;
struct monoled_panel;
struct pwm_device;
struct regulator;

/**
 * enum monoled_state - how far a panel is powered
 * @MONOLED_OFF: every rail is off
 * @MONOLED_UNKNOWN: a sequence failed half way, or the panel may have been unplugged
 * @MONOLED_ASLEEP: only the logic has power
 * @MONOLED_NEEDS_RELOAD: it was lit when a write failed despite retries
 * @MONOLED_LIT: it is on, and holds what &struct monoled_panel says
 */
enum monoled_state {
	MONOLED_OFF,
	MONOLED_UNKNOWN,
	MONOLED_ASLEEP,
	MONOLED_NEEDS_RELOAD,
	MONOLED_LIT,
};

/**
 * struct monoled_rail - an optional supply
 * @name: as in NAME-supply
 * @regulator: NULL if the board has none
 * @on: we have enabled it
 */
struct monoled_rail {
	const char *name;
	struct regulator *regulator;
	bool on;
};

/**
 * struct monoled_power - rails and reset
 * @panel: the chip that they power
 * @state: where the last sequence left it
 * @vdd: the logic's supply
 * @drive: the supply for the glass: VBAT with a charge pump, else VCC
 * @spare: the other of VBAT and VCC; switched with @vdd, as it may be a board's only supply
 * @pwm: runs while @drive is on, or NULL
 * @external: the board is wired for external VCC, whichever chip is found on it
 * @reset: RES#, or NULL
 * @reset_value: the logical value of @reset that resets
 * @accepts_cmds: the chip has power and is out of reset
 * @rail_failed: a regulator or the PWM could not be switched on
 * @shut_down: the system is going down, so leave the panel as it is
 */
struct monoled_power {
	struct monoled_panel *panel;
	enum monoled_state state;
	struct monoled_rail vdd, drive, spare;
	struct pwm_device *pwm;
	bool external;
	struct gpio_desc *reset;
	bool reset_value;
	bool accepts_cmds, rail_failed, shut_down;
};

int monoled_power_init(struct monoled_power *power, struct monoled_panel *panel);
int monoled_power_light(struct monoled_power *power, const struct monoled_goal *goal);
int monoled_power_sleep(struct monoled_power *power);
void monoled_power_failed(struct monoled_power *power, bool lost);
void monoled_power_suspend(struct monoled_power *power);
void monoled_power_down(struct monoled_power *power);
bool monoled_power_has_rails(const struct monoled_power *power);

#endif
