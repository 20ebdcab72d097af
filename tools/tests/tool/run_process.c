// SPDX-License-Identifier: GPL-2.0-only
/* Under monoledctl run a program is the process that it would be without, but for one address. */
/* rig-user-space */
#include <grp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define RUN "monoledctl run -- "
#define VIDEO 44
#define I2C 998
#define NOBODY 65534

/* Lights the top left pixel, or with 00, darkens it. */
#define CORNER(byte) "echo '80 b0 80 00 80 10 40 " byte "' | talk write"

static void expect_corner(struct panel *panel, bool lit, int ms)
{
	struct picture pic = picture_blank(128, 64);

	pic.lit[0][0] = lit;
	expect_glass_within(panel, &pic, ms);
}

/* It ends with @status, and has said something that matches @regex. */
static void says(int status, const char *regex, const char *command)
{
	context("%s", command);
	CHECK_EQ(try_run("%s >/tmp/said 2>&1", command), status);
	CHECK_MATCH(read_text("/tmp/said"), regex);
}

static pid_t start(const char *script)
{
	pid_t pid;

	unlink("/tmp/ready");
	pid = MUST(fork());
	if (!pid) {
		setpgid(0, 0);
		MUST(execlp("monoledctl", "monoledctl", "run", "sh", "-c", script, NULL));
	}
	for (long long deadline = now_us() + 60000000; !exists("/tmp/ready"); )
		CHECK(keep_waiting(deadline));
	return pid;
}

static int wait_for(pid_t pid, int flags)
{
	int status;

	MUST(waitpid(pid, &status, flags));
	return status;
}

static void expect_tracer_to_end(void)
{
	for (long long deadline = now_us() + 5000000; !try_run("pidof monoledctl"); )
		CHECK(keep_waiting(deadline));
}

TEST(command_line)
{
	says(1, "no panel found", RUN "true");
	panel_up();
	says(2, "usage: monoledctl run", "monoledctl run");
	says(127, "nowhere: No such file", RUN "nowhere");
	says(126, "/etc/passwd: Permission denied", RUN "/etc/passwd");
	says(2, "--chip can't be 'st7735'", "monoledctl run --chip st7735 true");
	says(2, "--size can't be '128x65'.* 128x64", "monoledctl run --size 128x65 true");
	says(2, "--bus can't be 'one'", "monoledctl run --bus one true");
	says(2, "0x78 is 0x3c", "monoledctl run --address 0x78 true");
	says(1, "no /dev/i2c-7 .*--bus", "monoledctl run --bus 7 true");
	says(1, "cannot trace the program.*another run", RUN RUN "true");
	expect_tracer_to_end();
}

TEST(arguments_streams_and_status)
{
	const char *state = "sh -c 'grep ^Sig[BI] /proc/$$/status; ls /proc/$$/fd; pwd; env'";

	panel_up();
	CHECK_STR(run(RUN "printf '[%%s]' -p '' 'a b' '$HOME' -- --help"),
		  "[-p][][a b][$HOME][--][--help]");
	CHECK_STR(run("monoledctl run echo --help -V"), "--help -V");
	CHECK_STR(run("echo in | " RUN "sh -c 'cat; echo err >&2' 2>/tmp/err"), "in");
	CHECK_STR(read_text("/tmp/err"), "err");
	CHECK_EQ(try_run(RUN "sh -c 'exit 42'"), 42);
	CHECK_EQ(try_run(RUN "true <&- >&- 2>&-"), 0);
	CHECK_STR(run("trap '' HUP; " RUN "%s 7</dev/null", state),
		  run("trap '' HUP; %s 7</dev/null", state));
}

TEST(signals)
{
	struct panel *panel = panel_up();
	pid_t pid;

	context("the picture that it draws as it ends, after a signal to its whole group");
	pid = start("trap \"" CORNER("01") "; exit 3\" TERM; : >/tmp/ready; sleep 99 & wait");
	sleep_ms(1000);
	MUST(kill(-pid, SIGTERM));
	CHECK_EQ(WEXITSTATUS(wait_for(pid, 0)), 3);
	expect_corner(panel, true, 0);

	context("stop, continue and kill");
	pid = start(": >/tmp/ready; sleep 1; " CORNER("00") "; exec sleep 99");
	MUST(kill(pid, SIGTSTP));
	CHECK_EQ(WSTOPSIG(wait_for(pid, WUNTRACED)), SIGTSTP);
	sleep_ms(3000);
	expect_corner(panel, true, 0);
	MUST(kill(pid, SIGCONT));
	expect_corner(panel, false, 3000);
	MUST(kill(pid, SIGKILL));
	CHECK_EQ(WTERMSIG(wait_for(pid, 0)), SIGKILL);
	expect_tracer_to_end();

	context("the tracer is killed");
	pid = start(": >/tmp/ready; exec sleep 99");
	run("killall -9 monoledctl");
	CHECK_EQ(WTERMSIG(wait_for(pid, 0)), SIGKILL);
}

