// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libdrm client: a bouncing square, by page flips between two buffers.
 * Nothing in it is special to monoled.
 *
 *   gcc bounce.c -o bounce $(pkg-config --cflags --libs libdrm)
 *   ./bounce /dev/monoled/1-003c/card [FRAMES]
 */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#define SIDE 12
#define PIXEL_SIZE 4

struct buffer {
	uint32_t id, pitch;
	size_t size;
	uint8_t *pixels;
};

static struct buffer make_buffer(int card, const drmModeModeInfo *mode)
{
	struct drm_mode_create_dumb dumb = {
		.width = mode->hdisplay,
		.height = mode->vdisplay,
		.bpp = 8 * PIXEL_SIZE,
	};
	struct drm_mode_map_dumb map = {};
	struct buffer buffer;

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(EXIT_FAILURE, "cannot make a buffer");
	map.handle = dumb.handle;
	if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) ||
	    drmModeAddFB(card, dumb.width, dumb.height, 24, dumb.bpp, dumb.pitch, dumb.handle,
			 &buffer.id))
		err(EXIT_FAILURE, "cannot use the buffer");
	buffer.pitch = dumb.pitch;
	buffer.size = dumb.size;
	buffer.pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	if (buffer.pixels == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map the buffer");
	return buffer;
}

/* A position that moves from 0 to @room and back as @step grows. */
static int bounce(long step, int room)
{
	return room > 0 ? room - labs(step % (2 * room) - room) : 0;
}

/* Redraw the whole frame each time: the driver finds what changed. */
static void paint(const struct buffer *buffer, const drmModeModeInfo *mode, long frame)
{
	int left = bounce(frame, mode->hdisplay - SIDE);
	int top = bounce(frame, mode->vdisplay - SIDE);

	memset(buffer->pixels, 0, buffer->size);
	for (int y = top; y < top + SIDE && y < mode->vdisplay; y++)
		for (int x = left; x < left + SIDE && x < mode->hdisplay; x++)
			memset(buffer->pixels + y * buffer->pitch + x * PIXEL_SIZE, 0xff,
			       PIXEL_SIZE);
}

static void flipped(int card, unsigned int count, unsigned int s, unsigned int us, void *data)
{
	/* Nothing to do: drmHandleEvent() has already waited for the flip. */
}

static double now(void)
{
	struct timespec t;

	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec + t.tv_nsec / 1e9;
}

int main(int argc, char **argv)
{
	drmEventContext events = { .version = 2, .page_flip_handler = flipped };
	long frames = argc > 2 ? atol(argv[2]) : 500;
	drmModeConnector *connector;
	struct buffer buffers[2];
	drmModeRes *resources;
	double began;
	int card;

	if (argc < 2 || argc > 3 || frames < 1)
		errx(2, "usage: bounce CARD [FRAMES]");
	card = open(argv[1], O_RDWR);
	resources = card < 0 ? NULL : drmModeGetResources(card);
	if (!resources)
		err(EXIT_FAILURE, "%s", argv[1]);
	/* A panel has one connector, one CRTC and one mode. */
	connector = resources->count_connectors ?
		    drmModeGetConnector(card, resources->connectors[0]) : NULL;
	if (!connector || !connector->count_modes)
		errx(EXIT_FAILURE, "%s has no display", argv[1]);

	buffers[0] = make_buffer(card, connector->modes);
	buffers[1] = make_buffer(card, connector->modes);
	if (drmModeSetCrtc(card, resources->crtcs[0], buffers[0].id, 0, 0,
			   &connector->connector_id, 1, connector->modes))
		err(EXIT_FAILURE, "cannot set the mode; is another program using the panel?");

	began = now();
	for (long frame = 1; frame <= frames; frame++) {
		const struct buffer *back = &buffers[frame % 2];

		paint(back, connector->modes, frame);
		if (drmModePageFlip(card, resources->crtcs[0], back->id, DRM_MODE_PAGE_FLIP_EVENT,
				    NULL) || drmHandleEvent(card, &events))
			err(EXIT_FAILURE, "cannot flip");
	}
	printf("%ld frames, %.0f a second\n", frames, frames / (now() - began));
	return EXIT_SUCCESS;
}
