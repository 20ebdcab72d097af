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

/* What is wrong with a line */
struct flaw {
	const struct config_line *line;
	const char *cause, *cure;
	bool harmless;			/* if a panel has come up all the same */
	struct flaw *next;
	struct flaw *last;		/* of the list; only its first has this */
};

struct use_line {
	const struct config_line *line;
	struct use_line *next;
};

/* A line that loads one of our overlays or was meant to, and the dtparam lines below it */
struct overlay_use {
	const struct config_line *line;
	const char *name;
	/* Only setup fills in these two. */
	bool written;			/* by setup, and unchanged since */
	const char *board;		/* that setup wrote it for, or NULL */
	struct param *params;		/* those that the overlay has, with a good value */
	struct flaw *flaws;
	struct use_line *below;		/* the lines with more of its parameters, last first */
	struct overlay_use *next;
};

/* overlay_lines.c. @strays gets the lines with a parameter of ours, but no overlay above. */
struct overlay_use *overlay_uses(const char *boot, const struct config_line *config,
				 struct flaw **strays);
bool may_be_base_param(const char *name);
const char *missing_overlay(const char *boot, const struct config_line *config, const char *name);

/* overlay_params.c */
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

#define MODPROBE_DIR "/etc/modprobe.d"
#define SETUP_OPTIONS MODPROBE_DIR "/monoled-setup.conf"
#define SETUP_MODULES "/etc/modules-load.d/monoled-setup.conf"

/* @cause is a clause, and @cure is whole sentences. */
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

/* modprobe.c */
struct param *modprobe_options(int skipped);
const struct config_line *modprobe_blacklist(void);
const char *modprobe_device(const struct param *options);

#endif
