// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "script.h"

static struct panel *panel;
static int bus, handles[8];

struct panel *script_plug(const char *keys)
{
	allow_rule("left-on");
	panel = panel_plug(.sim = keys);
	bus = MUST(open("/dev/i2c-1", O_RDWR));
	MUST(ioctl(bus, I2C_SLAVE, 0x3c));
	return panel;
}

void script_unplug(void)
{
	for (int line = 0; line < ARRAY_SIZE(handles); line++) {
		if (handles[line])
			close(handles[line]);
		handles[line] = 0;
	}
	close(bus);
	run("rig down");
}

/*
 * Requesting a line is slow enough to stretch a delay, so lines stay requested.
 * A script with an exact delay must set its lines once before that delay.
 */
static void set_line(int line, bool level)
{
	struct gpiohandle_data data = { .values = { level } };
	struct gpiohandle_request request = {
		.lineoffsets = { line }, .lines = 1,
		.flags = GPIOHANDLE_REQUEST_OUTPUT, .default_values = { level },
	};

	CHECK(line < ARRAY_SIZE(handles));
	if (handles[line]) {
		MUST(ioctl(handles[line], GPIOHANDLE_SET_LINE_VALUES_IOCTL, &data));
		return;
	}
	MUST(ioctl(MUST(open("/dev/gpiochip0", O_RDWR)), GPIO_GET_LINEHANDLE_IOCTL, &request));
	handles[line] = request.fd;
}

int script_send(const char *text)
{
	uint8_t bytes[1100];
	size_t count = 0;

	for (char *at = (char *)text; *at;) {
		int byte = strtol(at, &at, 16), times = *at == '*' ? strtol(at + 1, &at, 10) : 1;

		memset(bytes + count, byte, times);
		count += times;
	}
	return write(bus, bytes, count) < 0 ? -errno : 0;
}

int script_read(void)
{
	uint8_t byte;

	MUST(read(bus, &byte, 1));
	return byte;
}

void script_play(const char *script)
{
	for (char *rest = strdup(script), *step; (step = strsep(&rest, ","));) {
		step += *step == ' ';
		if (*step == '+' || *step == '-')
			set_line(atoi(step + 1), *step == '+');
		else if (*step == '~')
			sleep_ms(atoi(step + 1));
		else if (*step == '!')
			sim_fault(panel, "%s", step + 1);
		else
			script_send(step);
	}
}
