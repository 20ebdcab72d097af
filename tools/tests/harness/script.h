/* SPDX-License-Identifier: GPL-2.0-only */
/* Talks to one simulated panel on I2C with no driver, to test the simulator itself. */
#ifndef HARNESS_SCRIPT_H
#define HARNESS_SCRIPT_H

#include "harness.h"

/* @keys are those of the simulator's plug. The panel may be left on. */
struct panel *script_plug(const char *keys);
void script_unplug(void);
/* Bytes in hex; XX*N repeats one. Returns 0 or a negative errno. */
int script_send(const char *text);
/* One byte, in a message of its own. */
int script_read(void);
/* Steps, between commas: an I2C message, +LINE, -LINE, ~MILLISECONDS or !FAULT */
void script_play(const char *script);

#endif
