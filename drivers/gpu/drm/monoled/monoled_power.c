// SPDX-License-Identifier: GPL-2.0-only
/* The power sequences from the modules' datasheets. Nothing else touches supplies or reset. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "monoled_bus.h"
#include "monoled_compat.h"
#include "monoled_panel.h"
#include "monoled_power.h"
#include "monoled_property.h"

/* Attempts at suspend and power-down, which the worker cannot retry */
#define FINISH_TRIES	3

/* The datasheets ask for 3 us. Some modules need far more, and u8g2 waits this long. */
#define AFTER_RESET_MS	100

/* For the high voltage to drain before the next rail goes off */
#define DISCHARGE_MS	100

enum monoled_step {
	END,
	RESET_LOW, RESET_HIGH, VDD_ON, VDD_OFF, DRIVE_ON, DRIVE_OFF,
	WAIT_20, WAIT_50, WAIT_100, DISCHARGE,
	/* These use the bus. IDENTIFY does nothing once the chip is known. */
	DARKEN, IDENTIFY, RESET_AREA, PUMP_OFF, PUMP_DEFAULT, LOAD, LIGHT,
};

struct monoled_sequence {
	const u8 *pump, *external;
	enum monoled_state result;
};

#define STEPS(...) ((const u8 []){ __VA_ARGS__, END })

/* The SSD1315 needs the 20 ms from VDD to the end of reset. */
static const struct monoled_sequence monoled_up = {
	.pump = STEPS(RESET_LOW, VDD_ON, DRIVE_ON, WAIT_100, RESET_HIGH, DARKEN, IDENTIFY, LOAD,
		      LIGHT),
	.external = STEPS(RESET_LOW, VDD_ON, WAIT_20, RESET_HIGH, DARKEN, IDENTIFY, LOAD,
			  DRIVE_ON, WAIT_100, LIGHT),
	.result = MONOLED_LIT,
};

static const struct monoled_sequence monoled_sleep = {
	.pump = STEPS(DARKEN, IDENTIFY, PUMP_OFF, DRIVE_OFF),
	.external = STEPS(DARKEN, DRIVE_OFF),
	.result = MONOLED_ASLEEP,
};

/* State may be lost in sleep, so everything is sent again. */
static const struct monoled_sequence monoled_wake = {
	.pump = STEPS(DRIVE_ON, WAIT_100, DARKEN, LOAD, LIGHT),
	.external = STEPS(DARKEN, LOAD, DRIVE_ON, WAIT_100, LIGHT),
	.result = MONOLED_LIT,
};

/* The chip may keep its power, so it is left as the next program would expect it. */
static const struct monoled_sequence monoled_down = {
	.pump = STEPS(DARKEN, IDENTIFY, RESET_AREA, PUMP_OFF, DISCHARGE, DRIVE_OFF, WAIT_50,
		      PUMP_DEFAULT, VDD_OFF),
	.external = STEPS(DARKEN, RESET_AREA, DRIVE_OFF, DISCHARGE, VDD_OFF),
	.result = MONOLED_OFF,
};

/*
 * Recover from a failed write without a blink. LOAD restores the picture. The rest is needed
 * only if a loose supply wire caused the failure, and so reset the chip.
 */
static const struct monoled_sequence monoled_heal = {
	.pump = STEPS(LOAD, WAIT_100, LIGHT),
	.external = STEPS(LOAD, WAIT_100, LIGHT),
	.result = MONOLED_LIT,
};

/* From an unknown state to sleep. The wake that follows gives a replugged panel its 100 ms. */
static const struct monoled_sequence monoled_revive = {
	.pump = STEPS(RESET_LOW, VDD_ON, DRIVE_ON, WAIT_100, RESET_HIGH, DARKEN, IDENTIFY, PUMP_OFF,
		      DRIVE_OFF),
	.external = STEPS(RESET_LOW, VDD_ON, WAIT_20, RESET_HIGH, DARKEN, IDENTIFY, DRIVE_OFF),
	.result = MONOLED_ASLEEP,
};

static struct device *monoled_power_dev(const struct monoled_power *power)
{
	return power->panel->bus->dev;
}

