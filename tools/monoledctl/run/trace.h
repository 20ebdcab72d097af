/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_TRACE_H
#define RUN_TRACE_H

#include "task.h"

/* What the tracing process does. None of it runs in the program's own process. */
struct tracer {
	/* First of all. If it exits, so does the program, before it starts. */
	void (*prepare)(void);
	/* Returns true if it has a @result for the call; otherwise the kernel answers. */
	bool (*serve)(const struct call *call, long *result);
	/* When the thread whose call was just served may go on. Times are those of now_us(). */
	long long (*busy_until)(void);
	/* Runs between calls, and at the latest at the time that it last returned. */
	long long (*work)(void);
	/* Runs when the program has ended, before its parent knows; and after its last child. */
	void (*finish)(void);
};

/* Returns once this process, and all that it will start, are traced. Exits if they can't be. */
void trace_self(const struct tracer *tracer);

#endif
