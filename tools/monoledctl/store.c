// SPDX-License-Identifier: GPL-2.0-only
/* Writes the system's files so that a power cut leaves the old or the new, and nothing between. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store.h"

void make_folder(const char *path)
{
	mode_t mask = umask(022);

	if (mkdir(path, 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "%s", path);
	umask(mask);
}

static void sync_folder_of(const char *path)
{
	int fd = open(parent(path), O_RDONLY | O_DIRECTORY);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

/* If @path is a link, the file behind it is replaced. */
void replace_file(const char *path, const void *data, size_t size)
{
	const char *target = *resolve(path) ? resolve(path) : path;
	char *temporary = format("%s.XXXXXX", target);
	struct stat old = { .st_mode = 0644 };
	int fd = mkstemp(temporary), error;

	if (fd < 0)
		err(EXIT_FAILURE, "cannot write %s", path);
	stat(target, &old);
	/* FAT has no modes, and may refuse this. */
	fchmod(fd, old.st_mode & ALLPERMS);
	errno = ENOSPC;
	if (write(fd, data, size) == (ssize_t)size && !fsync(fd) && !close(fd) &&
	    !rename(temporary, target)) {
		sync_folder_of(target);
		return;
	}
	error = errno;
	unlink(temporary);
	errx(EXIT_FAILURE, "cannot write %s, which is unchanged: %s", path, strerror(error));
}

void remove_file(const char *path)
{
	if (unlink(path) && errno != ENOENT)
		err(EXIT_FAILURE, "cannot remove %s", path);
	sync_folder_of(path);
}

void need_root(const char *what)
{
	if (geteuid())
		errx(EXIT_FAILURE, "%s needs root; put sudo in front of the command", what);
}
