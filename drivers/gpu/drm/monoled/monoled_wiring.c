// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs folder "wiring": the values resolved from the compatible, size and properties. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "monoled.h"

#define WIRING_ATTR(name, value)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	struct monoled *oled = dev_get_drvdata(dev);						\
	const struct monoled_config *cfg = READ_ONCE(oled->flush.panel.cfg);			\
												\
	return sysfs_emit(buf, "%u\n", value);							\
}												\
static DEVICE_ATTR_RO(name)

WIRING_ATTR(lines, cfg->lines);
WIRING_ATTR(col_offset, cfg->col_offset);
WIRING_ATTR(page_offset, cfg->page_offset);
WIRING_ATTR(com_offset, cfg->com_offset);
WIRING_ATTR(segment_remap, cfg->segment_remap);
WIRING_ATTR(com_down, cfg->com_down);
WIRING_ATTR(com_alt, cfg->com_alt);
WIRING_ATTR(com_swap, cfg->com_swap);

static struct attribute *monoled_wiring_attrs[] = {
	&dev_attr_lines.attr,
	&dev_attr_col_offset.attr,
	&dev_attr_page_offset.attr,
	&dev_attr_com_offset.attr,
	&dev_attr_segment_remap.attr,
	&dev_attr_com_down.attr,
	&dev_attr_com_alt.attr,
	&dev_attr_com_swap.attr,
	NULL
};

const struct attribute_group monoled_wiring_group = {
	.name = "wiring",
	.attrs = monoled_wiring_attrs,
};
