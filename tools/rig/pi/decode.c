// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns QEMU's trace into a record of what reached the Pi's header. Each line
 * of it begins with the guest's time in microseconds, and goes on as one of:
 *
 *	write HEX	an I2C message, or bytes on SPI while CE0 is low
 *	read HEX	an I2C read
 *	pin N LEVEL	a GPIO output changed
 *	log TEXT	a line on the serial port
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Registers, by their offset among the BCM2835's peripherals */
#define OFFSET_MASK	0xffffff
#define GPIO_FSEL0	0x200000
#define GPIO_FSEL2	0x200008
#define GPIO_SET0	0x20001c
#define GPIO_CLR0	0x200028
#define UART_DR		0x201000
#define SPI_CS		0x204000
#define SPI_FIFO	0x204004

#define FSEL_OUTPUT	1
#define SPI_CS_ACTIVE	0x80
#define TIMER_CLO	4

#define HEADER_PINS	28
#define CE0_PIN		8

struct text {
	size_t length;
	char chars[8192];
};

static unsigned int now;
static struct text message, log_line;
static uint32_t functions[3], latch, levels = 1 << CE0_PIN;
static bool spi_active, reading;

static void emit(const char *kind, struct text *text)
{
	if (text->length)
		printf("%u %s %.*s\n", now, kind, (int)text->length, text->chars);
	text->length = 0;
}

static void add_char(struct text *text, char c)
{
	if (text->length < sizeof(text->chars))
		text->chars[text->length++] = c;
}

static void add_byte(uint8_t byte)
{
	add_char(&message, "0123456789abcdef"[byte >> 4]);
	add_char(&message, "0123456789abcdef"[byte & 15]);
}

static void end_message(void)
{
	emit(reading ? "read" : "write", &message);
	reading = false;
}

/* A pin that is not an output keeps its level, as the simulator's do. */
static void update_pins(void)
{
	for (int pin = 0; pin < HEADER_PINS; pin++) {
		if ((functions[pin / 10] >> pin % 10 * 3 & 7) != FSEL_OUTPUT ||
		    !((latch ^ levels) >> pin & 1))
			continue;
		end_message();
		levels ^= 1 << pin;
		if (pin != CE0_PIN)
			printf("%u pin %d %u\n", now, pin, levels >> pin & 1);
	}
}

static void write_register(unsigned int offset, uint32_t value)
{
	switch (offset) {
	case GPIO_FSEL0 ... GPIO_FSEL2:
		functions[(offset - GPIO_FSEL0) / 4] = value;
		update_pins();
		break;
	case GPIO_SET0:
	case GPIO_CLR0:
		latch = offset == GPIO_SET0 ? latch | value : latch & ~value;
		update_pins();
		break;
	case UART_DR:
		if (value == '\n')
			emit("log", &log_line);
		else if (value != '\r')
			add_char(&log_line, value);
		break;
	case SPI_CS:
		spi_active = value & SPI_CS_ACTIVE;
		break;
	case SPI_FIFO:
		if (spi_active && !(levels >> CE0_PIN & 1))
			add_byte(value);
		break;
	}
}

int main(void)
{
	unsigned int address, value;
	char line[512];

	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "bcm2835_systmr_read timer read: offset %x data %x", &address,
			   &value) == 2) {
			if (address == TIMER_CLO)
				now = value;
		} else if (sscanf(line, "memory_region_ops_write cpu %*d mr %*s addr %x value %x",
				  &address, &value) == 2) {
			write_register(address & OFFSET_MASK, value);
		} else if (sscanf(line, "i2c_send send(addr:0x3c) data:%x", &value) == 1) {
			add_byte(value);
		} else if (sscanf(line, "i2c_recv recv(addr:0x3c) data:%x", &value) == 1) {
			add_byte(value);
			reading = true;
		} else if (!strncmp(line, "i2c_event ", strlen("i2c_event "))) {
			end_message();
		} else if (!strstr(line, "icount sleep disabled and no active timers")) {
			/* QEMU's own complaints */
			fputs(line, stderr);
		}
	}
	return 0;
}
