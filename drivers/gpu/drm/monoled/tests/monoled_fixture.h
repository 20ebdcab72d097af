/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_FIXTURE_H
#define MONOLED_FIXTURE_H

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/string.h>

struct monoled_cmds;
struct monoled_config;

/* Parameters for KUNIT_CASE_PARAM() from table##_cases, whose rows have a name. */
#define MONOLED_PARAMS(table)							\
	static void table##_desc(const typeof(*table##_cases) *row, char *desc)	\
	{									\
		strscpy(desc, row->name, KUNIT_PARAM_DESC_SIZE);		\
	}									\
	KUNIT_ARRAY_PARAM(table, table##_cases, table##_desc)

#define MONOLED_TEST_DEVICE	"monoled-kunit"
#define MONOLED_WIDTH(n)	PROPERTY_ENTRY_U32("solomon,width", n)
#define MONOLED_HEIGHT(n)	PROPERTY_ENTRY_U32("solomon,height", n)

void *monoled_test_alloc(struct kunit *test, size_t size);
const char *monoled_test_hex(struct kunit *test, const u8 *bytes, unsigned int len);
void monoled_expect_cmds(struct kunit *test, const struct monoled_cmds *cmds, const char *hex);

/* A suite that uses these has monoled_test_exit() as its exit. */
struct device *monoled_test_device(struct kunit *test, const struct property_entry *props);
int monoled_test_read_config(struct kunit *test, struct monoled_config *cfg, const char *compatible,
			     const struct property_entry *props);
struct monoled_config *monoled_test_config(struct kunit *test, const char *compatible,
					   const struct property_entry *props);
void monoled_test_exit(struct kunit *test);

/* The same numbers in every run. */
struct rnd_state *monoled_test_seed(struct kunit *test);

static inline u32 monoled_random_below(struct rnd_state *rnd, u32 limit)
{
	return prandom_u32_state(rnd) % limit;
}

static inline u64 monoled_random_u64(struct rnd_state *rnd)
{
	u64 high = prandom_u32_state(rnd);

	return high << 32 | prandom_u32_state(rnd);
}

#endif
