// SPDX-License-Identifier: GPL-2.0-only
/* Spreads a chip's lists of commands into a table by opcode */

#include "chips.h"

static void add(struct sim_opcode *table, const struct sim_commands *range)
{
	unsigned int op;

	for (op = range->first; op <= range->last; op++)
		table[op] = (struct sim_opcode) { true, range->arguments, range->meaning ?: op };
}

/* @table has 256 entries, all zero. */
void sim_opcodes_fill(struct sim_opcode *table, const struct sim_chip *chip)
{
	const struct sim_commands *range;
	int i;

	for (i = 0; i < ARRAY_SIZE(chip->commands); i++)
		for (range = chip->commands[i]; range && range->last; range++)
			add(table, range);

	for (i = 0; i < ARRAY_SIZE(chip->scroll) && chip->scroll[i]; i++) {
		struct sim_commands pair = { 0x26 + 3 * i, 0x27 + 3 * i, strlen(chip->scroll[i]) };

		add(table, &pair);
	}

	/* Pages and start lines end where RAM does. */
	for (i = 0xb0 + sim_pages(chip); i <= 0xbf; i++)
		table[i].known = false;
	for (i = 0x40 + chip->rows; i <= 0x7f; i++)
		table[i].known = false;
}
