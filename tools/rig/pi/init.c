// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulated Pi's first program. It uses the driver, and says through the
 * kernel's log what the panel must then be like. The judge checks that later.
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "client.h"

/* Guest time in which the driver must have drawn, and have switched power */
#define DRAW_MS 100
#define POWER_MS 500
/* A little more than the driver's default interval */
#define REFRESH_MS 10500

#define FONT_SIZE 8

/* The side of a large framebuffer, and its size */
#define LARGE 2048
#define LARGE_KIB (LARGE * LARGE * 4 / 1024)

static int rotation;

static void announce(const char *text)
{
	write_text("/dev/kmsg", format("<6>%s\n", text));
}

static void expect_shown(const struct picture *pic, int ms)
{
	struct picture turned = picture_rotated(*pic, rotation);
	uint8_t bits[PICTURE_MAX * PICTURE_MAX / 8];
	int size = turned.width * turned.height / 8;
	char hex[2 * 256 + 1];

	sleep_ms(ms);
	picture_encode(&turned, bits, turned.width / 8, 1, false);
	for (int i = 0; i < size; i++) {
		sprintf(hex + 2 * (i % 256), "%02x", bits[i]);
		if (i % 256 == 255 || i == size - 1)
			announce(format("pixels %s", hex));
	}
	announce("expect picture");
}

static void insert_module(const char *path, const char *params)
{
	int fd = MUST(open(path, O_RDONLY));

	if (syscall(SYS_finit_module, fd, params, 0))
		fail("cannot load %s: %m", path);
	close(fd);
}

static struct fb *begin(const char *name, int bpp, int degrees)
{
	struct picture dark;
	struct fb *fb;

	announce(format("case %s", name));
	rotation = degrees;
	insert_module("/monoled.ko", format("fb_bpp=%d rotation=%d", bpp, degrees));
	sleep_ms(POWER_MS);
	fb = fb_open("/dev/fb0");
	CHECK_EQ(fb->bpp, bpp);
	dark = picture_blank(fb->width, fb->height);
	expect_shown(&dark, 0);
	return fb;
}

static void remove_driver(struct fb *fb)
{
	fb_close(fb);
	MUST(syscall(SYS_delete_module, "monoled", O_NONBLOCK));
	announce("expect off");
}

static struct picture new_noise(struct fb *fb)
{
	static uint32_t seed;

	return picture_noise(fb->width, fb->height, ++seed);
}

static struct picture show_noise(struct fb *fb)
{
	struct picture pic = new_noise(fb);

	fb_write(fb, &pic);
	expect_shown(&pic, DRAW_MS);
	return pic;
}

static void noise_case(int bpp, int degrees)
{
	struct fb *fb = begin(format("noise/%dbpp-%d", bpp, degrees), bpp, degrees);
	struct picture pic, patch = picture_noise(21, 11, bpp);

	for (int i = 0; i < 2; i++) {
		show_noise(fb);
		pic = new_noise(fb);
		fb_write_mapped(fb, &pic);
		expect_shown(&pic, DRAW_MS);
	}
	picture_paste(&pic, 13, 29, &patch);
	fb_write(fb, &pic);
	expect_shown(&pic, DRAW_MS);
	remove_driver(fb);
}

/* The console's characters in its own font: a picture in which the driver has no part. */
static struct picture console_picture(struct fb *fb, int tty)
{
	static uint8_t glyphs[512][32];
	struct console_font_op font = { KD_FONT_OP_GET, 0, FONT_SIZE, 32, 512, *glyphs };
	struct picture pic = picture_blank(fb->width, fb->height);
	int columns = fb->width / FONT_SIZE;
	size_t size;
	uint8_t *text = read_bytes("/dev/vcs1", &size);

	CHECK_EQ(size, columns * fb->height / FONT_SIZE);
	MUST(ioctl(tty, KDFONTOP, &font));
	for (int y = 0; y < pic.height; y++) {
		const uint8_t *line = text + y / FONT_SIZE * columns;

		for (int x = 0; x < pic.width; x++)
			pic.lit[y][x] = glyphs[line[x / 8]][y % FONT_SIZE] >> (7 - x % 8) & 1;
	}
	CHECK(picture_count(&pic));
	return pic;
}

/* Some lines wrap, so that it scrolls by one line and by two. */
static void console_case(int bpp)
{
	struct fb *fb = begin(format("console/%dbpp", bpp), bpp, 0);
	int tty = MUST(open("/dev/tty1", O_RDWR | O_NOCTTY));

	for (int line = 0; line < 20; line++) {
		struct picture pic;

		MUST(dprintf(tty, "\n%d: %.*s", line, line, "The quick brown fox"));
		pic = console_picture(fb, tty);
		expect_shown(&pic, DRAW_MS);
	}
	/* The next case expects a dark start. */
	MUST(dprintf(tty, "\033c"));
	close(tty);
	remove_driver(fb);
}

static void blank_case(void)
{
	struct fb *fb = begin("blank-and-refresh", 32, 0);
	struct picture pic;

	show_noise(fb);
	fb_blank(fb, true);
	sleep_ms(POWER_MS);
	announce("expect asleep");

	/* At the wake the console redraws itself, over what was there. */
	fb_blank(fb, false);
	sleep_ms(POWER_MS);
	pic = show_noise(fb);
	expect_shown(&pic, REFRESH_MS);
	remove_driver(fb);
}

