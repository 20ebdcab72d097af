// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks a node's properties, and fills in the defaults for its compatible. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "monoled_compat.h"
#include "monoled_config.h"
#include "monoled_fbtft.h"
#include "monoled_property.h"
#include "monoled_size.h"

struct monoled_number {
	const char *name;
	u32 *value;
	struct monoled_range range;
};

static int monoled_config_numbers(struct device *dev, const struct monoled_number *numbers,
				  size_t count)
{
	int ret = 0;

	for (; count && !ret; count--, numbers++)
		ret = monoled_property_u32(dev, numbers->name, &numbers->range, numbers->value);

	return ret;
}

static void monoled_config_defaults(struct monoled_config *cfg, struct device *dev,
				    const struct monoled_model *model)
{
	struct monoled_glass glass = monoled_chip_glass(cfg->chip, cfg->width, cfg->height);
	struct monoled_drive drive;

	if (model->fbtft)
		monoled_fbtft_glass(&glass, dev, cfg->chip);
	drive = model->mainline ? cfg->chip->mainline : glass.drive;

	if (model->mainline) {
		cfg->page_offset = 1;
		cfg->com_alt = true;
		cfg->segment_remap = true;
	} else {
		cfg->col_offset = glass.col_offset;
		cfg->com_offset = glass.com_offset;
		cfg->com_alt = !(glass.wiring & MONOLED_SEQ);
		cfg->segment_remap = !(glass.wiring & MONOLED_A0);
		cfg->com_down = !(glass.wiring & MONOLED_C0);
		cfg->low_power = glass.wiring & MONOLED_LOW_POWER;
		cfg->iref = glass.iref;

		/* The long pre-charge only makes up for the pump's low voltage. */
		if (cfg->external_vcc && monoled_has(cfg, MONOLED_HAS_PUMP))
			drive.phases = 0x22;
	}

	cfg->lines = glass.wiring & MONOLED_ALL_LINES ? monoled_lines(&cfg->chip->ram) : 0;
	cfg->width_mm = glass.width_mm;
	cfg->height_mm = glass.height_mm;
	cfg->brightness = drive.brightness;
	cfg->phase1 = drive.phases & 0xf;
	cfg->phase2 = drive.phases >> 4;
	cfg->clock_div = (drive.clock & 0xf) + 1;
	cfg->clock_trim = drive.clock >> 4;
	cfg->vcomh = drive.vcomh;
	cfg->pump_uv = cfg->chip->default_pump_uv;

	memset(cfg->pulse_widths, 63, sizeof(cfg->pulse_widths));
	cfg->pulse_widths[0] = cfg->chip->line_clocks - 1;
}

/* Without segment remap, RAM is numbered from the other end, so the glass's offset changes. */
static void monoled_config_mirror_offset(struct monoled_config *cfg)
{
	const struct monoled_shape *ram = &cfg->chip->ram;

	if (monoled_scans_columns(ram))
		cfg->page_offset = (ram->rows - cfg->height) / MONOLED_PAGE_ROWS;
	else
		cfg->col_offset = ram->columns - cfg->width - cfg->col_offset;
}

