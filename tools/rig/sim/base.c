// SPDX-License-Identifier: GPL-2.0-only
/* What every layer shares */

#include "base.h"

DEFINE_SPINLOCK(sim_lock);
DEFINE_MUTEX(sim_setup_lock);	/* base.h says what each guards */
DECLARE_BITMAP(sim_levels, SIM_LINES);
u8 sim_duty[SIM_PWMS];
