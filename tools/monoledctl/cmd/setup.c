// SPDX-License-Identifier: GPL-2.0-only
#include "keep/keep.h"
#include "panel/settings.h"
#include "setup/setup.h"
#include "command.h"

static struct {
	const char *size, *rotation, *chip;
	bool list, undo;
	struct request request;
} given = { .request = { .bus = -1, .address = -1 } };

static const char **chip_choices(void)
{
	return controller_names(false);
}

static const char **rotation_choices(void)
{
	return range_values(&setting_find("rotation")->info.range);
}

/* The options that describe a panel, and so mean nothing to --list and --undo */
#define PANEL_OPTIONS WORDS("size", "rotation", "chip", "spi", "bus", "address", "no-keys", \
			    "force", "panel")

static const struct command_option options[] = {
	{ "list", 0, NULL, "name the boards, or describe BOARD (needs no sudo)",
	  .flag = &given.list, .excludes = PANEL_OPTIONS },
	{ "size", 0, "WxH", "the glass's pixels, such as 128x32 (default: by chip)",
	  .text = &given.size, .choices = size_choices },
	{ "rotation", 0, "N", "%s degrees clockwise", .text = &given.rotation,
	  .choices = rotation_choices },
	{ "chip", 0, "CHIP",
	  "%s (default: ssd1306, or on I2C an sh1106 or sh1107 if that is detected)",
	  .text = &given.chip, .choices = chip_choices },
	{ "spi", 0, NULL, "the panel is on SPI, where it cannot be detected",
	  .flag = &given.request.spi, .excludes = WORDS("bus", "address", "panel") },
	{ "bus", 0, "N",
	  "look on /dev/i2c-N only (default: 1 on a Pi; on a PC, all but SMBus and video ports)",
	  .number = &given.request.bus, .rule = &bus_rule,
	  .excludes = WORDS("panel") },
	{ "address", 0, "A", "look at %s only", .number = &given.request.address,
	  .rule = &address_rule, .words = ADDRESSES, .excludes = WORDS("panel") },
	{ "no-keys", 0, NULL,
	  "set up no keys, and take out any that are there, to leave their GPIOs to programs",
	  .flag = &given.request.no_keys },
	{ "yes", 'y', NULL, "ask nothing", .flag = &given.request.yes },
	{ "force", 0, NULL,
	  "go on even if a program is using the panel, or the board is not expected to work",
	  .flag = &given.request.force },
	{ "undo", 0, NULL, "take out the lines that setup wrote and that you have not changed",
	  .flag = &given.undo, .excludes = PANEL_OPTIONS },
	{}
};

static void take_word(struct request *request, char *value)
{
	const char *name = strsep(&value, "="), *refusal;

	if (!value && !is_overlay_param(NULL, lower_case(name))) {
		if (!board_find(name))
			board_refuse_name(name);
		if (request->board)
			errx(EXIT_USAGE, "name one board, not %s and %s", request->board->name,
			     name);
		request->board = board_find(name);
	} else if (is_overlay_param(KEYS_OVERLAY, lower_case(name))) {
		refusal = param_refusal(KEYS_OVERLAY, name, value);
		if (refusal || request->no_keys)
			errx(EXIT_USAGE, "%s", refusal ?: "with --no-keys, name no key");
		param_set(&request->keys, name, value);
	} else if (!strcmp(name, "address")) {
		request->address = option_number(name, value ?: "", &address_rule);
	} else {
		param_set(&request->params, strcmp(name, "rotate") ? name : "rotation", value);
	}
}

/* Exits at any mistake that can be found without touching the bus. */
static void complete_request(struct request *request, char **args)
{
	const struct controller *chip = controller_find(lower_case(given.chip ?: ""));
	const char *refusal = given.size ? set_size(&request->params, chip, given.size) : NULL;

	if (refusal)
		errx(EXIT_USAGE, "%s", refusal);
	for (; *args; args++)
		take_word(request, *args);
	if (given.chip)
		param_set(&request->params, "chip", lower_case(given.chip));
	if (given.rotation)
		param_set(&request->params, "rotation", given.rotation);
	if (request->address >= 0 &&
	    (request->address < FIRST_ADDRESS || request->address > LAST_ADDRESS))
		errx(EXIT_USAGE, "--address can't be '0x%02x': a panel is at 0x3c or 0x3d",
		     request->address);
}

static int setup_main(const char *panel_arg, char **args)
{
	struct request *request = &given.request;

	complete_request(request, args);
	if (given.undo && (*args || given.list))
		errx(EXIT_USAGE, "--undo takes back all that setup wrote, so give nothing else");
	if (given.list && (request->params || request->keys))
		errx(EXIT_USAGE, "--list takes only the name of a board");
	if (given.list) {
		board_list(request->board);
		return EXIT_SUCCESS;
	}
	/* An option that says where to look wins over MONOLED_PANEL. */
	request->panel = request->spi || is_on_i2c(request) ? NULL : panel_arg;
	need_root("setup");
	/*
	 * The lock makes a second setup wait for what this one writes. It also holds back restore,
	 * which udev runs when the driver loads, and which would draw over the card.
	 */
	kept_lock();
	if (given.undo)
		undo_setup();
	else
		run_setup(request);
	return EXIT_SUCCESS;
}

static const char **completions(char **args, int count)
{
	const char **names = NULL;

	for (const struct known_board *board = known_boards; !count && board->name; board++)
		words_add(&names, board->name);
	return names;
}

const struct command setup_command = {
	"setup", " [BOARD] [NAME=VALUE]...", "find the panel, light it, and keep it at every boot",
	"It needs sudo. At a terminal it asks what a BOARD and the options leave open.\n"
	"NAME=VALUE is any other parameter of the overlays, such as speed=400000.\n",
	.run = setup_main, .max_args = ANY_NUMBER, .options = options, .complete = completions,
};
