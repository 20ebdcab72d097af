// SPDX-License-Identifier: GPL-2.0-only
/* The controller's own scrolling */
#include "feature.h"

/* In the picture's terms */
struct motion {
	const char *text;
	/* Pixels a step, rightward and upward */
	int right, up;
	/* The first and last rows that move sideways, and those that move vertically */
	int band[2], area[2];
};

static const struct motion motions[] = {
	{ "left", -1 },
	{ "right pages=1-2", 1, 0, { 8, 23 } },
	{ "left rise=1", -1, 1 },
	{ "right pages=0-0 rise=3 area=10-29", 1, 3, { 0, 7 }, { 10, 29 } },
	{ "up", 0, 1 },
	{ "down rise=2 area=8-27", 0, -2, {}, { 8, 27 } },
};

#define LEFT (&motions[0])
#define BAND (&motions[1])
#define DIAGONAL (&motions[3])
#define UP (&motions[4])

struct subject {
	struct panel *panel;
	struct picture pic;
	struct view view;
	/* Columns that a pixel passes before it is back */
	int lap;
};

static int wrap(int value, int count)
{
	return (value % count + count) % count;
}

static struct picture after_steps(const struct subject *s, const struct motion *m, int steps)
{
	struct picture out = s->pic;
	int last = out.height - 1, top = m->area[0], rows = (m->area[1] ?: last) - top + 1;

	for (int y = 0; y <= last; y++) {
		bool in_area = y >= top && y < top + rows;
		int from_y = in_area ? top + wrap(y - top + m->up * steps, rows) : y;
		bool in_band = from_y >= m->band[0] && from_y <= (m->band[1] ?: last);

		for (int x = 0; x < out.width; x++) {
			int from_x = in_band ? wrap(x - m->right * steps, s->lap) : x;

			out.lit[y][x] = from_x < out.width && s->pic.lit[from_y][from_x];
		}
	}
	return picture_viewed(out, s->view);
}

/* Returns how many steps the chip has made. */
static int expect_motion(const struct subject *s, const struct motion *m, int ms)
{
	struct picture got, wanted;
	int steps;

	expect_silence(s->panel, ms);
	do {
		steps = sim_state(s->panel, "scroll_steps");
		got = glass(s->panel);
	} while (steps != sim_state(s->panel, "scroll_steps"));

	CHECK(steps > 0 && sim_state(s->panel, "scrolling"));
	wanted = after_steps(s, m, steps);
	expect_picture(&got, &wanted);
	return steps;
}

static void run_marquee(const struct subject *s, const struct motion *m)
{
	context("%s, rotation %d, mirror_x %d, mirror_y %d", m->text, s->view.rotation,
		s->view.mirror_x, s->view.mirror_y);
	attr_set(s->panel, "marquee", "%s frames=4", m->text);
	expect_motion(s, m, 300);
	/* Longer than a lap, and than the refresh would stay silent */
	expect_motion(s, m, 12000);
}

static void stop_marquee(const struct subject *s)
{
	struct picture wanted = picture_viewed(s->pic, s->view);

	attr_set(s->panel, "marquee", "off");
	CHECK(!sim_state(s->panel, "scrolling"));
	expect_glass_within(s->panel, &wanted, 0);
}

static struct subject subject_up(struct board board, int lap)
{
	struct subject s = { .panel = panel_up_board(board), .lap = lap };

	s.pic = show_noise(s.panel, 1);
	return s;
}

static const struct {
	const char *name;
	struct board board;
	int lap;
	/* Its 29 and 2A can leave out the sideways step. */
	bool upright;
	int frames[8];
} chips[] = {
	{ "ssd1306", {}, 128, false, { 2, 3, 4, 5, 25, 64, 128, 256 } },
	{ "ssd1309", { .chip = "ssd1309", .bus = "spi0", .wires = "3wire" }, 128, true,
	  { 1, 2, 3, 4, 5, 64, 128, 256 } },
	{ "ssd1315", { .chip = "ssd1315" }, 128, true, { 2, 3, 4, 5, 6, 32, 64, 128 } },
	{ "ssd1316", { .chip = "ssd1316" }, 128, true, { 2, 3, 4, 5, 6, 32, 64, 128 } },
	{ "ssd1305", { .chip = "ssd1305", .bus = "8080" }, 132, true, { 2, 3, 4, 6, 32, 64, 128 } },
	/* Only SSD1309 and SSD1315 can keep to the columns of narrow glass. */
	{ "ssd1306_64x48", { .glass = "64x48" }, 128, false },
	{ "ssd1315_72x40", { .chip = "ssd1315", .glass = "72x40" }, 72, true },
};

static void check_speeds(const struct subject *s, const int *frames)
{
	long long frame_us = sim_state(s->panel, "frame_ns") / 1000;

	for (int i = 0; i < 8 && frames[i]; i++) {
		context("frames=%d", frames[i]);
		attr_set(s->panel, "marquee", "left frames=%d", frames[i]);
		CHECK_MATCH(attr_get(s->panel, "marquee"),
			    format("^left.* frames=%d\\>", frames[i]));
		sleep_us(frame_us * frames[i] * 41 / 2);
		if (exact_clock())
			CHECK_EQ(sim_state(s->panel, "scroll_steps"), 20);
	}
}

