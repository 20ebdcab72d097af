// SPDX-License-Identifier: GPL-2.0-only
/* What setup tells the user about a board. */
#include "setup.h"

#define UNTRIED \
	"No board has been tried on hardware: the settings are inferred from its maker's\n" \
	"and owners' code, and which way is up is not established.\n"

/* Exits, because @typed is neither a board nor a parameter, and suggests similar names. */
void board_refuse_name(const char *typed)
{
	const char **names = overlay_param_names(NULL), **similar = NULL;

	for (const struct known_board *board = known_boards; board->name; board++) {
		words_add(&names, board->name);
		if (strlen(typed) > 2 && (strcasestr(board->name, typed) ||
					  strcasestr(typed, board->name)))
			words_add(&similar, board->name);
	}
	errx(EXIT_USAGE, "no board or parameter is called '%s'%s.\n"
	     "'monoledctl setup --list' names the boards.", typed,
	     similar ? format(" (did you mean '%s'?)", join(similar, "' or '")) :
		       suggestion(strcmp(typed, OLD_INVERT) ? typed : "invert", names));
}

static void print_notes(const struct known_board *board)
{
	if (board->fails)
		printf("Not expected to work:\n%s\n", board->fails);
	if (board->unsure)
		printf("Unconfirmed:\n%s\n", board->unsure);
	if (board->advice)
		printf("Note:\n%s\n", board->advice);
}

/* Called first, since the user may need the board's advice to get any further. */
void board_announce(const struct known_board *board, bool force)
{
	if (board->fails && !force)
		errx(EXIT_FAILURE, "%s is not expected to work, so nothing was changed.\n%s\n"
		     "To try it all the same, add --force.", board->name, board->fails);
	printf("%s\n" UNTRIED, board->product);
	print_notes(board);
	putchar('\n');
	fflush(stdout);
}

static void print_wiring(const struct known_board *board)
{
	printf("Wiring:\n%s, %dx%d", board->chip, board->width, board->height);
	if (board->column || board->odd_column)
		printf(" from column %d", board->column);
	if (board->address)
		printf(", on I2C bus 1 at 0x%02x", board->address);
	else
		printf(", on SPI0 CE0, with D/C on GPIO %d", board->dc_pin);
	if (board->other_address)
		printf(" or 0x%02x", board->other_address);
	if (board->second_address)
		printf(", and another at 0x%02x", board->second_address);
	if (board->reset_pin)
		printf("; reset on GPIO %d", board->reset_pin);
	printf(".\nIts maker sets a contrast of %d.\n", board->maker.contrast);
}

static void print_lines(const struct known_board *board)
{
	struct plan plan = { .spi = !board->address, .bus = board->address ? HEADER_BUS : 0,
			     .address = board->address };

	plan_take_board(&plan, board);
	printf("In config.txt:\n  %s",
	       overlay_text(plan_overlay(&plan), overlay_params(&plan), "\n"));
	plan.address = board->second_address;
	if (plan.address)
		printf("  %s", overlay_text(plan_overlay(&plan), overlay_params(&plan), "\n"));
	if (board->keys)
		printf("  %s", overlay_text(KEYS_OVERLAY, board_keys(board), "\n"));
}

/* Lists all boards, or describes the @chosen one. "make tables" reads both outputs. */
void board_list(const struct known_board *chosen)
{
	if (chosen) {
		puts(chosen->product);
		print_wiring(chosen);
		print_lines(chosen);
		print_notes(chosen);
	}
	for (const struct known_board *board = known_boards; board->name && !chosen; board++)
		printf("%-23s %s%s\n", board->name, board->product,
		       board->fails ? " (not expected to work)" :
		       board->unsure ? " (partly unconfirmed)" : "");
	/* To standard error, because scripts read the list of names. */
	fflush(stdout);
	fprintf(stderr, "\n" UNTRIED "%s", chosen ? "" :
		"'monoledctl setup --list BOARD' says what is known of one.\n");
}
