/* SPDX-License-Identifier: GPL-2.0-only */
/* monoledctl includes this too. */

#ifndef MONOLED_SHAPE_H
#define MONOLED_SHAPE_H

#include <linux/const.h>
#include <linux/types.h>

#include "monoled_regs.h"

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
 * struct monoled_shape - the shape of a chip's RAM
 * @columns: bytes in a page
 * @rows: bits in a column
 * @scroll_axis: the axis along which the start line moves the picture
 */
struct monoled_shape {
	u8 columns, rows;
	enum monoled_axis scroll_axis;
};

static inline unsigned int monoled_pages(const struct monoled_shape *shape)
{
	return __KERNEL_DIV_ROUND_UP(shape->rows, MONOLED_PAGE_ROWS);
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

#endif
