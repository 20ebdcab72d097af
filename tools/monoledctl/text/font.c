// SPDX-License-Identifier: GPL-2.0-only
/* The fonts and sizes that a text may be drawn in. */
#include <ftw.h>

#include "base/words.h"
#include "face.h"

/* Of Debian's xfonts-base: drawn pixel by pixel, so crisp, and with much of Unicode */
#define FIXED(name) "/usr/share/fonts/X11/misc/" name ".pcf.gz"
#define FONT_ENDINGS WORDS("ttf", "otf", "ttc", "otb", "pcf", "bdf", "pcf.gz")

static struct face japanese_13 = { FIXED("12x13ja"), .height = 13 };
static struct face korean_18 = { FIXED("18x18ko"), .height = 18 };
static struct face japanese_18 = { FIXED("18x18ja"), .height = 18, .fallback = &korean_18 };

/* Those from FIRST_ENLARGED on are also drawn at two or more times their size. */
enum { FIXED_4X6, FIXED_5X7, FIXED_5X8, FIRST_ENLARGED = 5 };

static struct face usual[] = {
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

/* Keeps @list in order: the highest first, and of two as high, the one added later. */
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

/* The full path of the installed font whose file has that name, or NULL */
static const char *installed_font(const char *name)
{
	const char *folders = "{/usr/local/share/fonts,/usr/share/fonts}";

	wanted_name = name;
	found_path = NULL;
	for (char **folder = find_paths(folders); *folder && !found_path; folder++)
		nftw(*folder, match_file, 16, 0);
	return found_path;
}

/* The full path of a file, or of an installed font */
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

/* Adds @face at each whole multiple of its size that is low enough, up to @most_scale. */
static void add_scales(struct font **list, struct face *face, int most_scale, int most_height)
{
	for (int scale = 1; scale <= most_scale; scale++) {
		if (*list && scale * face->height > most_height)
			break;
		add(list, face, scale);
	}
}

/* The sizes of font @name, or of the usual ones. If none is low enough, the lowest. */
struct font *font_choices(const char *name, int most_height)
{
	struct font *list = NULL;

	if (name) {
		for (struct face **face = face_sizes(font_file(name), most_height); *face; face++)
			add_scales(&list, *face, (*face)->pixels ? 1 : most_height, most_height);
		return list;
	}
	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		add_scales(&list, &usual[i], i < FIRST_ENLARGED ? 1 : most_height, most_height);
	return list;
}

/* Eight rows match the chip's pages, which makes scrolling cheap. Tiny glass needs smaller. */
struct font *font_for_terminal(int width, int height)
{
	struct font *font = NULL;

	add(&font, &usual[width >= 96 && height >= 32 ? FIXED_5X8 : FIXED_4X6], 1);
	return font;
}

/* The names of the usual fonts, as --font takes them */
const char **font_names(void)
{
	const char **names = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(usual); i++)
		words_add(&names, split(basename(usual[i].path), ".")[0]);
	return names;
}
