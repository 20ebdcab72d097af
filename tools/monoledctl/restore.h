/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RESTORE_H
#define RESTORE_H

#include "kept.h"

/* For --keep: a panel's file, with "screen=@kind" in place of the screen that it had. */
struct kept *keep_screen(const struct panel *panel, const char *kind);

/* Each kind of screen draws what it stored. These return an exit status. */
int restore_text(const struct panel *panel, const struct kept *kept);
int restore_picture(const struct panel *panel, const struct kept *kept);
int restore_status(const struct panel *panel, const struct kept *kept);

#endif
