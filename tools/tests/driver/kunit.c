// SPDX-License-Identifier: GPL-2.0-only
/* The driver's KUnit suites, each of whose cases counts as one of ours. */
#include <stdio.h>
#include <stdlib.h>

#include "harness.h"

#define RESULTS "/sys/kernel/debug/kunit"

/* In KTAP a suite's cases are indented once, and their parameters twice. */
static void report_suite(const char *suite)
{
	char *results = read_text(format(RESULTS "/%s/results", suite)), *rest, name[128];
	int cases = 0;

	for (char *line = strtok_r(strdupa(results), "\n", &rest); line;
	     line = strtok_r(NULL, "\n", &rest)) {
		if (!count_matches(line, "^    (not )?ok [0-9]+ "))
			continue;
		if (sscanf(strstr(line, "ok "), "ok %*d%*[ -]%127s", name) != 1)
			fail("no name in '%s'", line);
		tell(line[4] == 'n' ? "fail" : strstr(line, "# SKIP") ? "skip" : "ok",
		     format("%s/%s", suite, name));
		cases++;
	}
	CHECK_GE(cases, 1);
	if (!count_matches(results, "^ok [0-9]+ "))
		fail("%s", results);
}

TEST(suites)
{
	char *suites, *rest;

	/* The cases provoke errors, on devices of their own. */
	allow_log(".");
	load("monoled_test", NULL);
	suites = run("ls " RESULTS " | grep monoled");
	for (char *suite = strtok_r(suites, "\n", &rest); suite;
	     suite = strtok_r(NULL, "\n", &rest))
		report_suite(suite);
}
