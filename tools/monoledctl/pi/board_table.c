// SPDX-License-Identifier: GPL-2.0-only
/*
 * The boards that setup knows by name. The tests wire their simulated panels from
 * this table. After a change, run "make tables" for Documentation/boards.md.
 */
#include "board.h"

#define KEYS(...) ((const struct board_key[]){ __VA_ARGS__, {} })

const struct known_board known_boards[] = {
	{
		.name = "adafruit-pioled", .product = "Adafruit PiOLED",
		.chip = "ssd1306", .width = 128, .height = 32, .address = 0x3c,
		.maker = { 0x8f, 0xf1, 0x40 },
	}, {
		.name = "adafruit-oled-bonnet", .product = "Adafruit 128x64 OLED Bonnet",
		.chip = "ssd1306", .width = 128, .height = 64, .address = 0x3c,
		.maker = { 0xcf, 0xf1, 0x40 },
		.keys = KEYS({ "up", 17 }, { "down", 22 }, { "left", 27 }, { "right", 23 },
			     { "enter", 4 }, { "button1", 5 }, { "button2", 6 }),
	}, {
		.name = "adafruit-2.23", .product = "Adafruit 2.23-inch OLED (SSD1305)",
		.chip = "ssd1305", .width = 128, .height = 32, .column = 4,
		.address = 0x3c, .reset_pin = 4,
		.maker = { 0xff, 0xd2, 0x34 },
		.unsure = "The reset pin is that of Adafruit's examples; reset_pin=N names yours.",
		.advice = "If the picture is four columns off, try adafruit-2675-white.",
	}, {
		.name = "adafruit-2675-white",
		.product = "Adafruit 2675, the white 2.23-inch OLED of 2025",
		.chip = "ssd1305", .width = 128, .height = 32, .column = 0, .odd_column = true,
		.address = 0x3c, .reset_pin = 4,
		.maker = { 0xff, 0xd2, 0x34 },
		.unsure = "The first column is from one owner's report. The reset pin is that of\n"
			  "Adafruit's examples; reset_pin=N names yours.",
		.advice = "If the picture is four columns off, try adafruit-2.23.",
	}, {
		.name = "argon", .product = "Argon cases with an OLED",
		.chip = "ssd1306", .width = 128, .height = 64, .address = 0x3c,
		.maker = { 0xcf, 0xf1, 0x40 },
		.unsure = "The facts are from owners' copies of Argon's scripts, and the steps\n"
			  "below have not been tried. The contrast is that of the script that\n"
			  "uses luma.oled; the other sets none.",
		.advice = "Argon's service draws on the panel. It also runs the fan and the power\n"
			  "button, so setup never stops it, and needs --force while it runs.\n"
			  "To have the panel to yourself, put enabled=N in /etc/argoneonoled.conf.\n"
			  "To keep Argon's pages, run 'sudo systemctl edit argononed' and write\n"
			  "this, with the command that 'systemctl cat argononed' shows:\n"
			  "  [Service]\n"
			  "  ExecStart=\n"
			  "  ExecStart=monoledctl run -- /usr/bin/python3 /etc/argon/argononed.py SERVICE\n"
			  "  Restart=on-failure\n"
			  "  RestartSec=2\n"
			  "After either, run:\n"
			  "  sudo systemctl restart argononed",
	}, {
		.name = "coral-environmental", .product = "Coral Environmental Sensor Board",
		.chip = "ssd1306", .width = 128, .height = 32, .turned = true,
		.dc_pin = 24, .reset_pin = 25,
		.maker = { 0xcf, 0xf1, 0x40 },
		.keys = KEYS({ "button1", 23 }),
		.unsure = "The rotation is that of Google's library, and the button is from\n"
			  "Pinout.xyz.",
	}, {
		.name = "pironman", .product = "SunFounder Pironman cases",
		.chip = "ssd1306", .width = 128, .height = 64,
		.address = 0x3c, .other_address = 0x3d,
		.maker = { 0xcf, 0xf1, 0x40 },
		.unsure = "The steps below have not been tried.",
		.advice = "SunFounder's service draws on the panel. It also runs the fan and the\n"
			  "lights, so setup never stops it, and needs --force while it runs.\n"
			  "On a Pironman 5, turn off only its drawing:\n"
			  "  sudo pironman5 -oe false\n"
			  "  sudo systemctl restart pironman5\n"
			  "To keep its pages, or on the first Pironman, start the service with\n"
			  "'monoledctl run --' before its command, as the manual's run.md shows.",
	}, {
		.name = "uctronics-u6143-old",
		.product = "UCTRONICS U6143, older, with no microcontroller",
		.chip = "ssd1306", .width = 128, .height = 32, .address = 0x3c,
		.maker = { 0xff, 0xf1, 0x30 },
		.unsure = "The chip is inferred: UCTRONICS offers Adafruit's SSD1306 library for\n"
			  "it. If that library cannot drive yours, it is uctronics-u6143-new.",
		.advice = "If /etc/rc.local starts UCTRONICS's program, take that line out, or\n"
			  "put 'monoledctl run --' before its command.",
	}, {
		.name = "uctronics-u6143-new",
		.product = "UCTRONICS U6143, newer, with a microcontroller",
		.chip = "ssd1306", .width = 128, .height = 32, .address = 0x3c,
		.maker = { 0xff, 0x22, 0x49 },
		.fails = "A microcontroller stands in for the chip. UCTRONICS's program sends it\n"
			 "one byte at a time, with pauses, and the driver does not.",
	}, {
		.name = "waveshare-1.3-hat", .product = "Waveshare 1.3-inch OLED HAT",
		.chip = "sh1106", .width = 128, .height = 64, .column = 2, .turned = true,
		.dc_pin = 24, .reset_pin = 25,
		.maker = { 0xa0, 0xf1, 0x40 },
		.keys = KEYS({ "up", 6 }, { "down", 19 }, { "left", 5 }, { "right", 26 },
			     { "enter", 13 },
			     { "button1", 21 }, { "button2", 20 }, { "button3", 16 }),
		.unsure = "The rotation is inferred from Waveshare's code, which also clocks SPI\n"
			  "at only 2 MHz. If the picture is garbled, add speed=2000000.",
	}, {
		.name = "waveshare-2.23-hat", .product = "Waveshare 2.23-inch OLED HAT",
		.chip = "ssd1305", .width = 128, .height = 32, .column = 4,
		.dc_pin = 24, .reset_pin = 25,
		.maker = { 0x80, 0xc2, 0x08 },
		/* The datasheet does not list its maker's VCOMH; this is the next below. */
		.vcomh = "0",
		.unsure = "The pins are from one owner's code.",
		.advice = "If you have moved its resistors to I2C, add --bus 1.",
	}, {
		.name = "waveshare-oled-lcd-hat",
		.product = "Waveshare OLED/LCD HAT (A), its two OLEDs",
		.chip = "ssd1306", .width = 128, .height = 64,
		.address = 0x3c, .second_address = 0x3d,
		.maker = { 0xcf, 0xf1, 0x40 },
		.keys = KEYS({ "button1", 4 }, { "button2", 17 },
			     { "button3", 23 }, { "button4", 24 }),
		.unsure = "The facts are from one program's notes, which call the chips SSD1315.\n"
			  "That the keys connect to ground is assumed. The contrast is that of\n"
			  "Waveshare's other 0.96-inch modules.",
	}, {
		.name = "waveshare-poe-hat-b", .product = "Waveshare PoE HAT (B)",
		.chip = "ssd1306", .width = 128, .height = 32, .address = 0x3c,
		.maker = { 0xff, 0x22, 0x49 },
		.unsure = "The size is from owners' copies of Waveshare's program.",
		.advice = "Waveshare's program draws on the panel, and also switches the fan, at\n"
			  "0x20. So setup never stops it, and needs --force while it runs. Keep it,\n"
			  "and put 'monoledctl run --' before its command.",
	},
	{}
};
