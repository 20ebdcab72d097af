// SPDX-License-Identifier: GPL-2.0-only
/* Loads GraphicsMagick, and writes image files with it. */
#include <dlfcn.h>

#include "magick.h"

/* The library takes up to 10 bytes a pixel. What is too much for memory goes to disk. */
#define MAX_DISK (12LL * MAX_PIXELS)

#define LIBRARY "libGraphicsMagick-Q16.so.3"

void *magick_find(const char *name)
{
	static void *library;
	void *call;

	library = library ?: dlopen(LIBRARY, RTLD_LAZY);
	call = library ? dlsym(library, name) : NULL;
	if (!call)
		errx(EXIT_FAILURE, "%s; image files need the package libgraphicsmagick-q16-3",
		     dlerror());
	return call;
}

/* Starts the library, and limits what it may use. @name is the format to read or write. */
ImageInfo *magick_start(const char *name, ExceptionInfo *problem)
{
	ImageInfo *info;

	/* Avoid /tmp, which may be a tmpfs and so use memory too. */
	setenv("MAGICK_TMPDIR", getenv("TMPDIR") ?: "/var/tmp", 0);
	MAGICK(InitializeMagick)(NULL);
	atexit(MAGICK(DestroyMagick));
	MAGICK(SetMagickResourceLimit)(ThreadsResource, 1);
	MAGICK(SetMagickResourceLimit)(MemoryResource,
				       (long long)sysconf(_SC_PHYS_PAGES) * getpagesize() / 3);
	MAGICK(SetMagickResourceLimit)(DiskResource, MAX_DISK);
	MAGICK(GetExceptionInfo)(problem);
	info = MAGICK(CloneImageInfo)(NULL);
	snprintf(info->magick, sizeof(info->magick), "%s", name);
	snprintf(info->filename, sizeof(info->filename), "%s:", name);
	return info;
}

/* @name is PNG or PBM. */
void image_write(const struct image *picture, const char *name, FILE *file)
{
	ExceptionInfo problem;
	ImageInfo *info = magick_start(name, &problem);
	Image *image = MAGICK(ConstituteImage)(picture->width, picture->height, "I", CharPixel,
					       picture->pixels, &problem);
	void *data = NULL;
	size_t size = 0;

	if (image) {
		snprintf(image->magick, sizeof(image->magick), "%s", name);
		data = MAGICK(ImageToBlob)(info, image, &size, &problem);
	}
	if (!data)
		errx(EXIT_FAILURE, "cannot make a %s: %s", name, problem.reason ?: "no reason");
	fwrite(data, 1, size, file);
}
