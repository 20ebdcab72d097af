/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACE_H
#define FACE_H

#include "text.h"

#define CACHED_GLYPHS 128

/* A font file at one of its own sizes */
struct face {
	const char *path;
	int height;		/* of a line */
	int pixels;		/* the size to ask of a scalable font; else 0 */
	int strike;		/* which of a bitmap font's sizes */
	struct face *fallback;	/* for the characters that it lacks */
	struct FT_FaceRec_ *ft;
	struct glyph *cache[CACHED_GLYPHS];
};

/* The file's sizes with lines up to @max_height, but at least one, as a NULL-terminated list */
struct face **face_sizes(const char *path, int max_height);
bool is_font(const char *path);

#endif
