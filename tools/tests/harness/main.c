// SPDX-License-Identifier: GPL-2.0-only
/* The linker takes this file only for a program that has no main() of its own. */
#include "check.h"

int main(int argc, char **argv)
{
	return run_cases(argc, argv);
}