/* A 32-bit kernel has its own way to let a tracer answer a system call. */
static void run_case(const char *way)
{
	struct fb *fb = begin(format("monoledctl-run/%s", way), 32, 0);
	struct picture pic = new_noise(fb);
	FILE *script = fopen("/script", "w");
	int status;
	pid_t pid;

	CHECK(script);
	fprintf(script, "40");
	for (int i = 0; i < pic.width * pic.height / 8; i++) {
		int byte = 0;

		for (int bit = 0; bit < 8; bit++)
			byte |= pic.lit[i / pic.width * 8 + bit][i % pic.width] << bit;
		fprintf(script, " %02x", byte);
	}
	CHECK(!fclose(script));

	pid = MUST(fork());
	if (!pid) {
		CHECK(freopen("/script", "r", stdin));
		MUST(execl("/monoledctl", "monoledctl", "run", "--bus=1", "/talk", way, NULL));
	}
	MUST(waitpid(pid, &status, 0));
	CHECK_EQ(status, 0);
	expect_shown(&pic, 0);
	remove_driver(fb);
}

static long long meminfo_kib(const char *name)
{
	const char *line = strstr(read_text("/proc/meminfo"), name);

	CHECK(line);
	return atoll(line + strlen(name));
}

static struct drm_mode_fb_cmd add_large_fb(int card)
{
	struct drm_mode_create_dumb dumb = { .width = LARGE, .height = LARGE, .bpp = 32 };
	struct drm_mode_fb_cmd cmd = { .width = LARGE, .height = LARGE, .bpp = 32, .depth = 24 };

	MUST(ioctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	cmd.handle = dumb.handle;
	cmd.pitch = dumb.pitch;
	MUST(ioctl(card, DRM_IOCTL_MODE_ADDFB, &cmd));
	return cmd;
}

static void flip_to(int card, const struct drm_mode_fb_cmd *cmd, const struct picture *pic)
{
	struct drm_mode_map_dumb map = { .handle = cmd->handle };
	struct drm_mode_crtc_page_flip flip = { .fb_id = cmd->fb_id };
	struct drm_mode_card_res ids = { .count_crtcs = 1 };
	size_t size = cmd->pitch * pic->height;
	void *pixels;

	MUST(ioctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap64(NULL, size, PROT_WRITE, MAP_SHARED, card, map.offset);
	CHECK(pixels != MAP_FAILED);
	picture_encode(pic, pixels, cmd->pitch, 32, false);
	MUST(munmap(pixels, size));
	ids.crtc_id_ptr = (uintptr_t)&flip.crtc_id;
	MUST(ioctl(card, DRM_IOCTL_MODE_GETRESOURCES, &ids));
	MUST(ioctl(card, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
}

/* A buffer gets its pages when it is mapped. The second round needs the first's room back. */
static void vmalloc_case(void)
{
	struct fb *fb = begin("framebuffers-leave-vmalloc-room", 32, 0);
	long long share = meminfo_kib("VmallocTotal:") / 4, before = meminfo_kib("Shmem:");

	for (int round = 0; round < 2; round++) {
		int card = MUST(open("/dev/dri/card0", O_RDWR));
		struct picture pic = new_noise(fb);
		struct drm_mode_fb_cmd last = add_large_fb(card);

		for (long long kib = 0; kib < 2 * share; kib += LARGE_KIB)
			last = add_large_fb(card);
		CHECK_LE(meminfo_kib("Shmem:") - before, share);
		CHECK_GE(meminfo_kib("Shmem:") - before, share - 2 * LARGE_KIB);
		flip_to(card, &last, &pic);
		expect_shown(&pic, DRAW_MS);
		close(card);
		sleep_ms(POWER_MS);
	}
	remove_driver(fb);
}

/* The kernel's last words are the judge's cue to expect the panel off. */
static void power_off_case(void)
{
	show_noise(begin("power-off", 32, 0));
	MUST(reboot(RB_POWER_OFF));
}

/*
 * QEMU's trace has no guest time but in reads of the system timer. A Pi Zero's
 * kernel makes those all the time; on another board this makes one a millisecond.
 */
static void keep_reading_timer(off_t address)
{
	uint32_t *timer = mmap(NULL, 4096, PROT_READ, MAP_SHARED,
			       MUST(open("/dev/mem", O_RDONLY | O_SYNC)), address);
	struct timespec next;

	CHECK(timer != MAP_FAILED);
	if (MUST(fork()))
		return;

	MUST(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 99 }));
	for (long long us = now_us();; us += 1000) {
		next = (struct timespec){ us / 1000000, us % 1000000 * 1000 };
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &next, NULL);
		__atomic_load_n(&timer[1], __ATOMIC_RELAXED);
	}
}

int main(void)
{
	static const int depths[] = { 32, 16, 1 };
	const char *timer = getenv("SYSTEM_TIMER");
	char *modules = read_text("/modules/order");

	MUST(mount("dev", "/dev", "devtmpfs", 0, NULL));
	MUST(mount("proc", "/proc", "proc", 0, NULL));
	MUST(mount("sys", "/sys", "sysfs", 0, NULL));
	while (modules)
		insert_module(strsep(&modules, "\n"), "");
	if (timer)
		keep_reading_timer(strtol(timer, NULL, 0));
	/* Until the rest of the board has stopped probing */
	sleep_ms(1000);

	for (int i = 0; i < ARRAY_SIZE(depths); i++) {
		noise_case(depths[i], 0);
		noise_case(depths[i], 90 * (i + 1));
		console_case(depths[i]);
	}
	blank_case();
	run_case("threads");
	run_case("rdwr");
	if (sizeof(long) == 4)
		vmalloc_case();
	power_off_case();
}
