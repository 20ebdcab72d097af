/* SPDX-License-Identifier: GPL-2.0-only */
/* Faults. They act on the chip model, and the buses ask them what arrives. */
#ifndef OLEDSIM_FAULT_H
#define OLEDSIM_FAULT_H

#include "model.h"

int sim_fault(struct sim_panel *p, char *text);
int sim_cut_short(struct sim_panel *p, unsigned int *count);

#endif