static int monoled_rail_on(struct monoled_power *power, struct monoled_rail *rail)
{
	int ret;

	if (!rail->regulator || rail->on)
		return 0;

	ret = regulator_enable(rail->regulator);
	if (ret && !power->rail_failed)
		dev_err(monoled_power_dev(power), "cannot enable %s-supply (%d)\n", rail->name,
			ret);

	power->rail_failed |= ret;
	rail->on = !ret;

	return ret;
}

/* If this fails, the next sequence tries again. */
static void monoled_rail_off(struct monoled_rail *rail)
{
	if (rail->on)
		rail->on = regulator_disable(rail->regulator);
}

/* A 50% duty cycle, at the period from the device tree. */
static int monoled_power_pwm(struct monoled_power *power, bool on)
{
	struct pwm_state state;
	int ret;

	if (!power->pwm)
		return 0;

	pwm_init_state(power->pwm, &state);
	pwm_set_relative_duty_cycle(&state, 1, 2);
	state.enabled = on;

	ret = pwm_apply_might_sleep(power->pwm, &state);
	if (ret && !power->rail_failed)
		dev_err(monoled_power_dev(power), "cannot switch the PWM (%d)\n", ret);
	power->rail_failed |= ret;

	return ret;
}

static int monoled_power_drive_on(struct monoled_power *power)
{
	int ret;

	ret = monoled_rail_on(power, &power->drive);
	if (ret)
		return ret;

	return monoled_power_pwm(power, true);
}

/* Not msleep(), which can end early when the CPU that updates jiffies has been held up. */
static void monoled_power_wait(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, (ms + 2) * USEC_PER_MSEC);
}

static int monoled_power_reset(struct monoled_power *power, bool hold)
{
	int ret;

	if (power->reset) {
		ret = gpiod_direction_output(power->reset, hold == power->reset_value);
		if (ret)
			return ret;

		/* The SH1106 needs the longest pulse. */
		usleep_range(10, 100);
		power->panel->needs_area_reset = false;
	}

	if (power->reset || !hold)
		power->accepts_cmds = !hold;

	return 0;
}

static bool monoled_power_switches_logic(const struct monoled_power *power)
{
	return power->vdd.regulator || power->spare.regulator;
}

bool monoled_power_has_rails(const struct monoled_power *power)
{
	return power->drive.regulator || power->pwm || monoled_power_switches_logic(power);
}

static int monoled_power_end_reset(struct monoled_power *power)
{
	int ret;

	ret = monoled_power_reset(power, false);
	if (ret)
		return ret;

	/* A module with no reset line resets itself when VDD comes on. */
	if (power->reset || monoled_power_switches_logic(power))
		monoled_power_wait(AFTER_RESET_MS);

	return 0;
}

static int monoled_power_vdd_on(struct monoled_power *power)
{
	struct monoled_bus *bus = power->panel->bus;
	int ret;

	if (power->state == MONOLED_OFF && monoled_power_switches_logic(power))
		monoled_bus_park(bus, true);

	ret = monoled_rail_on(power, &power->vdd);
	if (ret)
		return ret;

	ret = monoled_rail_on(power, &power->spare);
	if (ret)
		return ret;

	monoled_bus_park(bus, false);

	return 0;
}

static void monoled_power_vdd_off(struct monoled_power *power)
{
	/* If VDD stays on, leave the lines alone: a reset would start an SH1106's pump. */
	if (!monoled_power_switches_logic(power))
		return;

	/* A line left high would power the chip through its input pin. */
	monoled_power_reset(power, true);
	monoled_bus_park(power->panel->bus, true);
	monoled_rail_off(&power->spare);
	monoled_rail_off(&power->vdd);
	power->accepts_cmds = false;
}

