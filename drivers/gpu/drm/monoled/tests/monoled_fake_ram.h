/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_FAKE_RAM_H
#define MONOLED_FAKE_RAM_H

#include "../monoled_plan.h"

struct kunit;

/* In bits on the wire; and in nanoseconds at 10 MHz, with 15 us for a transfer. */
extern const struct monoled_costs monoled_test_i2c, monoled_test_spi;

/**
 * struct monoled_fake_ram - a chip's RAM and pointer, a byte at a time
 * @test: fails if anything relies on what the datasheets leave open
 * @terms: the planner whose bus and chip these are
 * @bytes: the RAM
 * @start: the start line
 * @window: horizontal mode, not page mode
 * @page: the pointer; negative if in doubt
 * @column: the pointer; negative if in doubt
 * @sought: the column last set by its nibbles; negative if in doubt
 * @columns: first and last of the window
 * @pages: first and last of the window
 */
struct monoled_fake_ram {
	struct kunit *test;
	const struct monoled_planner *terms;
	u8 bytes[MONOLED_PAGES][MONOLED_MAX_COLUMNS];
	unsigned int start;
	bool window;
	int page, column, sought;
	u8 columns[2], pages[2];
};

struct monoled_fake_ram *monoled_fake_ram(struct kunit *test, const struct monoled_planner *terms);
u64 monoled_fake_column(const struct monoled_fake_ram *ram, unsigned int x);
unsigned int monoled_fake_replay(struct monoled_fake_ram *ram, const struct monoled_plan *plan,
				 struct monoled_cursor *cursor, const u64 *columns,
				 unsigned int start);

#endif
