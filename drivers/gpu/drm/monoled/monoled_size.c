// SPDX-License-Identifier: GPL-2.0-only
/* The size of the glass: what was asked for, and what a chip can drive. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "monoled_chip.h"
#include "monoled_fbtft.h"
#include "monoled_property.h"
#include "monoled_size.h"

static char *param_width, *param_height;

module_param_named(width, param_width, charp, 0444);
MODULE_PARM_DESC(width, "Columns of the glass (default: 128)");
module_param_named(height, param_height, charp, 0444);
MODULE_PARM_DESC(height, "Rows of the glass (default: the chip's usual, for most 64)");

/* As for a setting, a module parameter wins over the property. */
static int monoled_side_read(struct device *dev, const char *property, const char *name,
			     const char *param, const struct monoled_range *range, u32 *value)
{
	if (param)
		return monoled_range_parse(dev, name, param, range, value);

	return monoled_property_u32(dev, property, range, value);
}

/* The same with no check and no message. monoled_side_read() refuses bad values later. */
static u32 monoled_side_peek(struct device *dev, const char *property, const char *param,
			     u32 usual)
{
	u32 value;
	int ret;

	if (param)
		ret = monoled_parse_number(param, &value);
	else
		ret = device_property_read_u32(dev, property, &value);

	return ret ? usual : value;
}

static void monoled_size_peek(struct device *dev, const struct monoled_chip *chip, u32 *width,
			      u32 *height)
{
	*width = monoled_side_peek(dev, "solomon,width", param_width, chip->glass->width);
	*height = monoled_side_peek(dev, "solomon,height", param_height, chip->glass->height);
}

/* Can @chip drive the size that is asked for? */
bool monoled_size_fits(struct device *dev, const struct monoled_chip *chip)
{
	u32 width, height;

	monoled_size_peek(dev, chip, &width, &height);

	return monoled_chip_fits(chip, width, height);
}

/* Describe the sizes that @chip can drive, for an error message. */
void monoled_size_describe(char *text, const struct monoled_chip *chip)
{
	const struct monoled_glass *glass;
	unsigned int len = 0;

	if (!(chip->features & MONOLED_LISTED_SIZES_ONLY)) {
		scnprintf(text, MONOLED_SIZES_LEN, "1x%u to %ux%u", chip->min_lines,
			  chip->ram.columns, chip->ram.rows);
		return;
	}

	for (glass = chip->glass; glass->width; glass++) {
		const char *joint = !len ? "" : glass[1].width ? ", " : " or ";

		if (glass->width != glass->height)
			len += scnprintf(text + len, MONOLED_SIZES_LEN - len, ", %ux%u",
					 glass->height, glass->width);
		len += scnprintf(text + len, MONOLED_SIZES_LEN - len, "%s%ux%u", joint,
				 glass->width, glass->height);
	}
}

static int monoled_size_reject(struct device *dev, const struct monoled_chip *chip)
{
	char allowed[MONOLED_SIZES_LEN];
	u32 width, height;

	monoled_size_peek(dev, chip, &width, &height);
	monoled_size_describe(allowed, chip);
	dev_err(dev, "the size is '%ux%u'; on the %s it must be %s\n", width, height, chip->name,
		allowed);

	return -EINVAL;
}

/* Read the requested size, and check that @chip can drive it. */
int monoled_size_read(struct device *dev, const struct monoled_model *model,
		      const struct monoled_chip *chip, u32 *width, u32 *height)
{
	const struct monoled_glass *usual = chip->glass;
	const struct monoled_range widths =
		MONOLED_BETWEEN(model->one_size ? usual->width : 1,
				model->one_size ? usual->width : chip->ram.columns);
	const struct monoled_range heights =
		MONOLED_BETWEEN(model->one_size ? usual->height : chip->min_lines, chip->ram.rows);
	const char *width_prop = model->fbtft ? monoled_fbtft_prop(dev, false) : "solomon,width";
	const char *height_prop = model->fbtft ? monoled_fbtft_prop(dev, true) : "solomon,height";

	if (chip->features & MONOLED_LISTED_SIZES_ONLY && !monoled_size_fits(dev, chip))
		return monoled_size_reject(dev, chip);

	*width = model->mainline ? chip->ram.columns : usual->width;
	*height = model->mainline ? chip->ram.rows : usual->height;

	return monoled_side_read(dev, width_prop, "width", param_width, &widths, width) ?:
	       monoled_side_read(dev, height_prop, "height", param_height, &heights, height);
}
