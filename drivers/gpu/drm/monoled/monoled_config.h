/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_CONFIG_H
#define MONOLED_CONFIG_H

#include <linux/types.h>

#include "monoled_chip.h"

struct device;
struct monoled_model;

/**
 * struct monoled_config - a panel and its wiring; fixed once probed
 * @chip: the controller
 * @width: of the glass, in RAM columns
 * @height: of the glass, in RAM rows
 * @lines: the multiplex ratio: how many rows (on an SH1107, columns) the chip scans
 * @width_mm: of the glass
 * @height_mm: of the glass
 * @col_offset: RAM column of the picture's first column
 * @page_offset: RAM page of the picture's first row
 * @com_offset: the display offset (command D3)
 * @phase1: clocks in the first pre-charge phase (low nibble of D9)
 * @phase2: clocks in the second (high nibble of D9)
 * @clock_div: oscillator periods in a clock
 * @clock_trim: the oscillator's frequency setting (high nibble of D5)
 * @vcomh: the voltage of deselected rows (command DB)
 * @iref: internal current reference in uA, or 0 for a resistor
 * @pump_uv: the charge pump's output voltage, unless @external_vcc
 * @brightness: the default brightness
 * @pulse_widths: the SSD1305's drive pulse for each bank (command 91)
 * @sideways: the glass is used on its side, so the picture is @height wide
 * @segment_remap: the segments are in reverse order (A1, not A0)
 * @com_down: the COM lines are scanned from last to first (C8, not C0)
 * @com_alt: the rows are wired alternately
 * @com_swap: the left and right COM pads are swapped
 * @area_color: the SSD1305's colour mode
 * @low_power: the SSD1305's low power mode
 * @external_vcc: the board makes the panel's high voltage
 * @fbtft: the node was written for fbtft
 * @detected_sh1106: @chip was detected as an SH1106, and may really be an SSD1306
 */
struct monoled_config {
	const struct monoled_chip *chip;
	u32 width, height, lines;
	u32 width_mm, height_mm;
	u32 col_offset, page_offset, com_offset;
	u32 phase1, phase2;
	u32 clock_div, clock_trim;
	u32 vcomh, iref, pump_uv;
	u32 brightness;
	u8 pulse_widths[4];
	bool sideways;
	bool segment_remap, com_down, com_alt, com_swap;
	bool area_color, low_power;
	bool external_vcc;
	bool fbtft;
	bool detected_sh1106;
};

static inline bool monoled_has(const struct monoled_config *cfg, unsigned int features)
{
	return cfg->chip->features & features;
}

int monoled_config_read(struct monoled_config *cfg, struct device *dev,
			const struct monoled_model *model, const struct monoled_chip *chip);
unsigned int monoled_config_line_ticks(const struct monoled_config *cfg);

#endif
