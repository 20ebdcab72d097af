/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAGICK_H
#define MAGICK_H

#include "image.h"

#include <magick/api.h>

/*
 * The library is loaded only when a file is to be read or written. With all that it
 * depends on, that takes thirty times as long as starting this program does.
 */
#define MAGICK(call) ((typeof(call) *)magick_find(#call))
void *magick_find(const char *name);

/* Room for any ordinary photo. All the frames of an animation count together. */
#define MAX_MEGAPIXELS 70
#define MAX_PIXELS (MAX_MEGAPIXELS * 1000000UL)
#define CUT_SHORT "the file is cut short"

ImageInfo *magick_start(const char *name, ExceptionInfo *problem);

/* workarounds.c */
void prepare_pnm(struct source *source, const Image *header);
const char *judge_jpeg_warning(const struct source *source, const char *warning);
bool bmp_has_alpha(const struct source *source);
const __u8 *png_exif(const struct source *source, size_t *size);

/* Paints the frames that the library decoded in grey, each over those before it. */
struct animation paint_frames(const Image *first, int width, int height, bool negative);

#endif