static int monoled_power_step(struct monoled_power *power, enum monoled_step step,
			      const struct monoled_goal *goal)
{
	struct monoled_panel *panel = power->panel;
	bool lit = power->state == MONOLED_NEEDS_RELOAD;

	if (step >= DARKEN && !power->accepts_cmds)
		return 0;

	switch (step) {
	case RESET_LOW:
		/* The module may have been swapped, so detect the chip again. */
		panel->detect_pending = panel->autodetect;
		return monoled_power_reset(power, true);
	case RESET_HIGH:
		return monoled_power_end_reset(power);
	case VDD_ON:
		return monoled_power_vdd_on(power);
	case VDD_OFF:
		monoled_power_vdd_off(power);
		return 0;
	case DRIVE_ON:
		return monoled_power_drive_on(power);
	case DRIVE_OFF:
		monoled_power_pwm(power, false);
		monoled_rail_off(&power->drive);
		return 0;
	case WAIT_20:
	case WAIT_50:
	case WAIT_100:
		monoled_power_wait(step == WAIT_20 ? 20 : step == WAIT_50 ? 50 : 100);
		return 0;
	case DISCHARGE:
		monoled_power_wait(panel->cfg->chip->discharge_ms ?: DISCHARGE_MS);
		return 0;
	case DARKEN:
		return monoled_panel_darken(panel);
	case IDENTIFY:
		return monoled_panel_identify(panel);
	case RESET_AREA:
		return monoled_panel_reset_area(panel);
	case PUMP_OFF:
		return monoled_panel_stop_pump(panel);
	case PUMP_DEFAULT:
		/* The pump must not be enabled while its supply is off. */
		if (power->drive.regulator && regulator_is_enabled(power->drive.regulator) <= 0)
			return 0;
		return monoled_panel_default_pump(panel);
	case LOAD:
		return monoled_panel_load(panel, goal, lit);
	case LIGHT:
		if (lit)
			return monoled_panel_keep_lit(panel, true);
		return monoled_panel_light(panel, false);
	default:
		return 0;
	}
}

static int monoled_power_run(struct monoled_power *power, const struct monoled_sequence *sequence,
			     const struct monoled_goal *goal)
{
	const u8 *step = power->external ? sequence->external : sequence->pump;
	int ret = 0;

	for (; *step != END && !ret; step++)
		ret = monoled_power_step(power, *step, goal);

	if (!ret)
		power->state = sequence->result;
	else if (sequence != &monoled_heal)
		power->state = MONOLED_UNKNOWN;

	return ret;
}

/* Light the panel from any state. If it was not lit, it then shows @goal without its marquee. */
int monoled_power_light(struct monoled_power *power, const struct monoled_goal *goal)
{
	int ret;

	switch (power->state) {
	case MONOLED_OFF:
		return monoled_power_run(power, &monoled_up, goal);
	case MONOLED_UNKNOWN:
		ret = monoled_power_run(power, &monoled_revive, NULL);
		if (ret)
			return ret;
		fallthrough;
	case MONOLED_ASLEEP:
		return monoled_power_run(power, &monoled_wake, goal);
	case MONOLED_NEEDS_RELOAD:
		return monoled_power_run(power, &monoled_heal, goal);
	default:
		return 0;
	}
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_light);

int monoled_power_sleep(struct monoled_power *power)
{
	if (power->state == MONOLED_OFF || power->state == MONOLED_ASLEEP)
		return 0;

	return monoled_power_run(power, power->state == MONOLED_UNKNOWN ? &monoled_revive :
									  &monoled_sleep, NULL);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_sleep);

/* A write failed despite retries. @lost: so many did that the panel may have been unplugged. */
void monoled_power_failed(struct monoled_power *power, bool lost)
{
	if (power->state < MONOLED_NEEDS_RELOAD)
		return;

	if (lost || power->panel->bus->loses_bit_sync)
		power->state = MONOLED_UNKNOWN;
	else
		power->state = MONOLED_NEEDS_RELOAD;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_failed);

/* Complete @sequence even if the bus fails. A chip that cannot be reached is held in reset. */
static void monoled_power_finish(struct monoled_power *power,
				 const struct monoled_sequence *sequence)
{
	bool in_sync = power->state != MONOLED_UNKNOWN || !power->panel->bus->loses_bit_sync;
	unsigned int tries;

	for (tries = 0; tries < FINISH_TRIES && (in_sync || !power->reset); tries++) {
		if (!monoled_power_run(power, sequence, NULL))
			return;
		in_sync = !power->panel->bus->loses_bit_sync;
	}

	monoled_power_reset(power, true);
	power->accepts_cmds = false;
	monoled_power_run(power, sequence, NULL);
}

