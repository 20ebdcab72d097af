// SPDX-License-Identifier: GPL-2.0-only
/* Image files, through GraphicsMagick, and within limits. */
#include <dlfcn.h>
#include <sys/param.h>
#include <unistd.h>

#include "magick.h"

/* Room for any ordinary photo. All the frames of an animation count together. */
#define MAX_MEGAPIXELS 70
#define MAX_PIXELS (MAX_MEGAPIXELS * 1000000UL)
#define MAX_SIDE 65535
#define MAX_FRAMES 5000
/* The library takes up to 10 bytes a pixel. What is too much for memory goes to disk. */
#define MAX_DISK (12LL * MAX_PIXELS)
/* A progressive JPEG is held whole while it is decoded, and each scan goes over all of it. */
#define MAX_JPEG_MIB 256
#define MAX_JPEG_SCANS "64"

#define EXIF_MARK "Exif\0"
#define LIBRARY "libGraphicsMagick-Q16.so.3"
#define FIND_CALL(library, call) (magick.call = find_call(library, #call))

struct magick magick;

static void *find_call(void *library, const char *name)
{
	void *call = library ? dlsym(library, name) : NULL;

	if (!call)
		errx(EXIT_FAILURE, "%s; image files need the package libgraphicsmagick-q16-3",
		     dlerror());
	return call;
}

static void load_library(void)
{
	void *library = dlopen(LIBRARY, RTLD_LAZY);

	FIND_CALL(library, AcquireImagePixels);
	FIND_CALL(library, AddDefinitions);
	FIND_CALL(library, BlobToImage);
	FIND_CALL(library, CloneImageInfo);
	FIND_CALL(library, CloneString);
	FIND_CALL(library, ConstituteImage);
	FIND_CALL(library, DestroyImageList);
	FIND_CALL(library, DestroyMagick);
	FIND_CALL(library, GetExceptionInfo);
	FIND_CALL(library, GetImageAttribute);
	FIND_CALL(library, GetImageListLength);
	FIND_CALL(library, GetImageProfile);
	FIND_CALL(library, ImageToBlob);
	FIND_CALL(library, InitializeMagick);
	FIND_CALL(library, PingBlob);
	FIND_CALL(library, SetImageProfile);
	FIND_CALL(library, SetMagickResourceLimit);
	FIND_CALL(library, TransformColorspace);
}

static ImageInfo *start(const char *name, ExceptionInfo *problem)
{
	ImageInfo *info;

	load_library();
	/* Not /tmp, which may be in memory too */
	setenv("MAGICK_TMPDIR", getenv("TMPDIR") ?: "/var/tmp", 0);
	magick.InitializeMagick(NULL);
	atexit(magick.DestroyMagick);
	magick.SetMagickResourceLimit(ThreadsResource, 1);
	magick.SetMagickResourceLimit(MemoryResource,
				      (long long)sysconf(_SC_PHYS_PAGES) * getpagesize() / 3);
	magick.SetMagickResourceLimit(DiskResource, MAX_DISK);
	magick.GetExceptionInfo(problem);
	info = magick.CloneImageInfo(NULL);
	snprintf(info->magick, sizeof(info->magick), "%s", name);
	snprintf(info->filename, sizeof(info->filename), "%s:", name);
	return info;
}

static bool is_format(const struct source *source, const char *name)
{
	return !strcmp(source->format, name);
}

/* The library makes the best of a damaged file, and only warns. We would draw it wrong. */
static void check(const struct source *source, const Image *image, const ExceptionInfo *problem)
{
	const char *reason = problem->reason ?: "it holds no picture";

	if (image && problem->severity < ErrorException && problem->severity != CorruptImageWarning)
		return;
	if (image && problem->severity == CorruptImageWarning && is_format(source, "JPEG"))
		reason = judge_jpeg_warning(source, reason);
	if (!reason)
		return;
	if (strstr(reason, "Backing store"))
		errx(EXIT_FAILURE, "%s: too large: decoding it would take over %d MiB",
		     source->name, MAX_JPEG_MIB);
	if (problem->severity == ResourceLimitError || problem->severity == CacheError)
		errx(EXIT_FAILURE, "%s: too large: %s", source->name, reason);
	if (strstr(reason, "end-of-file") || strstr(reason, "end of JPEG") ||
	    strstr(reason, "Read Exception") || !strcmp(reason, CUT_SHORT))
		errx(EXIT_FAILURE, "%s: broken %s: " CUT_SHORT, source->name, source->format);
	errx(EXIT_FAILURE, "%s: broken, cut short or unsupported %s: %s", source->name,
	     source->format, reason);
}

static void check_size(const struct source *source, unsigned long width, unsigned long height)
{
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		errx(EXIT_FAILURE, "%s: too large: %lux%lu; the limit is %d megapixels, %d a side",
		     source->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);
}

