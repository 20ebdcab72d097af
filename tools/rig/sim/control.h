/* SPDX-License-Identifier: GPL-2.0-only */
/* The top layer: the files through which a test sets panels up and looks at them */
#ifndef OLEDSIM_CONTROL_H
#define OLEDSIM_CONTROL_H

#include "bus.h"

/* panel_files.c */
void sim_files_for_panel(struct sim_panel *p, struct dentry *parent);

/* plug.c */
void sim_plug_init(struct dentry *root);

/* overlay.c */
void sim_overlay_init(struct dentry *root);
void sim_overlay_exit(void);

/* shutdown.c */
int sim_shutdown_init(void);
void sim_shutdown_exit(void);

#endif
