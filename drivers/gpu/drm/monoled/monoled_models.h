/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Our own compatibles. Whoever includes this defines
 * MONOLED_MODEL(name, vendor, members of struct monoled_model...).
 */

MONOLED_MODEL("auto-panel", "monoled", .chip = &monoled_chips[MONOLED_SSD1306],
	      .lookalike = &monoled_chips[MONOLED_SH1106],
	      .tall_lookalike = &monoled_chips[MONOLED_SH1107])

#define MONOLED_CHIP(id, name, ...) \
	MONOLED_MODEL(name "-panel", "monoled", .chip = &monoled_chips[MONOLED_##id])
#include "monoled_chips.h"
#undef MONOLED_CHIP

MONOLED_MODEL("aom12864a0", "orientdisplay", .chip = &monoled_chips[MONOLED_SSD1306],
	      .one_size = true)
MONOLED_MODEL("mcot128064by", "midas", .chip = &monoled_chips[MONOLED_SSD1309], .one_size = true)