/* run() reads until the pipe is closed, so the tracer must not keep it open. */
TEST(daemon_outlives_its_parent)
{
	struct panel *panel = panel_up();

	run(RUN "sh -c \"(sleep 5; %s) >/dev/null 2>&1 &\" 2>&1", CORNER("01"));
	expect_corner(panel, false, 0);
	expect_corner(panel, true, 10000);
	expect_tracer_to_end();
}

TEST(module_is_free_at_once)
{
	struct panel *panel = panel_up(.params = "keep_picture=1");

	allow_rule("left-on");
	run("echo '40 01' | " RUN "talk write && rmmod monoled");
	expect_corner(panel, true, 0);
}

static void as_nobody(bool video, int status, const char *regex, const char *command)
{
	unlink("/tmp/said");
	if (!MUST(fork())) {
		MUST(setgroups(1 + video, (gid_t []){ I2C, VIDEO }));
		MUST(setgid(NOBODY));
		MUST(setuid(NOBODY));
		says(status, regex, command);
		exit(EXIT_SUCCESS);
	}
	CHECK_EQ(wait_for(-1, 0), 0);
}

/* The rig's kernel has Yama, which is strictest with a process that is not the tracer's child. */
TEST(without_root)
{
	struct panel *panel = panel_up();

	run("chown :%d /dev/fb0; chown :%d /dev/i2c-1; chmod 660 /dev/fb0 /dev/i2c-1", VIDEO, I2C);
	as_nobody(false, 1, "join the video group", RUN "true");
	as_nobody(true, 0, "^$", RUN "sh -c \"echo 40 01 | talk threads; true\"");
	expect_corner(panel, true, 0);

	/* With no udev rule for the backlight, off is a black picture. That is said once. */
	as_nobody(true, 0, "cannot set bl_power .*video group",
		  "echo '00 81 20 ae' | " RUN "talk write");
	CHECK_EQ(count_matches(read_text("/tmp/said"), "."), 1);
	expect_corner(panel, false, 0);
	as_nobody(true, 0, "^$", "(echo '00 81 20' | " RUN "talk write 2>&-)");
	settle(panel);
	expect_corner(panel, false, 0);
}

TEST(other_addresses_and_buses)
{
	struct panel *panel = panel_up();
	struct panel *beside = panel_plug(.address = 0x3d, .sim = "strict=0");
	struct panel *elsewhere = panel_plug(.bus = "i2c0", .sim = "strict=0");

	run("echo '00 81 11' | " RUN "talk byte 1 3d");
	CHECK_EQ(sim_state(beside, "contrast"), 0x11);
	run("echo '00 81 22' | " RUN "talk rdwr 0 3c");
	CHECK_EQ(sim_state(elsewhere, "contrast"), 0x22);
	says(1, "Remote I/O error", "echo 00 00 | " RUN "talk write 1 50");

	/* The options move the program's chip, and uncover the real one. */
	run("echo '40 01' | monoledctl run --bus 0 --address 0x50 talk write 0 50");
	expect_corner(panel, true, 0);
	says(1, "busy", "echo 00 00 | monoledctl run --address 3d talk write");
}

TEST(junk_calls_get_the_kernels_answers)
{
	int count = 1500;

	panel_up();
	panel_plug(.bus = "i2c0", .sim = "strict=0");
	allow_rule("left-on|pump");
	/* Some kernels log these refusals: on the bare bus, and for calls that run passes on. */
	allow_log("^i2c i2c-[01]: Invalid block (read|write) size");
	run("babble /dev/i2c-0 %d >/tmp/bare", count);
	run(RUN "babble /dev/i2c-1 %d >/tmp/run; diff /tmp/bare /tmp/run", count);
	CHECK_GE(atoi(run("grep -c ' [1-9]' /tmp/run")), count / 10);
}

TEST(panel_goes_away)
{
	struct panel *panel = panel_up();

	run("(printf '40 01\\nsleep 2000\\n40 01\\nsleep 500\\n40 01\\n' | " RUN
	    "talk write; echo ended $?) >/tmp/said 2>&1 &");
	expect_corner(panel, true, 2000);
	panel_unbind(panel);
	sleep_ms(4000);
	CHECK_MATCH(read_text("/tmp/said"), "fb0: No such device\n.*Remote I/O error\nended 1");
}

TEST(tracer_is_not_named_as_the_program)
{
	panel_up();
	start(": >/tmp/ready; exec sleep 99");
	CHECK_STR(run("xargs -0 </proc/$(pidof monoledctl)/cmdline | xargs"), "monoledctl run");
}

/* A message takes 9 us a byte, so 74 ms. Another process's calls must not wait for that. */
TEST(only_the_thread_that_draws_is_paced)
{
	long long began;

	panel_up();
	run("yes \"$(echo 40 $(yes 00 | head -n 8191))\" | head -n 40 >/tmp/frames");
	began = now_us();
	run(RUN "sh -c '(talk write </tmp/frames; : >/tmp/drawn) & sleep 0.5; %s'",
	    "dd if=/dev/zero of=/dev/null bs=1 count=100 && [ ! -e /tmp/drawn ] && wait");
	CHECK_GE(now_us() - began, 39 * 8192 * 9);
}
