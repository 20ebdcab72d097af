/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "panel.h"

/* Returns how many faults it found. */
int diagnose(const char *choice);

/* One finding each. A fault explains a dark panel; a note does not count as one. */
void good(const char *finding);
void note(const char *finding, const char *advice);
void fault(const char *finding, const char *cure);
int fault_count(void);

bool module_loaded(void);
bool check_module(void);
const char *kernel_complaints(const char *device);
void check_panel(const struct panel *panel);
void explain_no_panel(void);
void find_writers(const struct panel *panel, void (*report)(const char *, const char *));
void list_writers(void);

/* Device tree nodes, by their directories in sysfs. */
#define TREE "/sys/firmware/devicetree/base"

bool is_panel_name(const char *compatible);
bool is_stock_name(const char *compatible);
char **panel_nodes(void);
bool node_enabled(const char *node);
const char *node_device(const char *node);
unsigned long node_number(const char *node, const char *name, unsigned long fallback);

#endif
