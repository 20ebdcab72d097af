/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETUP_H
#define SETUP_H

#include "panel/system.h"
#include "pi/board.h"
#include "pi/overlay.h"

#define REBOOT_FOR_RESET "to let the panel out of its reset"

struct request {
	const struct known_board *board;
	struct param *params, *keys;	/* for the panel's overlay, and for monoled-keys */
	const char *panel;		/* the name of a running panel, or NULL */
	int bus, address;		/* on I2C; -1 if not given */
	bool spi, no_keys, yes, force;
};

/* A panel as it should be */
struct plan {
	const char *boot;	/* the folder of config.txt; NULL if modprobe starts the panel */
	const struct obstacle *obstacle;	/* why a Pi cannot use config.txt, or NULL */
	bool spi;
	int bus, address;	/* on SPI, the address is the chip select */
	const struct request *request;
	const struct param *given;	/* the parameters of @request */
	struct param *params;	/* the overlay's, without those for bus and address */
	bool reload;		/* the driver may be running with other parameters */
	bool overlay_changed;	/* a parameter has changed that only the overlay can apply */
	bool in_reset;		/* on I2C, it may not answer until the driver has reset it */
	const char *board;	/* the name of the board that it is on, or NULL */
	const char *reboot_reason;	/* the end of "A reboot is needed ...", or NULL */
	struct plan *next;	/* the board's second panel */
};

/* One overlay in config.txt, as it should be */
struct edit {
	const struct overlay_entry *entry;	/* the lines that it replaces, if any */
	const char *overlay;		/* NULL to take those out, and add nothing */
	const struct param *params;
	const char *board;
	bool done;			/* the lines are right already */
	struct edit *next;
};

static inline const char *plan_overlay(const struct plan *plan)
{
	return plan->spi ? SPI_OVERLAY : I2C_OVERLAY;
}

static inline bool gives_size(const struct param *params)
{
	return param_find(params, "width") || param_find(params, "height");
}

static inline bool is_on_i2c(const struct request *request)
{
	return request->bus >= 0 || request->address >= 0;
}

/* A board may have keys, or take the place of one that had. */
static inline bool concerns_keys(const struct request *request)
{
	return request->board || request->keys || request->no_keys;
}

/* setup.c and undo.c */
void run_setup(const struct request *request);
void undo_setup(void);

/* describe.c */
void board_refuse_name(const char *typed);
void board_announce(const struct known_board *board, bool force);
void board_list(const struct known_board *chosen);

/* keys.c */
struct edit *plan_keys(const struct plan *plan, const struct request *request);
const char *start_keys(const char *boot);

/* route.c */
void refuse_obstacle(const struct obstacle *obstacle);
void refuse_without_overlay(const struct plan *plan, const char *what);
void route_choose(struct plan *plan, bool located);
void route_need_file(const char *boot, const char *overlay);
void route_check_request(const struct plan *plan, const struct request *request);
const char *check_given(const struct plan *plan);
void route_check(const struct plan *plan);

/* find.c */
enum found { FOUND, NO_ANSWER, BUS_OFF };
enum found find_i2c_panel(struct plan *plan);
void refuse_if_in_use(const struct plan *plan);
void refuse_silent_board(const struct plan *plan);

/* place.c */
const char *plan_device(const struct plan *plan);
const char *plan_node(const struct plan *plan);
bool panel_answers(int bus, int address);
bool selects_bus(const char *name);
int address_of(const struct overlay_entry *entry);
int dc_pin_of(const struct param *params);
const char *overlay_device(const struct overlay_entry *entry);

/* arguments.c */
struct param *module_params(const struct plan *plan);
struct param *all_module_params(const struct plan *plan);
struct param *overlay_params(const struct plan *plan);

/* load.c */
const char *apply_and_show(struct plan *plan);

/* ask.c */
bool ask_spi(struct plan *plan);
void ask_chip(struct plan *plan);
void ask_size(struct plan *plan);
void ask_rotation(struct plan *plan);

/* plan.c */
void plan_set(struct plan *plan, const char *name, const char *value);
void plan_take_board(struct plan *plan, const struct known_board *board);
const struct controller *plan_chip(const struct plan *plan);
const struct controller *plan_real_chip(const struct plan *plan);
bool plan_adopt_chip(struct plan *plan);
int plan_width(const struct plan *plan);
int plan_height(const struct plan *plan);
const char *set_size(struct param **params, const struct controller *chip, const char *size);
void plan_check_size(struct plan *plan);
void plan_check_values(struct plan *plan);

/* saved.c */
const struct config_line *saved_config(const char *boot);
void saved_forget(void);
const struct overlay_entry *saved_entries(const char *boot);
const struct overlay_entry *saved_entry(const struct plan *plan);
const struct overlay_entry *saved_keys(const char *boot);
struct param *config_saved(const struct plan *plan);
bool saved_has_location(const struct plan *plan);
bool saved_has_i2c(const char *boot);
const char *saved_spi_bus(const struct plan *plan);
bool has_board(const struct overlay_entry *entry, const char *board);

/* record.c. Here and below, a function that writes files returns whether it changed any. */
bool record(const struct plan *plans, struct edit *keys, const struct known_board *board);
/* config_txt.c */
const char *overlay_text(const char *overlay, const struct param *params, const char *end);
bool config_save(const char *boot, const struct edit *edits);
bool config_undo(const char *boot);
void config_upgrade(const char *boot);
/* modprobe.c */
void modprobe_take_saved(struct plan *plan);
void modprobe_check(const struct plan *plan);
bool modprobe_write(const char *path, const char *wanted);
bool modprobe_save(const struct plan *plan);
void modprobe_drop_i2c(void);
bool modprobe_undo(void);
/* kept.c */
bool keep_save(const struct plan *plan);
bool kept_by_setup(const char *device);
void keep_drop(const char *device);
bool keep_undo(void);

/* change.c */
bool change_file(const char *path, const char *text);
bool remove_if_unchanged(const char *path, const char *text);

#endif
