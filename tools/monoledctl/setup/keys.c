// SPDX-License-Identifier: GPL-2.0-only
/* A board's keys: which there should be, and starting them. */
#include "setup.h"

#define BIND_US 2000000

static void add_pin(struct param **pins, const char *name, int pin)
{
	if (pin >= 0)
		param_set(pins, name, format("%d", pin));
}

static void refuse_shared_pins(const struct plan *plan, const struct param *keys)
{
	bool has_reset = plan->spi && !param_number(plan->params, "no_reset", 0);
	struct param *pins = NULL;

	if (!plan->spi && plan->bus == HEADER_BUS) {
		add_pin(&pins, "SDA", 2);
		add_pin(&pins, "SCL", 3);
	} else if (plan->spi && !plan->bus) {
		add_pin(&pins, "CE1", 7);
		add_pin(&pins, "CE0", 8);
		add_pin(&pins, "MISO", 9);
		add_pin(&pins, "MOSI", 10);
		add_pin(&pins, "SCLK", 11);
	}
	add_pin(&pins, "D/C", plan->spi ? dc_pin_of(plan->params) : -1);
	add_pin(&pins, "reset",
		param_number(plan->params, "reset_pin", has_reset ? USUAL_RESET_PIN : -1));
	for (; keys; keys = keys->next)
		param_set(&pins, keys->name, keys->value);
	if (shared_pin_refusal(pins))
		errx(EXIT_USAGE, "%s", shared_pin_refusal(pins));
}

/* The keys as @request wants them, beside the panel of @plan; or NULL to leave them alone. */
struct edit *plan_keys(const struct plan *plan, const struct request *request)
{
	const struct known_board *board = request->board;
	const struct overlay_entry *entry = plan->boot ? saved_keys(plan->boot) : NULL;
	bool of_other_board = board && entry && entry->board && strcmp(entry->board, board->name);
	bool from_board = board && board->keys;
	struct edit *edit = zalloc(sizeof(*edit));
	struct param *keys = NULL;

	if (!plan->boot || (!from_board && !request->keys && !(entry && request->no_keys)))
		return NULL;
	if (entry && !of_other_board && (entry->board || !from_board)) {
		param_set_all(&keys, entry->params);
		edit->board = entry->board;
	}
	if (from_board) {
		param_set_all(&keys, board_keys(board));
		edit->board = board->name;
	}
	param_set_all(&keys, request->keys);

	edit->entry = entry;
	if (request->no_keys)
		return entry ? edit : NULL;
	refuse_shared_pins(plan, keys);
	route_need_file(plan->boot, KEYS_OVERLAY);
	edit->overlay = KEYS_OVERLAY;
	edit->params = keys;
	edit->done = entry && !entry->errors && same_params(entry->params, keys) &&
		     has_board(entry, edit->board);
	return edit;
}

/* Starts the keys that config.txt describes. Returns why a reboot is needed, or NULL. */
const char *start_keys(const char *boot)
{
	const struct overlay_entry *entry = saved_keys(boot);
	long long deadline;

	if (!entry)
		return keys_work() ? "to free the GPIOs of the old keys" : NULL;
	if (!exists(KEYS_NODE))
		run_tool("dtoverlay", entry->params, KEYS_OVERLAY);
	/* A node that is already in the device tree cannot be changed. */
	if (!same_params(keys_in_tree(), entry->params))
		return "to start the keys";
	/* udev may have to load gpio-keys first. */
	for (deadline = now_us() + BIND_US; !keys_work(); usleep(50000))
		if (now_us() > deadline)
			return "to start the keys";
	puts("The keys are the input device " KEYS_OVERLAY ". They also type on the console.");
	return NULL;
}
