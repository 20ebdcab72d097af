// SPDX-License-Identifier: GPL-2.0-only
/* Reaches into a stopped thread: its memory and its open files. */
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>

#include "run.h"

/* From Linux 6.9 */
#ifndef PIDFD_THREAD
#define PIDFD_THREAD O_EXCL
#endif

bool task_copy_from(const struct call *call, void *to, unsigned long from, size_t size)
{
	struct iovec ours = { to, size }, theirs = { (void *)from, size };

	return process_vm_readv(call->task, &ours, 1, &theirs, 1, 0) == (ssize_t)size;
}

bool task_copy_to(const struct call *call, unsigned long to, const void *from, size_t size)
{
	struct iovec ours = { (void *)from, size }, theirs = { (void *)to, size };

	return process_vm_writev(call->task, &ours, 1, &theirs, 1, 0) == (ssize_t)size;
}

size_t task_word_size(const struct call *call)
{
	return call->kind & CALL_32_BIT ? 4 : 8;
}

/* Reads a pointer or a size_t. Every processor in arch.c is little-endian. */
bool task_word(const struct call *call, unsigned long address, unsigned long *word)
{
	*word = 0;
	return task_copy_from(call, word, address, task_word_size(call));
}

static pid_t process_of(pid_t task)
{
	void *mark = memory_mark();
	const char *line = strstr(read_text(format("/proc/%d", task), "status") ?: "", "\nTgid:");
	pid_t process = line ? atoi(line + strlen("\nTgid:")) : task;

	memory_release(mark);
	return process;
}

/* A duplicate of the call's fd if that is the character device @device; else -1. */
int task_share_device(const struct call *call, dev_t device)
{
	static bool warned;
	struct statx file;
	char path[64];
	int pidfd, fd;

	/* Most calls are for other files, and must not wait on a network or FUSE mount. */
	snprintf(path, sizeof(path), "/proc/%d/fd/%d", call->task, call->fd);
	if (statx(AT_FDCWD, path, AT_STATX_DONT_SYNC, STATX_TYPE, &file) ||
	    !S_ISCHR(file.stx_mode) || makedev(file.stx_rdev_major, file.stx_rdev_minor) != device)
		return -1;

	pidfd = syscall(SYS_pidfd_open, call->task, PIDFD_THREAD);
	if (pidfd < 0)
		pidfd = syscall(SYS_pidfd_open, process_of(call->task), 0);
	fd = pidfd < 0 ? -1 : syscall(SYS_pidfd_getfd, pidfd, call->fd, 0);
	if (fd < 0 && !warned)
		warn("thread %d uses the real bus, as its file is out of reach", call->task);
	warned |= fd < 0;
	close(pidfd);
	return fd;
}
