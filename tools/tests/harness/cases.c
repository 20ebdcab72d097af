// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs cases apart from each other, and reports to tools/tests/harness/test.sh in lines
 * of "@start", "@ok", "@fail" or "@skip" and the name, and at last "@done", or
 * "@next" and the file that goes on in the same boot.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "internal.h"

#define OUTPUT CASE_DIR "/output"
#define CASES_RAN "RIG_CASES_RAN"
#define KMEMLEAK "/sys/kernel/debug/kmemleak"

static struct test_case {
	const char *name;
	void (*run)(const void *arg);
	const void *arg;
} *cases;
static int case_count;

bool thorough(void)
{
	return getenv("THOROUGH");
}

static void append(const char *name, void (*run)(const void *arg), const void *arg)
{
	cases = reallocarray(cases, case_count + 1, sizeof(*cases));
	cases[case_count++] = (struct test_case){ name, run, arg };
}

/* A thorough run leaves out the cases that it would only repeat. */
void add_case(const char *name, void (*run)(const void *arg), const void *arg)
{
	if (!thorough())
		append(name, run, arg);
}

void add_rows(const char *name, void (*run)(const void *row), const void *rows, size_t size,
	      size_t row_size, int few)
{
	if (thorough() && !few)
		return;
	if (!thorough() && few)
		size = few * row_size;
	for (const void *row = rows; row < rows + size; row += row_size)
		append(format("%s/%s", name, *(const char *const *)row), run, row);
}

void time_limit(unsigned int seconds)
{
	alarm(seconds);
}

void shut_down(int how, const char *regex)
{
	CHECK(log_is_clean());
	tell("last-words", regex);
	write_text("/proc/sys/kernel/printk", "7");
	reboot(how);
	fail("the system did not shut down: %m");
}

/* Returns the exit status. Whatever the step started ends with it. */
static int in_own_process(void (*step)(const void *arg), const void *arg)
{
	pid_t pid = MUST(fork());
	int status;

	if (!pid) {
		int out = MUST(open(OUTPUT, O_WRONLY | O_CREAT | O_APPEND, 0666));

		setsid();
		dup2(out, STDOUT_FILENO);
		dup2(out, STDERR_FILENO);
		time_limit(600);
		step(arg);
		exit(EXIT_SUCCESS);
	}

	MUST(waitpid(pid, &status, 0));
	while (!kill(-pid, SIGKILL))
		sleep_ms(10);
	if (WIFEXITED(status))
		return WEXITSTATUS(status);
	try_run("echo 'ended by a signal: %s' >>" OUTPUT,
		WTERMSIG(status) == SIGALRM ? "its time limit" : strsignal(WTERMSIG(status)));
	return EXIT_FAILURE;
}

static void after_case(const void *unused)
{
	if (!tear_down())
		exit(EXIT_BROKEN_RULE);
}

static void check_log(const void *unused)
{
	if (!log_is_clean())
		exit(EXIT_FAILURE);
}

/* An object is reported once it is 5 s old, and unchanged between two scans. */
static void no_leaks(const void *unused)
{
	sleep_ms(6000);
	write_text(KMEMLEAK, "scan");
	write_text(KMEMLEAK, "scan");
	CHECK_STR(read_text(KMEMLEAK), "");
}

/* False if the clean-up failed, so that this boot can't be trusted with more. */
static bool run_case(int index, bool *passed)
{
	const struct test_case *test = &cases[index];
	int status, after;

	printf("@start %d %s\n", index, test->name);
	MUST(mount("case", CASE_DIR, "tmpfs", 0, NULL));
	log_begin();
	status = in_own_process(test->run, test->arg);
	after = in_own_process(after_case, NULL);

	if (after || in_own_process(check_log, NULL) ||
	    (status && status != EXIT_SKIP && status != EXIT_REPEATED_ROW)) {
		printf("%s\n", read_text(OUTPUT));
		log_show();
		printf("@fail %s\n", test->name);
		*passed = false;
	} else if (status == EXIT_SKIP) {
		printf("@skip %s: %s\n", test->name, read_text(SKIP_REASON));
	} else if (!status) {
		printf("@ok %s\n", test->name);
	}
	MUST(umount2(CASE_DIR, MNT_DETACH));
	return !after || after == EXIT_BROKEN_RULE;
}

/* Turns "THIS PATTERN INDEX NEXT..." into "NEXT PATTERN 0 ...". */
static void hand_over(char **argv, bool any)
{
	printf("@next %s\n", argv[3]);
	if (any)
		setenv(CASES_RAN, "1", 1);
	argv[2] = argv[1];
	argv[1] = format("/tests/%s", argv[3]);
	argv[3] = "0";
	MUST(execv(argv[1], argv + 1));
}

/* Arguments: a pattern for the cases' names, the index to start from, and further files. */
int run_cases(int argc, char **argv)
{
	const char *pattern = argc > 1 ? argv[1] : "";
	bool passed = true, any = getenv(CASES_RAN);

	setlinebuf(stdout);
	for (int i = argc > 2 ? atoi(argv[2]) : 0; i < case_count; i++) {
		if (!count_matches(cases[i].name, pattern))
			continue;
		any = true;
		if (debug_kernel() && !*pattern)
			thin_out_rows(cases[i].name);
		if (!run_case(i, &passed))
			return EXIT_FAILURE;
	}
	if (argc > 3)
		hand_over(argv, any);
	/* A scan takes seconds, so one covers all of a boot's cases. */
	if (any && debug_kernel()) {
		append("no_leaks", no_leaks, NULL);
		run_case(case_count - 1, &passed);
	}
	printf("@done\n");
	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
