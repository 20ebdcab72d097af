// SPDX-License-Identifier: GPL-2.0-only
/* Chooses how a panel starts at boot, by an overlay or by modprobe, and exits if neither can. */
#include "setup.h"

void refuse_obstacle(const struct obstacle *obstacle)
{
	if (obstacle)
		errx(EXIT_FAILURE, "%s, so no file was changed.\n%s", obstacle->cause,
		     obstacle->cure);
}

/* On a Pi whose overlays cannot serve, exits and says why @what is impossible. */
void refuse_without_overlay(const struct plan *plan, const char *what)
{
	if (plan->obstacle)
		errx(EXIT_FAILURE, "%s needs an overlay, so no file was changed:\n%s.\n%s", what,
		     plan->obstacle->cause, plan->obstacle->cure);
}

/* If an overlay also made this panel, the module would find the address taken and not load. */
static const struct obstacle *started_by_modprobe(const struct plan *plan)
{
	const struct param *saved = modprobe_options(0), *bus = param_find(saved, "i2c_bus");

	if (!bus || strcmp(modprobe_device(saved), plan_device(plan)))
		return NULL;
	return new_obstacle(format("%s:%d starts this panel already", bus->line->file,
				   bus->line->number),
			    "Take that line out, reboot, and run setup again.");
}

/* Switches @plan to modprobe if config.txt cannot start it. @located says that its bus is known. */
void route_choose(struct plan *plan, bool located)
{
	if (!plan->boot)
		return;
	/* An overlay cannot name a USB adapter, but modprobe can. */
	if (located && !plan->spi && exists(adapter_dir(plan->bus)) && !bus_node(plan->bus)) {
		plan->boot = NULL;
		return;
	}
	plan->obstacle = overlay_obstacle(plan->boot, saved_config(plan->boot), plan_overlay(plan));
	if (located && !plan->obstacle)
		plan->obstacle = started_by_modprobe(plan);
	if (plan->obstacle)
		plan->boot = NULL;
}

void route_need_file(const char *boot, const char *overlay)
{
	const char *missing = missing_overlay(boot, saved_config(boot), overlay);

	if (missing)
		refuse_obstacle(new_obstacle(format("the firmware would not find %s", missing),
					     "Install monoled again, and then run setup."));
}

/* Whether modprobe can give @board's panel all that it needs */
static bool is_plain_board(const struct known_board *board)
{
	for (const struct param *fact = board_params(board, false); fact; fact = fact->next)
		if (!is_module_param(fact->name) && strcmp(fact->name, "chip"))
			return false;
	return board->address && !board->second_address;
}

/* Exits if @request asks for more than modprobe can do. */
void route_check_request(const struct plan *plan, const struct request *request)
{
	const struct known_board *board = request->board;

	if (plan->boot || !concerns_keys(request))
		return;
	if (!plan->obstacle)
		errx(EXIT_FAILURE, "%s a Raspberry Pi's own pins and its config.txt",
		     board ? "a board needs" : "keys need");
	if (board && (plan->spi || !is_plain_board(board)))
		refuse_without_overlay(plan, board->name);
	if (request->keys)
		refuse_without_overlay(plan, "a key");
	if (board && board->keys && !request->no_keys)
		refuse_without_overlay(plan, format("without --no-keys, %s", board->name));
}

/* Exits if a generated config.txt has a line for this panel, which works until regenerated. */
static void refuse_generated_line(const struct plan *plan)
{
	struct plan with_overlay = *plan;
	const struct overlay_entry *entry;

	with_overlay.boot = boot_dir();
	if (!plan->obstacle || label_obstacle(plan_overlay(plan)) ||
	    !generated_obstacle(saved_config(with_overlay.boot)))
		return;
	entry = saved_entry(&with_overlay);
	if (entry && (entry->written || !plan_node(plan)))
		errx(EXIT_FAILURE, "%s:%d describes this panel, but config.txt is generated.\n"
		     "%s, and run setup again.", entry->line->file, entry->line->number,
		     entry->written ? "Run 'sudo monoledctl setup --undo', reboot" : "Reboot");
}

static void refuse_second_panel(const struct plan *plan)
{
	const struct param *saved = modprobe_options(0), *bus = param_find(saved, "i2c_bus");
	const struct panel *first = bus ? panel_find(modprobe_device(saved)) : NULL;

	if (first && strcmp(first->name, plan_device(plan)) && !panel_is_lost(first))
		errx(EXIT_FAILURE, "modprobe can start only one panel, and %s:%d gives it %s.\n"
		     "No file was changed. To set up %s instead, take that line out first.",
		     bus->line->file, bus->line->number, first->name, plan_device(plan));
}

/* Exits unless the next boot would start the panel in the place that @plan has. */
void route_check(const struct plan *plan)
{
	if (plan->boot) {
		refuse_obstacle(write_obstacle(format("%s/config.txt", plan->boot)));
		route_need_file(plan->boot, plan_overlay(plan));
		return;
	}
	if (plan->spi && !plan_node(plan)) {
		refuse_without_overlay(plan, "a panel on SPI");
		errx(EXIT_FAILURE, "this is no Raspberry Pi, so SPI needs your own device tree");
	}
	if (plan->reboot_reason)
		refuse_without_overlay(plan, "turning the I2C bus on");
	refuse_generated_line(plan);
	refuse_second_panel(plan);
	if (plan->obstacle)
		printf("modprobe will %s the panel at boot, with no overlay:\n%s.\n",
		       plan_node(plan) ? "adjust" : "start", plan->obstacle->cause);
}

static const char *lacks_overlay(const struct plan *plan, const char *name)
{
	refuse_without_overlay(plan, name);
	return format("%s needs a Raspberry Pi's overlay", name);
}

/* Exits if a given parameter cannot apply. Returns the one that picks an SPI bus, or NULL. */
const char *check_given(const struct plan *plan)
{
	const char *refusal = NULL, *spi_bus = NULL;

	for (const struct param *param = plan->given; param && !refusal; param = param->next) {
		refusal = param_refusal(plan_overlay(plan), param->name, param->value);
		if (refusal)
			break;
		if (starts_with(param->name, "spi"))
			spi_bus = param->name;
		else if (starts_with(param->name, "i2c"))
			refusal = "choose the I2C bus with --bus";
		else if (!plan->boot && !is_module_param(param->name) &&
			 strcmp(param->name, "chip"))
			refusal = lacks_overlay(plan, param->name);
	}
	if (!refusal && param_find(plan->given, "chip"))
		refusal = params_size_refusal(params_chip(plan_overlay(plan), plan->given),
					      plan->given);
	if (refusal)
		errx(EXIT_USAGE, "%s", refusal);
	return spi_bus;
}
