// SPDX-License-Identifier: GPL-2.0-only
/* Strings, paths, small files and the time. */
#include <glob.h>
#include <stdarg.h>
#include <sys/uio.h>
#include <time.h>

#include "util.h"

/* All allocations, the newest first */
static struct block {
	struct block *next;
	long long data[];
} *blocks;

void *zalloc(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		errx(EXIT_FAILURE, "out of memory");
	block->next = blocks;
	blocks = block;
	return block->data;
}

void *memory_mark(void)
{
	return blocks;
}

void memory_release(void *mark)
{
	while (blocks != mark) {
		struct block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;
	int size;

	va_start(args, fmt);
	size = vsnprintf(NULL, 0, fmt, args) + 1;
	va_end(args);
	text = zalloc(size);
	va_start(args, fmt);
	vsnprintf(text, size, fmt, args);
	va_end(args);
	return text;
}

/* The whole file and a NUL, or NULL with errno set. */
char *read_file(const char *dir, const char *name, size_t *size)
{
	FILE *file = fopen(format("%s/%s", dir, name), "r");
	struct stat info = {};
	size_t room = 256;
	char *data;
	int error;

	if (!file)
		return NULL;
	data = zalloc(room + 1);
	*size = 0;
	while ((*size += fread(data + *size, 1, room - *size, file)) == room) {
		/* The files of /proc and /sys do not know their size. */
		fstat(fileno(file), &info);
		room = MAX(room * 4, (size_t)MIN(info.st_size, INT_MAX) + 1);
		data = memcpy(zalloc(room + 1), data, *size);
	}
	error = ferror(file) ? errno : 0;
	fclose(file);
	errno = error;
	return error ? NULL : data;
}

/* Like read_file(), but drops a final newline. */
char *read_text(const char *dir, const char *name)
{
	size_t size;
	char *text = read_file(dir, name, &size);

	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool text_is(const char *dir, const char *name, const char *text)
{
	const char *found = read_text(dir, name);

	return found && !strcmp(found, text);
}

/* Returns 0 or an errno. Uses one write, as sysfs needs, and allocates nothing, for long loops. */
int write_text(const char *dir, const char *name, const char *text)
{
	struct iovec line[] = { { (char *)text, strlen(text) }, { "\n", 1 } };
	char path[PATH_MAX];
	int fd, error;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return errno;
	error = writev(fd, line, 2) < 0 ? errno : 0;
	close(fd);
	return error;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* The path with its links followed, or "" if it leads nowhere. */
char *resolve(const char *path)
{
	char *real = realpath(path, NULL);
	char *kept = format("%s", real ?: "");

	free(real);
	return kept;
}

/* The directory part of an absolute @path; "" if that is the root. */
char *parent(const char *path)
{
	return format("%.*s", (int)(strrchr(path, '/') - path), path);
}

/* The sorted matches of a shell pattern, as a NULL-terminated list */
char **find_paths(const char *pattern)
{
	glob_t found = {};
	char **paths;

	glob(pattern, GLOB_BRACE, NULL, &found);
	paths = zalloc((found.gl_pathc + 1) * sizeof(*paths));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = format("%s", found.gl_pathv[i]);
	globfree(&found);
	return paths;
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}
