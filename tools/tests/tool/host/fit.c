// SPDX-License-Identifier: GPL-2.0-only
/*
 * monoledctl show without a panel: writes what it would draw, as a PBM for each frame.
 *
 *   fit FILE [WxH] [invert] [no-dither] [times]
 *
 * With "times" it prints how often an animation plays, and each frame's milliseconds.
 */
#include "image/image.h"

static void write_pbm(const struct image *image)
{
	printf("P4\n%d %d\n", image->width, image->height);
	for (int y = 0; y < image->height; y++) {
		for (int left = 0; left < image->width; left += 8) {
			int byte = 0;

			for (int x = left; x < left + 8; x++)
				byte = byte << 1 | (x < image->width && !*pixel(image, x, y));
			putchar(byte);
		}
	}
}

int main(int argc, char **argv)
{
	bool negative = false, dither = true, times = false;
	int width = 128, height = 64;
	struct animation animation;
	struct source source;

	for (int i = 2; i < argc; i++) {
		if (!strcmp(argv[i], "invert"))
			negative = true;
		else if (!strcmp(argv[i], "no-dither"))
			dither = false;
		else if (!strcmp(argv[i], "times"))
			times = true;
		else if (sscanf(argv[i], "%dx%d", &width, &height) != 2)
			errx(EXIT_USAGE, "what is '%s'?", argv[i]);
	}
	source = source_read(argv[1]);
	animation = image_decode(&source, width, height, negative);
	image_fit(&animation, width, height, dither);
	if (times)
		printf("%d:", animation.plays);
	for (const struct frame *frame = animation.first; frame; frame = frame->next) {
		if (times)
			printf(" %d", frame->ms);
		else
			write_pbm(&frame->image);
	}
	return EXIT_SUCCESS;
}
