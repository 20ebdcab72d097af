// SPDX-License-Identifier: GPL-2.0-only
/* Rotation and mirroring are the same for every client, and cost no more on the bus. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "feature.h"

#define TURNED(degrees, ...) \
	{ .props = "rotation = <" #degrees ">;", .params = NO_REFRESH, __VA_ARGS__ }

static const struct {
	const char *name;
	int rotation;
	struct board board;
} turns[] = {
	{ "0", 0, TURNED(0) },
	{ "90", 90, TURNED(90) },
	{ "180", 180, TURNED(180) },
	{ "270", 270, TURNED(270) },
	{ "90_sh1106", 90, TURNED(90, .chip = "sh1106", .glass = "72x40", .bus = "spi0") },
	{ "270_sh1107", 270, TURNED(270, .chip = "sh1107", .glass = "80x128") },
	{ "270_odd_size", 270,
	  { .glass = "101x35", .sim = "col=5", .params = NO_REFRESH " rotation=270",
	    .props = "solomon,col-offset = <5>; monoled,com-alt;" } },
};

/* A square of 8 lies in two pages: 16 bytes, and for each page 10 to place them. */
#define SQUARE 8
#define SQUARE_DATA 16
#define SQUARE_BYTES 36

static struct drm_mode_rect flip_square(struct panel *panel, struct picture *pic, int x, int y)
{
	for (int i = 0; i < SQUARE * SQUARE; i++)
		pic->lit[y + i / SQUARE][x + i % SQUARE] ^= 1;
	sim_clear(panel, "stats");
	return (struct drm_mode_rect){ x, y, x + SQUARE, y + SQUARE };
}

static void expect_small_change(struct panel *panel, const struct picture *pic, struct view view)
{
	settle(panel);
	expect_viewed(panel, pic, view);
	CHECK_LE(sim_stat(panel, "data"), SQUARE_DATA);
	CHECK_LE(sim_stat(panel, "bytes"), SQUARE_BYTES);
}

static struct view nth_mirror(int rotation, int n)
{
	return (struct view){ rotation, n & 1, n >> 1 & 1 };
}

static void check_fbdev(struct panel *panel, int rotation)
{
	struct picture pic = draw_noise(panel, 1);

	for (int i = 0; i < 4; i++) {
		struct view view = nth_mirror(rotation, i);

		/* The picture follows with no new drawing. */
		set_view(panel, view);
		expect_viewed(panel, &pic, view);

		flip_square(panel, &pic, 3 + i, 13);
		(i == 1 || i == 2 ? fb_write_mapped : fb_write)(panel_fb(panel), &pic);
		expect_small_change(panel, &pic, view);
	}
}

static void check_drm(struct panel *panel, int rotation)
{
	struct kms *kms = panel_kms(panel);
	struct picture pic = picture_noise(kms->mode.hdisplay, kms->mode.vdisplay, 2);
	struct kms_buffer *buffer = kms_show(kms, &pic);

	/* With this property a compositor would turn the picture a second time. */
	CHECK(!kms_property(kms, kms->connector->connector_id, "panel orientation"));
	CHECK_EQ(kms->connector->mmWidth < kms->connector->mmHeight, pic.width < pic.height);

	for (int i = 0; i < 4; i++) {
		struct view view = nth_mirror((rotation + 180) % 360, i);
		struct kms_update update = { .buffer = buffer, .clip_count = 1 };
		struct drm_mode_rect clip;

		set_view(panel, view);
		expect_viewed(panel, &pic, view);

		clip = flip_square(panel, &pic, 21, 2 + i);
		update.clips = &clip;
		kms_paint(buffer, 0, 0, &pic);
		MUST(kms_commit(kms, update));
		expect_small_change(panel, &pic, view);
	}
	kms_close(kms);
}

static void check_console(struct panel *panel, int rotation)
{
	struct fb *fb = panel_fb(panel);
	struct winsize size;
	struct picture pic;

	set_view(panel, nth_mirror(rotation, 0));
	fb_take_console(fb);
	MUST(ioctl(MUST(open("/dev/tty1", O_RDWR | O_NOCTTY)), TIOCGWINSZ, &size));

	for (int i = 0; i < 4; i++) {
		struct view view = nth_mirror(rotation, i);
		int font_width = fb->width / size.ws_col;

		set_view(panel, view);
		write_text("/dev/tty1", format("\033[2J\033[H\033[7m \033[0mF%d\r\nup", i));
		settle(panel);
		pic = fb_read(fb);
		/* The block is where the console's first cell should be. */
		CHECK(pic.lit[0][0] && pic.lit[7][font_width - 1] && !pic.lit[0][pic.width - 1]);
		expect_viewed(panel, &pic, view);

		sim_clear(panel, "stats");
		write_text("/dev/tty1", "R");
		settle(panel);
		pic = fb_read(fb);
		CHECK_GE(sim_stat(panel, "data"), 1);
		expect_small_change(panel, &pic, view);
	}
}

TEST_EACH(turned, turns)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture upright = picture_rotated(glass(panel), row->rotation);

	CHECK_STR(attr_get(panel, "size"), format("%dx%d", upright.width, upright.height));
	CHECK_EQ(attr_number(panel, "rotation"), row->rotation);
	check_fbdev(panel, row->rotation);
	check_drm(panel, row->rotation);
	check_console(panel, row->rotation);
}

static const struct {
	const char *name;
	struct board board;
	struct view view;
} starts[] = {
	{ "property_x", { .props = "rotation = <90>; monoled,mirror-x;" }, { 90, true, false } },
	{ "parameter_y", { .params = "rotation=270 mirror_y=1" }, { 270, false, true } },
	{ "parameters_win",
	  { .props = "rotation = <90>; monoled,mirror-y;",
	    .params = "rotation=0 mirror_x=1 mirror_y=0" }, { 0, true, false } },
	{ "mainline_node",
	  { .compatible = "solomon,ssd1306", .props = MAINLINE_UPRIGHT "rotation = <90>;" },
	  { 90 } },
};

/* The sysfs file has the picture as it was drawn, whichever way the glass shows it. */
static void expect_picture_file(struct panel *panel, const struct picture *pic)
{
	int pitch = (pic->width + 7) / 8;
	uint8_t bytes[PICTURE_MAX * PICTURE_MAX / 8];
	char text[3 * sizeof(bytes)], *end = text;

	picture_encode(pic, bytes, pitch, 1, false);
	for (int i = 0; i < pitch * pic->height; i++)
		end = stpcpy(end, format(i && i % pitch == 0 ? "\n%02x" : "%02x", bytes[i]));
	CHECK(!strcmp(attr_get(panel, "picture"), text));
}

TEST_EACH(at_probe, starts)
{
	struct panel *panel = panel_up_board(row->board);
	struct picture pic = draw_noise(panel, 1);

	expect_viewed(panel, &pic, row->view);
	expect_picture_file(panel, &pic);
}
