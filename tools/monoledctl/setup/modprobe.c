// SPDX-License-Identifier: GPL-2.0-only
/* Writes modprobe's files, to load modules at boot and, with no overlay, to create the panel. */
#include "marks.h"
#include "setup.h"

#define OPTIONS_START "options monoled"

static struct marked_file *read_lines(const char *path)
{
	struct marked_file *file = marked_read(path);

	claim_old_modprobe(file);
	return file;
}

static const char *written_in(const struct marked_file *file)
{
	const char *text = "";
	struct line *line;

	for_each_line(line, file)
		if (line->kind == LINE_WRITTEN)
			text = format("%s%s\n", text, line->text);
	return text;
}

/* Replaces setup's lines in @path with @wanted. They go last, since the later option wins. */
bool modprobe_write(const char *path, const char *wanted)
{
	struct marked_file *file = read_lines(path);
	bool below_ours = false, overridden = false;
	const char *text;
	struct line *line;

	for_each_line(line, file) {
		below_ours |= line->kind == LINE_WRITTEN;
		overridden |= below_ours && line->kind == LINE_OWNERS &&
			      starts_with(line->text, "options") && strstr(line->text, "monoled");
	}
	if (*wanted && !overridden && !strcmp(written_in(file), wanted))
		return false;

	for_each_line(line, file)
		if (line->kind == LINE_WRITTEN)
			marked_drop(line);
	for (char *rest = format("%s", wanted); *rest;)
		marked_add(file, NULL, strsep(&rest, "\n"));
	text = marked_text(file);
	return change_file(path, *text ? text : NULL);
}

static const struct param *owners_options(void)
{
	struct marked_file *file = read_lines(SETUP_OPTIONS);
	struct line *line;

	for_each_line(line, file)
		if (line->kind == LINE_WRITTEN && starts_with(line->text, OPTIONS_START))
			return modprobe_options(line->number);
	return modprobe_options(0);
}

/* Adds what modprobe gives the module at boot, since that wins over an overlay. */
void modprobe_take_saved(struct plan *plan)
{
	for (const struct param *option = modprobe_options(0); option; option = option->next) {
		if (!strcmp(option->name, "address") ||
		    param_refusal(plan_overlay(plan), option->name, option->value))
			continue;
		/* An overlay's line need not repeat an option that setup does not ask about. */
		if (!plan->boot || is_one_of(option->name, WORDS("width", "height", "rotation")) ||
		    (is_module_param(option->name) && param_find(plan->params, option->name)))
			param_set(&plan->params, option->name, option->value);
	}
}

static bool same_value(const struct param *a, const struct param *b)
{
	if (!strcmp(a->name, "chip"))
		return !strcmp(param_text(a), param_text(b));
	return firmware_number(a->value) == firmware_number(b->value);
}

/* Exits if an option that setup cannot override would give the panel other values at boot. */
void modprobe_check(const struct plan *plan)
{
	const struct param *option = plan->boot ? modprobe_options(0) : owners_options();
	const struct param *planned = all_module_params(plan);

	for (; option; option = option->next) {
		const struct param *ours = param_find(planned, option->name);

		if (!ours || same_value(ours, option) ||
		    (plan->boot ? !is_module_param(option->name) :
				  strcmp(option->line->file, SETUP_OPTIONS) <= 0))
			continue;
		errx(EXIT_FAILURE, "%s:%d has %s, which would win at boot.\n"
		     "No file was changed. Take it out, and run setup again.",
		     option->line->file, option->line->number, param_text(option));
	}
}

/* The module that makes the panel's bus, or "" if monoled need not wait for one */
static const char *bus_module(const struct plan *plan)
{
	if (plan->spi || !module_params(plan))
		return "";
	return basename(resolve(format("%s/../driver/module", adapter_dir(plan->bus))));
}

/* Leaves out what the owner's lines say already, and overrides what they say differently. */
static const char *options_text(const struct plan *plan)
{
	const char *bus = bus_module(plan), *text = "";
	const struct param *owners = owners_options(), *unusual = module_params(plan);

	for (const struct param *param = all_module_params(plan); param; param = param->next) {
		const struct param *other = param_find(owners, param->name);

		if (other ? !same_value(param, other) : !!param_find(unusual, param->name))
			text = format("%s %s", text, param_text(param));
	}
	/*
	 * In case the bus comes late. Not "softdep monoled pre:", with which
	 * "modprobe -r monoled" would take the bus from its other devices.
	 */
	return format("%s%s", *text ? format(OPTIONS_START "%s\n", text) : "",
		      *bus ? format("softdep %s post: monoled\n", bus) : "");
}

static bool loads_driver(void)
{
	return strstr(written_in(read_lines(SETUP_MODULES)), "monoled");
}

/* "monoledctl run" and doctor need i2c-dev. */
bool modprobe_save(const struct plan *plan)
{
	const char *bus;
	bool changed;

	/* With an overlay, keep a line that loads the driver: another panel may need it. */
	if (plan->boot)
		return !plan->spi && !loads_driver() && modprobe_write(SETUP_MODULES, "i2c-dev\n");
	changed = modprobe_write(SETUP_OPTIONS, options_text(plan));
	bus = bus_module(plan);
	bus = *bus ? format("%s\n", bus) : "";
	return modprobe_write(SETUP_MODULES, format("i2c-dev\n%smonoled\n", bus)) || changed;
}

void modprobe_drop_i2c(void)
{
	if (!loads_driver())
		modprobe_write(SETUP_MODULES, "");
}

bool modprobe_undo(void)
{
	bool changed = modprobe_write(SETUP_OPTIONS, "");

	return modprobe_write(SETUP_MODULES, "") || changed;
}
