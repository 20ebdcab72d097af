// SPDX-License-Identifier: GPL-2.0-only
/*
 * monoledctl show without a panel: writes what it would draw, as PBM.
 *
 *   fit FILE [WxH] [invert] [no-dither]
 */
#include "image.h"

int main(int argc, char **argv)
{
	bool negative = false, dither = true;
	int width = 128, height = 64;
	struct image image;

	for (int i = 2; i < argc; i++) {
		if (!strcmp(argv[i], "invert"))
			negative = true;
		else if (!strcmp(argv[i], "no-dither"))
			dither = false;
		else if (sscanf(argv[i], "%dx%d", &width, &height) != 2)
			errx(EXIT_USAGE, "what is '%s'?", argv[i]);
	}
	image = image_load(argv[1], negative);
	image = image_fit(&image, width, height, dither);
	encode_pbm(&image, stdout);
	return EXIT_SUCCESS;
}