TEST_EACH(moves, chips)
{
	struct subject s = subject_up(row->board, row->lap);

	CHECK_STR(attr_get(s.panel, "marquee"), "off");
	for (int turned = 0; turned <= 1; turned++) {
		s.view.rotation = 180 * turned;
		set_view(s.panel, s.view);
		for (const struct motion *m = motions; m < motions + ARRAY_SIZE(motions); m++) {
			if (m->right || row->upright) {
				run_marquee(&s, m);
				continue;
			}
			allow_log("marquee.*cannot");
			expect_refusal(s.panel, "marquee", m->text, EOPNOTSUPP, "marquee.*ssd1306");
		}
		stop_marquee(&s);
	}
	check_speeds(&s, row->frames);
}

TEST(mirrored)
{
	struct subject s = subject_up((struct board){ .chip = "ssd1315", .glass = "128x32" }, 128);

	for (int y = 0; y <= 1; y++) {
		s.view = (struct view){ 0, !y, y };
		set_view(s.panel, s.view);
		run_marquee(&s, DIAGONAL);
	}
}

/* The chip's sideways is then the picture's up, and the other way round. */
TEST(quarter_turn)
{
	static const struct motion down = { "down", 0, -1 }, right = { "right", 1 };
	struct subject s = { .lap = 64 };

	s.panel = panel_up(.chip = "ssd1315", .params = "rotation=90");
	s.pic = draw_noise(s.panel, 1);
	for (s.view.rotation = 90; s.view.rotation < 360; s.view.rotation += 180) {
		set_view(s.panel, s.view);
		run_marquee(&s, s.view.rotation == 90 ? LEFT : &right);
		run_marquee(&s, UP);
		run_marquee(&s, &down);
	}
}

TEST(goes_on_through_changes)
{
	struct subject s = subject_up((struct board){ .wires = "reset vdd vbat" }, 128);
	const char *setting;

	run_marquee(&s, BAND);
	setting = attr_get(s.panel, "marquee");

	context("the same picture");
	sim_clear(s.panel, "stats");
	draw(s.panel, &s.pic);
	settle(s.panel);
	CHECK_EQ(sim_stat(s.panel, "bytes"), 0);

	context("a new pixel");
	s.pic.lit[40][40] ^= 1;
	draw(s.panel, &s.pic);
	settle(s.panel);
	expect_motion(&s, BAND, 300);

	context("brightness");
	attr_set(s.panel, "backlight/brightness", "255");
	CHECK_EQ(sim_state(s.panel, "contrast"), 255);
	expect_motion(&s, BAND, 300);

	context("sleep");
	fb_blank(panel_fb(s.panel), true);
	expect_dark(s.panel);
	fb_blank(panel_fb(s.panel), false);
	expect_state(s.panel, "lit", 1);
	settle(s.panel);
	expect_motion(&s, BAND, 300);

	context("idle");
	attr_set(s.panel, "idle_off", "1");
	expect_state(s.panel, "on", 0);
	attr_set(s.panel, "idle_off", "0");
	expect_motion(&s, BAND, 300);

	s.view.rotation = 180;
	set_view(s.panel, s.view);
	expect_motion(&s, BAND, 300);

	/* What is read can be written. */
	CHECK_STR(attr_get(s.panel, "marquee"), setting);
	stop_marquee(&s);
	attr_set(s.panel, "marquee", "%s", setting);
	expect_motion(&s, BAND, 300);

	context("the refresh is back");
	stop_marquee(&s);
	sim_fault(s.panel, "ram seed=1");
	sleep_ms(10000);
	expect_viewed(s.panel, &s.pic, s.view);
}

/* Both move the picture off the chip's pages. */
TEST(after_scrolled_text_and_pixel_shift)
{
	struct subject s = subject_up((struct board){}, 128);

	s.pic = picture_moved(s.pic, 0, -3);
	draw(s.panel, &s.pic);
	expect_glass(s.panel, &s.pic);
	run_marquee(&s, BAND);
	stop_marquee(&s);

	attr_set(s.panel, "shift_interval", "1");
	sleep_ms(2500);
	run_marquee(&s, BAND);
}

static const struct {
	const char *name;
	struct board board;
	const char *message;
} unable[] = {
	{ "sh1106", { .chip = "sh1106" }, "marquee.*sh1106" },
	{ "found_sh1106", { .chip = "sh1106", .compatible = AUTO },
	  "marquee.*sh1106" },
	{ "sh1107", { .chip = "sh1107" }, "marquee.*sh1107" },
	{ "ch1115", { .chip = "ch1115" }, "marquee.*ch1115" },
	{ "ssd1307", { .chip = "ssd1307" }, "marquee.*ssd1307" },
	{ "quarter_turn", { .params = "rotation=90" }, "marquee.*ssd1306" },
};

TEST_EACH(says_that_it_cannot, unable)
{
	struct panel *panel = panel_up_board(row->board);

	allow_log(row->message);
	expect_refusal(panel, "marquee", LEFT->text, EOPNOTSUPP, row->message);
	CHECK_STR(attr_get(panel, "marquee"), "off");
	CHECK(!sim_state(panel, "scrolling"));
	attr_set(panel, "marquee", "off");
}
