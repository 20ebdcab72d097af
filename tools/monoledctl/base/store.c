// SPDX-License-Identifier: GPL-2.0-only
/* Replaces files atomically, so that a power cut leaves either the old or the new contents. */
#include <grp.h>

#include "util.h"

static bool is_private(const char *path)
{
	return starts_with(format("%s/", path), KEPT_DIR "/");
}

/* Gives @path to root and the group video, or to root alone if there is no such group. */
static bool make_private(const char *path, mode_t mode)
{
	const struct group *video = getgrnam("video");

	return !chown(path, 0, video ? video->gr_gid : 0) && !chmod(path, mode);
}

void make_folder(const char *path)
{
	mode_t mask = umask(022);

	if (mkdir(path, is_private(path) ? 0700 : 0755) && errno != EEXIST)
		err(EXIT_FAILURE, "%s", path);
	umask(mask);
	if (is_private(path) && !make_private(path, 0750))
		err(EXIT_FAILURE, "%s", path);
}

static void sync_folder_of(const char *path)
{
	int fd = open(parent(path), O_RDONLY | O_DIRECTORY);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

static bool set_mode(const char *temporary, const char *path)
{
	struct stat old = { .st_mode = 0644 };

	if (is_private(path))
		return make_private(temporary, 0640);
	stat(path, &old);
	/* FAT has no modes, and may refuse this. */
	chmod(temporary, old.st_mode & ALLPERMS);
	return true;
}

static bool write_all(int fd, const void *data, size_t size)
{
	errno = ENOSPC;
	return write(fd, data, size) == (ssize_t)size;
}

/* If @path is a link, the file behind it is replaced. */
void replace_file(const char *path, const void *data, size_t size)
{
	const char *target = *resolve(path) ? resolve(path) : path;
	char *temporary = format("%s.XXXXXX", target);
	int fd = mkstemp(temporary), error;

	if (fd < 0)
		err(EXIT_FAILURE, "cannot write %s", path);
	if (set_mode(temporary, path) && write_all(fd, data, size) && !fsync(fd) && !close(fd) &&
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
