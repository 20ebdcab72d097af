// SPDX-License-Identifier: GPL-2.0-only
/* Each frame is a function of its number alone, so every driver gets the same ones. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "scenes.h"

#define BALL_SIZE 16
#define BARS 16
/* Text that scrolls down needs lines above the first. */
#define FIRST_LINE 1000

struct font fonts[FONTS] = { [FONT_6X8] = { "6x8" }, [FONT_8X8] = { "VGA8x8" } };

#define VARIANT(name, kind, ...) { name, kind, true, __VA_ARGS__ }
#define LOG .shortest = 8, .longest = 21

const struct scene scenes[] = {
	{ "same frame", SAME },
	{ "status", STATUS },
	VARIANT("moved 1 right, negative", STATUS, .x = 1, .negative = true, .seed = 1),
	VARIANT("always 4 characters", STATUS, .busy = true),
	VARIANT("3 rows off the pages", STATUS, .y = 3),
	{ "ball", BALL, .dx = 3, .dy = 2 },
	VARIANT("outline", BALL, .dx = 3, .dy = 2, .hollow = true, .seed = 1),
	VARIANT("border and score", BALL, .dx = 3, .dy = 2, .court = true, .seed = 2),
	VARIANT("2 by 3, negative", BALL, .dx = 2, .dy = 3, .negative = true, .seed = 3),
	{ "line scroll", LINES, .dy = 8, LOG },
	VARIANT("downward", LINES, .dy = -8, LOG, .seed = 1),
	VARIANT("8x8 font", LINES, .font = FONT_8X8, .dy = 8, .shortest = 6, .longest = 16),
	VARIANT("full lines", LINES, .dy = 8, .shortest = 21, .longest = 21),
	{ "fbcon", CONSOLE, .dy = 8, LOG },
	VARIANT("echo, up to 12 long", CONSOLE, .dy = 8, .shortest = 6, .longest = 12,
		.newline_last = true),
	VARIANT("echo, up to 21 long", CONSOLE, .dy = 8, LOG, .newline_last = true),
	{ "pixel scroll", PIXELS, .dy = 1, LOG },
	VARIANT("downward", PIXELS, .dy = -1, LOG, .seed = 1),
	VARIANT("8x8 font", PIXELS, .font = FONT_8X8, .dy = 1, .shortest = 6, .longest = 16),
	VARIANT("full lines", PIXELS, .dy = 1, .shortest = 21, .longest = 21),
	{ "video", VIDEO, .shapes = 3, .radius = 16, .dx = 2, .dy = 1 },
	VARIANT("2 faster shapes", VIDEO, .shapes = 2, .radius = 17, .dx = 4, .dy = 2, .seed = 1),
	VARIANT("4 small, slow shapes", VIDEO, .shapes = 4, .radius = 14, .dx = 1, .dy = 1,
		.seed = 2),
	{ "ticker", TICKER, .y = 24, .dx = 1, .shortest = 21, .longest = 21 },
	{ "graph", GRAPH, .dx = 1 },
	{ "spectrum", SPECTRUM },
	{ "wipe", WIPE, .dx = 4, .shortest = 21, .longest = 21 },
	{ "noise", NOISE },
};

const int scene_count = ARRAY_SIZE(scenes);
int scene_height = 64;
uint32_t scene_seed;

const struct scene *first_scene(enum kind kind)
{
	const struct scene *scene = scenes;

	while (scene->kind != kind)
		scene++;
	return scene;
}

static uint32_t random_for(const struct scene *scene, int index)
{
	uint32_t state = (scene->seed + 10 * scene_seed) * 1000003 + index;

	return next_random(&state);
}

static void draw_text(struct picture *pic, const struct font *font, int x, int y, const char *text)
{
	for (; *text; text++, x += font->width)
		for (int row = 0; row < font->height; row++)
			for (int col = 0; col < font->width; col++)
				if (font->rows[(int)*text][row] & 0x80 >> col)
					picture_fill(pic, x + col, y + row, 1, 1, true);
}

