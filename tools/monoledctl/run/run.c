// SPDX-License-Identifier: GPL-2.0-only
/* Joins the parts of "monoledctl run", which Documentation/contributing/monoledctl.md explains. */
#include "panel/system.h"
#include "run.h"

/* The exit statuses that shells use for these failures */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127

static const struct panel *panel;
static char **program;
static int given_width, given_height;
static struct relay relay;

static const struct chip_type *real_type(void)
{
	return chip_type_named(panel_read(panel, "chip")) ?: chip_type(MONOLED_SSD1306);
}

static int read_wiring(const char *name)
{
	const char *value = read_text(panel->dir, format("wiring/%s", name));

	if (!value)
		errx(EXIT_FAILURE, "the loaded driver is older than this tool; reboot first");
	return atoi(value);
}

/* Copies the panel's real wiring, for a program written for the panel's own chip and size. */
static void copy_wiring(struct glass *glass, const struct chip_type *type)
{
	struct monoled_glass usual = monoled_chip_glass(relay.output.chip, glass->width,
							glass->height);
	int first = type->scans_columns ? MONOLED_PAGE_ROWS * read_wiring("page_offset") :
					  read_wiring("col_offset");

	glass->wiring[REMAP] = read_wiring("segment_remap");
	glass->wiring[SCAN_UP] = read_wiring("com_down");
	glass->wiring[ROWS] = read_wiring("lines");
	glass->wiring[OFFSET] = read_wiring("com_offset");
	/* Not the default: for 128x32 that differs between an SSD1305 and the program's SSD1306. */
	if (read_wiring("com_alt") == !!(usual.wiring & MONOLED_SEQ))
		glass->wiring[ALTERNATE] = read_wiring("com_alt");
	glass->wiring[SWAPPED] = read_wiring("com_swap");
	glass->first_line = type->scans_columns ? read_wiring("col_offset") : 0;
	/* An SSD1305 has more columns than the SSD1306 that it passes for. */
	glass->first_segment = MIN(first, glass_spare_segments(glass, type));
}

/* For any other program, it matters only whether the panel's glass is mirrored against @usual. */
static void copy_mirroring(struct glass *glass, const struct chip_type *type,
			   const struct glass *usual)
{
	if (read_wiring("segment_remap") != usual->wiring[REMAP]) {
		glass->wiring[REMAP] ^= 1;
		glass->first_segment = glass_spare_segments(glass, type) - glass->first_segment;
	}
	glass->wiring[SCAN_UP] ^= read_wiring("com_down") != usual->wiring[SCAN_UP];
}

/* Runs in the tracer, before the program starts. */
static void prepare(void)
{
	static struct image shown;
	struct model *model = &relay.model;
	struct glass usual;

	shown = output_open(&relay.output, panel);
	usual = glass_usual(real_type(), shown.width, shown.height);
	for (int i = 0; i < GUESSES; i++) {
		model->glass[i] = glass_usual(model->types[i], given_width ?: shown.width,
					      given_height ?: shown.height);
		if (!given_width && model->types[i] == real_type())
			copy_wiring(&model->glass[i], model->types[i]);
		else
			copy_mirroring(&model->glass[i], model->types[i], &usual);
	}
	model_reset(model, &shown);

	/* Hide the command line, or "pgrep -f" would take the tracer for the program. */
	for (char **word = program; *word; word++)
		memset(*word, 0, strlen(*word));
}

static void take_size(const char *size, const struct chip_type *type)
{
	char rest;

	if (size && (sscanf(size, "%4dx%4d%c", &given_width, &given_height, &rest) != 2 ||
		     given_width < 1 || given_width > type->columns ||
		     given_height < 1 || given_height > type->rows))
		errx(EXIT_USAGE, "--size can't be '%s': it takes WIDTHxHEIGHT, up to %dx%d", size,
		     type->columns, type->rows);
	relay.model.size_is_given = size;
}

static dev_t bus_device(int bus)
{
	const char *path = format("/dev/i2c-%d", bus);
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode))
		errx(EXIT_FAILURE, "there is no %s for the program to open. %s", path,
		     exists(adapter_dir(bus)) ? "Run: sudo modprobe i2c-dev" :
		     "Turn that bus on (dtparam=i2c_arm=on for bus 1), or name another with --bus");
	return node.st_rdev;
}

/* Becomes the program. Returns an exit status only if that cannot be started. */
int run_program(const struct panel *chosen, const struct run_request *request, char **argv)
{
	struct i2cdev i2cdev = { .relay = &relay };
	int own_bus, own_address, error;

	panel = chosen;
	model_expect(&relay.model, request->type ?: real_type(), request->type);
	take_size(request->size, relay.model.types[relay.model.guess]);
	if (!panel_on_i2c(panel, &own_bus, &own_address)) {
		own_bus = HEADER_BUS;
		own_address = FIRST_ADDRESS;
	}
	i2cdev.bus = bus_device(request->bus < 0 ? own_bus : request->bus);
	i2cdev.address = request->address < 0 ? own_address : request->address;

	panel_stop_drawing(panel);
	program = argv;
	trace_self(&i2cdev, prepare);
	execvp(argv[0], argv);
	error = errno;
	warn("%s", argv[0]);
	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}
