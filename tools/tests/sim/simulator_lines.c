// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's keys, as the kernel's gpio-keys sees them, and its PWM. */
#include <fcntl.h>
#include <linux/input.h>
#include <unistd.h>

#include "script.h"

#define KEY_LINE 5
#define ACTIVE_LOW 1
#define PULL_UP 16

static int open_key(int flags)
{
	char *device;

	overlay_apply(format("&{/} { keys { compatible = \"gpio-keys\";"
			     "key { linux,code = <%d>; gpios = <&gpio %d %d>; }; }; };",
			     KEY_ENTER, KEY_LINE, flags));
	device = find_path("/sys/devices/platform/keys/input/input*/event*");
	CHECK(device);
	return MUST(open(format("/dev/input/%s", basename(device)), O_RDONLY | O_NONBLOCK));
}

/* What came since the last call: 1 for each press and 0 for each release */
static char *key_events(int fd)
{
	struct input_event event;
	char *text = "";

	sleep_ms(50);
	while (read(fd, &event, sizeof(event)) > 0)
		if (event.type == EV_KEY && event.code == KEY_ENTER)
			text = format("%s%d", text, event.value);
	return text;
}

TEST(key)
{
	int fd = open_key(ACTIVE_LOW | PULL_UP);

	run("rig key %d", KEY_LINE);
	CHECK_STR(key_events(fd), "10");
	key_tap(KEY_LINE + 1);
	CHECK_STR(key_events(fd), "");

	key_set(KEY_LINE, true);
	CHECK_STR(key_events(fd), "1");
	write_text(SIM "/reset", "1");
	CHECK_STR(key_events(fd), "0");
}

TEST(key_needs_its_pull_up)
{
	int fd = open_key(ACTIVE_LOW);

	key_tap(KEY_LINE);
	CHECK_STR(key_events(fd), "");
}

TEST(bad_keys)
{
	static const char *const commands[] = { "press", "press 64", "push 5", "press 5 6" };

	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		CHECK_EQ(try_write(SIM "/keys", commands[i]), -EINVAL);
	expect_log("keys takes 'press N' or 'release N'");

	script_plug("");
	script_play("+5");
	CHECK_EQ(try_write(SIM "/keys", "press 5"), -EINVAL);
	expect_log("line 5 is an output");
}

static void pwm_set(const char *file, int value)
{
	write_text(format("/sys/class/pwm/pwmchip0/%s", file), format("%d", value));
}

TEST(pwm_makes_vcc)
{
	struct panel *panel = panel_plug(.chip = "ssd1307", .wires = "pwm");

	/* Nothing here clears RAM. */
	allow_rule("VCC on before RAM is cleared");
	pwm_set("export", 0);
	pwm_set("pwm0/period", 3000);
	pwm_set("pwm0/duty_cycle", 1500);
	CHECK_EQ(sim_state(panel, "vcc"), 0);
	pwm_set("pwm0/enable", 1);
	CHECK_EQ(sim_state(panel, "vcc"), 1);
	pwm_set("pwm0/duty_cycle", 3000);
	CHECK_EQ(sim_state(panel, "vcc"), 0);

	pwm_set("unexport", 0);
	CHECK_MATCH(run("! rig down 2>&1"), "left-on");
}
