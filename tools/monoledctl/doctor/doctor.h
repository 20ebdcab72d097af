/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "panel/system.h"
#include "pi/overlay.h"

/* report.c. One finding each. A fault explains a dark panel; a note does not count as one. */
void good(const char *finding);
void note(const char *finding, const char *advice);
void fault(const char *finding, const char *cure);
int fault_count(void);

/* Each check is in the file of its subject. @described: the kernel has a panel's node or device. */
bool check_module(void);
void check_panel(const struct panel *panel);
int check_unbound(bool have_module);
void check_config(const char *boot, bool described);
void check_keys(bool has_line, const char *missing);
void check_next_boot(bool described);
void explain_no_panel(void);
bool explain_modprobe(void);
void find_bus_users(const struct panel *panel, void (*report)(const char *, const char *));

#endif
