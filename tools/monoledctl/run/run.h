/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_H
#define RUN_H

/* As the user typed them, or NULL. */
struct run_options {
	const char *chip, *size, *bus, *address;
};

/* Becomes the program. Returns an exit status only if that cannot be started. */
int run_program(const char *choice, const struct run_options *options, char **argv);

#endif
