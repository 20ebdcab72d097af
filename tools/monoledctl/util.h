/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UTIL_H
#define UTIL_H

#include <err.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXIT_USAGE 2

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define UTF8_MARK "\xef\xbb\xbf"

/* A loop frees all that was allocated since a mark, so as not to grow. */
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

#endif
