// SPDX-License-Identifier: GPL-2.0-only
/* How doctor words its findings. */
#include "doctor.h"

static int faults;

static void print(const char *label, const char *text)
{
	for (char *rest = format("%s", text); rest; label = "")
		printf("%-7s%s\n", label, strsep(&rest, "\n"));
}

void good(const char *finding)
{
	print("ok", finding);
}

void note(const char *finding, const char *advice)
{
	print("note", format("%s\n%s", finding, advice));
}

void fault(const char *finding, const char *cure)
{
	faults++;
	print("FAULT", format("%s\n%s", finding, cure));
}

int fault_count(void)
{
	return faults;
}
