// SPDX-License-Identifier: GPL-2.0-only
/* Glyphs, through FreeType. The cache uses malloc(), as it must outlive memory_release(). */
#include <ft2build.h>
#include FT_FREETYPE_H
#include <zlib.h>

#include "face.h"

#define MAX_UNZIPPED_FONT (32 << 20)
/* Below this, an outline font's letters are blots. */
#define LEAST_PIXELS 6

struct glyph {
	__u32 character;
	bool found;
	int advance, left, top;	/* from the pen and the top of the line */
	int width, height;
	__u8 pixels[];
};

static FT_Library library;

/* FreeType can read gzipped fonts itself, but decompresses them anew for almost every glyph. */
static FT_Error open_gzipped(const char *path, FT_Face *ft)
{
	gzFile file = gzopen(path, "r");
	void *data = malloc(MAX_UNZIPPED_FONT);
	int size = file && data ? gzread(file, data, MAX_UNZIPPED_FONT) : -1;

	gzclose(file);
	if (size <= 0)
		return FT_Err_Cannot_Open_Resource;
	return FT_New_Memory_Face(library, realloc(data, size), size, 0, ft);
}

static FT_Error try_file(const char *path, FT_Face *ft)
{
	bool gzipped = !strcmp(strrchr(path, '.') ?: "", ".gz");

	if (!library && FT_Init_FreeType(&library))
		errx(EXIT_FAILURE, "FreeType did not start");
	return gzipped ? open_gzipped(path, ft) : FT_New_Face(library, path, 0, ft);
}

bool is_font(const char *path)
{
	FT_Face ft;

	return !try_file(path, &ft) && !FT_Done_Face(ft);
}

static FT_Face open_file(const char *path)
{
	FT_Face ft;

	if (try_file(path, &ft))
		errx(EXIT_FAILURE, "%s: %s", path, exists(path) ? "not a font that FreeType reads" :
		     "no such font; the package xfonts-base has the usual ones");
	/* FreeType selects a charmap by itself only if the font has one for Unicode. */
	if (!ft->charmap && ft->num_charmaps)
		FT_Set_Charmap(ft, ft->charmaps[0]);
	return ft;
}

/* All sizes of one file share @face->ft, so call this before each use of it. */
static FT_Face select_size(struct face *face)
{
	if (!face->ft)
		face->ft = open_file(face->path);
	if (face->pixels ? FT_Set_Pixel_Sizes(face->ft, 0, face->pixels) :
			   FT_Select_Size(face->ft, face->strike))
		errx(EXIT_FAILURE, "%s: broken font", face->path);
	return face->ft;
}

static int ascent(FT_Face ft)
{
	return howmany(ft->size->metrics.ascender, 64);
}

struct face **face_sizes(const char *path, int max_height)
{
	FT_Face ft = open_file(path);
	bool scalable = FT_IS_SCALABLE(ft);
	int tries = scalable ? MAX(max_height - LEAST_PIXELS, 0) + 1 : ft->num_fixed_sizes;
	struct face **sizes = zalloc((tries + 1) * sizeof(*sizes));
	int count = 0;

	for (int i = 0; i < tries; i++) {
		struct face *face = zalloc(sizeof(*face));

		*face = (struct face){ .path = path, .ft = ft, .strike = i,
				       .pixels = scalable ? LEAST_PIXELS + i : 0 };
		select_size(face);
		face->height = ascent(ft) + howmany(-ft->size->metrics.descender, 64);
		if (face->height > 0 && (!count || face->height <= max_height))
			sizes[count++] = face;
	}
	if (!count)
		errx(EXIT_FAILURE, "%s: broken font", path);
	return sizes;
}

static bool is_set(const FT_Bitmap *bitmap, int x, int y)
{
	const __u8 *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
		return row[x / 8] & 0x80 >> x % 8;
	return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && row[x] >= bitmap->num_grays / 2;
}

static struct glyph *load(struct face *face, __u32 character)
{
	struct face *owner = face;
	struct glyph *glyph;
	FT_GlyphSlot slot;
	FT_Face ft;

	while (owner && !FT_Get_Char_Index(select_size(owner), character))
		owner = owner->fallback;
	ft = select_size(owner ?: face);
	if (FT_Load_Char(ft, owner ? character : REPLACEMENT_CHARACTER,
			 FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		errx(EXIT_FAILURE, "%s: broken font", face->path);
	slot = ft->glyph;

	glyph = malloc(sizeof(*glyph) + (size_t)slot->bitmap.width * slot->bitmap.rows);
	if (!glyph)
		errx(EXIT_FAILURE, "out of memory");
	*glyph = (struct glyph){ character, owner, (slot->advance.x + 32) / 64, slot->bitmap_left,
				 ascent(ft) - slot->bitmap_top, slot->bitmap.width,
				 slot->bitmap.rows };
	for (int y = 0; y < glyph->height; y++)
		for (int x = 0; x < glyph->width; x++)
			glyph->pixels[y * glyph->width + x] = is_set(&slot->bitmap, x, y);
	return glyph;
}

static const struct glyph *glyph_of(struct font *font, __u32 character)
{
	struct glyph **cached = &font->face->cache[character % CACHED_GLYPHS];

	if (!*cached || (*cached)->character != character) {
		free(*cached);
		*cached = load(font->face, character);
	}
	return *cached;
}

int font_height(const struct font *font)
{
	return font->face->height * font->scale;
}

bool font_has(struct font *font, __u32 character)
{
	return glyph_of(font, character)->found;
}

int font_advance(struct font *font, __u32 character)
{
	return glyph_of(font, character)->advance * font->scale;
}

/* Lights the glyph's pixels, clipped to @image. It clears none. */
void font_draw(struct font *font, __u32 character, struct image *image, int left, int top)
{
	const struct glyph *glyph = glyph_of(font, character);
	int scale = font->scale, right, bottom;

	left += glyph->left * scale;
	top += glyph->top * scale;
	right = MIN(left + glyph->width * scale, image->width);
	bottom = MIN(top + glyph->height * scale, image->height);
	for (int y = MAX(top, 0); y < bottom; y++) {
		const __u8 *from = glyph->pixels + (y - top) / scale * glyph->width;
		__u8 *to = pixel(image, 0, y);

		for (int x = MAX(left, 0); x < right; x++)
			if (from[(x - left) / scale])
				to[x] = LIT;
	}
}
