// SPDX-License-Identifier: GPL-2.0-only
/* The few things in an image file that the library misreads or overlooks. */
#include <arpa/inet.h>

#include "magick.h"

#define PNG_SIGNATURE_SIZE 8
/* A chunk has its length and type in front, and a checksum behind. */
#define PNG_CHUNK_HEAD 8
#define PNG_CHUNK_EXTRA 12
#define BMP_BITS_OFFSET 28
/* Webcams pad their frames a little; more than this is a decoder that lost its place. */
#define MAX_JPEG_PADDING 16

/* The library would read the digits 2 to 9 as a 1, so refuse them here. */
static void check_plain_pbm(const struct source *source)
{
	const char *text = (char *)source->data + strlen("P1");

	for (int numbers = 0; *text; text += strspn(text, " \t\r\n")) {
		size_t digits = strspn(text, numbers < 2 ? "0123456789" : "01");

		if (numbers >= 2 && text[digits] >= '2' && text[digits] <= '9')
			errx(EXIT_FAILURE, "%s: broken PBM: a pixel is neither 0 nor 1",
			     source->name);
		if (numbers < 2 && !digits && !strchr("# \t\r\n", *text))
			errx(EXIT_FAILURE, "%s: broken PBM: its size must be two whole numbers",
			     source->name);
		numbers += numbers < 2 && digits;
		text += *text == '#' ? strcspn(text, "\r\n") : MAX(digits, 1);
	}
}

/* An editor may end a raw PBM's header in CRLF. The library would take the LF for pixels. */
static void mend_raw_pbm(struct source *source, const Image *header)
{
	size_t pixels = howmany(header->columns, 8) * header->rows;

	if (source->size > pixels + 2 &&
	    starts_with((char *)source->data + source->size - pixels - 2, "\r\n")) {
		__u8 *end = source->data + source->size--;

		memmove(end - pixels - 1, end - pixels, pixels);
	}
}

/* If the highest value is 1, the library wrongly reads 8 pixels from each byte. So make it 2. */
static void mend_raw_bits(struct source *source)
{
	char *text = (char *)source->data, *pixels = text + strcspn(text, "\1");
	char *pam = strstr(text, "\nMAXVAL ");
	char *highest = pam ? strchr(pam, '1') : memrchr(text, '1', pixels - text);

	if (!highest)
		return;
	*highest = '2';
	for (; pixels < text + source->size; pixels++)
		*pixels *= 2;
}

/* Checks or repairs a PNM file before the library reads it. Other formats are left alone. */
void prepare_pnm(struct source *source, const Image *header)
{
	const char *magic = (char *)source->data;

	if (starts_with(magic, "P1"))
		check_plain_pbm(source);
	else if (starts_with(magic, "P4\r\n"))
		mend_raw_pbm(source, header);
	else if (magic[0] == 'P' && magic[1] >= '5' && header->depth == 1)
		mend_raw_bits(source);
}

/* Whether the last scan has the marker for the image's end after it */
static bool jpeg_is_whole(const struct source *source)
{
	const __u8 *scan = source->data, *end = source->data + source->size, *next;

	while ((next = memmem(scan + 1, end - scan - 1, "\xff\xda", 2)))
		scan = next;
	return memmem(scan, end - scan, "\xff\xd9", 2);
}

/*
 * Returns the error that a JPEG decoder's @warning amounts to, or NULL if the pixels are intact.
 * The library passes on only the first warning, so a harmless one can hide a truncated file.
 */
const char *judge_jpeg_warning(const struct source *source, const char *warning)
{
	unsigned int padding, marker;
	bool harmless = strstr(warning, "JFIF revision") || strstr(warning, "Adobe color") ||
			strstr(warning, "SOS parameters");

	if (sscanf(warning, "Corrupt JPEG data: %u extraneous bytes before marker %x", &padding,
		   &marker) == 2)
		/* Markers D0 to D9 follow pixels, and the others are in a header. */
		harmless = padding <= MAX_JPEG_PADDING || marker < 0xd0 || marker > 0xd9;
	if (!harmless)
		return warning;
	return jpeg_is_whole(source) ? NULL : CUT_SHORT;
}

/* Newer BMP headers have an alpha mask even at depths with no alpha, which misleads the library. */
bool bmp_has_alpha(const struct source *source)
{
	return source->size > BMP_BITS_OFFSET &&
	       (source->data[BMP_BITS_OFFSET] == 16 || source->data[BMP_BITS_OFFSET] == 32);
}

/* The library misses a PNG's EXIF chunk. Returns its data, or NULL. */
const __u8 *png_exif(const struct source *source, size_t *size)
{
	for (size_t at = PNG_SIGNATURE_SIZE; at + PNG_CHUNK_EXTRA <= source->size;) {
		__u32 length;

		memcpy(&length, source->data + at, sizeof(length));
		*size = ntohl(length);
		if (*size > source->size - at - PNG_CHUNK_EXTRA)
			break;
		if (!memcmp(source->data + at + sizeof(length), "eXIf", 4))
			return source->data + at + PNG_CHUNK_HEAD;
		at += *size + PNG_CHUNK_EXTRA;
	}
	return NULL;
}
