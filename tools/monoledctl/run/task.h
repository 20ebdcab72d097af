/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_TASK_H
#define RUN_TASK_H

#include <linux/types.h>

#include "arch.h"

/* A system call at which a thread of the program has stopped. */
struct call {
	pid_t task;
	int kind;		/* CALL_* */
	int fd;
	unsigned long args[2];	/* those after the fd */
};

bool task_copy_from(const struct call *call, void *to, unsigned long from, size_t size);
bool task_copy_to(const struct call *call, unsigned long to, const void *from, size_t size);
size_t task_word_size(const struct call *call);
bool task_word(const struct call *call, unsigned long address, unsigned long *word);
int task_share_device(const struct call *call, dev_t device);

#endif
