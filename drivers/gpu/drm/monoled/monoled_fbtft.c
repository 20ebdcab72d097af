// SPDX-License-Identifier: GPL-2.0-only
/*
 * Device-tree nodes written for fbtft, such as Raspberry Pi's SPI overlays.
 *
 * They share ssd130x's compatibles, but have other properties and defaults. A panel that worked
 * under fbtft keeps the same picture. Where fbtft garbled the picture, we follow the node's
 * properties instead.
 */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/property.h>

#include "monoled_chip.h"
#include "monoled_fbtft.h"
#include "monoled_property.h"

/**
 * struct monoled_fbtft - how fbtft's driver for one chip behaves
 * @model: the chip
 * @drive: what it sends; a member that is 0 keeps our default
 * @short_brightness: replaces the brightness in @drive, unless the glass has 64 rows
 * @wiring: replaces the glass's wiring flags, unless 0
 * @alt_rows: with 64 rows or this many it sets alternating COM pins, else sequential
 *	ones. 0 if our defaults are right for every size that works under it.
 * @takes_gamma_0: a "gamma" of 0 is a contrast, not a request for the default
 * @ignores_180: "rotate = <180>" has no effect
 */
struct monoled_fbtft {
	struct monoled_model model;
	struct monoled_drive drive;
	u8 short_brightness, wiring, alt_rows;
	bool takes_gamma_0, ignores_180;
};

static const struct monoled_fbtft monoled_fbtft_drivers[] = {
	{ { .chip = &monoled_chips[MONOLED_SH1106], .fbtft = true }, { 0xcd, 0xf1, 0x40, 0x80 },
	  .short_brightness = 0xcd, .alt_rows = 48, .takes_gamma_0 = true },
	{ { .chip = &monoled_chips[MONOLED_SSD1305], .fbtft = true }, { 0xcf, 0xf1 },
	  .short_brightness = 0x8f, .alt_rows = 64, .wiring = MONOLED_C0 },
	{ { .chip = &monoled_chips[MONOLED_SSD1306], .fbtft = true }, { 0xcf, 0xf1 },
	  .short_brightness = 0x8f, .ignores_180 = true },
};

static const struct monoled_fbtft *monoled_fbtft_find(const struct monoled_chip *chip)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(monoled_fbtft_drivers); i++)
		if (monoled_fbtft_drivers[i].model.chip == chip)
			return &monoled_fbtft_drivers[i];

	return NULL;
}

/*
 * Returns NULL if the node was written for ssd130x. Only fbtft's nodes have "buswidth".
 * Raspberry Pi's ssd1306-spi overlay serves both drivers; with its "inverted" option it has
 * solomon,com-invdir, which only ssd130x reads, so it then counts as ssd130x's.
 */
const struct monoled_model *monoled_fbtft_match(struct device *dev, const struct monoled_chip *chip)
{
	const struct monoled_fbtft *fbtft = monoled_fbtft_find(chip);

	if (!fbtft || !device_property_present(dev, "buswidth") ||
	    device_property_present(dev, "solomon,com-invdir"))
		return NULL;

	return &fbtft->model;
}

/*
 * The name of the property that holds the width or height. fbtft itself reads only the first
 * name in each list, and so drives 64 rows on overlays that use the others.
 */
const char *monoled_fbtft_prop(struct device *dev, bool height)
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

/* Replace our defaults in @glass with fbtft's. */
void monoled_fbtft_glass(struct monoled_glass *glass, struct device *dev,
			 const struct monoled_chip *chip)
{
	const struct monoled_fbtft *fbtft = monoled_fbtft_find(chip);
	bool sized = device_property_present(dev, "width") ||
		     device_property_present(dev, "height");

	glass->drive = (struct monoled_drive){
		.brightness = glass->height == 64 ? fbtft->drive.brightness :
						    fbtft->short_brightness,
		.phases = fbtft->drive.phases,
		.vcomh = fbtft->drive.vcomh ?: glass->drive.vcomh,
		.clock = fbtft->drive.clock ?: glass->drive.clock,
	};
	glass->wiring = fbtft->wiring ?: glass->wiring;

	if (!sized || !fbtft->alt_rows)
		return;

	glass->col_offset = min(chip->glass->col_offset, (u8)(chip->ram.columns - glass->width));
	glass->com_offset = 0;
	if (glass->height != 64 && glass->height != fbtft->alt_rows)
		glass->wiring |= MONOLED_SEQ;
}

/* Defaults only: our own properties and the module's parameters win over these. */
int monoled_fbtft_settings(struct device *dev, const struct monoled_chip *chip, u32 *rotation,
			   u32 *brightness)
{
	static const struct monoled_range turns = { MONOLED_ONE_OF(0, 90, 180, 270) };
	const struct monoled_fbtft *fbtft = monoled_fbtft_find(chip);
	const char *gamma;
	u8 contrast;
	int ret;

	ret = monoled_property_u32(dev, "rotate", &turns, rotation);
	if (ret)
		return ret;

	/* Obeying it would turn a picture that was upright under fbtft upside down. */
	if (fbtft->ignores_180 && *rotation == 180) {
		dev_info(dev, "ignoring rotate = <180>, as fbtft does; the setting rotation turns the picture\n");
		*rotation = 0;
	}

	/* fbtft's "gamma" is the contrast, in hexadecimal. */
	if (device_property_read_string(dev, "gamma", &gamma))
		return 0;

	if (kstrtou8(gamma, 16, &contrast))
		return monoled_range_reject(dev, "gamma", gamma,
					    &(struct monoled_range){ .max = 0xff, .hex = true });

	if (contrast || fbtft->takes_gamma_0)
		*brightness = contrast;

	return 0;
}
