// SPDX-License-Identifier: GPL-2.0-only
/* The questions of setup. Each shows the card again after an answer. */
#include "panel/settings.h"
#include "setup.h"

static const struct param common_sizes[] = {
	{ .name = "128x64", "0.96, 1.3, 1.54 or 2.42 inches" },
	{ .name = "128x32", "0.91 inches" },
	{ .name = "72x40", "0.42 inches" },
	{ .name = "64x48", "0.66 inches" },
	{ .name = "64x32", "0.49 inches" },
	{ .name = "96x16", "0.69 inches" },
};

/* Returns the answer in lower case, or "" for Enter alone. */
static const char *ask(const char *question)
{
	char answer[128];

	printf("%s ", question);
	fflush(stdout);
	if (!fgets(answer, sizeof(answer), stdin))
		errx(EXIT_FAILURE, "no answer, so no file was changed");
	return lower_case(trimmed(answer));
}

static bool is_accepted(const char *answer)
{
	return !*answer || is_one_of(answer, WORDS("y", "yes"));
}

bool ask_spi(struct plan *plan)
{
	if (!is_one_of(ask("No panel answers on I2C. Is yours on SPI, with 6 or 7 pins? [y/N]"),
		       WORDS("y", "yes")))
		return false;
	plan->spi = true;
	plan->bus = 0;
	plan->address = 0;
	return true;
}

void ask_chip(struct plan *plan)
{
	const char *chip, *refusal;

	puts("Square modules have an sh1107, and so do those sold as 64x128.\n"
	     "Most other 1.3-inch modules have an sh1106, and larger ones an ssd1309.");
	do {
		chip = ask(format("Which chip, or Enter for %s?", default_chip(SPI_OVERLAY)));
		chip = *chip ? chip : default_chip(SPI_OVERLAY);
		refusal = param_refusal(plan_overlay(plan), "chip", chip);
		if (refusal)
			puts(refusal);
	} while (refusal);
	plan_set(plan, "chip", chip);
}

/* Each size to offer for @chip, with what it is sold as */
static struct param *sizes_for(const struct controller *chip)
{
	struct param *sizes = NULL, *unused = NULL;

	for (const char **size = controller_sizes(chip); size && *size; size++)
		param_set(&sizes, *size, "");
	for (size_t i = 0; i < ARRAY_SIZE(common_sizes) && !controller_sizes(chip); i++)
		if (!set_size(&unused, chip, common_sizes[i].name))
			param_set(&sizes, common_sizes[i].name, common_sizes[i].value);
	return sizes;
}

void ask_size(struct plan *plan)
{
	const struct controller *chip = plan_real_chip(plan);
	const struct param *sizes = sizes_for(chip), *size;
	const char *answer, *refusal;
	int number;

	puts("The card should have a frame on all four edges, and one smooth oval. If not,\n"
	     "choose another size:");
	for (size = sizes, number = 1; size; size = size->next, number++)
		printf("  %d  %-7s %s\n", number, size->name, size->value);
	if (chip->model.chip != controllers->model.tall_lookalike)
		puts("For a square or 64x128 panel, run setup again with --chip sh1107.");
	do {
		answer = ask(format("Number or size, or Enter to keep %dx%d:", plan_width(plan),
				    plan_height(plan)));
		if (is_accepted(answer))
			return;
		for (size = sizes, number = 1; size; size = size->next, number++)
			if (!strcmp(answer, format("%d", number)))
				answer = size->name;
		refusal = set_size(&plan->params, chip, answer);
		if (refusal)
			puts(refusal);
	} while (refusal || !apply_and_show(plan));
}

void ask_rotation(struct plan *plan)
{
	const char **turns = range_values(&setting_find("rotation")->info.range);
	const char *answer;
	bool understood;

	do {
		int degrees = param_number(plan->params, "rotation", 0);

		answer = ask("Is TOP upright? Enter if so, n to turn it over, or 90 or 270:");
		if (is_accepted(answer))
			return;
		if (is_one_of(answer, WORDS("n", "no")))
			answer = format("%d", (degrees + 180) % 360);
		understood = is_one_of(answer, turns);
		if (understood)
			plan_set(plan, "rotation", answer);
	} while (!understood || !apply_and_show(plan));
}
