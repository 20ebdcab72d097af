/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_H
#define RUN_H

#include "output.h"

/* run.c. What the program was written for. NULL or -1 means detect it, or use the default. */
struct run_request {
	const struct chip_type *type;
	const char *size;
	int bus, address;
};

int run_program(const struct panel *chosen, const struct run_request *request, char **argv);

/* What kind of system call the filter has stopped. With none of these it is a read(). */
#define CALL_WRITE	0x01
#define CALL_VECTOR	0x02	/* readv() or writev() */
#define CALL_IOCTL	0x04
#define CALL_32_BIT	0x08	/* by a program whose pointers have 32 bits */

/* arch.c. These return false with errno set. */
bool install_filter(void);
bool answer_call(pid_t task, int kind, long result);

/* A system call at which a thread of the program has stopped. */
struct call {
	pid_t task;
	int kind;		/* CALL_* */
	int fd;
	unsigned long args[2];	/* those after the fd */
};

/* task.c */
bool task_copy_from(const struct call *call, void *to, unsigned long from, size_t size);
bool task_copy_to(const struct call *call, unsigned long to, const void *from, size_t size);
size_t task_word_size(const struct call *call);
bool task_word(const struct call *call, unsigned long address, unsigned long *word);
int task_share_device(const struct call *call, dev_t device);

/* i2cdev.c. An emulated chip on a real bus */
struct i2cdev {
	dev_t bus;	/* of /dev/i2c-N */
	int address;
	struct relay *relay;	/* gets each message to that address */
};

/* Returns false if the call is not for the emulated chip, so the kernel must handle it. */
bool i2cdev_serve(const struct i2cdev *dev, const struct call *call, long *result);

/*
 * trace.c. Returns once this process and its future children are traced, and their calls for @dev
 * get answered. Exits if they can't be, or if @prepare, which the tracer runs first, exits.
 */
void trace_self(const struct i2cdev *dev, void (*prepare)(void));

#endif
