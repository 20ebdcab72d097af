// SPDX-License-Identifier: GPL-2.0-only
/* Plays the scenes through one driver, and checks the glass after every frame. */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/perf_event.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "bench.h"

/* More than any driver takes, and not whole ticks, so that frames meet the timers at all phases. */
#define PAUSE_US 120370
/* ssd1307fb looks at a mapping once a second. */
#define MAP_PAUSE_US (PAUSE_US + 1000000)

struct stage {
	struct driver *driver;
	struct panel *panel;
	struct fb *fb;
	int counter, tty;
};

enum way { WRITE, MAP, PRINT };

/* Of the whole guest. QEMU's PMU counts exactly under icount. */
int open_counter(void)
{
	struct perf_event_attr attr = {
		.size = sizeof(attr),
		.type = PERF_TYPE_HARDWARE,
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};

	return MUST(syscall(SYS_perf_event_open, &attr, -1, 0, -1, 0));
}

long long read_counter(int counter)
{
	long long count;

	CHECK_EQ(read(counter, &count, sizeof(count)), sizeof(count));
	return count;
}

/* Puts one of the kernel's fonts on the console, and takes its glyphs for the scenes. */
static void use_font(const struct stage *stage, struct font *font)
{
	static uint8_t glyphs[256][sizeof(*font->rows)];
	struct console_font_op set = { KD_FONT_OP_SET_DEFAULT, .data = (void *)font->name };
	struct console_font_op get = { KD_FONT_OP_GET, 0, 8, 32, ARRAY_SIZE(glyphs), *glyphs };

	MUST(ioctl(stage->tty, KDFONTOP, &set));
	MUST(ioctl(stage->tty, KDFONTOP, &get));
	font->width = get.width;
	font->height = get.height;
	memcpy(font->rows, glyphs, sizeof(font->rows));
}

/* What makes a console show @frame: its last line, or all of them for the first frame. */
static size_t console_text(char *text, const struct scene *scene, int frame)
{
	int last = frame + scene_height / fonts[scene->font].height - 1 - scene->newline_last;
	char *at = stpcpy(text, frame ? "" : "\033[2J\033[H");

	for (int line = frame ? last : 0; line <= last; line++) {
		at = stpcpy(at, scene->newline_last ? "" : "\n");
		at = stpcpy(at, scene_line(scene, line));
		at = stpcpy(at, scene->newline_last ? "\n" : "");
	}
	return at - text;
}

static void check_glass(const struct stage *stage, const struct picture *wanted)
{
	struct picture got = glass(stage->panel);
	struct picture turned = picture_rotated(*wanted, stage->driver->rotation);

	expect_picture(&got, &turned);
}

/* Only handing the frame over and the pause after it are counted, not preparing or checking it. */
static void play_frame(struct stage *stage, const struct scene *scene, int frame, enum way way,
		       struct figures *sum)
{
	static uint32_t bytes[WIDTH * MAX_HEIGHT];
	const struct picture *pic = &frames_of(scene)[frame];
	struct results *results = stage->driver->results;
	struct fb *fb = stage->fb;
	long long counted, began;
	size_t size = fb->size;
	char *stats;
	double ms;

	context("%s, %s, frame %d", stage->driver->name, scene->name, frame);
	if (way == PRINT)
		size = console_text((char *)bytes, scene, frame);
	else
		picture_encode(pic, bytes, fb->pitch, fb->bpp, true);
	sim_clear(stage->panel, "stats");

	counted = read_counter(stage->counter);
	began = now_us();
	if (way == MAP)
		memcpy(fb_map(fb), bytes, size);
	else if (way == PRINT)
		CHECK_EQ(write(stage->tty, bytes, size), size);
	else
		CHECK_EQ(pwrite(fb->fd, bytes, size, 0), size);
	sleep_us(way == MAP ? MAP_PAUSE_US : PAUSE_US);
	sum->instructions += read_counter(stage->counter) - counted;

