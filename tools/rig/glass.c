// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a simulated panel's glass, given as the simulator's text or as a raw
 * PBM file in which lit pixels are white.
 *
 *   glass FILE...              in the terminal
 *   glass -w FILE              the same, again whenever it changes
 *   glass -o OUT.png FILE...   as modules side by side, with -s pixels a dot
 */
#include <err.h>
#include <math.h>
#include <png.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_SIDE 256
#define MARGIN 5	/* dots of dead glass round the picture */
#define GAP 4		/* and of nothing between modules */
#define GLOW 3

struct glass {
	int width, height;
	bool lit[MAX_SIDE][MAX_SIDE];
};

static void read_pbm(struct glass *glass, FILE *file, const char *path)
{
	int byte = 0;

	if (fscanf(file, "4 %d %d", &glass->width, &glass->height) != 2 || getc(file) == EOF ||
	    glass->width > MAX_SIDE || glass->height > MAX_SIDE)
		errx(1, "%s is not a raw PBM file of at most %d pixels a side", path, MAX_SIDE);
	for (int y = 0; y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++) {
			if (x % 8 == 0)
				byte = getc(file);
			if (byte == EOF)
				errx(1, "%s is cut short", path);
			glass->lit[y][x] = !(byte & 0x80 >> x % 8);
		}
	}
}

static void read_glass(struct glass *glass, const char *path)
{
	FILE *file = fopen(path, "r");
	char line[MAX_SIDE + 2];

	if (!file)
		err(1, "%s", path);
	if (getc(file) == 'P') {
		read_pbm(glass, file, path);
	} else {
		rewind(file);
		for (; glass->height < MAX_SIDE && fgets(line, sizeof(line), file); glass->height++)
			for (glass->width = 0; glass->width < MAX_SIDE &&
			     strspn(line + glass->width, "#."); glass->width++)
				glass->lit[glass->height][glass->width] = line[glass->width] == '#';
	}
	if (glass->width < 1 || glass->height < 1)
		errx(1, "%s holds no picture", path);
	fclose(file);
}

static bool lit(const struct glass *glass, int x, int y)
{
	return x >= 0 && x < glass->width && y >= 0 && y < glass->height && glass->lit[y][x];
}

static void print_cell(const struct glass *glass, int x, int y, bool braille)
{
	static const char *const halves[] = { " ", "▀", "▄", "█" };
	int dots = lit(glass, x, y + 3) << 6 | lit(glass, x + 1, y + 3) << 7;

	for (int i = 0; i < 6; i++)
		dots |= lit(glass, x + i / 3, y + i % 3) << i;
	if (braille)
		printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
	else
		fputs(halves[dots & 3], stdout);
}

static void print_edge(const char *left, int cells, const char *right)
{
	fputs(left, stdout);
	while (cells--)
		fputs("─", stdout);
	puts(right);
}

/* Half blocks look best; Braille fits a narrow terminal. */
static void print_glass(const struct glass *glass)
{
	struct winsize terminal = {};
	bool colour = !ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal);
	bool braille = terminal.ws_col && (terminal.ws_col < glass->width + 2 ||
					   terminal.ws_row < glass->height / 2 + 3);
	int step = braille ? 2 : 1, cells = (glass->width + step - 1) / step;

	print_edge("╭", cells, "╮");
	for (int y = 0; y < glass->height; y += 2 * step) {
		printf("│%s", colour ? "\033[38;5;123;48;5;16m" : "");
		for (int x = 0; x < glass->width; x += step)
			print_cell(glass, x, y, braille);
		printf("%s│\n", colour ? "\033[m" : "");
	}
	print_edge("╰", cells, "╯");
}

static atomic_bool resized;

static void on_resize(int number)
{
	resized = true;
}

static void watch(const char *path)
{
	static struct glass shown, next;

	signal(SIGWINCH, on_resize);
	puts("Waiting for the panel...");
	for (;; usleep(20000)) {
		if (access(path, R_OK))
			continue;
		memset(&next, 0, sizeof(next));
		read_glass(&next, path);
		if (!resized && !memcmp(&next, &shown, sizeof(next)))
			continue;
		if (resized || next.width != shown.width || next.height != shown.height)
			fputs("\033[2J", stdout);
		resized = false;
		shown = next;
		fputs("\033[H", stdout);
		print_glass(&shown);
	}
}

