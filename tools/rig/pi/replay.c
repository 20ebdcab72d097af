// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <syslog.h>
#include <unistd.h>

#include "replay.h"

#define HEADER_PINS 28
#define MAX_MESSAGE 4096
#define WIDTH 128
#define HEIGHT 64

/* QEMU's buses have no clock, so this is the overlay's. */
#define SPI_HZ 4000000

/* Any module from outside Debian's kernel draws these. */
#define HARMLESS "taints kernel|tainting kernel"

static struct panel *panel;
static int bus, pins;
static struct gpiohandle_data levels;
static uint8_t pixels[WIDTH * HEIGHT / 8];
static size_t pixels_size;
static int lit_pictures;
static bool ended_off;

const char *log_message(const struct event *event)
{
	const char *end = strstr(event->text, "] ");

	return end && !strcmp(event->kind, "log") ? end + 2 : "";
}

static const char *after(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

static struct event parse_event(char *line)
{
	struct event event = { .us = atoll(strsep(&line, " ")) };

	event.kind = strsep(&line, " ");
	event.text = line;
	CHECK(event.text);
	return event;
}

static void parse_pin(const struct event *event, unsigned int *pin, unsigned int *level)
{
	CHECK(sscanf(event->text, "%u %u", pin, level) == 2 && *pin < HEADER_PINS);
}

int load_sessions(const char *path, struct session **sessions)
{
	struct session boot = {}, *last = &boot;
	unsigned int pin, level;
	uint32_t high = 0;
	int count = 0;

	*sessions = NULL;
	for (char *rest = read_text(path); rest;) {
		struct event event = parse_event(strsep(&rest, "\n"));
		const char *name = after(log_message(&event), "case ");

		if (name) {
			*sessions = reallocarray(*sessions, count + 1, sizeof(**sessions));
			last = &(*sessions)[count++];
			*last = (struct session){ .name = strdup(name), .pins = high };
		} else if (!strcmp(event.kind, "pin")) {
			parse_pin(&event, &pin, &level);
			high = (high & ~(1 << pin)) | level << pin;
		}
		last->events = reallocarray(last->events, last->count + 1, sizeof(event));
		last->events[last->count++] = event;
	}
	return count;
}

static void wire_up(struct board board, uint32_t high)
{
	struct gpiohandle_request request = {
		.lines = HEADER_PINS, .flags = GPIOHANDLE_REQUEST_OUTPUT,
	};

	for (int pin = 0; pin < HEADER_PINS; pin++) {
		levels.values[pin] = high >> pin & 1;
		request.lineoffsets[pin] = pin;
		request.default_values[pin] = levels.values[pin];
	}
	MUST(ioctl(MUST(open("/dev/gpiochip0", O_RDWR)), GPIO_GET_LINEHANDLE_IOCTL, &request));
	pins = request.fd;

	panel = panel_plug_board(board);
	if (after(board.bus, "i2c")) {
		bus = MUST(open("/dev/i2c-1", O_RDWR));
		MUST(ioctl(bus, I2C_SLAVE, 0x3c));
	} else {
		bus = MUST(open("/dev/spidev0.0", O_RDWR));
		MUST(ioctl(bus, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){ SPI_HZ }));
	}
}

static size_t parse_hex(const char *hex, uint8_t *bytes, size_t room)
{
	size_t size = strlen(hex) / 2;

	CHECK_LE(size, room);
	for (size_t i = 0; i < size; i++)
		bytes[i] = strtol((char[]){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	return size;
}

static void check_picture(void)
{
	struct picture wanted = picture_blank(WIDTH, HEIGHT);

	CHECK_EQ(pixels_size, sizeof(pixels));
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		wanted.lit[i / WIDTH][i % WIDTH] = pixels[i / 8] >> (7 - i % 8) & 1;
	pixels_size = 0;
	lit_pictures += picture_count(&wanted) > 0;

	CHECK_EQ(sim_state(panel, "lit"), 1);
	expect_glass_within(panel, &wanted, 0);
}

/* A line that has no level is the Pi's program saying why it failed. */
static void play_log(const struct event *event)
{
	const char *message = log_message(event), *hex = after(message, "pixels ");
	int level;

	if (hex) {
		pixels_size += parse_hex(hex, pixels + pixels_size, sizeof(pixels) - pixels_size);
	} else if (!strcmp(message, "expect picture")) {
		check_picture();
	} else if (!strcmp(message, "expect asleep")) {
		expect_asleep(panel);
	} else if (!strcmp(message, "expect off") || !strcmp(message, "reboot: Power down")) {
		expect_off(panel);
		ended_off = true;
	} else if (sscanf(event->text, "<%d>", &level) != 1 ||
		   (LOG_PRI(level) <= LOG_WARNING && !count_matches(message, HARMLESS))) {
		fail("the Pi complained: %s", event->text);
	}
}

static void play(const struct event *event)
{
	uint8_t bytes[MAX_MESSAGE];
	unsigned int pin, level;

	if (!strcmp(event->kind, "write")) {
		MUST(write(bus, bytes, parse_hex(event->text, bytes, sizeof(bytes))));
	} else if (!strcmp(event->kind, "read")) {
		MUST(read(bus, bytes, parse_hex(event->text, bytes, sizeof(bytes))));
	} else if (!strcmp(event->kind, "pin")) {
		parse_pin(event, &pin, &level);
		levels.values[pin] = level;
		MUST(ioctl(pins, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &levels));
	} else {
		play_log(event);
	}
}

void replay(struct board board, const struct session *session)
{
	const struct event *events = session->events;

	wire_up(board, session->pins);
	for (int i = 0; i < session->count; i++) {
		context("at %lld us of the record", events[i].us);
		/* QEMU's buses take no time, so all of the time between two events is a pause. */
		if (i && events[i].us > events[i - 1].us)
			sleep_us(events[i].us - events[i - 1].us);
		play(&events[i]);
	}
	CHECK(lit_pictures);
	CHECK(ended_off);
}
