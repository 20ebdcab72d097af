// SPDX-License-Identifier: GPL-2.0-only
/* The fonts and sizes that a text may be drawn in. */
#include <ftw.h>

#include "base/words.h"
#include "face.h"

/* Fonts from Debian's xfonts-base: bitmaps, so they are crisp, and with much of Unicode */
#define FIXED(name) "/usr/share/fonts/X11/misc/" name ".pcf.gz"
#define FONT_ENDINGS WORDS("ttf", "otf", "ttc", "otb", "pcf", "bdf", "pcf.gz")

static struct face japanese_13 = { FIXED("12x13ja"), .height = 13 };
static struct face korean_18 = { FIXED("18x18ko"), .height = 18 };
static struct face japanese_18 = { FIXED("18x18ja"), .height = 18, .fallback = &korean_18 };

/* Indexes into builtin[]. Fonts from FIRST_ENLARGED on are also drawn scaled up. */
enum { FIXED_4X6 = 0, FIXED_5X8 = 2, FIRST_ENLARGED = 5 };

static struct face builtin[] = {
	{ FIXED("4x6"), .height = 6 },
	{ FIXED("5x7"), .height = 7 },
	{ FIXED("5x8"), .height = 8 },
	{ FIXED("6x10"), .height = 10 },
	{ FIXED("7x14"), .height = 14 },
	{ FIXED("6x13"), .height = 13, .fallback = &japanese_13 },
	{ FIXED("9x15"), .height = 15 },
	{ FIXED("9x18"), .height = 18, .fallback = &japanese_18 },
	{ FIXED("10x20"), .height = 20 },
};

/* Keeps @list sorted with the tallest font first. Of two equally tall, the newer comes first. */
static void add(struct font **list, struct face *face, int scale)
{
	struct font *font = zalloc(sizeof(*font));

	*font = (struct font){ .face = face, .scale = scale };
	while (*list && font_height(*list) > font_height(font))
		list = &(*list)->next;
	font->next = *list;
	*list = font;
}

static const char *wanted_name, *found_path;

static int match_file(const char *path, const struct stat *info, int type, struct FTW *where)
{
	const char *name = path + where->base;
	size_t length = strlen(wanted_name);

	if (type == FTW_F && !strncasecmp(name, wanted_name, length) &&
	    (!name[length] ||
	     (name[length] == '.' && is_one_of(lower_case(name + length + 1), FONT_ENDINGS))))
		found_path = format("%s", path);
	return !!found_path;
}

static const char *installed_font(const char *name)
{
	const char *folders = "{/usr/local/share/fonts,/usr/share/fonts}";

	wanted_name = name;
	found_path = NULL;
	for (char **folder = find_paths(folders); *folder && !found_path; folder++)
		nftw(*folder, match_file, 16, 0);
	return found_path;
}

const char *font_file(const char *name)
{
	const char *path = exists(name) ? resolve(name) : installed_font(name);

	if (!path)
		errx(EXIT_FAILURE, "no font is called '%s'.\n"
		     "Give a file, or the name of one in /usr/share/fonts, such as 6x10.", name);
	return path;
}

const char *font_usable(const char *name)
{
	const char *path = *name == '/' ? name : installed_font(name);
	struct stat file;

	/* Only a regular file: a pipe in its place would block restore for ever. */
	return path && !stat(path, &file) && S_ISREG(file.st_mode) && is_font(path) ? path : NULL;
}

/* Adds @face at each whole multiple of its size that fits @max_height, up to @max_scale. */
static void add_scales(struct font **list, struct face *face, int max_scale, int max_height)
{
	for (int scale = 1; scale <= max_scale; scale++) {
		if (*list && scale * face->height > max_height)
			break;
		add(list, face, scale);
	}
}

/* The sizes of font @name, or with NULL of the default fonts. If none fits, the smallest. */
struct font *font_choices(const char *name, int max_height)
{
	struct font *list = NULL;

	if (name) {
		for (struct face **face = face_sizes(font_file(name), max_height); *face; face++)
			add_scales(&list, *face, (*face)->pixels ? 1 : max_height, max_height);
		return list;
	}
	for (size_t i = 0; i < ARRAY_SIZE(builtin); i++)
		add_scales(&list, &builtin[i], i < FIRST_ENLARGED ? 1 : max_height, max_height);
	return list;
}

/* A font of 8 rows matches the chip's pages, which makes scrolling cheap. Tiny glass gets 4x6. */
struct font *font_for_terminal(int width, int height)
{
	struct font *font = NULL;

	add(&font, &builtin[width >= 96 && height >= 32 ? FIXED_5X8 : FIXED_4X6], 1);
	return font;
}

const char **font_names(void)
{
	const char **names = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(builtin); i++)
		words_add(&names, split(basename(builtin[i].path), ".")[0]);
	return names;
}
