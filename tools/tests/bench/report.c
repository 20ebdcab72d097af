// SPDX-License-Identifier: GPL-2.0-only
/* The tables, and the targets. */
#include <math.h>
#include <stdio.h>

#include "bench.h"

#define NAME_WIDTH 26

/*
 * How many times fewer bytes than ssd130x, on I2C. The same frame is to cost
 * none at all, and a scene that is not listed no more than with ssd130x.
 */
static const double fewer_by_kind[] = {
	[STATUS] = 30, [BALL] = 14, [LINES] = 8, [CONSOLE] = 8, [PIXELS] = 10, [VIDEO] = 3.8,
	[NOISE] = 1 / 1.06,
};

static int missed;

static const struct figures *figures_of(int driver, const struct scene *scene)
{
	return &drivers[driver].results->scenes[scene - scenes];
}

static double byte_limit(const struct scene *scene)
{
	if (scene->kind == SAME)
		return 0;
	return figures_of(SSD130X_I2C, scene)->bytes / (fewer_by_kind[scene->kind] ?: 1);
}

static void print_name(const struct scene *scene)
{
	printf("%-*s", NAME_WIDTH, format("%s%s", scene->variant ? "  " : "", scene->name));
}

static void print_row(const char *scene, const char *driver, const struct figures *f)
{
	printf("%-14s %-10s %7.1f %8.1f %8.2f %9s %12.0f\n", scene, driver, f->bytes, f->messages,
	       f->ms, f->ms ? format("%.0f", 1000 / f->ms) : "-", f->instructions);
}

static void print_bus(const char *title, int first, int last)
{
	printf("\n%-25s %7s %8s %8s %9s %12s\n", title, "bytes", "messages", "ms", "frames/s",
	       "instructions");
	for (const struct scene *scene = scenes; scene < scenes + scene_count; scene++)
		for (int i = first; !scene->variant && i <= last; i++)
			print_row(i == first ? scene->name : "", drivers[i].name,
				  figures_of(i, scene));

	for (int i = first; i <= last; i++)
		print_row(i == first ? "status, mmap" : "", drivers[i].name,
			  &drivers[i].results->mapped);
	for (int i = first; i <= last && drivers[i].drm; i++)
		printf("%-14s %-10s %35.1f\n", i == first ? "ball, flips" : "", drivers[i].name,
		       drivers[i].results->flips);
}

static void print_variants(void)
{
	printf("\n%-*s %7s %7s %7s %7s %7s %9s %9s\n", NAME_WIDTH, "Every scene, on I2C", "changed",
	       "floor", "monoled", "fewer", "limit", "SPI ms", "ssd130x");
	for (const struct scene *scene = scenes; scene < scenes + scene_count; scene++) {
		const struct figures *ours = figures_of(OURS_I2C, scene);
		double theirs = figures_of(SSD130X_I2C, scene)->bytes;

		print_name(scene);
		printf(" %7.1f %7.1f %7.1f %7s %7.1f %9.2f %9.2f%s\n", ours->changed, ours->floor,
		       ours->bytes, ours->bytes ? format("%.2fx", theirs / ours->bytes) : "-",
		       byte_limit(scene), figures_of(OURS_SPI, scene)->ms,
		       figures_of(SSD130X_SPI, scene)->ms,
		       ours->bytes > byte_limit(scene) ? "  over the limit" : "");
	}
}

static void print_instructions(void)
{
	printf("\n%-*s", NAME_WIDTH, "Instructions, on I2C");
	for (int i = OURS_I2C; i <= SSD1307FB; i++)
		printf(" %9s", drivers[i].name);
	putchar('\n');

	for (const struct scene *scene = scenes; scene < scenes + scene_count; scene++) {
		print_name(scene);
		for (int i = OURS_I2C; i <= SSD1307FB && figures_of(i, scene)->played; i++)
			printf(" %9.0f", figures_of(i, scene)->instructions);
		putchar('\n');
	}
}

static void print_square(void)
{
	printf("\n%-*s %11s", NAME_WIDTH, "A 128x128 SH1107, bytes", "changed");
	for (int i = OURS_SQUARE; i <= LUMA_SQUARE; i++)
		printf(" %11s", drivers[i].name);
	putchar('\n');

	for (const struct scene *scene = scenes; scene < scenes + scene_count; scene++) {
		if (!plays(&drivers[OURS_SQUARE], scene))
			continue;
		print_name(scene);
		printf(" %11.1f", figures_of(OURS_SQUARE, scene)->changed);
		for (int i = OURS_SQUARE; i <= LUMA_SQUARE; i++)
			printf(" %11.1f", figures_of(i, scene)->bytes);
		putchar('\n');
	}
	puts("The chip scrolls along its columns, so only a turned console can use that.");
}

