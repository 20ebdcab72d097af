// SPDX-License-Identifier: GPL-2.0-only
/* JPEG files, through libjpeg. */
#include "image.h"

/* These need stdio.h first. */
#include <jpeglib.h>
#include <jerror.h>

/* Encoders write about ten scans. Each costs a pass over the image, however short it is. */
#define MAX_SCANS 64
/* A progressive file is held whole, at up to 8 bytes a pixel. */
#define MAX_MEMORY_MIB 256
/* Webcams pad their frames a little; more than this is a decoder that lost its place. */
#define MAX_PADDING 16
/* libjpeg shrinks almost for free. Leave several pixels for each of the panel's. */
#define MIN_DECODED_SIDE 512

static void refuse(j_common_ptr jpeg)
{
	const struct source *source = jpeg->client_data;
	char reason[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
		errx(EXIT_FAILURE, "%s: too large: decoding it would take over %d MiB",
		     source->name, MAX_MEMORY_MIB);
	jpeg->err->format_message(jpeg, reason);
	errx(EXIT_FAILURE, "%s: broken or unsupported JPEG: %s", source->name,
	     jpeg->err->msg_code == JWRN_JPEG_EOF ? "the file is cut short" : reason);
}

/* libjpeg only warns of lost data, and paints grey in its place. */
static void judge_message(j_common_ptr jpeg, int level)
{
	bool in_header = !((j_decompress_ptr)jpeg)->input_scan_number;
	int code = jpeg->err->msg_code;

	if (level >= 0 || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
	    code == JWRN_NOT_SEQUENTIAL)
		return;
	if (code == JWRN_EXTRANEOUS_DATA && (in_header || jpeg->err->msg_parm.i[0] <= MAX_PADDING))
		return;
	refuse(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
	const struct source *source = jpeg->client_data;

	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		errx(EXIT_FAILURE, "%s: broken JPEG: over %d scans", source->name, MAX_SCANS);
}

/* Every writer follows Adobe in storing CMYK inverted: 255 is no ink. */
static void cmyk_to_rgb(__u8 *sample)
{
	for (int i = 0; i < 3; i++)
		sample[i] = sample[i] * sample[3] / 255;
}

static void read_rows(j_decompress_ptr jpeg, struct source *source)
{
	__u8 *row = zalloc((size_t)jpeg->output_width * jpeg->output_components);

	for (int y = 0; y < source->image.height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		for (int x = 0; x < source->image.width; x++) {
			__u8 *sample = row + x * jpeg->output_components;

			if (jpeg->out_color_space == JCS_CMYK)
				cmyk_to_rgb(sample);
			source_put(source, x, y, sample, 255);
		}
	}
}

void decode_jpeg(struct source *source)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = limit_scans };
	struct jpeg_decompress_struct jpeg = { .client_data = source };
	struct jpeg_error_mgr errors;
	jpeg_saved_marker_ptr marker;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = refuse;
	errors.emit_message = judge_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg.mem->max_memory_to_use = MAX_MEMORY_MIB << 20;
	jpeg_mem_src(&jpeg, source->data, source->size);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	source_check_size(source, jpeg.image_width, jpeg.image_height);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_RGB;
	while (jpeg.scale_denom < 8 && jpeg.image_width / jpeg.scale_denom >= 2 * MIN_DECODED_SIDE)
		jpeg.scale_denom *= 2;
	jpeg_start_decompress(&jpeg);

	source->image = image_new(jpeg.output_width, jpeg.output_height);
	for (marker = jpeg.marker_list; marker && !source->image.orientation; marker = marker->next)
		source->image.orientation = exif_orientation(marker->data, marker->data_length);
	read_rows(&jpeg, source);
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);
}
