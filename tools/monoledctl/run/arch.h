/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_ARCH_H
#define RUN_ARCH_H

#include <stdbool.h>
#include <sys/types.h>

/* What kind of system call the filter has stopped. With none of these it is a read(). */
#define CALL_WRITE	0x01
#define CALL_VECTOR	0x02	/* readv() or writev() */
#define CALL_IOCTL	0x04
#define CALL_32_BIT	0x08	/* by a program whose pointers have 32 bits */

/* These return false with errno set. */
bool install_filter(void);
bool answer_call(pid_t task, int kind, long result);

#endif
