// SPDX-License-Identifier: GPL-2.0-only
/* Finds what config.txt already says of the panel that is being set up. */
#include "marks.h"
#include "setup.h"

/* As they were last read */
static const struct config_line *config;
static struct overlay_use *uses;
static bool is_read;

/* On I2C the path of the bus's node, if it has one; on SPI a name such as spi0-1. */
static const char *bus_of(const struct param *param, bool spi)
{
	const char *bus = spi ? "spi0-0" : "i2c1";

	for (; param; param = param->next)
		if (selects_bus(param->name))
			bus = strcmp(param->name, "i2c-path") ? param->name : param->value;
	return read_text(TREE "/aliases", bus) ?: bus;
}

/* Gives the uses in the file @name what setup's marks say of them. */
static void read_marks(const char *boot, const char *name)
{
	struct marked_file *file = NULL;
	const struct line *line = NULL;

	for (struct overlay_use *use = uses; use; use = use->next) {
		/* A file that is included twice has a name for each time. */
		if (use->line->file != name)
			continue;
		if (!file) {
			file = config_marked(boot, name);
			line = TAILQ_FIRST(&file->lines);
		}
		while (line && line->number < use->line->number)
			line = TAILQ_NEXT(line, link);
		use->board = line ? line->board : NULL;
		use->written = line && line->kind == LINE_WRITTEN;
	}
}

static void read_saved(const char *boot)
{
	struct flaw *strays = NULL;

	if (is_read)
		return;
	is_read = true;
	config = config_read(boot);
	uses = overlay_uses(boot, config, &strays);
	for (const struct config_line *line = config; line; line = line->next)
		if (line->number == 1)
			read_marks(boot, line->file);
}

/* For when config.txt may have changed */
void saved_forget(void)
{
	is_read = false;
}

const struct config_line *saved_config(const char *boot)
{
	read_saved(boot);
	return config;
}

const struct overlay_use *saved_uses(const char *boot)
{
	read_saved(boot);
	return uses;
}

/* The lines for @overlay that may apply to this Pi, from @use on. */
static const struct overlay_use *next_use(const struct overlay_use *use, const char *overlay)
{
	while (use && (strcmp(use->name, overlay) || use->line->barred_by))
		use = use->next;
	return use;
}

static const struct overlay_use *first_use(const struct plan *plan)
{
	return next_use(saved_uses(plan->boot), plan_overlay(plan));
}

static bool on_same_bus(const struct overlay_use *use, const struct plan *plan)
{
	return !strcmp(bus_of(use->params, plan->spi), bus_of(overlay_params(plan), plan->spi));
}

static bool has_place(const struct overlay_use *use, const struct plan *plan)
{
	return on_same_bus(use, plan) && (plan->spi || address_of(use) == plan->address);
}

/* Whether @use has the wrong address or chip select. No two panels can share a D/C pin. */
static bool is_misplaced(const struct overlay_use *use, const struct plan *plan)
{
	if (plan->spi)
		return dc_pin_of(plan->given) >= 0 &&
		       dc_pin_of(use->params) == dc_pin_of(plan->given);
	return on_same_bus(use, plan) && is_there(plan->bus, plan->address) &&
	       !is_there(plan->bus, address_of(use));
}

/* The lines that describe this panel, or were meant to; or NULL. */
const struct overlay_use *saved_use(const struct plan *plan)
{
	const struct overlay_use *certain = NULL, *possible = NULL, *misplaced = NULL;

	for (const struct overlay_use *use = first_use(plan); use;
	     use = next_use(use->next, use->name)) {
		if (!has_place(use, plan)) {
			if (!use->line->depends_on && is_misplaced(use, plan))
				misplaced = use;
		} else if (use->line->depends_on) {
			/* Only a node shows that this Pi passes the filter. */
			possible = plan_node(plan) ? use : NULL;
		} else if (certain) {
			errx(EXIT_FAILURE, "%s:%d and %s:%d both describe this panel.\n"
			     "Remove one, and run setup again.", certain->line->file,
			     certain->line->number, use->line->file, use->line->number);
		} else {
			certain = use;
		}
	}
	return certain ?: possible ?: misplaced;
}

/* Without those for the bus and the address */
struct param *config_saved(const struct plan *plan)
{
	const struct overlay_use *use = saved_use(plan);
	struct param *params = NULL;

	for (const struct param *param = use ? use->params : NULL; param; param = param->next)
		if (strcmp(param->name, "address") && !selects_bus(param->name))
			param_set(&params, strcmp(param->name, "rotate") ? param->name : "rotation",
				  param->value);
	return params;
}

bool saved_has_place(const struct plan *plan)
{
	return saved_use(plan) && has_place(saved_use(plan), plan);
}

/* That of the first panel on SPI, or the overlay's default */
const char *saved_spi_bus(const struct plan *plan)
{
	const struct overlay_use *use = first_use(plan);

	return bus_of(use ? use->params : NULL, true);
}

bool saved_has_i2c(const char *boot)
{
	return next_use(saved_uses(boot), I2C_OVERLAY);
}

/* As for a panel, only a node shows that this Pi passes a filter. */
const struct overlay_use *saved_keys(const char *boot)
{
	const struct overlay_use *use = next_use(saved_uses(boot), KEYS_OVERLAY);

	while (use && use->line->depends_on && !exists(KEYS_NODE))
		use = next_use(use->next, KEYS_OVERLAY);
	return use;
}

/* Whether @use has the mark of @board, or needs none: setup marks only config.txt. */
bool has_board(const struct overlay_use *use, const char *board)
{
	return strcmp(use->line->file, "config.txt") || !strcmp(use->board ?: "", board ?: "");
}
