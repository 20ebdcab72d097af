/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_BITMAP_H
#define MONOLED_BITMAP_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "monoled_regs.h"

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

/**
 * enum monoled_axis - what the chip's start line counts
 * @MONOLED_AXIS_NONE: it stays at 0; we do not scroll RAM of 39 rows
 * @MONOLED_AXIS_ROWS: rows, of which RAM has 64
 * @MONOLED_AXIS_COLUMNS: columns, as do the multiplex ratio and the COM offset
 */
enum monoled_axis {
	MONOLED_AXIS_NONE,
	MONOLED_AXIS_ROWS,
	MONOLED_AXIS_COLUMNS,
};

/**
 * struct monoled_shape - of a chip's RAM
 * @columns: bytes in a page
 * @rows: bits in a column
 * @scroll_axis: along which the start line moves the picture
 */
struct monoled_shape {
	u8 columns, rows;
	enum monoled_axis scroll_axis;
};

static inline unsigned int monoled_pages(const struct monoled_shape *shape)
{
	return DIV_ROUND_UP(shape->rows, MONOLED_PAGE_ROWS);
}

static inline unsigned int monoled_words(unsigned int rows)
{
	return DIV_ROUND_UP(rows, MONOLED_WORD_ROWS);
}

/* The chip drives one line at a time: a row on most chips, a column on the SH1107. */
static inline bool monoled_scans_columns(const struct monoled_shape *shape)
{
	return shape->scroll_axis == MONOLED_AXIS_COLUMNS;
}

static inline unsigned int monoled_lines(const struct monoled_shape *shape)
{
	return monoled_scans_columns(shape) ? shape->columns : shape->rows;
}

/* The bits of a column's @word that hold its first @rows rows */
static inline u64 monoled_rows_mask(int rows, unsigned int word)
{
	rows -= word * MONOLED_WORD_ROWS;

	return rows <= 0 ? 0 : rows < MONOLED_WORD_ROWS ? BIT_ULL(rows) - 1 : ~0ULL;
}

#endif
