// SPDX-License-Identifier: GPL-2.0-only
/*
 * The binfmt_misc interpreter of a scratch Arm system. It runs the host's build of a program
 * where there is one, and otherwise QEMU, which is some ten times slower.
 *
 * The kernel calls it as: dispatch PATH ARGV0 [ARGUMENT]...
 */
#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define NATIVE "/mnt/native"
#define LOADER NATIVE "/usr/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2"

int main(int argc, char **argv)
{
	char real[PATH_MAX], native[sizeof(NATIVE) + PATH_MAX], release[128];
	char **args = calloc(argc + 4, sizeof(*args)), **arg = args;

	if (argc < 3 || !args || !realpath(argv[1], real))
		err(127, "dispatch");
	snprintf(native, sizeof(native), NATIVE "%s", real);

	if (!access(native, X_OK)) {
		*arg++ = LOADER;
		*arg++ = "--argv0";
		*arg++ = argv[2];
		*arg++ = native;
	} else {
		/* In a file, because sudo and others clear the environment. */
		FILE *file = fopen("/mnt/release", "re");

		*arg++ = "/mnt/qemu";
		if (file && fscanf(file, "%127s", release) == 1) {
			*arg++ = "-r";
			*arg++ = release;
		}
		*arg++ = "-0";
		*arg++ = argv[2];
		*arg++ = argv[1];
	}
	for (int i = 3; i < argc; i++)
		*arg++ = argv[i];
	execv(args[0], args);
	err(127, "%s", args[0]);
}
