/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_H
#define BENCH_H

#include "harness.h"
#include "scenes.h"

enum {
	OURS_I2C, OURS_1BPP, SSD130X_I2C, SSD1307FB, OURS_SPI, SSD130X_SPI, FBTFT,
	OURS_SQUARE, OURS_SQUARE_TURNED, LUMA_SQUARE, DRIVERS
};

/* Of one frame, on average. */
struct figures {
	bool played;
	double bytes, messages, instructions;
	double ms, worst_ms;
	/* Page bytes that differ from the last frame's; and that are left once it is scrolled */
	double changed, floor;
};

struct results {
	struct figures mapped;		/* the status scene */
	double flips;			/* of the ball, in a second */
	double hold_ms;			/* the longest transfer */
	struct figures scenes[];	/* by write(), or on the console */
};

struct driver {
	const char *name;
	struct board board;
	bool drm;
	bool square;		/* a 128x128 SH1107 */
	int rotation;
	struct results *results;
};

enum { BARE_BUS, UNDER_RUN, REFRESHED, MODULE, CLOCKS };

struct clock {
	const char *name, *command;
	const char *params;	/* the module's; NULL for no driver */
	struct figures figures;	/* the bytes are of the whole program */
};

extern struct clock clocks[CLOCKS];
extern struct driver drivers[DRIVERS];
extern int frame_count;
extern double trace_us, status_instructions;

/* Frames 0 to frame_count. The first only sets the stage. */
const struct picture *frames_of(const struct scene *scene);
int open_counter(void);
long long read_counter(int counter);
bool plays(const struct driver *driver, const struct scene *scene);
void play(struct driver *driver);
void play_luma_square(struct driver *driver);
void play_clock(struct clock *clock);
double trace_cost(void);
double status_cost(void);
/* Returns whether every target is met. */
bool report(void);

#endif
