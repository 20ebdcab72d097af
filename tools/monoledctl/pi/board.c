// SPDX-License-Identifier: GPL-2.0-only
/* From a board's facts to the parameters of its overlays. */
#include "board.h"
#include "overlay.h"

const struct known_board *board_find(const char *name)
{
	for (const struct known_board *board = known_boards; board->name; board++)
		if (!strcasecmp(board->name, name))
			return board;
	return NULL;
}

/* The parameters of the panel's overlay, except for bus, address and rotation */
struct param *board_params(const struct known_board *board, bool spi)
{
	bool detected = !spi && controller_find(board->chip)->model.chip == controllers->model.chip;
	struct param *params = NULL;

	/* "auto" finds that chip too, and also a look-alike that a later batch may have. */
	param_set(&params, "chip", detected ? "auto" : board->chip);
	param_set(&params, "width", format("%d", board->width));
	param_set(&params, "height", format("%d", board->height));
	if (spi && board->dc_pin && board->dc_pin != USUAL_DC_PIN)
		param_set(&params, "dc_pin", format("%d", board->dc_pin));
	if (board->reset_pin && !(spi && board->reset_pin == USUAL_RESET_PIN))
		param_set(&params, "reset_pin", format("%d", board->reset_pin));
	if (board->odd_column)
		param_set(&params, "col_offset", format("%d", board->column));
	if (board->vcomh)
		param_set(&params, "vcomh", board->vcomh);
	return params;
}

struct param *board_keys(const struct known_board *board)
{
	struct param *params = NULL;

	for (const struct board_key *key = board->keys; key && key->name; key++)
		param_set(&params, key->name, format("%d", key->pin));
	return params;
}
