/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_BITMAP_H
#define MONOLED_BITMAP_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "monoled_shape.h"

#define MONOLED_WORD_ROWS	64
#define MONOLED_WORD_PAGES	(MONOLED_WORD_ROWS / MONOLED_PAGE_ROWS)
#define MONOLED_MAX_WORDS	(MONOLED_MAX_ROWS / MONOLED_WORD_ROWS)

/**
 * struct monoled_bitmap - pixels in the order of a chip's RAM
 * @words: @words[0][x] is rows 0 to 63 of column x, with row 0 in bit 0, so its
 *	bytes are the chip's page bytes. @words[1][x] is the next 64 rows.
 */
struct monoled_bitmap {
	u64 words[MONOLED_MAX_WORDS][MONOLED_MAX_COLUMNS];
};

static inline unsigned int monoled_words(unsigned int rows)
{
	return DIV_ROUND_UP(rows, MONOLED_WORD_ROWS);
}

/* Mask of the bits in word number @word of a column that belong to its first @rows rows */
static inline u64 monoled_rows_mask(int rows, unsigned int word)
{
	rows -= word * MONOLED_WORD_ROWS;

	return rows <= 0 ? 0 : rows < MONOLED_WORD_ROWS ? BIT_ULL(rows) - 1 : ~0ULL;
}

#endif
