// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs in the rig, with a case for each in an emulated Pi's record. Further
 * cases spoil the last one, which ends in a power-off, and must see it fail.
 *
 *	pi-judge RECORD BUS WIRES	BUS and WIRES are those of struct board
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "replay.h"

#define VERDICT "/tmp/verdict"
#define LONG_WRITE 200	/* hex digits; only pixels come in such numbers */

static struct board board;
static struct session *last;

static void judge(const void *session)
{
	replay(board, session);
}

static struct event *last_picture(void)
{
	for (int i = last->count - 1; i >= 0; i--)
		if (!strcmp(log_message(&last->events[i]), "expect picture"))
			return &last->events[i];
	fail("%s has no picture", last->name);
}

static void flip_one_bit(void)
{
	struct event *event = last_picture();
	char *digit;

	while (strcmp(event->kind, "write") || strlen(event->text) < LONG_WRITE)
		CHECK(event-- > last->events);
	digit = event->text + LONG_WRITE / 2;
	*digit = *format("%lx", strtol((char[]){ *digit, 0 }, NULL, 16) ^ 1);
}

/* Leaves the kernel's last words, without the traffic before them. */
static void drop_power_off(void)
{
	struct event *next = last_picture() + 1;

	*next = last->events[last->count - 1];
	last->count = next + 1 - last->events;
}

static void cut_short(void)
{
	last->count = last_picture() + 1 - last->events;
}

static void add_warning(void)
{
	last->events[0].text = "<4>[0.0] monoled: a warning";
}

static void hurry(void)
{
	for (int i = 0; i < last->count; i++)
		last->events[i].us = last->events[i].us * 8 / 10;
}

static const struct spoiler {
	const char *name;
	void (*spoil)(void);
	const char *verdict;
	const char *wire;	/* without which it does no harm */
} spoilers[] = {
	{ "flipped-bit", flip_one_bit, ": 1 wrong pixels" },
	{ "missing-power-off", drop_power_off, "the panel is not off" },
	{ "unfinished-record", cut_short, "expected ended_off" },
	{ "kernel-warning", add_warning, "complained: .*a warning" },
	{ "short-delays", hurry, " rail-delay ", "vbat" },
};

static void judge_spoilt(const void *row)
{
	const struct spoiler *spoiler = row;
	int status;

	spoiler->spoil();
	if (!MUST(fork())) {
		CHECK(freopen(VERDICT, "w", stderr));
		replay(board, last);
		exit(EXIT_SUCCESS);
	}
	MUST(wait(&status));
	CHECK(status);
	CHECK_MATCH(read_text(VERDICT), spoiler->verdict);
	allow_rule("left-on|rail-delay");
}

int main(int argc, char **argv)
{
	struct session *sessions;
	int count;

	CHECK_EQ(argc, 4);
	board = (struct board){ .bus = argv[2], .wires = argv[3] };
	count = load_sessions(argv[1], &sessions);
	CHECK(count);
	last = &sessions[count - 1];

	for (int i = 0; i < count; i++)
		add_case(sessions[i].name, judge, &sessions[i]);
	for (int i = 0; i < ARRAY_SIZE(spoilers); i++)
		if (!spoilers[i].wire || strstr(board.wires, spoilers[i].wire))
			add_case(format("notices/%s", spoilers[i].name), judge_spoilt,
				 &spoilers[i]);
	return run_cases(1, argv);
}
