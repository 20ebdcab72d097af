// SPDX-License-Identifier: GPL-2.0-only
/*
 * Traces a program. This process becomes the program, and the tracer is a daemon beside it.
 * So signals, the exit status, the terminal and a service manager deal with the program itself.
 */
#include <linux/audit.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "run.h"

/* Without its tracer, every read() and write() of the program would fail. So it dies with us. */
#define OPTIONS (PTRACE_O_TRACESECCOMP | PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | \
		 PTRACE_O_TRACECLONE | PTRACE_O_EXITKILL)

#define MAX_STOPS 256

/* A task that waits for us to let it go on */
struct stop {
	pid_t task;
	int status;
	long long until;
};

/* Handles the system call at which @task has stopped. Returns the time until which it must wait. */
static long long serve(const struct i2cdev *dev, pid_t task)
{
	struct __ptrace_syscall_info info = {};
	struct call call = { .task = task };
	unsigned long mask;
	long result;

	if (ptrace(PTRACE_GET_SYSCALL_INFO, task, sizeof(info), &info) < 0)
		return 0;
	call.kind = info.seccomp.ret_data | (info.arch & __AUDIT_ARCH_64BIT ? 0 : CALL_32_BIT);
	mask = call.kind & CALL_32_BIT ? 0xffffffff : ~0UL;
	call.fd = info.seccomp.args[0];
	call.args[0] = info.seccomp.args[1] & mask;
	call.args[1] = info.seccomp.args[2] & mask;
	if (!i2cdev_serve(dev, &call, &result))
		return 0;
	answer_call(task, call.kind, result);
	return relay_busy_until(dev->relay);
}

/* This fails if the task was killed meanwhile, which wait then reports. */
static void resume(const struct stop *stop)
{
	long event = stop->status >> 16, signal = WSTOPSIG(stop->status);

	/* Ctrl-Z and SIGSTOP hold until SIGCONT. */
	if (event == PTRACE_EVENT_STOP && signal != SIGTRAP)
		ptrace(PTRACE_LISTEN, stop->task, 0L, 0L);
	else
		ptrace(PTRACE_CONT, stop->task, 0L, event ? 0 : signal);
}

static void redirect_to_null(int fd)
{
	int null = open("/dev/null", O_RDWR);

	if (null != fd) {
		dup2(null, fd);
		close(null);
	}
}

/*
 * Appends every new stop to the @count in @stops, since waitid() always begins with the same task,
 * and a busy one would starve the rest. Returns the new count, or -1 if no task is left.
 */
static int collect(const struct i2cdev *dev, pid_t program, struct stop *stops, int count)
{
	while (count < MAX_STOPS) {
		struct stop stop = {};
		siginfo_t next = {};

		/* Peek with WNOWAIT: once we reap the program, its parent learns of the exit. */
		if (waitid(P_ALL, 0, &next, WEXITED | WSTOPPED | WNOHANG | WNOWAIT | __WALL))
			return -1;
		if (!next.si_pid)
			break;
		if (next.si_pid == program && next.si_code != CLD_TRAPPED) {
			relay_finish(dev->relay);
			/* Otherwise a reader of the program's errors would wait for us too. */
			redirect_to_null(STDERR_FILENO);
		}

		stop.task = waitpid(next.si_pid, &stop.status, WNOHANG | __WALL);
		if (stop.task <= 0 || !WIFSTOPPED(stop.status))
			continue;
		if (stop.status >> 16 == PTRACE_EVENT_SECCOMP)
			stop.until = serve(dev, stop.task);
		stops[count++] = stop;
	}
	return count;
}

/* Returns early if a task stops or ends. */
static void sleep_until(long long time)
{
	long long us = MAX(time - now_us(), 0);
	struct timespec limit = { us / 1000000, us % 1000000 * 1000 };
	sigset_t news;

	sigemptyset(&news);
	sigaddset(&news, SIGCHLD);
	sigtimedwait(&news, NULL, time == TIME_NEVER ? NULL : &limit);
}

static void follow(const struct i2cdev *dev, pid_t program)
{
	struct stop stops[MAX_STOPS];
	int count = 0;

	while ((count = collect(dev, program, stops, count)) >= 0) {
		/* If there was no room for all, more are waiting. */
		long long next = count == MAX_STOPS ? 0 : TIME_NEVER, now = now_us(), work_at;

		for (int i = count - 1; i >= 0; i--) {
			if (stops[i].until > now) {
				next = MIN(next, stops[i].until);
				continue;
			}
			resume(&stops[i]);
			stops[i] = stops[--count];
		}
		work_at = relay_work(dev->relay);
		sleep_until(MIN(next, work_at));
	}
	relay_finish(dev->relay);
}

/*
 * Blocks signals to the program's group or service, so that the tracer lives to show the last
 * picture. Closes the program's pipes and other files. @link becomes standard input.
 */
static void detach(int link)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, NULL);
	signal(SIGCHLD, SIG_DFL);
	dup2(link, STDIN_FILENO);
	close_range(STDERR_FILENO + 1, ~0U, 0);
	redirect_to_null(STDOUT_FILENO);
	/* Keep descriptor 2 in use, or the next file that we open would get our warnings. */
	if (link == STDERR_FILENO || fcntl(STDERR_FILENO, F_GETFD) < 0)
		redirect_to_null(STDERR_FILENO);
}

/* The handshake of program and tracer. If the other side has exited, it has said why. */
static void send_pid(int link, pid_t number)
{
	if (send(link, &number, sizeof(number), MSG_NOSIGNAL) < 0)
		exit(EXIT_FAILURE);
}

static pid_t receive_pid(int link)
{
	pid_t number;

	if (read(link, &number, sizeof(number)) != sizeof(number))
		exit(EXIT_FAILURE);
	return number;
}

static void run_tracer(const struct i2cdev *dev, void (*prepare)(void), int link)
{
	pid_t program;

	detach(link);
	prepare();
	send_pid(STDIN_FILENO, getpid());
	program = receive_pid(STDIN_FILENO);
	if (ptrace(PTRACE_SEIZE, program, 0L, (long)OPTIONS))
		errx(EXIT_FAILURE, "cannot trace the program: %m%s", errno != EPERM ? "" :
		     "; it is under a debugger or another run, or this system forbids ptrace");
	send_pid(STDIN_FILENO, 0);
	follow(dev, program);
	exit(EXIT_SUCCESS);
}

void trace_self(const struct i2cdev *dev, void (*prepare)(void))
{
	pid_t child;
	int link[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, link))
		err(EXIT_FAILURE, "socketpair");
	/* daemon() forks again, so the tracer is no child that the program might wait for. */
	child = fork();
	if (!child) {
		close(link[0]);
		if (!daemon(0, 1))
			run_tracer(dev, prepare, link[1]);
	}
	if (child <= 0)
		err(EXIT_FAILURE, "fork");
	close(link[1]);
	waitpid(child, NULL, 0);

	/* Yama needs this for a tracer that is no ancestor. Without Yama it fails, harmlessly. */
	prctl(PR_SET_PTRACER, (long)receive_pid(link[0]));
	send_pid(link[0], getpid());
	receive_pid(link[0]);
	close(link[0]);
	if (!install_filter())
		err(EXIT_FAILURE, "run needs seccomp filters, on an Arm or x86-64 processor");
}
