// SPDX-License-Identifier: GPL-2.0-only
/* Splitting and retrying, on a bus that only records its writes. */

#include "../monoled_bus.h"
#include "../monoled_cmds.h"
#include "../monoled_plan.h"
#include "monoled_fixture.h"

/*
 * Bit n of @fails makes write n fail. @writes has each write's commands, then
 * its data in brackets, then a ! if it failed.
 */
struct bus_case {
	const char *name;
	struct monoled_bus bus;
	unsigned long fails;
	const char *writes;
	int result;
};

struct fake_bus {
	struct kunit *test;
	struct monoled_bus bus;
	unsigned long fails;
	char notes[160];
	unsigned int len;
};

static int fake_write(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds, const u8 *data,
		      unsigned int ndata)
{
	struct fake_bus *fake = container_of(bus, struct fake_bus, bus);
	bool fails = fake->fails & 1;

	fake->fails >>= 1;
	fake->len += scnprintf(fake->notes + fake->len, sizeof(fake->notes) - fake->len, "%s[%s]%s",
			       monoled_test_hex(fake->test, cmds, ncmds),
			       monoled_test_hex(fake->test, data, ndata), fails ? "!" : "");

	return fails ? -EREMOTEIO : 0;
}

static const struct monoled_bus_ops fake_ops = { .write = fake_write };

static struct fake_bus *fake_bus(struct kunit *test, const struct bus_case *row)
{
	struct fake_bus *fake = monoled_test_alloc(test, sizeof(*fake));

	fake->test = test;
	fake->fails = row->fails;
	fake->bus = row->bus;
	fake->bus.max_data = row->bus.max_cmds;
	fake->bus.ops = &fake_ops;

	return fake;
}

static const struct bus_case ram_cases[] = {
	{ "whole", { .max_cmds = 8 }, 0, "b2 0e 11[01 02 03 04]" },
	{ "on the same page", { .max_cmds = 8, .page = 2, .page_known = true }, 0,
	  "0e 11[01 02 03 04]" },
	{ "in pieces", { .max_cmds = 3 }, 0, "b2 0e 11[01 02 03][04]" },
	{ "a seek in pieces", { .max_cmds = 2 }, 0, "b2 0e[]11[01 02][03 04]" },
	{ "a host that repeats", { .max_cmds = 3, .may_repeat = true }, 0,
	  "b2 0e 11[01 02 03]01 12[04]" },
	{ "only the failed piece again", { .max_cmds = 3 }, 0x2,
	  "b2 0e 11[01 02 03][04]!b2 01 12[04]" },
	{ "four tries", { .max_cmds = 3 }, 0x1e,
	  "b2 0e 11[01 02 03][04]!b2 01 12[04]!b2 01 12[04]!b2 01 12[04]!", -EREMOTEIO },
	{ "one try on a bus that is down", { .max_cmds = 8, .failures = 4 }, 0x1,
	  "b2 0e 11[01 02 03 04]!", -EREMOTEIO },
	{ "one try on 3-wire SPI", { .max_cmds = 8, .loses_bit_sync = true }, 0x1,
	  "b2 0e 11[01 02 03 04]!", -EREMOTEIO },
};

MONOLED_PARAMS(ram);

static void bus_writes_ram(struct kunit *test)
{
	static const struct monoled_span span = { .page = 2, .x = 0x1e, .width = 4 };
	static const u8 data[] = { 1, 2, 3, 4 };
	const struct bus_case *row = test->param_value;
	struct fake_bus *fake = fake_bus(test, row);

	KUNIT_EXPECT_EQ(test, monoled_bus_write_ram(&fake->bus, &span, data), row->result);
	KUNIT_EXPECT_STREQ(test, &fake->notes[0], row->writes);
}

static const struct bus_case cmds_cases[] = {
	{ "whole", { .max_cmds = 8 }, 0, "a1 21 00 7f 40 81 cf[]" },
	{ "cut between commands", { .max_cmds = 6 }, 0, "a1 21 00 7f 40[]81 cf[]" },
	{ "joined commands stay together", { .max_cmds = 4 }, 0, "a1[]21 00 7f 40[]81 cf[]" },
	{ "unless they cannot", { .max_cmds = 2 }, 0, "a1[]21 00[]7f 40[]81 cf[]" },
	{ "a host that repeats", { .max_cmds = 8, .may_repeat = true }, 0,
	  "e3 e3 a1 21 00 7f 40[]e3 e3 81 cf[]" },
	{ "no-ops before a retry", { .max_cmds = 6 }, 0x2,
	  "a1 21 00 7f 40[]81 cf[]!e3 e3 81 cf[]" },
	{ "a retry begins at the opcode", { .max_cmds = 2 }, 0x4,
	  "a1[]21 00[]7f 40[]!e3 e3[]21 00[]7f 40[]81 cf[]" },
};

MONOLED_PARAMS(cmds);

static void bus_writes_cmds(struct kunit *test)
{
	const struct bus_case *row = test->param_value;
	struct fake_bus *fake = fake_bus(test, row);
	struct monoled_cmds cmds = { };

	monoled_cmd(&cmds, 0xa1);
	monoled_cmd(&cmds, 0x21, 0, 0x7f);
	monoled_cmd_joined(&cmds, 0x40);
	monoled_cmd(&cmds, 0x81, 0xcf);

	KUNIT_EXPECT_EQ(test, monoled_bus_write_cmds(&fake->bus, &cmds), row->result);
	KUNIT_EXPECT_STREQ(test, &fake->notes[0], row->writes);
}

static struct kunit_case monoled_bus_cases[] = {
	KUNIT_CASE_PARAM(bus_writes_ram, ram_gen_params),
	KUNIT_CASE_PARAM(bus_writes_cmds, cmds_gen_params),
	{ }
};

static struct kunit_suite monoled_bus_suite = {
	.name = "monoled_bus",
	.test_cases = monoled_bus_cases,
};

kunit_test_suite(monoled_bus_suite);
