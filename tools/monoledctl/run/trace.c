// SPDX-License-Identifier: GPL-2.0-only
/*
 * Traces a program from the side. The program keeps our process, so its signals, exit
 * status, terminal and service manager need no go-between. The tracer is a daemon.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../util.h"
#include "trace.h"

/* Without its tracer, every read() and write() of the program would fail. So it dies with us. */
#define OPTIONS (PTRACE_O_TRACESECCOMP | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | \
		 PTRACE_O_TRACECLONE | PTRACE_O_EXITKILL)

#define MAX_STOPS 256

struct stop {
	pid_t task;
	int status;
};

static void serve(const struct tracer *tracer, pid_t task)
{
	struct __ptrace_syscall_info info = {};
	struct call call = { .task = task };
	unsigned long mask;
	long result;

	if (ptrace(PTRACE_GET_SYSCALL_INFO, task, sizeof(info), &info) < 0)
		return;
	call.kind = info.seccomp.ret_data;
	mask = call.kind & CALL_32_BIT ? 0xffffffff : ~0UL;
	call.fd = info.seccomp.args[0];
	call.args[0] = info.seccomp.args[1] & mask;
	call.args[1] = info.seccomp.args[2] & mask;
	if (tracer->serve(&call, &result))
		answer_call(task, call.kind, result);
}

/* Any of this may fail because the task was killed meanwhile, which wait then reports. */
static void resume(const struct tracer *tracer, struct stop stop)
{
	long event = stop.status >> 16, signal = WSTOPSIG(stop.status);

	if (event == PTRACE_EVENT_SECCOMP)
		serve(tracer, stop.task);

	/* Ctrl-Z and SIGSTOP hold until SIGCONT. */
	if (event == PTRACE_EVENT_STOP && signal != SIGTRAP)
		ptrace(PTRACE_LISTEN, stop.task, 0L, 0L);
	else
		ptrace(PTRACE_CONT, stop.task, 0L, event ? 0 : signal);
}

static void let_go_of(int fd)
{
	int null = open("/dev/null", O_RDWR);

	dup2(null, fd);
	close(null);
}

/*
 * Takes every stop that is due, since wait always begins with the same task, and a busy
 * one would starve the rest. Returns how many, or -1 when no task is left.
 */
static int collect(const struct tracer *tracer, pid_t program, struct stop *stops)
{
	int count = 0;

	while (count < MAX_STOPS) {
		siginfo_t next = {};

		/* Only a look at first: the parent learns of an exit as soon as we take it. */
		if (waitid(P_ALL, 0, &next, WEXITED | WSTOPPED | WNOHANG | WNOWAIT | __WALL))
			return -1;
		if (!next.si_pid)
			break;
		if (next.si_pid == program && next.si_code != CLD_TRAPPED) {
			tracer->finish();
			/* Whoever reads the program's errors would wait for us, too. */
			let_go_of(STDERR_FILENO);
		}
		stops[count].task = waitpid(next.si_pid, &stops[count].status, WNOHANG | __WALL);
		if (stops[count].task > 0 && WIFSTOPPED(stops[count].status))
			count++;
	}
	return count;
}

static void follow(const struct tracer *tracer, pid_t program)
{
	struct stop stops[MAX_STOPS];
	sigset_t news;
	int count;

	sigemptyset(&news);
	sigaddset(&news, SIGCHLD);
	while ((count = collect(tracer, program, stops)) >= 0) {
		long us;

		for (int i = 0; i < count; i++)
			resume(tracer, stops[i]);
		us = tracer->work();
		if (count < MAX_STOPS)
			sigtimedwait(&news, NULL, us < 0 ? NULL :
				     &(struct timespec) { us / 1000000, us % 1000000 * 1000 });
	}
	tracer->finish();
}

/*
 * Signals to the program's group or service are not for us: we stay for the picture that
 * it draws as it ends. Nor may we keep its pipes open. @link becomes standard input.
 */
static void become_daemon(int link)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, NULL);
	signal(SIGCHLD, SIG_DFL);
	setsid();
	dup2(link, STDIN_FILENO);
	close_range(STDERR_FILENO + 1, ~0U, 0);
	let_go_of(STDOUT_FILENO);
	if (chdir("/"))
		err(EXIT_FAILURE, "/");
}

/* The two processes take turns by this. If one has exited, it has said why. */
static void tell(int link, pid_t number)
{
	if (send(link, &number, sizeof(number), MSG_NOSIGNAL) < 0)
		exit(EXIT_FAILURE);
}

static pid_t hear(int link)
{
	pid_t number;

	if (read(link, &number, sizeof(number)) != sizeof(number))
		exit(EXIT_FAILURE);
	return number;
}

static void run_tracer(const struct tracer *tracer, int link)
{
	pid_t program;

	become_daemon(link);
	tracer->prepare();
	tell(STDIN_FILENO, getpid());
	program = hear(STDIN_FILENO);
	if (ptrace(PTRACE_SEIZE, program, 0L, (long)OPTIONS))
		errx(EXIT_FAILURE, "cannot trace the program: %m%s", errno != EPERM ? "" :
		     "; it is under a debugger or another run, or this system forbids ptrace");
	tell(STDIN_FILENO, 0);
	follow(tracer, program);
	exit(EXIT_SUCCESS);
}

void trace_self(const struct tracer *tracer)
{
	pid_t child;
	int link[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, link))
		err(EXIT_FAILURE, "socketpair");
	/* Twice, so that a program that waits for all its children does not wait for the tracer. */
	child = fork();
	if (!child) {
		close(link[0]);
		child = fork();
		if (!child)
			run_tracer(tracer, link[1]);
		if (child > 0)
			exit(EXIT_SUCCESS);
	}
	if (child < 0)
		err(EXIT_FAILURE, "fork");
	close(link[1]);
	waitpid(child, NULL, 0);

	/* Yama lets only an ancestor trace unasked. This fails, harmlessly, without Yama. */
	prctl(PR_SET_PTRACER, (long)hear(link[0]));
	tell(link[0], getpid());
	hear(link[0]);
	close(link[0]);
	if (!install_filter())
		err(EXIT_FAILURE, "run needs seccomp filters, on an Arm or x86-64 processor");
}
