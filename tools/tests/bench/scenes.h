/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmark plays. */
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

#include "picture.h"

#define WIDTH 128
#define MAX_HEIGHT 128

enum kind {
	SAME, STATUS, BALL, LINES, CONSOLE, PIXELS, VIDEO, TICKER, GRAPH, SPECTRUM, WIPE, NOISE
};

struct font {
	const char *name;	/* the kernel's */
	int width, height;
	uint8_t rows[128][32];	/* leftmost pixel in bit 7 */
};

enum { FONT_6X8, FONT_8X8, FONTS };
extern struct font fonts[FONTS];

struct scene {
	const char *name;
	enum kind kind;
	bool variant;		/* not the first of its kind, which the targets are set for */
	int font;
	int x, y;		/* where text begins */
	int dx, dy;		/* pixels a frame */
	int shortest, longest;	/* characters in a line of scrolling text */
	int shapes, radius;	/* video: sized so that an eighth of the bytes change */
	uint32_t seed;
	bool negative;
	bool busy;		/* status: four characters change in every frame */
	bool hollow, court;	/* ball: an outline; a border and a score that stay */
	bool newline_last;	/* console: the bottom line stays empty, as after echo */
};

extern const struct scene scenes[];
extern const int scene_count;
/* Of the picture: 64, or for the status and console scenes, 128 too. */
extern int scene_height;
/* Varies the text, places and shapes of them all. */
extern uint32_t scene_seed;

const struct scene *first_scene(enum kind kind);
struct picture scene_frame(const struct scene *scene, int frame);
/* Line @index of a scene's scrolling text; valid until the next call. */
const char *scene_line(const struct scene *scene, int index);
/* The page bytes that differ, once @old has been rolled up by @rows. */
int changed_bytes(const struct picture *old, const struct picture *new, int rows);

#endif
