// SPDX-License-Identifier: GPL-2.0-only
/* Reads an image file into memory, and tells its format by its content. */
#include "image.h"

#define MAX_FILE_MIB 64
#define MAX_FILE_SIZE (MAX_FILE_MIB << 20)

/* Enough to get past a comment at the top of an XBM */
#define HEAD_SIZE 1024
#define ANYWHERE (-1)
#define FORMATS "PNG, JPEG, GIF, BMP, WebP, XBM or PNM"

/*
 * The library is never left to guess: some of its formats run other programs, or
 * read other files. Those that we do not take are here so that a refusal can name them.
 */
static const struct kind {
	int offset;
	const char *magic, *name;
	bool taken;
} kinds[] = {
	{ 0, "\x89PNG", "PNG", true },
	{ 0, "\xff\xd8\xff", "JPEG", true },
	{ 0, "GIF8", "GIF", true },
	{ 0, "BM", "BMP", true },
	{ 8, "WEBP", "WebP", true },
	{ 0, "P1", "PBM", true },
	{ 0, "P4", "PBM", true },
	{ 0, "P2", "PGM", true },
	{ 0, "P5", "PGM", true },
	{ 0, "P3", "PPM", true },
	{ 0, "P6", "PPM", true },
	{ 0, "P7", "PAM", true },
	{ 0, "II*", "TIFF", false },
	{ 0, "<svg", "SVG", false },
	{ 0, "<?xml", "SVG or other XML", false },
	{ 4, "ftyp", "HEIF, AVIF or video", false },
	{ 0, "\xff\xfe", "UTF-16 text", false },
	{ 0, "\xfe\xff", "UTF-16 text", false },
	{ ANYWHERE, "#define", "XBM", true },
	{}
};

static bool is_kind(const char *head, const struct kind *kind)
{
	if (kind->offset == ANYWHERE)
		return strstr(head, kind->magic);
	return starts_with(head + kind->offset, kind->magic);
}

static const char *identify(const struct source *source)
{
	const struct kind *kind = kinds;

	if (!source->size)
		errx(EXIT_FAILURE, "%s: the file is empty", source->name);
	while (kind->magic && !is_kind((char *)source->data, kind))
		kind++;
	if (!kind->magic)
		errx(EXIT_FAILURE, "%s: not a " FORMATS " image", source->name);
	if (!kind->taken)
		errx(EXIT_FAILURE, "%s: this is %s; convert it to " FORMATS, source->name,
		     kind->name);
	return kind->name;
}

static void read_up_to(struct source *source, FILE *file, size_t size)
{
	source->size += fread(source->data + source->size, 1, size - source->size, file);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", source->name);
}

struct source source_read(const char *path)
{
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdin : fopen(path, "r");
	struct source source = { .name = piped ? "standard input" : path };
	struct stat info;
	size_t room;

	if (!file || fstat(fileno(file), &info))
		err(EXIT_FAILURE, "%s", source.name);
	if (isatty(fileno(file)))
		errx(EXIT_FAILURE, "%s: a terminal, not an image", source.name);

	/* A pipe has no size, so reserve the maximum. Only the pages that it fills cost memory. */
	room = HEAD_SIZE + MIN(info.st_size ?: MAX_FILE_SIZE, MAX_FILE_SIZE);
	source.data = zalloc(room + 1);
	read_up_to(&source, file, HEAD_SIZE);
	if (starts_with((char *)source.data, UTF8_MARK)) {
		source.size -= strlen(UTF8_MARK);
		memmove(source.data, source.data + strlen(UTF8_MARK), source.size + 1);
	}
	source.format = identify(&source);
	if (info.st_size <= MAX_FILE_SIZE)
		read_up_to(&source, file, room);
	if (info.st_size > MAX_FILE_SIZE || source.size > MAX_FILE_SIZE)
		errx(EXIT_FAILURE, "%s: too large: the limit is %d MiB", source.name, MAX_FILE_MIB);
	return source;
}
