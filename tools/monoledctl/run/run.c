// SPDX-License-Identifier: GPL-2.0-only
/*
 * monoledctl run: checks the options, and puts the parts together.
 *
 *   program -> trace -> i2cdev -> relay -> model, chip, glass -> output -> driver
 */
#include <errno.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../command.h"
#include "../doctor.h"
#include "../screen.h"
#include "../words.h"
#include "i2cdev.h"
#include "relay.h"
#include "trace.h"

/* As shells have it */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127

static const struct panel *panel;
static char **program;
static int given_width, given_height;
static struct relay relay;

static int transfer(struct i2c_msg *message)
{
	return relay_transfer(&relay, message);
}

static struct i2cdev i2cdev = { .transfer = transfer };

static bool has_property(const char *name)
{
	return exists(format("%s/of_node/%s", panel->dir, name));
}

/* Where the device tree says that the module is not wired as most are. */
static void rewire(struct glass *glass, enum chip_type type)
{
	const char *node = format("%s/of_node", panel->dir);
	const char *compatible = read_text(node, "compatible") ?: "";
	enum chip_type real = strcmp(relay.output.chip, "sh1106") ? SSD1306 : SH1106;

	if (has_property("solomon,segment-no-remap")) {
		glass->wiring[REMAP] = 0;
		glass->first_column = chip_columns(type) - glass->width - glass->first_column;
	}
	if (is_stock_name(compatible))
		glass->wiring[SCAN_UP] = has_property("solomon,com-invdir");

	/* The other properties do not apply to a program for another size or chip. */
	if (given_width || type != real)
		return;
	if (has_property("solomon,com-seq") || has_property("monoled,com-alt"))
		glass->wiring[ALTERNATE] = has_property("monoled,com-alt");
	glass->wiring[SWAPPED] = type == SSD1306 && has_property("solomon,com-lrremap");
	glass->wiring[OFFSET] = node_number(node, "solomon,com-offset", glass->wiring[OFFSET]);
	/* An SSD1305 has more columns than the program's chip. */
	glass->first_column = MIN((int)node_number(node, "solomon,col-offset", glass->first_column),
				  chip_columns(type) - glass->width);
}

static void prepare(void)
{
	static struct image shown;

	shown = output_open(&relay.output, panel);
	for (int type = 0; type < CHIP_TYPES; type++) {
		relay.model.glass[type] = glass_usual(type, given_width ?: shown.width,
						      given_height ?: shown.height);
		rewire(&relay.model.glass[type], type);
	}
	model_reset(&relay.model, &shown);

	/* Or "pgrep -f" would take the tracer for a second copy of the program. */
	for (char **word = program; *word; word++)
		memset(*word, 0, strlen(*word));
}

static bool serve(const struct call *call, long *result)
{
	return i2cdev_serve(&i2cdev, call, result);
}

static long long busy_until(void)
{
	return relay_busy_until(&relay);
}

static long long work(void)
{
	return relay_work(&relay);
}

static void finish(void)
{
	relay_finish(&relay);
}

static void take_chip_and_size(void)
{
	const char *chip = options.chip, *size = options.size;
	char rest;

	if (chip && strcasecmp(chip, "ssd1306") && strcasecmp(chip, "sh1106"))
		errx(EXIT_USAGE, "--chip can't be '%s': it takes ssd1306 or sh1106", chip);
	relay.model.type = chip && !strcasecmp(chip, "sh1106") ? SH1106 : SSD1306;
	relay.model.type_is_given = chip;

	if (size && (sscanf(size, "%4dx%4d%c", &given_width, &given_height, &rest) != 2 ||
		     given_width < 1 || given_width > chip_columns(relay.model.type) ||
		     given_height < 1 || given_height > CHIP_ROWS))
		errx(EXIT_USAGE, "--size can't be '%s': it takes WIDTHxHEIGHT, up to %dx%d", size,
		     chip_columns(relay.model.type), CHIP_ROWS);
	relay.model.size_is_given = size;
}

static dev_t bus_device(int bus)
{
	const char *path = format("/dev/i2c-%d", bus);
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		errx(EXIT_FAILURE, "there is no %s for the program to open. %s", path,
		     exists(format("/sys/bus/i2c/devices/i2c-%d", bus)) ?
		     "Run: sudo modprobe i2c-dev" :
		     "Turn that bus on (dtparam=i2c_arm=on for bus 1), or name another with --bus");
	return node.st_rdev;
}

/* Becomes the program. Returns an exit status only if that cannot be started. */
int cmd_run(char **argv)
{
	static const struct tracer tracer = { prepare, serve, busy_until, work, finish };
	int bus = option_bus(options.bus), address = option_address(options.address);
	int own_bus, own_address, error;

	take_chip_and_size();
	panel = panel_choose(options.panel);
	if (!panel_on_i2c(panel, &own_bus, &own_address)) {
		own_bus = 1;
		own_address = 0x3c;
	}
	i2cdev.bus = bus_device(bus < 0 ? own_bus : bus);
	i2cdev.address = address < 0 ? own_address : address;

	panel_stop_drawing(panel);
	program = argv;
	trace_self(&tracer);
	execvp(argv[0], argv);
	error = errno;
	warn("%s", argv[0]);
	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}
