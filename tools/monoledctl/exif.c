// SPDX-License-Identifier: GPL-2.0-only
/* The one EXIF tag that matters here: which way up the camera was. */
#include "image.h"

#define EXIF_MAGIC "Exif\0"
#define TAG_ORIENTATION 0x0112
#define ENTRY_SIZE 12
#define ENTRY_VALUE 8

/* A number in the byte order that the TIFF header names; 0 if it lies outside. */
static __u32 number(const __u8 *tiff, size_t size, __u64 offset, int bytes)
{
	__u32 value = 0;

	if (offset + bytes > size)
		return 0;
	for (int i = 0; i < bytes; i++)
		value = value << 8 | tiff[offset + (tiff[0] == 'M' ? i : bytes - 1 - i)];
	return value;
}

/* 1 to 8 from an APP1 segment, or 0. Damaged EXIF is no reason to refuse a photo. */
int exif_orientation(const __u8 *data, size_t size)
{
	__u64 entry;
	int count;

	if (size < sizeof(EXIF_MAGIC) || memcmp(data, EXIF_MAGIC, sizeof(EXIF_MAGIC)))
		return 0;
	data += sizeof(EXIF_MAGIC);
	size -= sizeof(EXIF_MAGIC);

	entry = number(data, size, 4, 4);
	count = number(data, size, entry, 2);
	for (entry += 2; count-- && entry < size; entry += ENTRY_SIZE) {
		int value = number(data, size, entry + ENTRY_VALUE, 2);

		if (number(data, size, entry, 2) == TAG_ORIENTATION)
			return value <= 8 ? value : 0;
	}
	return 0;
}
