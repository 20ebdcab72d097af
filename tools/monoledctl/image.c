// SPDX-License-Identifier: GPL-2.0-only
/* Reads an image file, within limits, and picks the decoder by its content. */
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "image.h"

/* Room for any ordinary photo, yet within the memory of a Pi Zero. */
#define MAX_FILE_MIB 64
#define MAX_FILE_SIZE (MAX_FILE_MIB << 20)
#define MAX_MEGAPIXELS 70
#define MAX_SIDE 65535

#define HEAD_SIZE 16
#define UTF8_MARK "\xef\xbb\xbf"

/* Kinds with no decoder are here so that the refusal can name them. */
static const struct kind {
	int offset;
	const char *magic;
	void (*decode)(struct source *source);
	const char *name;
} kinds[] = {
	{ 0, "\x89PNG", decode_png, NULL },
	{ 0, "\xff\xd8\xff", decode_jpeg, NULL },
	{ 0, "P1", decode_pbm, NULL },
	{ 0, "P4", decode_pbm, NULL },
	{ 0, UTF8_MARK "P1", decode_pbm, NULL },
	{ 0, "P2", NULL, "PGM" },
	{ 0, "P5", NULL, "PGM" },
	{ 0, "P3", NULL, "PPM" },
	{ 0, "P6", NULL, "PPM" },
	{ 0, "GIF8", NULL, "GIF" },
	{ 0, "BM", NULL, "BMP" },
	{ 0, "II*", NULL, "TIFF" },
	{ 0, "<svg", NULL, "SVG" },
	{ 0, "<?xml", NULL, "SVG or other XML" },
	{ 8, "WEBP", NULL, "WebP" },
	{ 4, "ftyp", NULL, "HEIF, AVIF or video" },
	{ 0, "\xff\xfe", NULL, "UTF-16 text" },
	{ 0, "\xfe\xff", NULL, "UTF-16 text" },
	{}
};

struct image image_new(int width, int height)
{
	return (struct image) {
		.width = width,
		.height = height,
		.pixels = zalloc((size_t)width * height),
	};
}

void source_check_size(const struct source *source, unsigned long width, unsigned long height)
{
	if (!width || !height)
		errx(EXIT_FAILURE, "%s: broken image: its size is %lux%lu",
		     source->name, width, height);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000UL)
		errx(EXIT_FAILURE, "%s: too large: %lux%lu; the limit is %d megapixels, %d a side",
		     source->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);
}

/* Luma by the driver's weights. What is transparent is dark, in a negative too. */
void source_put(struct source *source, int x, int y, const __u8 rgb[3], __u8 alpha)
{
	int luma = (3 * rgb[0] + 6 * rgb[1] + rgb[2]) / 10;

	*pixel(&source->image, x, y) = (source->negative ? LIT - luma : luma) * alpha / 255;
}

static const struct kind *identify(const struct source *source)
{
	const struct kind *kind;

	if (!source->size)
		errx(EXIT_FAILURE, "%s: the file is empty", source->name);
	for (kind = kinds; kind->magic; kind++)
		if (!memcmp(source->data + kind->offset, kind->magic, strlen(kind->magic)))
			break;
	if (kind->name)
		errx(EXIT_FAILURE, "%s: this is %s; convert it to PNG, JPEG or PBM",
		     source->name, kind->name);
	if (!kind->decode)
		errx(EXIT_FAILURE, "%s: not a PNG, JPEG or PBM image", source->name);
	return kind;
}

static void read_up_to(struct source *source, FILE *file, size_t size)
{
	source->size += fread(source->data + source->size, 1, size - source->size, file);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", source->name);
}

struct image image_load(const char *path, bool negative)
{
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdin : fopen(path, "r");
	struct source source = {
		.name = piped ? "standard input" : path,
		.negative = negative,
	};
	const struct kind *kind;
	struct stat info;
	size_t room;

	if (!file || fstat(fileno(file), &info))
		err(EXIT_FAILURE, "%s", source.name);
	if (isatty(fileno(file)))
		errx(EXIT_FAILURE, "%s: a terminal, not an image", source.name);

	/* A pipe has no size; only the pages that it fills cost memory. */
	room = HEAD_SIZE + MIN(info.st_size ?: MAX_FILE_SIZE, MAX_FILE_SIZE);
	source.data = zalloc(room + 1);
	read_up_to(&source, file, HEAD_SIZE);
	kind = identify(&source);
	if (info.st_size <= MAX_FILE_SIZE)
		read_up_to(&source, file, room);
	if (info.st_size > MAX_FILE_SIZE || source.size > MAX_FILE_SIZE)
		errx(EXIT_FAILURE, "%s: too large: the limit is %d MiB", source.name, MAX_FILE_MIB);
	fclose(file);

	if (!memcmp(source.data, UTF8_MARK, strlen(UTF8_MARK))) {
		source.data += strlen(UTF8_MARK);
		source.size -= strlen(UTF8_MARK);
	}
	kind->decode(&source);
	return source.image;
}