/* A clock's seconds and a load of two digits. */
static void draw_status(struct picture *pic, const struct scene *scene, int frame)
{
	int seconds = scene->busy ? frame % 6 * 10 + frame % 10 : frame % 60;
	int load = 10 * (1 + frame * 4 % 9) + (frame * 3 + random_for(scene, 0) % 10) % 10;
	char lines[][24] = {
		"raspberrypi", "IP   192.168.1.42", "", "", "Mem  412/3794 MB",
		"Disk 11/29 GB", "Temp 48.3 C", "Up   12 days, 4 h",
		/* These are off the glass at 64 rows. */
		"Load 0.42 0.37 0.30", "Swap 0/100 MB", "Rx   1.2 GB", "Tx   310 MB",
		"WiFi -61 dBm", "Fan  2400 rpm", "Users 1", "Updates 3",
	};

	sprintf(lines[2], "Time 14:07:%02d", seconds);
	sprintf(lines[3], "CPU  %d%%", load);
	for (int i = 0; i < ARRAY_SIZE(lines); i++)
		draw_text(pic, &fonts[scene->font], scene->x, scene->y + 8 * i, lines[i]);
}

/* To and fro between 0 and @range. */
static int bounce(int travelled, int range)
{
	return range - abs(travelled % (2 * range) - range);
}

static void draw_ball(struct picture *pic, const struct scene *scene, int frame)
{
	int left = bounce(random_for(scene, 0) % WIDTH + frame * scene->dx, WIDTH - BALL_SIZE);
	int top = bounce(random_for(scene, 1) % scene_height + frame * scene->dy,
			 scene_height - BALL_SIZE);
	double radius = BALL_SIZE / 2.0;

	if (scene->court) {
		picture_fill(pic, 0, 0, WIDTH, scene_height, true);
		picture_fill(pic, 1, 1, WIDTH - 2, scene_height - 2, false);
		draw_text(pic, &fonts[scene->font], 49, 3, "3 : 7");
	}
	for (int y = 0; y < BALL_SIZE; y++) {
		for (int x = 0; x < BALL_SIZE; x++) {
			double distance = hypot(x + 0.5 - radius, y + 0.5 - radius);

			if (distance <= radius && (!scene->hollow || distance > radius - 1.2))
				pic->lit[top + y][left + x] = 1;
		}
	}
}

const char *scene_line(const struct scene *scene, int index)
{
	static const char *const words[] = {
		"eth0:", "link", "up", "Started", "session", "of", "user", "pi", "usb", "1-1.3",
		"new", "device", "Mounted", "/boot", "OK", "sshd[812]", "from", "port", "22",
		"job", "done", "in", "0.41s", "sync", "queue", "is", "empty", "GET", "200",
	};
	static char line[64];
	uint32_t state = random_for(scene, FIRST_LINE + index);
	int length = scene->shortest + next_random(&state) % (scene->longest - scene->shortest + 1);

	for (int at = 0; at < length;)
		at += sprintf(line + at, "%s ", words[next_random(&state) % ARRAY_SIZE(words)]);
	line[length] = '\0';
	return line;
}

static void draw_scroll(struct picture *pic, const struct scene *scene, int frame)
{
	const struct font *font = &fonts[scene->font];
	int top = FIRST_LINE * font->height + frame * scene->dy;
	int bottom = top + scene_height - (scene->newline_last ? font->height : 0);

	for (int line = top / font->height; line * font->height < bottom; line++)
		draw_text(pic, font, 0, line * font->height - top,
			  scene_line(scene, line - FIRST_LINE));
}

/* Discs and turning boxes that drift and merge. */
static void draw_video(struct picture *pic, const struct scene *scene, int frame)
{
	for (int i = 0; i < scene->shapes; i++) {
		/* Spaced out along their paths, so that none hides another for long */
		int x0 = random_for(scene, 0) % WIDTH + i * 2 * WIDTH / scene->shapes;
		int y0 = random_for(scene, 1) % scene_height + i * 2 * scene_height / scene->shapes;
		int cx = bounce(x0 + frame * scene->dx, WIDTH);
		int cy = bounce(y0 + frame * scene->dy, scene_height);
		int radius = scene->radius - 2 * i;
		double c = cos(frame * 0.03 + i), s = sin(frame * 0.03 + i);

		for (int y = 0; y < scene_height; y++) {
			for (int x = 0; x < WIDTH; x++) {
				int u = x - cx, v = y - cy;

				if (i % 2)
					pic->lit[y][x] |= fabs(c * u + s * v) < radius &&
							  fabs(c * v - s * u) < 0.7 * radius;
				else
					pic->lit[y][x] |= u * u + v * v < radius * radius;
			}
		}
	}
}