void monoled_power_suspend(struct monoled_power *power)
{
	bool unknown = power->state == MONOLED_UNKNOWN;

	if (power->state == MONOLED_OFF || power->state == MONOLED_ASLEEP)
		return;

	monoled_power_finish(power, &monoled_sleep);
	if (unknown || !power->accepts_cmds)
		power->state = MONOLED_UNKNOWN;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_suspend);

void monoled_power_down(struct monoled_power *power)
{
	if (power->state != MONOLED_OFF)
		monoled_power_finish(power, &monoled_down);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_down);

static int monoled_rail_get(struct monoled_rail *rail, struct device *dev, const char *name)
{
	struct regulator *regulator = regulator_get_optional(dev, name);
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", name);
	if (IS_ERR(regulator) && PTR_ERR(regulator) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

	if (IS_ENABLED(CONFIG_REGULATOR) && IS_ERR(regulator) &&
	    device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL, "%s must be a regulator's phandle\n", property);

	rail->name = name;
	rail->regulator = IS_ERR(regulator) ? NULL : regulator;

	return 0;
}

/*
 * RES# is active low on every chip. Old overlays declare it active high, because old drivers
 * ignored the flag. Obeying them would hold the chip in reset.
 */
static int monoled_power_get_reset(struct monoled_power *power, struct device *dev)
{
	struct gpio_desc *reset;
	bool inverter;
	int ret;

	ret = monoled_property_flag(dev, "monoled,reset-active-high", &inverter);
	if (ret)
		return ret;

	reset = gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	if (IS_ERR(reset))
		return dev_err_probe(dev, PTR_ERR(reset), "cannot get reset-gpios\n");

	if (!reset)
		return 0;

	power->reset = reset;
	power->reset_value = gpiod_is_active_low(power->reset) != inverter;
	if (!inverter && !power->reset_value)
		dev_warn(dev, "reset-gpios is declared active high, but RES# is active low and is driven so; use GPIO_ACTIVE_LOW, or monoled,reset-active-high for an inverter\n");

	return 0;
}

static int monoled_power_get_pwm(struct monoled_power *power, struct device *dev)
{
	struct pwm_device *pwm;

	if (!monoled_has(power->panel->cfg, MONOLED_TAKES_PWM) ||
	    !device_property_present(dev, "pwms"))
		return 0;

	pwm = pwm_get(dev, NULL);
	if (IS_ERR(pwm))
		return dev_err_probe(dev, PTR_ERR(pwm), "cannot get pwms\n");

	power->pwm = pwm;

	return 0;
}

static void monoled_power_release(void *data)
{
	struct monoled_power *power = data;

	/* For keep_picture, stay claimed until the system is off. */
	if (power->shut_down)
		return;

	if (power->reset)
		gpiod_put(power->reset);
	pwm_put(power->pwm);
	regulator_put(power->spare.regulator);
	regulator_put(power->drive.regulator);
	regulator_put(power->vdd.regulator);
}

/* Claims the rails, the PWM and the reset line, and switches nothing. */
int monoled_power_init(struct monoled_power *power, struct monoled_panel *panel)
{
	bool external = panel->cfg->external_vcc;
	struct device *dev = panel->bus->dev;
	int ret;

	power->panel = panel;
	power->external = external;

	ret = devm_add_action(dev, monoled_power_release, power);
	if (ret)
		return ret;

	ret = monoled_rail_get(&power->vdd, dev, "vdd");
	if (ret)
		return ret;

	ret = monoled_rail_get(&power->drive, dev, external ? "vcc" : "vbat");
	if (ret)
		return ret;

	ret = monoled_rail_get(&power->spare, dev, external ? "vbat" : "vcc");
	if (ret)
		return ret;

	ret = monoled_power_get_pwm(power, dev);
	if (ret)
		return ret;

	return monoled_power_get_reset(power, dev);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_power_init);
