// SPDX-License-Identifier: GPL-2.0-only
/* All that depends on the processor: which system calls to stop, and how to answer one. */
#include <elf.h>
#include <errno.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/user.h>

#include "arch.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

#if defined(__aarch64__)

#define NATIVE_ARCH AUDIT_ARCH_AARCH64

bool answer_call(pid_t task, int kind, long result)
{
	int none = -1;
	struct iovec number = { &none, sizeof(none) };
	struct iovec first_register = { &result, kind & CALL_32_BIT ? 4 : 8 };

	return !ptrace(PTRACE_SETREGSET, task, NT_ARM_SYSTEM_CALL, &number) &&
	       !ptrace(PTRACE_SETREGSET, task, NT_PRSTATUS, &first_register);
}

#elif defined(__arm__)

#define NATIVE_ARCH AUDIT_ARCH_ARM

bool answer_call(pid_t task, int kind, long result)
{
	(void)kind;
	return !ptrace(PTRACE_SET_SYSCALL, task, 0L, -1L) &&
	       !ptrace(PTRACE_POKEUSER, task, 0L, result);
}

#elif defined(__x86_64__)

#define NATIVE_ARCH AUDIT_ARCH_X86_64

bool answer_call(pid_t task, int kind, long result)
{
	(void)kind;
	return !ptrace(PTRACE_POKEUSER, task, offsetof(struct user_regs_struct, orig_rax), -1L) &&
	       !ptrace(PTRACE_POKEUSER, task, offsetof(struct user_regs_struct, rax), result);
}

#else

#define NATIVE_ARCH 0

bool answer_call(pid_t task, int kind, long result)
{
	(void)task;
	(void)kind;
	(void)result;
	errno = EOPNOTSUPP;
	return false;
}

#endif

/* Each call by which i2c-dev moves bytes, but for asynchronous I/O. It ignores their offsets. */
static const struct stopped {
	int native, arm, kind;
} calls[] = {
	{ SYS_read, 3, 0 },
	{ SYS_write, 4, CALL_WRITE },
	{ SYS_pread64, 180, 0 },
	{ SYS_pwrite64, 181, CALL_WRITE },
	{ SYS_readv, 145, CALL_VECTOR },
	{ SYS_writev, 146, CALL_VECTOR | CALL_WRITE },
	{ SYS_preadv, 361, CALL_VECTOR },
	{ SYS_pwritev, 362, CALL_VECTOR | CALL_WRITE },
	{ SYS_preadv2, 392, CALL_VECTOR },
	{ SYS_pwritev2, 393, CALL_VECTOR | CALL_WRITE },
	/* Last, as the filter goes on to look at its request. */
	{ SYS_ioctl, 54, CALL_IOCTL },
};

static const int requests[] = { I2C_SLAVE, I2C_SLAVE_FORCE, I2C_RDWR, I2C_SMBUS };

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define UNLESS_SKIP(value, count) BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, value, 0, count)
#define RETURN(action) BPF_STMT(BPF_RET | BPF_K, action)

#define ARCH_SIZE (2 * COUNT(calls) + 2 * COUNT(requests) + 4)

static void add(struct sock_fprog *program, struct sock_filter step)
{
	program->filter[program->len++] = step;
}

/* Adds ARCH_SIZE steps, which a call of another @arch skips. */
static void add_arch(struct sock_fprog *program, __u32 arch)
{
	__u32 stop = SECCOMP_RET_TRACE | (arch & __AUDIT_ARCH_64BIT ? 0 : CALL_32_BIT);

	add(program, (struct sock_filter)LOAD(arch));
	add(program, (struct sock_filter)UNLESS_SKIP(arch, ARCH_SIZE - 2));
	add(program, (struct sock_filter)LOAD(nr));
	for (const struct stopped *call = calls; call < calls + COUNT(calls); call++) {
		int number = arch == NATIVE_ARCH ? call->native : call->arm;

		if (call->kind == CALL_IOCTL) {
			add(program, (struct sock_filter)UNLESS_SKIP(number,
								     1 + 2 * COUNT(requests)));
			add(program, (struct sock_filter)LOAD(args[1]));
		} else {
			add(program, (struct sock_filter)UNLESS_SKIP(number, 1));
			add(program, (struct sock_filter)RETURN(stop | call->kind));
		}
	}
	for (size_t i = 0; i < COUNT(requests); i++) {
		add(program, (struct sock_filter)UNLESS_SKIP(requests[i], 1));
		add(program, (struct sock_filter)RETURN(stop | CALL_IOCTL));
	}
	add(program, (struct sock_filter)RETURN(SECCOMP_RET_ALLOW));
}

/* From now on these calls stop for the tracer, in this process and all that it starts. */
bool install_filter(void)
{
	struct sock_filter steps[2 * ARCH_SIZE + 1];
	struct sock_fprog program = { .filter = steps };

	errno = EOPNOTSUPP;
	if (!NATIVE_ARCH)
		return false;
	add_arch(&program, NATIVE_ARCH);
	if (NATIVE_ARCH == AUDIT_ARCH_AARCH64)
		add_arch(&program, AUDIT_ARCH_ARM);
	add(&program, (struct sock_filter)RETURN(SECCOMP_RET_ALLOW));

	/* Only root may have a filter and go on gaining privileges. */
	if (!prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program))
		return true;
	return errno == EACCES && !prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) &&
	       !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}