static void print_clocks(void)
{
	printf("\n%-*s %12s %12s %12s\n", NAME_WIDTH, "A luma.oled clock", "all bytes",
	       "display() ms", "instructions");
	for (const struct clock *clock = clocks; clock < clocks + CLOCKS; clock++)
		printf("%-*s %12.0f %12.2f %12.0f\n", NAME_WIDTH, clock->name, clock->figures.bytes,
		       clock->figures.ms, clock->figures.instructions);
	printf("run adds %.0f us to every read() and write().\n", trace_us);
}

static double instructions_of(int driver, enum kind kind)
{
	return figures_of(driver, first_scene(kind))->instructions;
}

/* One driver's instructions over another's, in the scene or variant where that is highest */
static double worst_instructions(int driver, int other)
{
	const struct results *ours = drivers[driver].results, *theirs = drivers[other].results;
	double worst = ours->mapped.instructions / theirs->mapped.instructions;

	for (int i = 0; i < scene_count; i++)
		worst = fmax(worst, ours->scenes[i].instructions / theirs->scenes[i].instructions);
	return worst;
}

static void target(const char *what, double got, bool least, double limit)
{
	bool met = least ? got >= limit : got <= limit;

	missed += !met;
	printf("%-6s  %-46s %10.2f, at %-5s %10.2f\n", met ? "met" : "MISSED", what, got,
	       least ? "least" : "most", limit);
}

/* Against a frame's bare pixels, which is less than any driver sends for a whole frame */
static void square_target(const char *what, int driver, enum kind kind, int times_fewer)
{
	target(what, figures_of(driver, first_scene(kind))->bytes, false,
	       128.0 * 128 / 8 / times_fewer);
}

static void print_targets(void)
{
	const struct scene *status = first_scene(STATUS);
	const struct results *ours = drivers[OURS_I2C].results;
	const struct figures *bare = &clocks[BARE_BUS].figures;
	double slowest = 0;

	printf("\nTargets\n");
	for (const struct scene *scene = scenes; scene < scenes + scene_count; scene++) {
		double ratio = figures_of(OURS_SPI, scene)->ms / figures_of(SSD130X_SPI, scene)->ms;

		if (ratio > slowest)
			slowest = ratio;
		if (!scene->variant)
			target(format("%s: bytes on I2C", scene->name),
			       figures_of(OURS_I2C, scene)->bytes, false, byte_limit(scene));
	}

	square_target("SH1107: status: bytes", OURS_SQUARE, STATUS, 30);
	square_target("SH1107, turned: status: bytes", OURS_SQUARE_TURNED, STATUS, 30);
	square_target("SH1107, turned: fbcon: bytes", OURS_SQUARE_TURNED, CONSOLE, 8);
	target("SPI: time over ssd130x's, in the worst scene", slowest, false, 1);
	target("status by write(): ms, worst frame", figures_of(OURS_I2C, status)->worst_ms, false,
	       2);
	target("status by mmap: ms, worst frame", ours->mapped.worst_ms, false, 20);
	target("ball: flips a second", ours->flips, true, 80);
	target("status: instructions", instructions_of(OURS_I2C, STATUS), false,
	       instructions_of(SSD130X_I2C, STATUS) / 2);
	target("instructions over ssd130x's, worst scene",
	       worst_instructions(OURS_I2C, SSD130X_I2C), false, 0.75);
	target("instructions at 1 bpp over 32, worst scene",
	       worst_instructions(OURS_1BPP, OURS_I2C), false, 1);
	target("status: instructions at 1 bpp", instructions_of(OURS_1BPP, STATUS), false,
	       instructions_of(SSD1307FB, STATUS));
	target("ball: instructions at 1 bpp", instructions_of(OURS_1BPP, BALL), false,
	       instructions_of(SSD1307FB, BALL));
	target("longest hold of the I2C bus: ms", ours->hold_ms, false, 3.5);
	target("clock under run: bytes", clocks[UNDER_RUN].figures.bytes, false, bare->bytes / 5);
	target("clock under run: ms in display()", clocks[UNDER_RUN].figures.ms, false, bare->ms);
	target("clock on the Python module: instructions", clocks[MODULE].figures.instructions,
	       false, bare->instructions / 10);
	target("monoledctl status: instructions a second", status_instructions, false,
	       instructions_of(OURS_I2C, STATUS));
}

bool report(void)
{
	printf("\nEach figure is for one frame, the mean of %d. Every frame's pixels were right.\n",
	       frame_count);
	print_bus("I2C at 400 kHz", OURS_I2C, SSD1307FB);
	print_bus("SPI at 10 MHz", OURS_SPI, FBTFT);
	print_variants();
	print_instructions();
	print_square();
	print_clocks();
	print_targets();
	printf("\n%s\n", missed ? format("%d missed", missed) : "All targets are met.");
	return !missed;
}
