// SPDX-License-Identifier: GPL-2.0-only
/* Plans played on a naive model. It spells opcodes out, to share no mistake with the driver. */

#include "../monoled_cmds.h"
#include "monoled_fake_ram.h"
#include "monoled_fixture.h"

const struct monoled_costs monoled_test_i2c = {
	.byte = 9,
	.lead = { 20, 38, 56, 67, 76, 85, 94, 103, 112, 121 },
	.max_len = 132,
};

const struct monoled_costs monoled_test_spi = {
	.byte = 800,
	.lead = { 15000, 30800, 31600, 32400, 33200, 34000, 34800, 35600, 36400, 37200 },
	.max_len = 4096,
};

static void fake_lose_pointer(struct monoled_fake_ram *ram)
{
	ram->page = -1;
	ram->column = -1;
	ram->sought = -1;
}

/* Cleared, and in page mode. */
struct monoled_fake_ram *monoled_fake_ram(struct kunit *test, const struct monoled_planner *terms)
{
	struct monoled_fake_ram *ram = monoled_test_alloc(test, sizeof(*ram));

	ram->test = test;
	ram->terms = terms;
	ram->columns[1] = terms->columns - 1;
	fake_lose_pointer(ram);

	return ram;
}

u64 monoled_fake_column(const struct monoled_fake_ram *ram, unsigned int x)
{
	unsigned int page;
	u64 bits = 0;

	for (page = 0; page < MONOLED_PAGES; page++)
		bits |= (u64)ram->bytes[page][x] << 8 * page;

	return bits;
}

/* Returns the command's length. */
static unsigned int fake_command(struct monoled_fake_ram *ram, const u8 *cmd)
{
	struct kunit *test = ram->test;

	if (cmd[0] >= 0x40 && cmd[0] <= 0x7f) {
		ram->start = cmd[0] - 0x40;
		return 1;
	}

	if (cmd[0] == 0x20) {
		KUNIT_ASSERT_TRUE(test, ram->terms->windows && (cmd[1] == 0 || cmd[1] == 2));
		ram->window = !cmd[1];
		fake_lose_pointer(ram);
		return 2;
	}

	KUNIT_ASSERT_EQ(test, ram->window, cmd[0] == 0x21 || cmd[0] == 0x22);

	switch (cmd[0]) {
	case 0x00 ... 0x0f:
		/* The high nibble that stays may be the pointer's or the last one set. */
		if (ram->column >> 4 != ram->sought >> 4)
			ram->sought = -1;
		ram->sought = (ram->sought & ~0xf) | cmd[0];
		ram->column = ram->sought;
		return 1;
	case 0x10 ... 0x1f:
		KUNIT_ASSERT_EQ(test, ram->column, ram->sought);
		ram->sought = (cmd[0] & 0xf) << 4 | (ram->sought & 0xf);
		ram->column = ram->sought;
		return 1;
	case 0x21:
		KUNIT_ASSERT_TRUE(test, cmd[1] <= cmd[2] && cmd[2] < ram->terms->columns);
		memcpy(ram->columns, &cmd[1], 2);
		ram->column = cmd[1];
		return 3;
	case 0x22:
		KUNIT_ASSERT_TRUE(test, cmd[1] <= cmd[2] && cmd[2] < 8);
		memcpy(ram->pages, &cmd[1], 2);
		ram->page = cmd[1];
		return 3;
	default:
		KUNIT_ASSERT_EQ(test, cmd[0] & ~7, 0xb0);
		ram->page = cmd[0] & 7;
		return 1;
	}
}

static void fake_data(struct monoled_fake_ram *ram, u8 byte)
{
	bool known = ram->page >= 0 && ram->column >= 0;

	KUNIT_ASSERT_TRUE(ram->test, known && ram->column <= ram->columns[1]);
	ram->bytes[ram->page][ram->column++] = byte;

	/* Page mode too may wrap at the window's end. */
	if (!ram->window && ram->column > ram->columns[1])
		fake_lose_pointer(ram);

	if (ram->window && ram->column > ram->columns[1]) {
		ram->column = ram->columns[0];
		ram->page = ram->page < ram->pages[1] ? ram->page + 1 : ram->pages[0];
	}
}

/* Set the start line if it differs, and write the runs from @columns. Returns what that cost. */
unsigned int monoled_fake_replay(struct monoled_fake_ram *ram, const struct monoled_plan *plan,
				 struct monoled_cursor *cursor, const u64 *columns,
				 unsigned int start)
{
	const struct monoled_costs *costs = ram->terms->costs;
	struct monoled_cmds cmds = { };
	const struct monoled_run *run;
	unsigned int i, cost = 0;

	if (start != ram->start)
		monoled_cmd(&cmds, 0x40 + start);

	if (!plan->count && cmds.len)
		return costs->lead[fake_command(ram, cmds.bytes)];

	for (run = plan->runs; run < plan->runs + plan->count; run++, cmds.len = 0) {
		monoled_seek(&cmds, cursor, run, ram->terms->columns);
		KUNIT_ASSERT_LE(ram->test, cmds.len, MONOLED_MAX_LEAD);
		for (i = 0; i < cmds.len;)
			i += fake_command(ram, &cmds.bytes[i]);

		for (i = 0; i < run->width * run->pages; i++) {
			fake_data(ram, columns[run->x + i % run->width] >>
				       8 * (run->page + i / run->width));
			cost += costs->byte;
			if (i % costs->max_len == 0)
				cost += costs->lead[i ? 0 : cmds.len];
		}
	}

	return cost;
}
