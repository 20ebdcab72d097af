/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAGICK_H
#define MAGICK_H

#include "image.h"

#include <magick/api.h>

/*
 * The library is loaded only when a file is to be read or written. With all that it
 * depends on, that takes thirty times as long as starting this program does.
 */
struct magick {
	typeof(AcquireImagePixels) *AcquireImagePixels;
	typeof(AddDefinitions) *AddDefinitions;
	typeof(BlobToImage) *BlobToImage;
	typeof(CloneImageInfo) *CloneImageInfo;
	typeof(CloneString) *CloneString;
	typeof(ConstituteImage) *ConstituteImage;
	typeof(DestroyImageList) *DestroyImageList;
	typeof(DestroyMagick) *DestroyMagick;
	typeof(GetExceptionInfo) *GetExceptionInfo;
	typeof(GetImageAttribute) *GetImageAttribute;
	typeof(GetImageListLength) *GetImageListLength;
	typeof(GetImageProfile) *GetImageProfile;
	typeof(ImageToBlob) *ImageToBlob;
	typeof(InitializeMagick) *InitializeMagick;
	typeof(PingBlob) *PingBlob;
	typeof(SetImageProfile) *SetImageProfile;
	typeof(SetMagickResourceLimit) *SetMagickResourceLimit;
	typeof(TransformColorspace) *TransformColorspace;
};

extern struct magick magick;

#define CUT_SHORT "the file is cut short"

void prepare_pnm(struct source *source, const Image *header);
const char *judge_jpeg_warning(const struct source *source, const char *warning);
bool bmp_has_alpha(const struct source *source);
const __u8 *png_exif(const struct source *source, size_t *size);

/* Paints the frames that the library decoded in grey, each over those before it. */
struct animation paint_frames(const Image *first, int width, int height, bool negative);

#endif
