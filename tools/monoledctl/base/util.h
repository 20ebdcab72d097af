/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BASE_UTIL_H
#define BASE_UTIL_H

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXIT_USAGE 2

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define UTF8_MARK "\xef\xbb\xbf"

/* util.c. Memory is never freed singly: a long loop takes a mark, and later frees back to it. */
void *memory_mark(void);
void memory_release(void *mark);

/* What these return lasts until exit, or until memory_release(). */
void *zalloc(size_t size);
char *format(const char *fmt, ...);
char *read_file(const char *dir, const char *name, size_t *size);
char *read_text(const char *dir, const char *name);
char *resolve(const char *path);
char *parent(const char *path);
char **find_paths(const char *pattern);

bool starts_with(const char *text, const char *start);
bool text_is(const char *dir, const char *name, const char *text);
bool exists(const char *path);
int write_text(const char *dir, const char *name, const char *text);

/* Microseconds of the monotonic clock */
#define TIME_NEVER LLONG_MAX
long long now_us(void);

/* What --keep stores may be a secret, so only root and the group video can read here. */
#define KEPT_DIR "/etc/monoled"
#define RUN_DIR "/run/monoled"

/* store.c. These exit on failure. They give KEPT_DIR and its files their owner and mode. */
void make_folder(const char *path);
void replace_file(const char *path, const void *data, size_t size);
void remove_file(const char *path);
void need_root(const char *what);

/* background.c. is_service() tells whether systemd started this very process. */
bool is_service(void);
int run_service(int (*show)(void), bool (*again)(int *status));

/* Call it once the picture is up. The shell sees the command exit with @status, and we go on. */
void go_to_background(int status);

#endif
