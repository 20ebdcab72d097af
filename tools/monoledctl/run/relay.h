/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_RELAY_H
#define RUN_RELAY_H

#include <linux/i2c.h>

#include "model.h"
#include "output.h"

/* From a program's messages, through @model, to @output. Times are in microseconds. */
struct relay {
	struct model model;
	struct output output;

	bool unshown;		/* something has been written since the last frame */
	bool panel_gone;
	long long first_unshown_at, written_at;
	long long scrolled_at;	/* the scroll's last step */
	long long bus_free_at;
};

int relay_transfer(struct relay *relay, struct i2c_msg *message);
long long relay_busy_until(const struct relay *relay);
long long relay_work(struct relay *relay);
void relay_finish(struct relay *relay);

#endif
