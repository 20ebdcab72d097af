// SPDX-License-Identifier: GPL-2.0-only
/* Checks values from properties, parameters and sysfs, and logs why one is refused. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/string.h>

#include "monoled_compat.h"
#include "monoled_property.h"

/* Any member of the video group can send bad text, and the log may be on the console. */
static bool monoled_may_log(void)
{
	static DEFINE_RATELIMIT_STATE(limit, DEFAULT_RATELIMIT_INTERVAL, DEFAULT_RATELIMIT_BURST);

	return ___ratelimit(&limit, KBUILD_MODNAME);
}

/* Say why a write to sysfs is refused. All refusals share one rate limit. */
void monoled_sysfs_err(struct device *dev, const char *fmt, ...)
{
	va_list args;
	struct va_format message = { fmt, &args };

	va_start(args, fmt);
	if (monoled_may_log())
		dev_err(dev, "%pV", &message);
	va_end(args);
}

/* How much of a user's @text to log. Print it with %*pE, which escapes control characters. */
int monoled_quote_len(const char *text)
{
	return min_t(size_t, strcspn(text, "\n"), 32);
}

/* @dev is NULL for a module parameter. Returns -EINVAL. */
int monoled_range_reject(struct device *dev, const char *name, const char *given,
			 const struct monoled_range *range)
{
	int shown = monoled_quote_len(given);
	unsigned int i, len = 0;
	char allowed[64];

	if (!range->count && range->min == range->max)
		snprintf(allowed, sizeof(allowed), "%u", range->min);
	else if (!range->count)
		snprintf(allowed, sizeof(allowed), range->hex ? "0x%02x to 0x%02x" : "%u to %u",
			 range->min, range->max);

	for (i = 0; i < range->count; i++)
		len += scnprintf(allowed + len, sizeof(allowed) - len,
				 range->hex ? "%s0x%02x" : "%s%u",
				 !i ? "" : i + 1 < range->count ? ", " : " or ", range->values[i]);

	if (dev)
		dev_err(dev, "%s is '%*pE'; it must be %s\n", name, shown, given, allowed);
	else
		pr_err(KBUILD_MODNAME ": %s is '%*pE'; it must be %s\n", name, shown, given,
		       allowed);

	return -EINVAL;
}

/* Stricter than kstrtobool(), which reads only the first letter. */
static int monoled_parse_flag(const char *text, u32 *value)
{
	*value = sysfs_streq(text, "Y") || sysfs_streq(text, "y");

	return *value || sysfs_streq(text, "N") || sysfs_streq(text, "n") ? 0 : -EINVAL;
}

/* Decimal or hexadecimal, but not octal: 010 is ten. */
int monoled_parse_number(const char *text, u32 *value)
{
	return kstrtou32(text, strncasecmp(text, "0x", 2) ? 10 : 16, value);
}

int monoled_range_parse(struct device *dev, const char *name, const char *text,
			const struct monoled_range *range, u32 *value)
{
	u32 parsed;
	int ret;

	ret = monoled_parse_number(text, &parsed);
	if (ret && range->max == 1)
		ret = monoled_parse_flag(text, &parsed);
	if (ret || !monoled_range_has(range, parsed))
		return monoled_may_log() ? monoled_range_reject(dev, name, text, range) : -EINVAL;

	*value = parsed;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_range_parse);

/* Leaves @value alone if the property is absent. */
int monoled_property_u32(struct device *dev, const char *name,
			 const struct monoled_range *range, u32 *value)
{
	char given[16];
	u32 cell;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u8(dev, name) != sizeof(cell) ||
	    device_property_read_u32(dev, name, &cell))
		return monoled_range_reject(dev, name, "not one cell", range);

	if (!monoled_range_has(range, cell)) {
		snprintf(given, sizeof(given), range->hex ? "0x%02x" : "%u", cell);
		return monoled_range_reject(dev, name, given, range);
	}

	*value = cell;

	return 0;
}

/* Refuse a value: "flag = <0>" would count as set, which its author cannot have meant. */
int monoled_property_flag(struct device *dev, const char *name, bool *set)
{
	*set = device_property_present(dev, name);
	if (*set && device_property_count_u8(dev, name) != 0) {
		dev_err(dev, "%s is a flag; it must have no value\n", name);
		return -EINVAL;
	}

	return 0;
}
