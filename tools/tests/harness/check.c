// SPDX-License-Identifier: GPL-2.0-only
/* Checks, and the files, commands and clocks that they look at. */
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/timerfd.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "internal.h"

#define HANG_US 180000000

static char *doing;

char *vformat(const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	return text;
}

char *format(const char *fmt, ...)
{
	char *text;

	FORMAT_INTO(text);
	return text;
}

void context(const char *fmt, ...)
{
	free(doing);
	FORMAT_INTO(doing);
}

void fail(const char *fmt, ...)
{
	char *text;

	FORMAT_INTO(text);
	fflush(stdout);
	fprintf(stderr, "%s%s%s\n", doing ?: "", doing ? ": " : "", text);
	exit(EXIT_FAILURE);
}

void skip(const char *fmt, ...)
{
	char *text;

	FORMAT_INTO(text);
	write_text(SKIP_REASON, text);
	exit(EXIT_SKIP);
}

void tell(const char *kind, const char *text)
{
	int fd = MUST(open("/dev/ttyAMA0", O_WRONLY | O_NOCTTY));

	dprintf(fd, "@%s %s\n", kind, text);
	close(fd);
}

void note(const char *fmt, ...)
{
	char *text;

	FORMAT_INTO(text);
	tell("note", text);
}

void check_true(const char *file, int line, const char *text, bool value)
{
	if (!value)
		fail("%s:%d: expected %s", file, line, text);
}

void check_order(const char *file, int line, const char *text, long long a, long long b,
		 const char *allowed)
{
	if (!strchr(allowed, a < b ? '<' : a > b ? '>' : '='))
		fail("%s:%d: expected %s, but they are %lld and %lld", file, line, text, a, b);
}

void check_match(const char *file, int line, const char *text, const char *regex)
{
	if (!count_matches(text, regex))
		fail("%s:%d: nothing matches /%s/ in:\n%s", file, line, regex, text);
}

long check_call(const char *file, int line, const char *text, long result)
{
	if (result < 0)
		fail("%s:%d: %s gave %ld (errno: %m)", file, line, text, result);
	return result;
}

int count_matches(const char *text, const char *regex)
{
	int count = 0;
	regmatch_t match;
	regex_t compiled;

	if (regcomp(&compiled, regex, REG_EXTENDED | REG_NEWLINE))
		fail("/%s/ is not a regular expression", regex);
	while (!regexec(&compiled, text, 1, &match, 0)) {
		count++;
		text = strchr(text + match.rm_eo - (match.rm_eo > match.rm_so), '\n');
		if (!text || !*++text)
			break;
	}
	regfree(&compiled);
	return count;
}

char *exactly(const char *text)
{
	char *regex = malloc(2 * strlen(text) + 5), *end = stpcpy(regex, "\\`");

	for (; *text; text++) {
		if (strchr("\\.[()*+?{|^$", *text))
			*end++ = '\\';
		*end++ = *text;
	}
	stpcpy(end, "\\'");
	return regex;
}

long long field(const char *text, const char *name)
{
	size_t len = strlen(name);

	for (const char *at = text; (at = strstr(at, name)); at++)
		if ((at == text || isspace(at[-1])) && (at[len] == ' ' || at[len] == '='))
			return strtoll(at + len + 1, NULL, 0);
	fail("there is no '%s' in:\n%s", name, text);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

char *find_path(const char *pattern)
{
	glob_t found;
	char *path = glob(pattern, 0, NULL, &found) ? NULL : strdup(found.gl_pathv[0]);

	globfree(&found);
	return path;
}

static char *read_all(int fd, const char *name, size_t *size)
{
	char *bytes, chunk[16384];
	FILE *all = open_memstream(&bytes, size);
	ssize_t got;

	while ((got = read(fd, chunk, sizeof(chunk))) > 0)
		fwrite(chunk, 1, got, all);
	if (got < 0)
		fail("cannot read %s: %m", name);
	fclose(all);
	return bytes;
}

static char *chomp(char *text, size_t size)
{
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';
	return text;
}

void *read_bytes(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY);
	char *bytes;

	if (fd < 0)
		fail("cannot open %s: %m", path);
	bytes = read_all(fd, path, size);
	close(fd);
	return bytes;
}

char *read_text(const char *path)
{
	size_t size;
	char *text = read_bytes(path, &size);

	return chomp(text, size);
}

int try_write_bytes(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644);
	ssize_t done;
	int ret;

	if (fd < 0)
		return -errno;
	done = write(fd, bytes, size);
	ret = done < 0 ? -errno : (size_t)done < size ? -ENOSPC : 0;
	close(fd);
	errno = -ret;
	return ret;
}

int try_write(const char *path, const char *text)
{
	return try_write_bytes(path, text, strlen(text));
}

void write_text(const char *path, const char *text)
{
	if (try_write(path, text))
		fail("cannot write '%s' to %s: %m", text, path);
}

int try_run(const char *fmt, ...)
{
	char *command;
	int status;

	FORMAT_INTO(command);
	status = MUST(system(command));
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

char *run(const char *fmt, ...)
{
	char *command, *output;
	size_t size;
	FILE *pipe;

	FORMAT_INTO(command);
	pipe = popen(command, "r");
	CHECK(pipe);
	output = read_all(fileno(pipe), command, &size);
	if (pclose(pipe))
		fail("%s`%s` failed", output, command);
	return chomp(output, size);
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void sleep_us(long long us)
{
	struct timespec left = { us / 1000000, us % 1000000 * 1000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

void sleep_ms(long long ms)
{
	sleep_us(ms * 1000);
}

bool real_time(void)
{
	return getenv("RIG_PARALLEL");
}

bool exact_clock(void)
{
	return !real_time() && !debug_kernel();
}

bool overdue(long long deadline_us)
{
	return now_us() >= deadline_us + (real_time() ? HANG_US : 0);
}

bool keep_waiting(long long deadline_us)
{
	long long left = deadline_us - now_us();

	if (overdue(deadline_us))
		return false;
	sleep_us(left > 0 && left < 10000 ? left : 10000);
	return true;
}

void expect_within(long long began_us, int ms)
{
	if (overdue(began_us + ms * 1000LL))
		fail("it took %lld us, and may take %d ms", now_us() - began_us, ms);
}

void suspend(int seconds)
{
	/* The kernel refuses to sleep with an alarm less than 2 s away. */
	struct itimerspec wake = { .it_value.tv_sec = seconds + 3 };
	int timer = MUST(timerfd_create(CLOCK_BOOTTIME_ALARM, 0));

	MUST(timerfd_settime(timer, 0, &wake, NULL));
	write_text("/sys/power/state", "freeze");
	close(timer);
}

bool kernel_at_least(int major, int minor)
{
	struct utsname name;

	uname(&name);
	return strverscmp(name.release, format("%d.%d", major, minor)) >= 0;
}

bool debug_kernel(void)
{
	return exists("/sys/kernel/debug/kmemleak");
}

void allow(const char *list, const char *regex)
{
	char *path = format(CASE_DIR "/%s", list);
	char *old = exists(path) ? read_text(path) : NULL;

	if (!old || !strstr(old, format("(%s)", regex)))
		write_text(path, format("%s%s(%s)", old ?: "", old ? "|" : "", regex));
}

bool is_allowed(const char *list, const char *line)
{
	char *path = format(CASE_DIR "/%s", list);

	return exists(path) && count_matches(line, read_text(path));
}
