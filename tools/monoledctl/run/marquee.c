// SPDX-License-Identifier: GPL-2.0-only
/* Turns a program's scroll into the driver's marquee, which costs no traffic and outlasts us. */
#include "output.h"

/* Whether the @real chip can do the program's scroll, at the same speed. */
static bool has_scroll(const struct monoled_chip *real, const struct chip *chip)
{
	const struct scroll *scroll = &chip->scroll;

	if (scroll->vertical_only || scroll->columns.first ||
	    scroll->columns.last + 1 != real->ram.columns)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(real->scroll_frames); i++)
		if (real->scroll_frames[i] == scroll->frames)
			return true;
	return false;
}

/* Whether the panel shows all of RAM's width, and its pages in order from either end. */
static bool maps_directly(const struct output *output, const struct glass *glass,
			  const struct chip *chip)
{
	const int *ours = chip->wiring, *usual = glass->wiring;

	return !output->view.transpose && glass->width == chip->type->columns &&
	       glass->width == output->glass.width && glass->height == output->glass.height &&
	       glass->height % 8 == 0 && !chip->start_line && !chip->zoom &&
	       !ours[OFFSET] && !usual[OFFSET] && ours[ROWS] == usual[ROWS] &&
	       ours[ALTERNATE] == usual[ALTERNATE] && ours[SWAPPED] == usual[SWAPPED];
}

static struct span mirrored(struct span span, int size)
{
	return (struct span) { size - 1 - span.last, size - 1 - span.first };
}

/* Fills @marquee, of MARQUEE_SIZE. False if nothing scrolls, or the real chip cannot do it. */
bool marquee_for(char *marquee, const struct output *output, const struct glass *glass,
		 const struct chip *chip)
{
	const struct scroll *scroll = &chip->scroll;
	bool flip_x = (chip->wiring[REMAP] != glass->wiring[REMAP]) != output->view.flip_x;
	bool flip_y = (chip->wiring[SCAN_UP] != glass->wiring[SCAN_UP]) != output->view.flip_y;
	int rise = chip->area_rows ? scroll->rise % chip->area_rows : 0;
	struct span pages = { scroll->pages.first, MIN(scroll->pages.last, glass->height / 8 - 1) };
	struct span area = { 0, glass->height - 1 };

	if (rise)
		area = (struct span) { chip->area_top, chip->area_top + chip->area_rows - 1 };
	if (!scroll->running || !has_scroll(output->chip, chip) ||
	    !maps_directly(output, glass, chip) || pages.first > pages.last ||
	    area.last >= glass->height)
		return false;

	if (flip_y) {
		pages = mirrored(pages, glass->height / 8);
		area = mirrored(area, glass->height);
		rise = rise ? chip->area_rows - rise : 0;
	}
	snprintf(marquee, MARQUEE_SIZE, "%s frames=%d pages=%d-%d rise=%d area=%d-%d",
		 scroll->left != flip_x ? "left" : "right", scroll->frames, pages.first,
		 pages.last, rise, area.first, area.last);
	return true;
}
