/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAGICK_H
#define MAGICK_H

#include "image.h"

#include <magick/api.h>

/* Load the library on demand: linked in, it would make every command start 30 times slower. */
#define MAGICK(call) ((typeof(call) *)magick_find(#call))
void *magick_find(const char *name);

/* Room for any ordinary photo. All the frames of an animation count together. */
#define MAX_MEGAPIXELS 70
#define MAX_PIXELS (MAX_MEGAPIXELS * 1000000UL)
#define CUT_SHORT "the file is cut short"

/* magick.c */
ImageInfo *magick_start(const char *name, ExceptionInfo *problem);

/* workarounds.c */
void prepare_pnm(struct source *source, const Image *header);
const char *judge_jpeg_warning(const struct source *source, const char *warning);
bool bmp_has_alpha(const struct source *source);
const __u8 *png_exif(const struct source *source, size_t *size);

/* paint.c. Converts the decoded frames to grey, and paints each over those before it. */
struct animation paint_frames(const Image *first, int width, int height, bool negative);

#endif
