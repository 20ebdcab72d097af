// SPDX-License-Identifier: GPL-2.0-only
/* The benchmark, which runs in the guest; see Documentation/contributing/performance.md. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define OURS .params = NO_REFRESH
#define THEIRS .glass = "128x64"
#define UPRIGHT .props = MAINLINE_UPRIGHT
#define SPI .bus = "spi0", .wires = "reset"

struct driver drivers[DRIVERS] = {
	[OURS_I2C] = { "monoled", { OURS }, true },
	[OURS_1BPP] = { "fb_bpp=1", { .params = NO_REFRESH " fb_bpp=1" }, true },
	[SSD130X_I2C] = { "ssd130x", { THEIRS, UPRIGHT, .module = "ssd130x_i2c",
				       .compatible = "solomon,ssd1306" }, true },
	[SSD1307FB] = { "ssd1307fb", { THEIRS, UPRIGHT, .module = "ssd1307fb",
				       .compatible = "solomon,ssd1306fb-i2c" } },
	[OURS_SPI] = { "monoled", { OURS, SPI }, true },
	[SSD130X_SPI] = { "ssd130x", { THEIRS, SPI, UPRIGHT, .module = "ssd130x_spi",
				       .compatible = "solomon,ssd1306" }, true },
	[FBTFT] = { "fbtft", { THEIRS, SPI, .module = "fb_ssd1306", .props = "buswidth = <8>;",
			       .compatible = "solomon,ssd1306" } },
	[OURS_SQUARE] = { "monoled", { OURS, .chip = "sh1107" }, .square = true },
	[OURS_SQUARE_TURNED] = { "rotation=90", { .params = NO_REFRESH " rotation=90",
						  .chip = "sh1107" },
				 .square = true, .rotation = 90 },
	[LUMA_SQUARE] = { "luma.oled", { .chip = "sh1107", .sim = "strict=0" }, .square = true },
};

int frame_count;
double trace_us, status_instructions;

const struct picture *frames_of(const struct scene *scene)
{
	static struct picture *frames;
	static const struct scene *held;

	if (!frames)
		frames = calloc(frame_count + 1, sizeof(*frames));
	CHECK(frames);
	for (int i = 0; scene != held && i <= frame_count; i++)
		frames[i] = scene_frame(scene, i);
	held = scene;
	return frames;
}

static int number(const char *name, const char *text, int least, int most)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < least || value > most)
		fail("%s is '%s'; it must be %d to %d", name, text, least, most);
	return value;
}

static void *shared(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	CHECK(memory != MAP_FAILED);
	return memory;
}

/* In a process of its own, whose end lets go of the driver. */
static void play_apart(struct driver *driver)
{
	/* luma.oled has no console to take the scenes' fonts from, so they are handed on. */
	struct font *taken = shared(sizeof(fonts));
	int status;

	printf("playing %s on %s ", driver->name,
	       driver->square ? "an SH1107" : driver->board.bus ? "SPI" : "I2C");
	driver->results = shared(sizeof(struct results) + scene_count * sizeof(struct figures));
	if (!MUST(fork())) {
		scene_height = driver->square ? 128 : 64;
		(driver == &drivers[LUMA_SQUARE] ? play_luma_square : play)(driver);
		memcpy(taken, fonts, sizeof(fonts));
		exit(EXIT_SUCCESS);
	}
	MUST(wait(&status));
	CHECK_EQ(status, 0);
	memcpy(fonts, taken, sizeof(fonts));
	putchar('\n');
}

int main(int argc, char **argv)
{
	if (argc != 3)
		fail("usage: bench FRAMES TAKE");
	frame_count = number("FRAMES", argv[1], 8, 1000);
	scene_seed = number("TAKE", argv[2], 0, 1000000);

	setbuf(stdout, NULL);
	for (int i = 0; i < CLOCKS; i++)
		play_clock(&clocks[i]);
	trace_us = trace_cost();
	status_instructions = status_cost();
	for (int i = 0; i < DRIVERS; i++) {
		if (i != SSD130X_I2C && i != SSD130X_SPI) {
			play_apart(&drivers[i]);
			run("rig down");
		}
	}

	/* These stay: on Linux 6.12, removing ssd130x never ends once its fbdev was mapped. */
	play_apart(&drivers[SSD130X_I2C]);
	play_apart(&drivers[SSD130X_SPI]);

	return report() ? EXIT_SUCCESS : EXIT_FAILURE;
}