	check_glass(stage, pic);
	stats = sim_read(stage->panel, "stats");
	ms = fmax(field(stats, "last_traffic_ns") / 1e6 - began / 1e3, 0);
	sum->ms += ms;
	sum->worst_ms = fmax(sum->worst_ms, ms);
	sum->bytes += field(stats, "bits") / (stage->driver->board.bus ? 8.0 : 9.0);
	sum->messages += field(stats, "messages");
	results->hold_ms = fmax(results->hold_ms, field(stats, "hold_max_ns") / 1e6);
	free(stats);
}

static struct figures play_scene(struct stage *stage, const struct scene *scene, enum way way)
{
	struct figures sum = { .played = true };

	/* So that no scene finds part of its picture in RAM already */
	if (way != PRINT)
		draw_noise(stage->panel, 0);
	sleep_us(PAUSE_US);
	play_frame(stage, scene, 0, way, &(struct figures){});
	for (int frame = 1; frame <= frame_count; frame++)
		play_frame(stage, scene, frame, way, &sum);

	for (int frame = 1; !stage->driver->board.module && frame <= frame_count; frame++) {
		const struct picture *pic = &frames_of(scene)[frame];

		sum.changed += changed_bytes(pic - 1, pic, 0);
		sum.floor += changed_bytes(pic - 1, pic, scene->shortest ? scene->dy : 0);
	}

	sum.changed /= frame_count;
	sum.floor /= frame_count;
	sum.bytes /= frame_count;
	sum.messages /= frame_count;
	sum.instructions /= frame_count;
	sum.ms /= frame_count;
	return sum;
}

/* The variants are for judging monoled by ssd130x, so the others are spared them. */
bool plays(const struct driver *driver, const struct scene *scene)
{
	if (driver->square && scene->kind != STATUS && scene->kind != CONSOLE)
		return false;
	return !scene->variant || driver->drm;
}

static void play_scenes(struct stage *stage, enum way way)
{
	for (int i = 0; i < scene_count; i++) {
		const struct scene *scene = &scenes[i];
		enum way its = scene->kind == CONSOLE ? PRINT : WRITE;

		if (its != way || !plays(stage->driver, scene))
			continue;
		if (way == PRINT) {
			use_font(stage, &fonts[scene->font]);
			settle(stage->panel);
		}
		stage->driver->results->scenes[i] = play_scene(stage, scene, way);
		putchar('.');
	}
}

/* Flips a second. Reading the glass takes time, so a pass that does so is not the one to quote. */
static double flip_ball(struct stage *stage, struct kms *kms, bool check)
{
	const struct picture *frames = frames_of(first_scene(BALL));
	struct kms_buffer *buffers[] = { kms_show(kms, frames), kms_show(kms, frames) };
	long long began = now_us();

	for (int frame = 1; frame <= frame_count; frame++) {
		struct kms_buffer *back = buffers[(frame + 1) % 2];

		context("%s, flip %d", stage->driver->name, frame);
		kms_paint(back, 0, 0, &frames[frame]);
		MUST(drmModePageFlip(kms->fd, kms->crtc, back->id, DRM_MODE_PAGE_FLIP_EVENT, NULL));
		kms_wait_event(kms);
		if (check)
			check_glass(stage, &frames[frame]);
	}
	return frame_count * 1e6 / (now_us() - began);
}

void play(struct driver *driver)
{
	struct stage stage = { driver, .counter = open_counter() };

	stage.panel = (driver->board.module ? stock_panel_up : panel_up_board)(driver->board);
	stage.fb = panel_fb(stage.panel);

	/* The console goes first: the other scenes need its fonts. */
	fb_take_console(stage.fb);
	stage.tty = MUST(open("/dev/tty1", O_WRONLY | O_NOCTTY));
	for (int i = 0; i < FONTS; i++)
		use_font(&stage, &fonts[i]);
	play_scenes(&stage, PRINT);
	close(stage.tty);
	write_text("/sys/class/vtconsole/vtcon1/bind", "0");
	settle(stage.panel);

	play_scenes(&stage, WRITE);
	if (driver->square)
		return;
	driver->results->mapped = play_scene(&stage, first_scene(STATUS), MAP);

	if (driver->drm) {
		struct kms *kms = panel_kms(stage.panel);

		flip_ball(&stage, kms, true);
		driver->results->flips = flip_ball(&stage, kms, false);
	}
}
