/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PI_CONFIG_H
#define PI_CONFIG_H

#include "base/words.h"

/* The Pi's firmware ignores what a line has beyond this column. */
#define CONFIG_COLUMNS 98

#define FIRMWARE_DIR "/boot/firmware"

/* Under [all], under a filter such as [pi4] or [tryboot], or under [none] */
enum applies { ALWAYS, SOMETIMES, NEVER };

struct config_line {
	struct config_line *next;
	const char *text;
	const char *file;	/* as config.txt names it */
	int number;
	enum applies applies;	/* whichever Pi the SD card is in */
	const char *barred_by;	/* a filter that makes this Pi skip the line, or NULL */
	const char *depends_on;	/* a filter that this Pi may or may not pass, or NULL */
};

/* config.c. boot_dir() returns the folder that holds config.txt, or NULL. */
const char *boot_dir(void);
bool boot_unmounted(void);
const struct config_line *config_read(const char *boot);
bool boots_from_image(const struct config_line *config);
const char **overlay_prefixes(const char *boot, const struct config_line *config);
/* model.c. 1 if this Pi passes a filter such as "[pi4]", 0 if not, and -1 if that is unknown */
int model_passes(const char *filter);
bool is_model_filter(const char *filter);

/* param.c */
struct param {
	const char *name, *value;	/* no @value means on */
	const struct config_line *line;
	struct param *next;
};

long long firmware_number(const char *value);
const struct param *param_find(const struct param *list, const char *name);
long long param_number(const struct param *list, const char *name, long long fallback);
struct param *param_set(struct param **list, const char *name, const char *value);
void param_set_all(struct param **list, const struct param *more);
void param_drop(struct param **list, const char *name);
const char *param_text(const struct param *param);
bool same_params(const struct param *a, const struct param *b);
struct param param_take(char **rest, const char *separators);
bool run_tool(const char *name, const struct param *params, const char *first);

#endif
