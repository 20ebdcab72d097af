/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETUP_H
#define SETUP_H

#include "../overlay.h"
#include "../panel.h"

#define USUAL_WIDTH 128
#define USUAL_HEIGHT 64
/* That of a Pi's pins 3 and 5 */
#define HEADER_BUS 1

/* A panel as it should be */
struct plan {
	const char *boot;	/* the folder of config.txt; NULL on a PC */
	bool spi;
	int bus, address;	/* on SPI, the address is the chip select */
	const struct param *given;	/* on the command line */
	struct param *params;	/* the overlay's, without those for bus and address */
	bool reload;		/* the driver may be running with other parameters */
	bool rewired;		/* one has changed that only the overlay can apply */
};

static inline const char *plan_overlay(const struct plan *plan)
{
	return plan->spi ? SPI_OVERLAY : I2C_OVERLAY;
}

/* find.c */
enum found { FOUND, NO_ANSWER, BUS_OFF };
const char *adapter_dir(int bus);
enum found find_i2c_panel(struct plan *plan);
void leave_alone_if_used(const struct plan *plan);
bool is_there(int bus, int address);

/* load.c */
bool run_tool(const char *name, const struct param *params, const char *first);
const char *plan_device(const struct plan *plan);
const char *plan_node(const struct plan *plan);
const char *bus_node(int bus);
struct param *module_params(const struct plan *plan);
struct param *overlay_params(const struct plan *plan);
const char *param_text(const struct param *param);
const char *light(struct plan *plan);

/* ask.c */
bool ask_spi(struct plan *plan);
void ask_chip(struct plan *plan);
void ask_size(struct plan *plan);
void ask_rotation(struct plan *plan);

/* setup.c */
void plan_set(struct plan *plan, const char *name, const char *value);
const char *plan_set_size(struct plan *plan, const char *size);

/* saved.c */
const struct overlay_use *saved_use(const struct plan *plan);
struct param *config_saved(const struct plan *plan);
bool saved_has_place(const struct plan *plan);
const char *saved_spi_bus(const struct plan *plan);

/* config_txt.c, modprobe.c and keep.c. Those that write return whether they did. */
bool config_save(const struct plan *plan);
bool config_undo(const char *boot);
struct param *modprobe_saved(const struct plan *plan);
bool modprobe_save(const struct plan *plan);
bool modprobe_undo(void);
bool keep_save(const struct plan *plan);
bool keep_undo(void);

/* change.c */
bool change_file(const char *path, const char *text);

#endif