/* Light that reaches a point, in dots, from those around it. */
static double glow(const struct glass *glass, double x, double y)
{
	double sum = 0;

	for (int row = floor(y) - GLOW; row <= y + GLOW; row++)
		for (int col = floor(x) - GLOW; col <= x + GLOW; col++)
			if (lit(glass, col, row))
				sum += exp(-(pow(col + .5 - x, 2) + pow(row + .5 - y, 2)) / 3);
	return fmin(sum / 9, 1);
}

/* One pixel of a module, counted from the corner of its active area. */
static void shade(const struct glass *glass, int px, int py, int scale, png_byte *rgba)
{
	static const double dark[] = { 6, 8, 13 }, light[] = { 150, 228, 255 };
	static const double halo[] = { 16, 84, 140 }, rim[] = { 52, 58, 72 };
	double x = (px + .5) / scale, y = (py + .5) / scale;
	double out_x = fmax(-x, x - glass->width), out_y = fmax(-y, y - glass->height);
	/* Pixels from the rounded outline, inwards. */
	double inside = (2.5 - hypot(fmax(out_x - MARGIN + 2.5, 0),
				     fmax(out_y - MARGIN + 2.5, 0))) * scale;
	bool dot = out_x < 0 && out_y < 0 && (scale < 3 || (px % scale && py % scale));
	double around = glow(glass, x, y);

	for (int i = 0; i < 3; i++) {
		rgba[i] = dark[i] + 7 * dot + halo[i] * around;
		if (dot && lit(glass, x, y))
			rgba[i] = light[i];
		if (inside < 2)
			rgba[i] = rim[i];
	}
	rgba[3] = 255 * fmin(fmax(inside + .5, 0), 1);
}

static void write_png(const struct glass *glasses, int count, int scale, const char *path)
{
	png_image image = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGBA };
	int margin = MARGIN * scale, left = 0;
	png_byte (*pixels)[4];

	for (int i = 0; i < count; i++) {
		image.width += glasses[i].width * scale + 2 * margin + (i ? GAP * scale : 0);
		image.height = fmax(image.height, glasses[i].height * scale + 2 * margin);
	}
	pixels = calloc(image.width * image.height, sizeof(*pixels));
	if (!pixels)
		err(1, "%s", path);

	for (const struct glass *glass = glasses; glass < glasses + count; glass++) {
		int width = glass->width * scale + 2 * margin;

		for (int y = 0; y < (int)image.height; y++)
			for (int x = 0; x < width; x++)
				shade(glass, x - margin, y - margin, scale,
				      pixels[y * image.width + left + x]);
		left += width + GAP * scale;
	}
	if (!png_image_write_to_file(&image, path, 0, pixels, 0, NULL))
		errx(1, "%s: %s", path, image.message);
	free(pixels);
}

int main(int argc, char **argv)
{
	int option, count, scale = 4;
	struct glass *glasses;
	char *png = NULL;

	if (argc == 3 && !strcmp(argv[1], "-w"))
		watch(argv[2]);

	while ((option = getopt(argc, argv, "o:s:")) == 'o' || option == 's') {
		if (option == 'o')
			png = optarg;
		else
			scale = atoi(optarg);
	}
	count = argc - optind;
	if (option != -1 || count < 1 || scale < 1 || scale > 16)
		errx(2, "usage: glass [-o OUT.png] [-s SCALE, 1 to 16] FILE... | -w FILE");

	glasses = calloc(count, sizeof(*glasses));
	if (!glasses)
		err(1, "calloc");
	for (int i = 0; i < count; i++) {
		read_glass(&glasses[i], argv[optind + i]);
		if (!png)
			print_glass(&glasses[i]);
	}
	if (png)
		write_png(glasses, count, scale, png);
	free(glasses);
	return 0;
}
