// SPDX-License-Identifier: GPL-2.0-only
/*
 * Nodes that were written for fbtft, as Raspberry Pi's SPI overlays are.
 *
 * They have ssd130x's compatibles, but other properties and other defaults.
 * A panel keeps the picture that fbtft gave it. Where fbtft gave it none that
 * could be read, the node gets what it asks for.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/property.h>

#include "monoled_chip.h"
#include "monoled_fbtft.h"
#include "monoled_property.h"

static const struct monoled_model monoled_fbtft_models[] = {
	{ .chip = &monoled_chips[MONOLED_SH1106], .fbtft = true },
	{ .chip = &monoled_chips[MONOLED_SSD1305], .fbtft = true },
	{ .chip = &monoled_chips[MONOLED_SSD1306], .fbtft = true },
};

/*
 * Returns NULL for a node that is ssd130x's. fbtft needs buswidth, which
 * ssd130x's binding lacks. Raspberry Pi's ssd1306-spi overlay may get either
 * driver, and its "inverted" adds a property that only ssd130x reads.
 */
const struct monoled_model *monoled_fbtft_match(struct device *dev, const struct monoled_chip *chip)
{
	unsigned int i;

	if (!device_property_present(dev, "buswidth") ||
	    device_property_present(dev, "solomon,com-invdir"))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(monoled_fbtft_models); i++)
		if (monoled_fbtft_models[i].chip == chip)
			return &monoled_fbtft_models[i];

	return NULL;
}

/*
 * The property that has the width or the height. fbtft reads only the first
 * name, so it sent 64 rows to any glass on the overlays that set the others.
 */
const char *monoled_fbtft_side(struct device *dev, bool height)
{
	static const char * const names[][3] = {
		{ "width", "sinowealth,width", "solomon,width" },
		{ "height", "sinowealth,height", "solomon,height" },
	};
	unsigned int i = 0;

	while (i < ARRAY_SIZE(names[0]) - 1 && !device_property_present(dev, names[height][i]))
		i++;

	return names[height][i];
}

/* Changes the usual glass of its size into what fbtft takes it for. */
void monoled_fbtft_glass(struct monoled_glass *glass, struct device *dev,
			 const struct monoled_chip *chip)
{
	bool sized = device_property_present(dev, "width") ||
		     device_property_present(dev, "height");

	if (chip == &monoled_chips[MONOLED_SH1106]) {
		glass->drive = (struct monoled_drive){ 0xcd, 0xf1, 0x40, 0x80 };
	} else {
		glass->drive.brightness = glass->height == 64 ? 0xcf : 0x8f;
		glass->drive.phases = 0xf1;
	}

	if (chip == &monoled_chips[MONOLED_SSD1305])
		glass->wiring = MONOLED_C0;

	/* The SSD1306 sizes that work under fbtft have the usual wiring. */
	if (!sized || chip == &monoled_chips[MONOLED_SSD1306])
		return;

	glass->col_offset = min(chip->glass->col_offset, (u8)(chip->ram.columns - glass->width));
	glass->com_offset = 0;
	if (glass->height != 64 && (glass->height != 48 || chip == &monoled_chips[MONOLED_SSD1305]))
		glass->wiring |= MONOLED_SEQ;
}

/* fbtft's "gamma" is the contrast, in hexadecimal. To an SSD1305 or SSD1306, 0 is the default. */
static int monoled_fbtft_contrast(u32 *brightness, struct device *dev,
				  const struct monoled_chip *chip)
{
	const char *text;
	u8 contrast;

	if (device_property_read_string(dev, "gamma", &text))
		return 0;

	if (kstrtou8(text, 16, &contrast))
		return monoled_range_reject(dev, "gamma", text,
					    &(struct monoled_range){ .max = 0xff, .hex = true });

	if (contrast || chip == &monoled_chips[MONOLED_SH1106])
		*brightness = contrast;

	return 0;
}

/* Defaults only: our own properties and the module's parameters win over these. */
int monoled_fbtft_settings(struct device *dev, const struct monoled_chip *chip, u32 *rotation,
			   u32 *brightness)
{
	static const struct monoled_range turns = { MONOLED_ONE_OF(0, 90, 180, 270) };
	int ret;

	ret = monoled_property_u32(dev, "rotate", &turns, rotation);
	if (ret)
		return ret;

	/* To obey it now would stand a working picture on its head. */
	if (chip == &monoled_chips[MONOLED_SSD1306] && *rotation == 180) {
		dev_info(dev, "ignoring rotate = <180>, as fbtft does; the setting rotation turns the picture\n");
		*rotation = 0;
	}

	return monoled_fbtft_contrast(brightness, dev, chip);
}
