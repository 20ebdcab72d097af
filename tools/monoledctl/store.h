/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STORE_H
#define STORE_H

#include "util.h"

/* These exit on failure. */
void make_folder(const char *path);
void replace_file(const char *path, const void *data, size_t size);
void remove_file(const char *path);
void need_root(const char *what);

#endif
