// SPDX-License-Identifier: GPL-2.0-only
/* Makes the console readable on a panel, and afterwards puts back what it had. */
#include <linux/kd.h>

#include "panel/settings.h"
#include "text.h"

/* Keeps dark colours lit, such as the blue of folders. */
#define THRESHOLD "16"

/* The kernel's limits for a font. It gives each glyph 32 rows, whatever its height. */
#define GLYPH_ROWS 32
#define MAX_WIDTH 32
#define FEW_GLYPHS 256
#define MAX_GLYPHS 512

/* What to restore. It is stored raw, since only this program reads it, and in the same boot. */
struct saved {
	char threshold[8], dither[8];
	struct console_font_op font;
	__u8 glyphs[MAX_GLYPHS * GLYPH_ROWS * MAX_WIDTH / 8];
};

static const char *saved_name(const struct panel *panel)
{
	return format("%s.console", panel->name);
}

static void save(const struct panel *panel, int tty)
{
	const char *path = format(RUN_DIR "/%s", saved_name(panel));
	struct saved *saved = zalloc(sizeof(*saved));

	if (exists(path))
		return;
	snprintf(saved->threshold, sizeof(saved->threshold), "%s", panel_read(panel, "threshold"));
	snprintf(saved->dither, sizeof(saved->dither), "%s", panel_read(panel, "dither"));
	saved->font = (struct console_font_op){ KD_FONT_OP_GET, 0, MAX_WIDTH, GLYPH_ROWS,
						MAX_GLYPHS, saved->glyphs };
	saved->font.op = ioctl(tty, KDFONTOP, &saved->font) ? KD_FONT_OP_SET_DEFAULT :
							      KD_FONT_OP_SET;
	make_folder(RUN_DIR);
	replace_file(path, saved, sizeof(*saved));
}

/* Renders @character as a console glyph. The font must be at most 8 pixels wide. */
static void put_glyph(__u8 *rows, struct font *font, __u32 character)
{
	struct image cell = image_new(8, font_height(font));

	font_draw(font, character, &cell, 0, 0);
	for (int y = 0; y < cell.height; y++) {
		rows[y] = 0;
		for (int x = 0; x < cell.width; x++)
			rows[y] = rows[y] << 1 | !!*pixel(&cell, x, y);
	}
}

/* Puts each glyph where the terminal's Unicode map expects it, so the map need not change. */
static void set_font(int tty, struct font *font)
{
	struct unimapdesc map = { USHRT_MAX, zalloc(USHRT_MAX * sizeof(*map.entries)) };
	struct console_font_op op = { KD_FONT_OP_SET, 0, font_advance(font, ' '), font_height(font),
				      FEW_GLYPHS, zalloc(MAX_GLYPHS * GLYPH_ROWS) };

	if (ioctl(tty, GIO_UNIMAP, &map))
		err(EXIT_FAILURE, "cannot read the console's table of characters");
	/* Go backwards, so that the lowest and plainest character wins a shared glyph. */
	for (int i = map.entry_ct - 1; i >= 0; i--) {
		const struct unipair *pair = &map.entries[i];

		if (pair->fontpos >= MAX_GLYPHS || pair->unicode < ' ' ||
		    !font_has(font, pair->unicode))
			continue;
		put_glyph(op.data + pair->fontpos * GLYPH_ROWS, font, pair->unicode);
		if (pair->fontpos >= FEW_GLYPHS)
			op.charcount = MAX_GLYPHS;
	}
	if (ioctl(tty, KDFONTOP, &op))
		err(EXIT_FAILURE, "cannot set the console's font");
}

void console_font_apply(const struct panel *panel, int tty)
{
	int width, height;

	panel_size(panel, &width, &height);
	save(panel, tty);
	set_font(tty, font_for_terminal(width, height));
	panel_set(panel, "dither", "off");
	panel_set(panel, "threshold", THRESHOLD);
}

void console_font_restore(const struct panel *panel, int tty)
{
	size_t size;
	struct saved *saved = (void *)read_file(RUN_DIR, saved_name(panel), &size);

	if (!saved || size != sizeof(*saved))
		return;
	saved->font.data = saved->font.op == KD_FONT_OP_SET ? saved->glyphs : NULL;
	/* This fails if the console has already left, and then there is no font to restore. */
	ioctl(tty, KDFONTOP, &saved->font);
	/* Restore each setting only if the user has not changed it since. */
	if (text_is(panel->dir, "threshold", THRESHOLD))
		panel_set(panel, "threshold", saved->threshold);
	if (text_is(panel->dir, "dither", "0"))
		panel_set(panel, "dither", saved->dither);
	remove_file(format(RUN_DIR "/%s", saved_name(panel)));
}
