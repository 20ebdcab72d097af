// SPDX-License-Identifier: GPL-2.0-only
/* The demo's picture, in greys: 128x64 XRGB8888 pixels on standard output. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define RADIUS 24.5
#define TILT 0.3	/* of the rings in the picture, in radians */
#define OPENING 0.27	/* their short axis over their long one */

/* Coordinates are in radii from the planet's centre, and brightness is from 0 to 1. */
static double globe(double x, double y)
{
	double z = sqrt(1 - x * x - y * y);

	return fmin(fmax(-0.62 * x - 0.5 * y + 0.62 * z, 0.07), 1);
}

static double shade(double x, double y)
{
	double along = x * cos(TILT) - y * sin(TILT), across = x * sin(TILT) + y * cos(TILT);
	double ring = hypot(along, across / OPENING), out = hypot(x, y);

	if (ring > 1.3 && ring < 2.45 && (across > 0 || out > 1.06))
		return (ring > 1.48 && ring < 1.92) || (ring > 2.1 && ring < 2.28);
	if (out < 1)
		return globe(x, y);
	return out > 1.15 && rand() % 110 == 0;
}

int main(void)
{
	for (int i = 0; i < 128 * 64; i++) {
		uint32_t grey = 255 * shade((i % 128 - 63.5) / RADIUS, (i / 128 - 31.5) / RADIUS);
		uint32_t pixel = grey * 0x010101;

		fwrite(&pixel, sizeof(pixel), 1, stdout);
	}
	return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
