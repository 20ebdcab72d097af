// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each board of setup's table, wired in the simulator from its facts. The real overlays get
 * the parameters that setup gives them, first at once and then from config.txt.
 */
/* rig-user-space */
/* rig: -f tools/tests/harness/says.sh -f tools/tests/harness/pi.sh */
#include <fcntl.h>
#include <linux/input.h>
#include <sched.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "harness.h"

#include "../../monoledctl/pi/board_table.c"

/* The mounts of pose_as_pi end with the case's own namespace. */
#define ON_PI(commands) \
	run("set -e; . /root/says.sh; . /root/pi.sh; pi_dtoverlay; %s; trap - EXIT", commands)

/* As Documentation/boards.md has them */
static const struct {
	const char *name;
	int code;
} codes[] = {
	{ "up", KEY_UP }, { "down", KEY_DOWN }, { "left", KEY_LEFT }, { "right", KEY_RIGHT },
	{ "enter", KEY_ENTER }, { "button1", KEY_F1 }, { "button2", KEY_F2 },
	{ "button3", KEY_F3 }, { "button4", KEY_F4 },
};

static struct panel *wire(const struct known_board *board, int address)
{
	const char *sim = format("col=%d remap=%d scan=%d", board->column, !board->turned,
				 !board->turned);

	if (board->dc_pin)
		sim = format("%s dc=%d", sim, board->dc_pin);
	if (board->reset_pin)
		sim = format("%s reset=%d", sim, board->reset_pin);
	return panel_plug(.chip = board->chip, .bus = address ? "i2c1" : "spi0", .address = address,
			  .glass = format("%dx%d", board->width, board->height), .sim = sim);
}

static void expect_noise_on(const struct known_board *board, struct panel *panel, int seed)
{
	struct picture pic = picture_noise(board->width, board->height, seed);

	panel_wait_bound(panel);
	CHECK_STR(attr_get(panel, "chip"), board->chip);
	CHECK_STR(attr_get(panel, "size"), panel->board.glass);
	draw(panel, &pic);
	expect_glass(panel, &pic);
	panel_close(panel);
}

static void expect_event(int input, int code, int value)
{
	struct input_event events[3];

	/* The key, and the end of its report */
	CHECK_EQ(read(input, events, sizeof(events)), 2 * sizeof(*events));
	CHECK_EQ(events[0].type, EV_KEY);
	CHECK_EQ(events[0].code, code);
	CHECK_EQ(events[0].value, value);
}

static int pin_of(const struct known_board *board, const char *name)
{
	for (const struct board_key *key = board->keys; key && key->name; key++)
		if (!strcmp(key->name, name))
			return key->pin;
	return 0;
}

static void expect_keys(const struct known_board *board)
{
	const char *event = find_path("/sys/devices/platform/monoled-keys/input/input*/event*");
	int input, pressed = 0, keys = 0;

	CHECK_EQ(!!event, !!board->keys);
	if (!event)
		return;
	input = MUST(open(format("/dev/input/%s", basename(event)), O_RDONLY | O_NONBLOCK));
	MUST(ioctl(input, EVIOCGRAB, 1));
	for (int i = 0; i < ARRAY_SIZE(codes); i++) {
		int pin = pin_of(board, codes[i].name);

		if (!pin)
			continue;
		context("%s on GPIO %d", codes[i].name, pin);
		for (int down = 1; down >= 0; down--) {
			key_set(pin, down);
			sleep_ms(50);
			expect_event(input, codes[i].code, down);
		}
		pressed++;
	}
	while (board->keys[keys].name)
		keys++;
	CHECK_EQ(pressed, keys);
	close(input);
}

static void expect_wake(const struct known_board *board, struct panel *panel)
{
	attr_set(panel, "idle_off", "5");
	expect_state_within(panel, "lit", 0, 8000);
	key_tap(pin_of(board, "button1"));
	expect_state(panel, "lit", 1);
}

/* Leaves the maker's settings on the chip. */
static void expect_no_brighter(const struct known_board *board, struct panel *panel)
{
	long long ours = sim_state(panel, "luminance");

	CHECK_LE(sim_state(panel, "contrast"), board->maker.contrast);
	sim_fault(panel, "send 81 %02x d9 %02x db %02x", board->maker.contrast, board->maker.phases,
		  board->maker.vcomh);
	CHECK_LE(ours, sim_state(panel, "luminance"));
}

static void expect_board(const struct known_board *board, struct panel **panels, int seed)
{
	for (int i = 0; panels[i]; i++) {
		expect_noise_on(board, panels[i], seed + i);
		expect_no_brighter(board, panels[i]);
	}
	expect_keys(board);
}

static void test_board(const void *row)
{
	const struct known_board *board = row;
	struct panel *panels[3] = { wire(board, board->other_address ?: board->address) };
	const char *setup = format("monoledctl setup %s%s", board->name,
				   board->fails ? " --force" : "");
	const char *said;

	if (board->second_address)
		panels[1] = wire(board, board->second_address);
	MUST(unshare(CLONE_NEWNS));
	ON_PI("pose_as_pi dtparam=audio=on");

	CHECK_EQ(count_matches(ON_PI(setup), "needs no reboot"), 1 + !!panels[1]);
	expect_board(board, panels, 1);

	ON_PI("pi_reboot");
	expect_board(board, panels, 3);
	said = ON_PI(setup);
	CHECK_MATCH(said, "set up already");
	CHECK_EQ(count_matches(said, "reboot is needed"), 0);
	CHECK_MATCH(run("monoledctl doctor"), "^No fault");
	if (board->keys)
		expect_wake(board, panels[0]);

	/* The manual has the same lines, for Pironman's first address. */
	CHECK_STR(run("sed -n 's/,address=0x%x//; /^dtoverlay=./p' /boot/firmware/config.txt",
		      board->other_address),
		  run("monoledctl setup --list %s | sed -n 's/^  dt/dt/p'", board->name));
	ON_PI("monoledctl setup --undo; cmp before $config");
}

static __constructor void add_boards(void)
{
	for (const struct known_board *board = known_boards; board->name; board++)
		add_case(board->name, test_board, board);
}
