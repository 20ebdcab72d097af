// SPDX-License-Identifier: GPL-2.0-only
/* What the suites share: memory, bytes as text, and a device with properties. */

#include <linux/device.h>
#include <linux/module.h>

#include "../monoled_cmds.h"
#include "../monoled_compat.h"
#include "../monoled_config.h"
#include "../monoled_match.h"
#include "monoled_fixture.h"

void *monoled_test_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

const char *monoled_test_hex(struct kunit *test, const u8 *bytes, unsigned int len)
{
	char *text = monoled_test_alloc(test, 3 * len + 1);

	if (len)
		sprintf(text, "%*ph", len, bytes);

	return text;
}

void monoled_expect_cmds(struct kunit *test, const struct monoled_cmds *cmds, const char *hex)
{
	KUNIT_EXPECT_STREQ(test, monoled_test_hex(test, cmds->bytes, cmds->len), hex);
}

struct rnd_state *monoled_test_seed(struct kunit *test)
{
	struct rnd_state *rnd = monoled_test_alloc(test, sizeof(*rnd));

	prandom_seed_state(rnd, 1306);

	return rnd;
}

/* Takes the place of the case's earlier device, if it has one. */
struct device *monoled_test_device(struct kunit *test, const struct property_entry *props)
{
	struct device *dev;

	monoled_test_exit(test);
	/* No owner: Linux 6.1 runs the suites before the module is in sysfs. */
	dev = __root_device_register(MONOLED_TEST_DEVICE, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	test->priv = dev;

	if (props)
		KUNIT_ASSERT_EQ(test, device_create_managed_software_node(dev, props, NULL), 0);

	return dev;
}

void monoled_test_exit(struct kunit *test)
{
	if (test->priv)
		root_device_unregister(test->priv);
	test->priv = NULL;
}

int monoled_test_read_config(struct kunit *test, struct monoled_config *cfg, const char *compatible,
			     const struct property_entry *props)
{
	const struct monoled_model *model = monoled_match_name(compatible);

	KUNIT_ASSERT_NOT_NULL(test, model);

	return monoled_config_read(cfg, monoled_test_device(test, props), model, model->chip);
}

struct monoled_config *monoled_test_config(struct kunit *test, const char *compatible,
					   const struct property_entry *props)
{
	struct monoled_config *cfg = monoled_test_alloc(test, sizeof(*cfg));

	KUNIT_ASSERT_EQ(test, monoled_test_read_config(test, cfg, compatible, props), 0);

	return cfg;
}

MONOLED_IMPORT_KUNIT_NS();
MODULE_DESCRIPTION("KUnit tests for monoled");
MODULE_LICENSE("GPL");
