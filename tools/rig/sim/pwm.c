// SPDX-License-Identifier: GPL-2.0-only
/* A PWM controller. Only the duty of each channel is modelled, not its edges. */

#include <linux/mod_devicetable.h>

#include "bus.h"
#include "compat.h"

static struct pwm_state states[SIM_PWMS];

static void set_state(unsigned int channel, const struct pwm_state *state)
{
	unsigned int duty = pwm_get_relative_duty_cycle(state, 100);
	struct sim_panel *p;
	unsigned long flags;

	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = 100 - duty;
	spin_lock_irqsave(&sim_lock, flags);
	states[channel] = *state;
	sim_duty[channel] = state->enabled ? duty : 0;
	list_for_each_entry(p, &sim_panels, node) {
		sim_catch_up(p, ktime_get());
		sim_power_update(p);
	}
	spin_unlock_irqrestore(&sim_lock, flags);
}

void sim_pwm_stop_all(void)
{
	unsigned int channel;

	for (channel = 0; channel < SIM_PWMS; channel++)
		set_state(channel, &(struct pwm_state) {});
}

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	set_state(pwm->hwpwm, state);
	return 0;
}

/* The PWM core asks at each request, and so learns of sim_pwm_stop_all(). */
#if SIM_PWM_GET_STATE_IS_VOID
static void get_state(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	*state = states[pwm->hwpwm];
}
#else
static int get_state(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	*state = states[pwm->hwpwm];
	return 0;
}
#endif

static int pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops ops = { .apply = apply, .get_state = get_state };
	struct pwm_chip *chip = sim_pwm_alloc(&pdev->dev, SIM_PWMS);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id pwm_ids[] = { { .compatible = "oledsim,pwm" }, {} };

struct platform_driver sim_pwm_driver = {
	.driver = { .name = "oledsim-pwm", .of_match_table = pwm_ids },
	.probe = pwm_probe,
};
