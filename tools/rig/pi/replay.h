/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays an emulated Pi's record into a simulated panel. decode.c describes the record. */
#ifndef PI_REPLAY_H
#define PI_REPLAY_H

#include "healing.h"

/* A line of the record */
struct event {
	long long us;
	char *kind, *text;
};

/* A case of the Pi's, from loading the driver to rmmod or power-off */
struct session {
	char *name;
	struct event *events;
	int count;
	uint32_t pins;	/* the GPIO levels that earlier cases left */
};

/* Returns how many there are. What comes before the first is the board's own boot. */
int load_sessions(const char *path, struct session **sessions);
/* What follows the time in a "log" event, or "" for another kind. */
const char *log_message(const struct event *event);
/* Fails unless the panel does all that the Pi expected of it. */
void replay(struct board board, const struct session *session);

#endif
