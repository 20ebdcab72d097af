// SPDX-License-Identifier: GPL-2.0-only
/* The steps of setup: find the panel, show the test card, ask questions, and save the result. */
#include "setup.h"

/* The running panel to set up: --panel's, or if no option says where to look, one that works. */
static const struct panel *known_panel(const struct request *request)
{
	const struct panel *panel = panel_all();

	if (request->panel)
		return panel_choose(request->panel);
	if (request->board || request->spi || is_on_i2c(request) || !panel || panel_is_lost(panel))
		return NULL;
	return panel;
}

static void copy_location(struct plan *plan, const struct panel *panel)
{
	plan->spi = sscanf(panel->name, "spi%d.%d", &plan->bus, &plan->address) == 2;
	if (!plan->spi && !panel_on_i2c(panel, &plan->bus, &plan->address))
		errx(EXIT_FAILURE, "%s is on neither I2C nor SPI, so its overlay is your own",
		     panel->name);
}

/* Looks for the panel on I2C, or exits. Returns why a reboot is needed, or NULL. */
static const char *locate(struct plan *plan, const struct known_board *board, bool asking)
{
	enum found found = find_i2c_panel(plan);

	if (found == NO_ANSWER && plan->bus >= 0 && param_number(plan->given, "ignore_nak", 0))
		found = FOUND;
	if (found == FOUND || (plan->boot && asking && ask_spi(plan)))
		return NULL;
	if (found == BUS_OFF && plan->boot && plan->bus <= HEADER_BUS)
		return "to turn the I2C bus on";
	if (found == BUS_OFF && plan->request->bus < 0)
		refuse_without_overlay(plan, "turning the I2C bus on");
	if (found == BUS_OFF)
		errx(EXIT_FAILURE, "there is no %sI2C bus to look on.\n"
		     "'i2cdetect -l' lists the buses, and --bus names one.",
		     plan->request->bus >= 0 ? "such " : "");
	if (param_find(plan->given, "reset_pin"))
		return REBOOT_FOR_RESET;
	if (board)
		refuse_silent_board(plan);
	errx(EXIT_FAILURE,
	     "no panel answers, so no file was changed. Check GND, VCC, SDA and SCL.\n%s",
	     plan->boot ? "For a panel on SPI, add --spi; for another bus, --bus." :
	     plan->obstacle ? "For another bus, add --bus." :
	     "A PC's SMBus and video ports are tried only with --bus.");
}

static void check_place(const struct plan *plan)
{
	const char *node = plan_node(plan);

	if (node && is_stock_name(node))
		errx(EXIT_FAILURE, "%s has a stock overlay, so no file was changed.\n"
		     "Either remove that from config.txt, reboot and run setup again;\n"
		     "or run 'sudo monoled-handover on'.", plan_device(plan));
	refuse_if_in_use(plan);
	route_check(plan);
}

static void merge_params(struct plan *plan, const struct known_board *board)
{
	const struct overlay_entry *entry = plan->boot ? saved_entry(plan) : NULL;

	plan->params = plan->boot ? config_saved(plan) : NULL;
	modprobe_take_saved(plan);
	plan->board = entry ? entry->board : NULL;
	if (board)
		plan_take_board(plan, board);
	for (const struct param *given = plan->given; given; given = given->next)
		if (!starts_with(given->name, "spi"))
			plan_set(plan, given->name, given->value);
}

/* Finds the panel, at @address if that is not 0, and works out its parameters. */
static struct plan *make_plan(const struct request *request, int address, bool asking)
{
	const struct known_board *board = request->board;
	const struct panel *known = known_panel(request);
	struct plan *plan = zalloc(sizeof(*plan));
	const char *spi_bus;

