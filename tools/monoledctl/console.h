/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "panel.h"

/* Whether the kernel's text console draws on @panel */
bool console_is_on(const struct panel *panel);
/* The command that takes it off */
const char *console_cure(const struct panel *panel);

/* These need root, and exit on failure. */
void console_on(const struct panel *panel);
void console_off(const struct panel *panel);
void console_to_other_screen(const struct panel *panel);

/* A small font for the console's terminal @tty, and a low threshold; and back again. */
void console_adapt(const struct panel *panel, int tty);
void console_unadapt(const struct panel *panel, int tty);

#endif
