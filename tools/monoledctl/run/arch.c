// SPDX-License-Identifier: GPL-2.0-only
/* Which system calls stop for the tracer, and how it answers one on each processor. */
#include <elf.h>
#include <linux/i2c-dev.h>
#include <seccomp.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>

#include "run.h"

#if defined(__aarch64__)

bool answer_call(pid_t task, int kind, long result)
{
	int none = -1;
	struct iovec number = { &none, sizeof(none) };
	struct iovec first_register = { &result, kind & CALL_32_BIT ? 4 : 8 };

	return !ptrace(PTRACE_SETREGSET, task, NT_ARM_SYSTEM_CALL, &number) &&
	       !ptrace(PTRACE_SETREGSET, task, NT_PRSTATUS, &first_register);
}

#elif defined(__arm__)

bool answer_call(pid_t task, int kind, long result)
{
	return !ptrace(PTRACE_SET_SYSCALL, task, 0L, -1L) &&
	       !ptrace(PTRACE_POKEUSER, task, 0L, result);
}

#elif defined(__x86_64__)

bool answer_call(pid_t task, int kind, long result)
{
	return !ptrace(PTRACE_POKEUSER, task, offsetof(struct user_regs_struct, orig_rax), -1L) &&
	       !ptrace(PTRACE_POKEUSER, task, offsetof(struct user_regs_struct, rax), result);
}

#else

/* install_filter() refuses this processor. */
bool answer_call(pid_t task, int kind, long result)
{
	return false;
}

#endif

/* Each call that moves bytes through i2c-dev, which ignores offsets; except asynchronous I/O */
static const struct {
	int number, kind;
} calls[] = {
	{ SCMP_SYS(read), 0 },
	{ SCMP_SYS(write), CALL_WRITE },
	{ SCMP_SYS(pread64), 0 },
	{ SCMP_SYS(pwrite64), CALL_WRITE },
	{ SCMP_SYS(readv), CALL_VECTOR },
	{ SCMP_SYS(writev), CALL_VECTOR | CALL_WRITE },
	{ SCMP_SYS(preadv), CALL_VECTOR },
	{ SCMP_SYS(pwritev), CALL_VECTOR | CALL_WRITE },
	{ SCMP_SYS(preadv2), CALL_VECTOR },
	{ SCMP_SYS(pwritev2), CALL_VECTOR | CALL_WRITE },
};

static const int requests[] = { I2C_SLAVE, I2C_SLAVE_FORCE, I2C_RDWR, I2C_SMBUS };

static int add_rules(scmp_filter_ctx filter)
{
	int ret = seccomp_attr_set(filter, SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_ALLOW);

	/* A 64-bit Raspberry Pi OS runs 32-bit programs too. */
	if (!ret && seccomp_arch_native() == SCMP_ARCH_AARCH64)
		ret = seccomp_arch_add(filter, SCMP_ARCH_ARM);
	for (size_t i = 0; !ret && i < ARRAY_SIZE(calls); i++)
		ret = seccomp_rule_add(filter, SCMP_ACT_TRACE(calls[i].kind), calls[i].number, 0);
	/* The kernel reads only the low 32 bits of a request. */
	for (size_t i = 0; !ret && i < ARRAY_SIZE(requests); i++)
		ret = seccomp_rule_add(filter, SCMP_ACT_TRACE(CALL_IOCTL), SCMP_SYS(ioctl), 1,
				       SCMP_A1(SCMP_CMP_MASKED_EQ, UINT32_MAX, requests[i]));
	return ret;
}

static int load(scmp_filter_ctx filter, bool no_new_privileges)
{
	return seccomp_attr_set(filter, SCMP_FLTATR_API_SYSRAWRC, true) ?:
	       seccomp_attr_set(filter, SCMP_FLTATR_CTL_NNP, no_new_privileges) ?:
	       seccomp_load(filter);
}

/* From now on these calls stop for the tracer, in this process and all that it starts. */
bool install_filter(void)
{
	__u32 arch = seccomp_arch_native();
	bool known = arch == SCMP_ARCH_AARCH64 || arch == SCMP_ARCH_ARM || arch == SCMP_ARCH_X86_64;
	scmp_filter_ctx filter = known ? seccomp_init(SCMP_ACT_ALLOW) : NULL;
	int ret = filter ? add_rules(filter) ?: load(filter, false) : -EOPNOTSUPP;

	/* Without root, a filter needs no_new_privs, so the program cannot use sudo. */
	if (ret == -EACCES)
		ret = load(filter, true);
	errno = -ret;
	return !ret;
}
