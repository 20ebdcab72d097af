/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TABLES_H
#define TABLES_H

#include "cmd/command.h"
#include "panel/settings.h"

/* sources.c */
void print_wrapped(const char *first, const char *indent, const char *text);
const char *values_of(const struct monoled_setting_info *info);
void print_module_params(void);
void print_i2c_overlay(void);
void print_spi_overlay(void);
void print_both_overlays(void);
void print_udev_files(void);
void print_binding_compatibles(void);
void print_binding_settings(void);
void print_binding_limits(void);

/* manual.c */
void print_i2c_readme(void);
void print_spi_readme(void);
void print_both_readme(void);
void print_abi_settings(void);
void print_settings_table(void);
void print_chips_table(void);
void print_values_table(void);
void print_man_options(const struct command *command);
void print_man_settings(void);

#endif