static int monoled_config_wiring(struct monoled_config *cfg, struct device *dev,
				 const struct monoled_model *model)
{
	const struct monoled_shape *ram = &cfg->chip->ram;
	const struct monoled_number numbers[] = {
		{ "solomon,col-offset", &cfg->col_offset,
		  MONOLED_BETWEEN(0, ram->columns - cfg->width) },
		{ "solomon,page-offset", &cfg->page_offset,
		  MONOLED_BETWEEN(0, monoled_pages(ram) - 1) },
		{ "solomon,com-offset", &cfg->com_offset,
		  MONOLED_BETWEEN(0, monoled_lines(ram) - 1) },
		{ "width-mm", cfg->sideways ? &cfg->height_mm : &cfg->width_mm,
		  MONOLED_BETWEEN(1, 1000) },
		{ "height-mm", cfg->sideways ? &cfg->width_mm : &cfg->height_mm,
		  MONOLED_BETWEEN(1, 1000) },
	};
	bool seq = device_property_present(dev, "solomon,com-seq");
	bool alt;
	int ret;

	ret = monoled_property_flag(dev, "monoled,com-alt", &alt);
	if (ret)
		return ret;

	if (seq && alt) {
		dev_err(dev, "solomon,com-seq and monoled,com-alt are opposites; give only one\n");
		return -EINVAL;
	}

	if (seq || alt)
		cfg->com_alt = alt;

	/* This flag makes the picture upright. With our own compatibles it already is. */
	if (model->mainline)
		cfg->com_down = device_property_present(dev, "solomon,com-invdir");

	if (cfg->segment_remap && device_property_present(dev, "solomon,segment-no-remap")) {
		cfg->segment_remap = false;
		if (!model->mainline)
			monoled_config_mirror_offset(cfg);
	}

	ret = monoled_config_numbers(dev, numbers, ARRAY_SIZE(numbers));
	if (ret)
		return ret;

	if (!cfg->lines)
		cfg->lines = monoled_scans_columns(ram) ? cfg->col_offset + cfg->width :
							  cfg->height;

	return 0;
}

static int monoled_config_drive(struct monoled_config *cfg, struct device *dev)
{
	const struct monoled_number numbers[] = {
		{ "solomon,prechargep1", &cfg->phase1, MONOLED_BETWEEN(1, 15) },
		{ "solomon,prechargep2", &cfg->phase2, MONOLED_BETWEEN(1, 15) },
		{ "solomon,dclk-div", &cfg->clock_div, MONOLED_BETWEEN(1, 16) },
		{ "solomon,dclk-frq", &cfg->clock_trim, MONOLED_BETWEEN(0, 15) },
		{ "monoled,vcomh", &cfg->vcomh, cfg->chip->vcomh },
	};

	return monoled_config_numbers(dev, numbers, ARRAY_SIZE(numbers));
}

/* Is @name present and supported? Mainline allows these on any chip, so only warn if not. */
static bool monoled_config_wants(const struct monoled_config *cfg, struct device *dev,
				 const char *name, unsigned int feature)
{
	if (!device_property_present(dev, name))
		return false;

	if (!monoled_has(cfg, feature))
		dev_warn(dev, "ignoring %s, which the %s lacks\n", name, cfg->chip->name);

	return monoled_has(cfg, feature);
}

static int monoled_config_extras(struct monoled_config *cfg, struct device *dev)
{
	static const char table[] = "solomon,lookup-table";
	unsigned int i, count = ARRAY_SIZE(cfg->pulse_widths);
	bool valid;

	monoled_config_wants(cfg, dev, "solomon,com-seq", MONOLED_HAS_COM_PINS);
	monoled_config_wants(cfg, dev, "pwms", MONOLED_TAKES_PWM);
	cfg->com_swap = monoled_config_wants(cfg, dev, "solomon,com-lrremap", MONOLED_HAS_COM_SWAP);
	cfg->low_power |= monoled_config_wants(cfg, dev, "solomon,low-power", MONOLED_HAS_BANKS);
	cfg->area_color = monoled_config_wants(cfg, dev, "solomon,area-color-enable",
					       MONOLED_HAS_BANKS);
	if (!monoled_config_wants(cfg, dev, table, MONOLED_HAS_BANKS))
		return 0;

	valid = device_property_count_u8(dev, table) == count &&
		!device_property_read_u8_array(dev, table, cfg->pulse_widths, count);
	for (i = 0; i < count; i++)
		valid &= cfg->pulse_widths[i] >= 31 && cfg->pulse_widths[i] <= 63;
	if (!valid) {
		dev_err(dev, "%s must be 4 bytes, each 31 to 63\n", table);
		return -EINVAL;
	}

	return 0;
}

