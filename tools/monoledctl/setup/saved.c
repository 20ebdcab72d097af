// SPDX-License-Identifier: GPL-2.0-only
/* Finds what config.txt already says of the panel that is being set up. */
#include "marks.h"
#include "setup.h"

static const struct config_line *config;
static struct overlay_entry *entries;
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

/* Fills in @board and @written of the entries in the file @name, from setup's marks. */
static void read_marks(const char *boot, const char *name)
{
	struct marked_file *file = NULL;
	const struct line *line = NULL;

	for (struct overlay_entry *entry = entries; entry; entry = entry->next) {
		/* Compare pointers: each inclusion of a file has its own string. */
		if (entry->line->file != name)
			continue;
		if (!file) {
			file = config_marked(boot, name);
			line = TAILQ_FIRST(&file->lines);
		}
		while (line && line->number < entry->line->number)
			line = TAILQ_NEXT(line, link);
		entry->board = line ? line->board : NULL;
		entry->written = line && line->kind == LINE_WRITTEN;
	}
}

static void read_saved(const char *boot)
{
	struct line_error *orphans = NULL;

	if (is_read)
		return;
	is_read = true;
	config = config_read(boot);
	entries = overlay_entries(boot, config, &orphans);
	for (const struct config_line *line = config; line; line = line->next)
		if (line->number == 1)
			read_marks(boot, line->file);
}

/* Drops the cache, for when config.txt may have changed. */
void saved_forget(void)
{
	is_read = false;
}

const struct config_line *saved_config(const char *boot)
{
	read_saved(boot);
	return config;
}

const struct overlay_entry *saved_entries(const char *boot)
{
	read_saved(boot);
	return entries;
}

/* The first entry for @overlay, from @entry on, that may apply to this Pi */
static const struct overlay_entry *next_entry(const struct overlay_entry *entry,
					      const char *overlay)
{
	while (entry && (strcmp(entry->name, overlay) || entry->line->barred_by))
		entry = entry->next;
	return entry;
}

static const struct overlay_entry *first_entry(const struct plan *plan)
{
	return next_entry(saved_entries(plan->boot), plan_overlay(plan));
}

static bool on_same_bus(const struct overlay_entry *entry, const struct plan *plan)
{
	return !strcmp(bus_of(entry->params, plan->spi), bus_of(overlay_params(plan), plan->spi));
}

static bool has_location(const struct overlay_entry *entry, const struct plan *plan)
{
	return on_same_bus(entry, plan) && (plan->spi || address_of(entry) == plan->address);
}

/* Whether @entry has the wrong address or chip select. No two panels can share a D/C pin. */
static bool is_misplaced(const struct overlay_entry *entry, const struct plan *plan)
{
	if (plan->spi)
		return dc_pin_of(plan->given) >= 0 &&
		       dc_pin_of(entry->params) == dc_pin_of(plan->given);
	return on_same_bus(entry, plan) && panel_answers(plan->bus, plan->address) &&
	       !panel_answers(plan->bus, address_of(entry));
}

/* The lines that describe this panel, or were meant to; or NULL. */
const struct overlay_entry *saved_entry(const struct plan *plan)
{
	const struct overlay_entry *certain = NULL, *possible = NULL, *misplaced = NULL;

	for (const struct overlay_entry *entry = first_entry(plan); entry;
	     entry = next_entry(entry->next, entry->name)) {
		if (!has_location(entry, plan)) {
			if (!entry->line->depends_on && is_misplaced(entry, plan))
				misplaced = entry;
		} else if (entry->line->depends_on) {
			/* Only a node shows that this Pi passes the filter. */
			possible = plan_node(plan) ? entry : NULL;
		} else if (certain) {
			errx(EXIT_FAILURE, "%s:%d and %s:%d both describe this panel.\n"
			     "Remove one, and run setup again.", certain->line->file,
			     certain->line->number, entry->line->file, entry->line->number);
		} else {
			certain = entry;
		}
	}
	return certain ?: possible ?: misplaced;
}

/* The panel's parameters in config.txt, without those for the bus and the address */
struct param *config_saved(const struct plan *plan)
{
	const struct overlay_entry *entry = saved_entry(plan);
	struct param *params = NULL;

	for (const struct param *param = entry ? entry->params : NULL; param; param = param->next)
		if (strcmp(param->name, "address") && !selects_bus(param->name))
			param_set(&params, strcmp(param->name, "rotate") ? param->name : "rotation",
				  param->value);
	return params;
}

bool saved_has_location(const struct plan *plan)
{
	return saved_entry(plan) && has_location(saved_entry(plan), plan);
}

/* The bus of the first SPI panel in config.txt, or else the overlay's default */
const char *saved_spi_bus(const struct plan *plan)
{
	const struct overlay_entry *entry = first_entry(plan);

	return bus_of(entry ? entry->params : NULL, true);
}

bool saved_has_i2c(const char *boot)
{
	return next_entry(saved_entries(boot), I2C_OVERLAY);
}

/* The entry for the keys. One under an unknown filter counts only if its node exists. */
const struct overlay_entry *saved_keys(const char *boot)
{
	const struct overlay_entry *entry = next_entry(saved_entries(boot), KEYS_OVERLAY);

	while (entry && entry->line->depends_on && !exists(KEYS_NODE))
		entry = next_entry(entry->next, KEYS_OVERLAY);
	return entry;
}

/* Whether @entry has the mark of @board, or needs none: setup marks only config.txt. */
bool has_board(const struct overlay_entry *entry, const char *board)
{
	return strcmp(entry->line->file, "config.txt") || !strcmp(entry->board ?: "", board ?: "");
}
