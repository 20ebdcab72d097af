// SPDX-License-Identifier: GPL-2.0-only
/* Reads back what the panel shows, whichever program drew it. */
#include "panel.h"

bool panel_can_read_back(const struct panel *panel)
{
	return !access(format("%s/picture", panel->dir), R_OK);
}

/* The picture as programs drew it, after the driver's threshold and dither */
struct image panel_picture(const struct panel *panel)
{
	const char *text = panel_read(panel, "picture");
	struct image picture = panel_blank_picture(panel);
	__u8 byte = 0;

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++, byte <<= 1) {
			int used = 0;

			if (x % 8 == 0 && sscanf(text, "%2hhx%n", &byte, &used) != 1)
				errx(EXIT_FAILURE, "%s: the picture is cut short", panel->name);
			text += used;
			*pixel(&picture, x, y) = byte & 0x80 ? LIT : DARK;
		}
	}
	return picture;
}

/* The picture as on the glass, with the settings invert and all_on applied too */
struct image panel_shown(const struct panel *panel)
{
	struct image shot = panel_picture(panel);
	bool invert = text_is(panel->dir, "invert", "1");
	bool all_on = text_is(panel->dir, "all_on", "1");

	for (int i = 0; i < shot.width * shot.height; i++)
		shot.pixels[i] = all_on || !shot.pixels[i] == invert ? LIT : DARK;
	return shot;
}
