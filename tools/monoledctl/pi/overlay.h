/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PI_OVERLAY_H
#define PI_OVERLAY_H

#include "panel/chips.h"
#include "config.h"

#define I2C_OVERLAY "monoled-i2c"
#define SPI_OVERLAY "monoled-spi"
#define KEYS_OVERLAY "monoled-keys"

/* The defaults of monoled-spi */
#define USUAL_DC_PIN 24
#define USUAL_RESET_PIN 25

/* The first release's overlays also had this name for "invert", and its setup could write it. */
#define OLD_INVERT "negative"

/* A mistake in a line of config.txt */
struct line_error {
	const struct config_line *line;
	const char *cause, *cure;
	bool harmless;			/* not worth reporting if a panel has come up anyway */
	struct line_error *next;
	struct line_error *last;	/* the list's tail; set only in its head */
};

struct dtparam_line {
	const struct config_line *line;
	struct dtparam_line *next;
};

/* A line that loads one of our overlays or was meant to, and the dtparam lines below it */
struct overlay_entry {
	const struct config_line *line;
	const char *name;
	/* Only setup fills in these two. */
	bool written;			/* by setup, and unchanged since */
	const char *board;		/* that setup wrote it for, or NULL */
	struct param *params;		/* those that the overlay has, and whose value is valid */
	struct line_error *errors;
	struct dtparam_line *below;	/* lines with more of its parameters, last first */
	struct overlay_entry *next;
};

/* overlay_lines.c. @orphans gets errors for our parameters that follow no overlay of ours. */
struct overlay_entry *overlay_entries(const char *boot, const struct config_line *config,
				      struct line_error **orphans);
bool may_be_base_param(const char *name);
const char *missing_overlay(const char *boot, const struct config_line *config, const char *name);

/* overlay_params.c. Each *_refusal() returns why the value or size is refused, or NULL. */
bool is_overlay_param(const char *overlay, const char *name);
bool is_module_param(const char *name);
const char **overlay_param_names(const char *overlay);
const char *param_refusal(const char *overlay, const char *name, const char *value);
const char *default_chip(const char *overlay);
const struct controller *params_chip(const char *overlay, const struct param *list);
const char *params_size_refusal(const struct controller *chip, const struct param *list);
const char *chip_param_refusal(const struct controller *chip, const struct param *list,
			       const struct param *param);
const char *shared_pin_refusal(const struct param *pins);

/* keys.c */
#define KEYS_NODE TREE "/monoled-keys"
struct param *keys_in_tree(void);
bool keys_work(void);

/* modprobe.c */
#define MODPROBE_DIR "/etc/modprobe.d"
#define SETUP_OPTIONS MODPROBE_DIR "/monoled-setup.conf"
#define SETUP_MODULES "/etc/modules-load.d/monoled-setup.conf"
struct param *modprobe_options(int skipped);
const struct config_line *modprobe_blacklist(void);
const char *modprobe_device(const struct param *options);

/* Why setup cannot go on. @cause is a clause, and @cure is advice in whole sentences. */
struct obstacle {
	const char *cause, *cure;
};

/* obstacle.c. Each returns NULL if nothing is in the way. */
const struct obstacle *new_obstacle(const char *cause, const char *cure);
const struct obstacle *system_obstacle(void);
const struct obstacle *mount_obstacle(void);
const struct obstacle *write_obstacle(const char *path);
const struct obstacle *label_obstacle(const char *overlay);
const struct obstacle *generated_obstacle(const struct config_line *config);
const struct obstacle *overlay_obstacle(const char *boot, const struct config_line *config,
					const char *overlay);

#endif