/* One line of text that runs to the left, under a heading that stays. */
static void draw_ticker(struct picture *pic, const struct scene *scene, int frame)
{
	const struct font *font = &fonts[scene->font];
	int left = frame * scene->dx, length = (scene->longest + 1) * font->width;

	draw_text(pic, font, 0, 0, "Latest news");
	for (int line = left / length; line * length < left + WIDTH; line++)
		draw_text(pic, font, line * length - left, scene->y, scene_line(scene, line));
}

static int graph_row(const struct scene *scene, int time)
{
	return 36 + 14 * sin(time * 0.05) + 7 * sin(time * 0.19) + random_for(scene, time) % 5;
}

/* A measurement's curve that moves to the left, under a heading that stays. */
static void draw_graph(struct picture *pic, const struct scene *scene, int frame)
{
	draw_text(pic, &fonts[scene->font], 0, 0, "eth0 Mbit/s");
	for (int x = 0; x < WIDTH; x++) {
		int time = frame * scene->dx + x;
		int from = graph_row(scene, time), to = graph_row(scene, time + 1);

		picture_fill(pic, x, from < to ? from : to, 1, abs(to - from) + 1, true);
	}
}

/* Bars that jump up to a random level, and fall by 4 rows a frame. */
static void draw_spectrum(struct picture *pic, const struct scene *scene, int frame)
{
	for (int bar = 0; bar < BARS; bar++) {
		int height = 0;

		for (int age = 0; age < scene_height / 4 && age <= frame; age++) {
			int level = random_for(scene, (frame - age) * BARS + bar) % scene_height;

			height = fmax(height, level - 4 * age);
		}
		picture_fill(pic, bar * WIDTH / BARS, scene_height - height, WIDTH / BARS - 2,
			     height, true);
	}
}

/* From the left, each page of text is wiped over by the next. */
static void draw_wipe(struct picture *pic, const struct scene *scene, int frame)
{
	const struct font *font = &fonts[scene->font];
	int page = frame * scene->dx / WIDTH, lines = scene_height / font->height;
	struct picture next = *pic;

	for (int i = 0; i < lines; i++) {
		draw_text(pic, font, 0, i * font->height, scene_line(scene, page * lines + i));
		draw_text(&next, font, 0, i * font->height,
			  scene_line(scene, (page + 1) * lines + i));
	}
	next.width = frame * scene->dx % WIDTH;
	picture_paste(pic, 0, 0, &next);
}

struct picture scene_frame(const struct scene *scene, int frame)
{
	struct picture pic = picture_blank(WIDTH, scene_height);

	switch (scene->kind) {
	case SAME:
	case STATUS:
		draw_status(&pic, scene, scene->kind == SAME ? 0 : frame);
		break;
	case BALL:
		draw_ball(&pic, scene, frame);
		break;
	case LINES:
	case CONSOLE:
	case PIXELS:
		draw_scroll(&pic, scene, frame);
		break;
	case VIDEO:
		draw_video(&pic, scene, frame);
		break;
	case TICKER:
		draw_ticker(&pic, scene, frame);
		break;
	case GRAPH:
		draw_graph(&pic, scene, frame);
		break;
	case SPECTRUM:
		draw_spectrum(&pic, scene, frame);
		break;
	case WIPE:
		draw_wipe(&pic, scene, frame);
		break;
	case NOISE:
		pic = picture_noise(WIDTH, scene_height, random_for(scene, frame));
		break;
	}
	return scene->negative ? picture_inverted(pic) : pic;
}

int changed_bytes(const struct picture *old, const struct picture *new, int rows)
{
	int count = 0;

	for (int top = 0; top < scene_height; top += 8) {
		for (int x = 0; x < WIDTH; x++) {
			bool changed = false;

			for (int y = top; y < top + 8; y++)
				changed |= old->lit[(y + rows) & (scene_height - 1)][x] !=
					   new->lit[y][x];
			count += changed;
		}
	}
	return count;
}