static void limit_jpeg(ImageInfo *info, ExceptionInfo *problem)
{
	/* The library lets the decoder have a fifth of this. */
	magick.SetMagickResourceLimit(MemoryResource, 5LL * MAX_JPEG_MIB << 20);
	magick.AddDefinitions(info, "jpeg:max-scan-number=" MAX_JPEG_SCANS, problem);
}

/* The decoder shrinks almost for free. Leave several pixels for each of the panel's. */
static void shrink_jpeg(ImageInfo *info, const Image *header, int side)
{
	if ((long)MIN(header->columns, header->rows) >= 4 * side)
		magick.CloneString(&info->size, format("%dx%d", 2 * side, 2 * side));
}

/* From the EXIF data; 0 if there is none, or it is damaged. */
static int orientation(const struct source *source, Image *image)
{
	const __u8 *exif = NULL;
	const ImageAttribute *tag;
	size_t size;

	if (is_format(source, "PNG"))
		exif = png_exif(source, &size);
	exif = exif ?: magick.GetImageProfile(image, "EXIF", &size);
	if (exif) {
		/* The library looks for this mark, which only a JPEG is sure to have. */
		size_t mark = size && *exif == *EXIF_MARK ? 0 : sizeof(EXIF_MARK);
		__u8 *marked = memcpy(zalloc(mark + size), EXIF_MARK, mark);

		memcpy(marked + mark, exif, size);
		magick.SetImageProfile(image, "EXIF", marked, mark + size);
	}
	tag = magick.GetImageAttribute(image, "EXIF:Orientation");
	return tag && atoi(tag->value) >= 1 && atoi(tag->value) <= 8 ? atoi(tag->value) : 0;
}

static Image *read_frames(const struct source *source, ImageInfo *info, ExceptionInfo *problem)
{
	Image *frames;

	magick.SetMagickResourceLimit(PixelsResource, MAX_PIXELS);
	frames = magick.BlobToImage(info, source->data, source->size, problem);
	check(source, frames, problem);
	check(source, frames, &frames->exception);
	return frames;
}

/* Its frames are patches on a picture that may be larger than any of them. */
static struct animation decode_gif(const struct source *source, const Image *header,
				   ImageInfo *info, ExceptionInfo *problem, bool negative)
{
	unsigned long width = MAX(header->columns, header->page.width);
	unsigned long height = MAX(header->rows, header->page.height), most;
	struct animation animation;
	Image *frames;

	check_size(source, width, height);
	most = MIN(MAX_PIXELS / MAX(width * height, 1), MAX_FRAMES);
	info->subrange = most + 1;
	frames = read_frames(source, info, problem);
	if (magick.GetImageListLength(frames) > most)
		errx(EXIT_FAILURE, "%s: too large: at %lux%lu the limit is %lu frames",
		     source->name, width, height, most);
	animation = paint_frames(frames, width, height, negative);
	magick.DestroyImageList(frames);
	return animation;
}

/* @width and @height are the panel's. The result may have any size. */
struct animation image_decode(struct source *source, int width, int height, bool negative)
{
	ExceptionInfo problem;
	ImageInfo *info = start(source->format, &problem);
	struct animation still;
	Image *header, *image;

	info->subrange = 1;
	if (is_format(source, "JPEG"))
		limit_jpeg(info, &problem);
	header = magick.PingBlob(info, source->data, source->size, &problem);
	check(source, header, &problem);
	check_size(source, header->columns, header->rows);
	if (is_format(source, "GIF"))
		return decode_gif(source, header, info, &problem, negative);
	if (is_format(source, "JPEG"))
		shrink_jpeg(info, header, MAX(width, height));
	prepare_pnm(source, header);

	image = read_frames(source, info, &problem);
	memset(&image->page, 0, sizeof(image->page));
	if (is_format(source, "BMP") && !bmp_has_alpha(source))
		image->matte = false;
	if (image->colorspace == CMYKColorspace)
		magick.TransformColorspace(image, RGBColorspace);
	/* As in the programs that draw XBMs on these panels, a bit that is set is lit. */
	negative ^= is_format(source, "XBM");
	still = paint_frames(image, image->columns, image->rows, negative);
	still.first->image.orientation = orientation(source, image);
	magick.DestroyImageList(image);
	return still;
}

/* @name is PNG or PBM. */
void image_write(const struct image *picture, const char *name, FILE *file)
{
	ExceptionInfo problem;
	ImageInfo *info = start(name, &problem);
	Image *image = magick.ConstituteImage(picture->width, picture->height, "I", CharPixel,
					      picture->pixels, &problem);
	void *data = NULL;
	size_t size = 0;

	if (image) {
		snprintf(image->magick, sizeof(image->magick), "%s", name);
		data = magick.ImageToBlob(info, image, &size, &problem);
	}
	if (!data)
		errx(EXIT_FAILURE, "cannot make a %s: %s", name, problem.reason ?: "no reason");
	fwrite(data, 1, size, file);
}
