// SPDX-License-Identifier: GPL-2.0-only
/* Decodes image files through GraphicsMagick, within limits, and refuses damaged ones. */
#include "magick.h"

#define MAX_SIDE 65535
#define MAX_FRAMES 5000
/* A progressive JPEG is held whole while it is decoded, and each scan goes over all of it. */
#define MAX_JPEG_MIB 256
#define MAX_JPEG_SCANS "64"

#define EXIF_MARK "Exif\0"

static bool is_format(const struct source *source, const char *name)
{
	return !strcmp(source->format, name);
}

/* The library decodes what it can of a damaged file, and only warns. Treat that as an error. */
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
	MAGICK(SetMagickResourceLimit)(MemoryResource, 5LL * MAX_JPEG_MIB << 20);
	MAGICK(AddDefinitions)(info, "jpeg:max-scan-number=" MAX_JPEG_SCANS, problem);
}

/* The JPEG decoder scales down almost for free. Keep several pixels for each of the panel's. */
static void shrink_jpeg(ImageInfo *info, const Image *header, int side)
{
	if ((long)MIN(header->columns, header->rows) >= 4 * side)
		MAGICK(CloneString)(&info->size, format("%dx%d", 2 * side, 2 * side));
}

/* Rotates @image as its EXIF orientation says, unless that is missing or invalid. */
static Image *upright(const struct source *source, Image *image, ExceptionInfo *problem)
{
	const __u8 *exif = NULL;
	const ImageAttribute *tag;
	Image *turned;
	size_t size;

	if (is_format(source, "PNG"))
		exif = png_exif(source, &size);
	exif = exif ?: MAGICK(GetImageProfile)(image, "EXIF", &size);
	if (exif) {
		/* The library looks for this mark, which only a JPEG is sure to have. */
		size_t mark = size && *exif == *EXIF_MARK ? 0 : sizeof(EXIF_MARK);
		__u8 *marked = memcpy(zalloc(mark + size), EXIF_MARK, mark);

		memcpy(marked + mark, exif, size);
		MAGICK(SetImageProfile)(image, "EXIF", marked, mark + size);
	}
	tag = MAGICK(GetImageAttribute)(image, "EXIF:Orientation");
	if (!tag || atoi(tag->value) <= TopLeftOrientation ||
	    atoi(tag->value) > LeftBottomOrientation)
		return image;
	turned = MAGICK(AutoOrientImage)(image, atoi(tag->value), problem);
	check(source, turned, problem);
	MAGICK(DestroyImageList)(image);
	return turned;
}

static Image *read_frames(const struct source *source, ImageInfo *info, ExceptionInfo *problem)
{
	Image *frames;

	MAGICK(SetMagickResourceLimit)(PixelsResource, MAX_PIXELS);
	frames = MAGICK(BlobToImage)(info, source->data, source->size, problem);
	check(source, frames, problem);
	check(source, frames, &frames->exception);
	return frames;
}

/* A GIF's frames are patches on a canvas, which may be larger than any of them. */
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
	if (MAGICK(GetImageListLength)(frames) > most)
		errx(EXIT_FAILURE, "%s: too large: at %lux%lu the limit is %lu frames",
		     source->name, width, height, most);
	animation = paint_frames(frames, width, height, negative);
	MAGICK(DestroyImageList)(frames);
	return animation;
}

/* @width and @height are the panel's. The result may have any size. */
struct animation image_decode(struct source *source, int width, int height, bool negative)
{
	ExceptionInfo problem;
	ImageInfo *info = magick_start(source->format, &problem);
	struct animation still;
	Image *header, *image;

	info->subrange = 1;
	if (is_format(source, "JPEG"))
		limit_jpeg(info, &problem);
	header = MAGICK(PingBlob)(info, source->data, source->size, &problem);
	check(source, header, &problem);
	check_size(source, header->columns, header->rows);
	if (is_format(source, "GIF"))
		return decode_gif(source, header, info, &problem, negative);
	if (is_format(source, "JPEG"))
		shrink_jpeg(info, header, MAX(width, height));
	prepare_pnm(source, header);

	image = upright(source, read_frames(source, info, &problem), &problem);
	memset(&image->page, 0, sizeof(image->page));
	if (is_format(source, "BMP") && !bmp_has_alpha(source))
		image->matte = false;
	if (image->colorspace == CMYKColorspace)
		MAGICK(TransformColorspace)(image, RGBColorspace);
	/* As in the programs that draw XBMs on these panels, a bit that is set is lit. */
	negative ^= is_format(source, "XBM");
	still = paint_frames(image, image->columns, image->rows, negative);
	MAGICK(DestroyImageList)(image);
	return still;
}