	plan->boot = boot_dir();
	plan->request = request;
	plan->given = request->params;
	plan->spi = request->spi || (board && !board->address && !is_on_i2c(request));
	plan->address = plan->spi ? 0 : address;
	if (known)
		copy_location(plan, known);
	plan->in_reset = !plan->spi && board && board->reset_pin;
	route_choose(plan, false);
	route_check_request(plan, request);
	check_given(plan);
	if (!known && !plan->spi)
		plan->reboot_reason = locate(plan, board, asking);
	route_choose(plan, true);
	route_check_request(plan, request);
	/* Check again, now that the bus is known. */
	spi_bus = check_given(plan);
	if (!spi_bus && !known && !board && plan->spi && plan->boot)
		spi_bus = saved_spi_bus(plan);
	if (spi_bus && sscanf(spi_bus, "spi%d-%d", &plan->bus, &plan->address) != 2)
		errx(EXIT_USAGE, "%s names no bus", spi_bus);
	check_place(plan);

	merge_params(plan, board);
	if (asking && plan->spi && !plan_node(plan) && !param_find(plan->params, "chip") &&
	    !param_find(plan->given, "chip"))
		ask_chip(plan);
	plan_check_size(plan);
	if (!controller_is_auto(plan_chip(plan)))
		plan_check_values(plan);
	return plan;
}

static struct plan *make_plans(const struct request *request, bool asking)
{
	const struct known_board *board = request->board;
	struct plan *plan;

	plan = make_plan(request, board && !board->other_address ? board->address : 0, asking);
	if (board && board->second_address && !plan->spi && request->address < 0 &&
	    !request->panel)
		plan->next = make_plan(request, board->second_address, asking);
	return plan;
}

/* Returns why a reboot is needed, or NULL. */
static const char *show_and_ask(struct plan *plan, bool asking)
{
	const char *reboot_reason = apply_and_show(plan);

	if (!asking || reboot_reason)
		return reboot_reason;
	if (!gives_size(plan->given))
		ask_size(plan);
	if (!param_find(plan->given, "rotation"))
		ask_rotation(plan);
	return apply_and_show(plan);
}

static void report_panel(const struct plan *plan, const struct known_board *board, bool all_work)
{
	const struct panel *panel = panel_find(plan_device(plan));

	if (plan->reboot_reason) {
		printf("A reboot is needed %s. Run setup again after it, to check the picture.\n",
		       plan->reboot_reason);
		return;
	}
	if (plan->overlay_changed)
		puts("The panel shows the test card. A reboot is needed for the rest.");
	else
		printf("%s shows the test card%s.\nTry: monoledctl %stext Hello\n", panel->name,
		       all_work ? ", and needs no reboot" : "", panel_option(panel));
	if (board)
		printf("If TOP is upside down, run: sudo monoledctl %ssetup --rotation %lld\n",
		       panel_option(panel),
		       (param_number(plan->params, "rotation", 0) + 180) % 360);
}

/* @keys_reboot is why the keys need a reboot, or NULL. */
static void report(const struct plan *plan, const struct known_board *board,
		   const char *keys_reboot)
{
	for (; plan; plan = plan->next)
		report_panel(plan, board, !keys_reboot);
	if (keys_reboot)
		printf("A reboot is needed %s.\n", keys_reboot);
}

void run_setup(const struct request *request)
{
	bool asking = isatty(STDIN_FILENO) && !request->yes && !request->board;
	bool has_keys = concerns_keys(request);
	struct plan *plans;

	refuse_obstacle(system_obstacle());
	if (request->board)
		board_announce(request->board, request->force);
	/* modprobe and rmmod are in sbin, which su does not add to PATH. */
	setenv("PATH", format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin"), 1);

	plans = make_plans(request, asking);
	/* Check the keys now, so that a refusal comes before the questions. */
	plan_keys(plans, request);
	for (struct plan *plan = plans; plan; plan = plan->next) {
		plan->reboot_reason = plan->reboot_reason ?: show_and_ask(plan, asking);
		/* Check again, as the chip may have been detected only now. */
		plan_check_values(plan);
		modprobe_check(plan);
	}
	/* The owner may have edited config.txt while a question waited. */
	saved_forget();
	if (!record(plans, plan_keys(plans, request), request->board))
		puts("It was set up already, and no file was changed.");
	report(plans, request->board, has_keys && plans->boot ? start_keys(plans->boot) : NULL);
}
