// SPDX-License-Identifier: GPL-2.0-only
/* Lets a kept status screen or animation run on, without holding up the shell or systemd. */
#include <signal.h>
#include <sys/wait.h>

#include "util.h"

static bool in_service;

bool is_service(void)
{
	return atoi(getenv("SYSTEMD_EXEC_PID") ?: "") == getpid();
}

static void report_started(void)
{
	if (getenv("NOTIFY_SOCKET") && system("systemd-notify --ready"))
		warnx("cannot tell systemd that the picture is up");
}

/* Forks. Returns true in the child; the parent waits for it, sets @status and returns false. */
static bool continue_in_child(int *status)
{
	pid_t child;

	signal(SIGCHLD, SIG_DFL);
	child = fflush(stdout) ? -1 : fork();
	if (!child)
		return true;
	if (child < 0 || waitpid(child, status, 0) < 0)
		err(EXIT_FAILURE, "cannot start a process");
	*status = WIFEXITED(*status) ? WEXITSTATUS(*status) : EXIT_FAILURE;
	return false;
}

/*
 * As a service: runs @show in a child process, and again each time that @again says so.
 * Returns the last exit status.
 */
int run_service(int (*show)(void), bool (*again)(int *status))
{
	int status;

	in_service = true;
	do {
		if (continue_in_child(&status))
			exit(show());
	} while (again(&status));
	if (!status)
		report_started();
	return status;
}

void go_to_background(int status)
{
	int failure;

	if (in_service) {
		report_started();
		return;
	}
	/* sudo hangs up its terminal when we exit, so wait until the child has detached. */
	if (!continue_in_child(&failure))
		exit(failure ?: status);
	if (setsid() < 0 || daemon(0, 0))
		err(EXIT_FAILURE, "cannot go into the background");
}