/* An SH1107's converter needs external parts, so it runs only if the node asks for it. */
static int monoled_config_vcc_source(struct monoled_config *cfg, struct device *dev,
				     const struct monoled_model *model)
{
	bool converter;
	int ret;

	ret = monoled_property_flag(dev, "monoled,external-vcc", &cfg->external_vcc);
	if (ret)
		return ret;

	ret = monoled_property_flag(dev, "monoled,converter", &converter);
	if (ret)
		return ret;

	if (converter && (!(model->chip->features & MONOLED_HAS_CONVERTER) || cfg->external_vcc)) {
		dev_err(dev, "monoled,converter is only for monoled,sh1107-panel without monoled,external-vcc\n");
		return -EINVAL;
	}

	cfg->external_vcc |= !cfg->chip->pump_uv.count && !converter;

	return 0;
}

static int monoled_config_supply(struct monoled_config *cfg, struct device *dev)
{
	const struct monoled_number numbers[] = {
		{ "monoled,iref-microamp", &cfg->iref, cfg->chip->iref_ua },
		{ "monoled,pump-microvolt", &cfg->pump_uv, cfg->chip->pump_uv },
	};

	if (!cfg->chip->iref_ua.count && device_property_present(dev, numbers[0].name)) {
		dev_err(dev, "%s must be absent: the %s has no internal current reference\n",
			numbers[0].name, cfg->chip->name);
		return -EINVAL;
	}

	if (cfg->external_vcc && device_property_present(dev, numbers[1].name)) {
		dev_err(dev, "%s must be absent: this %s runs on external VCC\n",
			numbers[1].name, cfg->chip->name);
		return -EINVAL;
	}

	if (!cfg->chip->pump_uv.count && device_property_present(dev, numbers[1].name)) {
		dev_err(dev, "%s must be absent: resistors set the %s's voltage\n",
			numbers[1].name, cfg->chip->name);
		return -EINVAL;
	}

	return monoled_config_numbers(dev, numbers, ARRAY_SIZE(numbers));
}

/**
 * monoled_config_read - describe a panel
 * @cfg: the result
 * @dev: device with the properties
 * @model: what its compatible stands for
 * @chip: @model's chip, or another that it may turn out to be
 *
 * Return: 0, or -EINVAL after one message that names the property at fault.
 */
int monoled_config_read(struct monoled_config *cfg, struct device *dev,
			const struct monoled_model *model, const struct monoled_chip *chip)
{
	int ret;

	*cfg = (struct monoled_config){
		.chip = chip,
		.fbtft = model->fbtft,
		.detected_sh1106 = chip == model->lookalike,
	};

	ret = monoled_size_read(dev, model, chip, &cfg->width, &cfg->height);
	if (ret)
		return ret;

	cfg->sideways = monoled_has(cfg, MONOLED_LISTED_SIZES_ONLY) &&
			!monoled_chip_lists(chip, cfg->width, cfg->height);
	if (cfg->sideways)
		swap(cfg->width, cfg->height);

	ret = monoled_config_vcc_source(cfg, dev, model);
	if (ret)
		return ret;

	monoled_config_defaults(cfg, dev, model);

	ret = monoled_config_wiring(cfg, dev, model);
	if (ret)
		return ret;

	ret = monoled_config_drive(cfg, dev);
	if (ret)
		return ret;

	/* The remaining properties describe the chip on the label, not a detected one. */
	if (chip != model->chip)
		return 0;

	ret = monoled_config_supply(cfg, dev);
	if (ret)
		return ret;

	return monoled_config_extras(cfg, dev);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_config_read);

/* Oscillator periods that the chip spends on one line. */
unsigned int monoled_config_line_ticks(const struct monoled_config *cfg)
{
	return cfg->clock_div * (cfg->phase1 + cfg->phase2 + cfg->pulse_widths[0] + 1);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_config_line_ticks);
