// SPDX-License-Identifier: GPL-2.0-only
/* The driver's only reads: which chip this is, and whether it is lit. */

#include <linux/device.h>

#include "monoled_bus.h"
#include "monoled_panel.h"
#include "monoled_size.h"

#define READ_TRIES	3

/* Limits on status reads: attempts, and reads that succeed */
#define STATUS_TRIES	8
#define STATUS_ANSWERS	3

enum monoled_answer { ANSWER_ECHO, ANSWER_OTHER, ANSWER_NONE };

/* An address in RAM */
struct monoled_address {
	u8 page, x;
};

static int monoled_detect_write(struct monoled_bus *bus, struct monoled_address at, u8 byte)
{
	return monoled_bus_write_ram(bus, &(struct monoled_span){ at.page, at.x, 1 }, &byte);
}

/* Write @pattern and read it back. Returns an &enum monoled_answer, or a write's error. */
static int monoled_detect_byte(struct monoled_bus *bus, struct monoled_address at, u8 pattern)
{
	struct monoled_cmds seek = { };
	int answer = ANSWER_NONE;
	unsigned int tries;
	u8 byte;
	int ret;

	monoled_cmd(&seek, MONOLED_CMD_PAGE | at.page);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_LOW | (at.x & 0xf));
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_HIGH | at.x >> 4);

	for (tries = 0; tries < READ_TRIES; tries++) {
		ret = monoled_detect_write(bus, at, pattern);
		/* A chip without this address may have wrapped to 0, so overwrite that. */
		if (!ret && (at.page || at.x))
			ret = monoled_detect_write(bus, (struct monoled_address){ }, ~pattern);
		if (!ret)
			ret = monoled_bus_write_cmds(bus, &seek);
		if (ret)
			return ret;

		if (bus->ops->read(bus, MONOLED_READ_RAM, &byte))
			continue;
		if (byte == pattern)
			return ANSWER_ECHO;

		/* Try again: a connector that is still being plugged in corrupts bytes. */
		answer = ANSWER_OTHER;
	}

	return answer;
}

/* Does RAM read back? Single bytes, as the chip may have been left in any addressing mode. */
static int monoled_detect_echo(struct monoled_bus *bus, u8 page, u8 x)
{
	static const u8 patterns[] = { 0xa5, 0x5a, 0xc3, 0x3c };
	int answer = ANSWER_ECHO;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(patterns) && answer == ANSWER_ECHO; i++)
		answer = monoled_detect_byte(bus, (struct monoled_address){ page, x }, patterns[i]);

	return answer;
}

/*
 * Tell an SH1107 from an SH1106 by the ID in its status. Some SSD1306s show that ID too, so
 * confirm it by reading back @extra_page, which only the SH1107 has. This chip has already
 * answered reads, so a failed read is an error here.
 */
static int monoled_detect_sh1107(struct monoled_bus *bus, u8 extra_page)
{
	unsigned int tries;
	int ret = -EIO;
	u8 status;

	for (tries = 0; tries < STATUS_TRIES && ret; tries++)
		ret = bus->ops->read(bus, MONOLED_READ_STATUS, &status);
	if (ret)
		return ret;

	if ((status & SH1106_STATUS_ID) != SH1107_ID)
		return ANSWER_OTHER;

	ret = monoled_detect_echo(bus, extra_page, 0);

	return ret == ANSWER_NONE ? -EIO : ret;
}

/*
 * Only the SH1106 and SH1107 are specified to read RAM back over I2C, so anything but an exact
 * echo means an SSD1306. If every read fails, *@chip keeps its old value.
 */
static int monoled_detect_chip(struct monoled_panel *panel, const struct monoled_chip **chip)
{
	const struct monoled_model *model = panel->autodetect;
	int answer, sh1107;

	answer = monoled_detect_echo(panel->bus, 0, 0);

	if (answer == ANSWER_ECHO && model->tall_lookalike) {
		sh1107 = monoled_detect_sh1107(panel->bus, monoled_pages(&model->lookalike->ram));
		if (sh1107 < 0)
			return sh1107;
		if (sh1107 == ANSWER_ECHO) {
			*chip = model->tall_lookalike;
			return 0;
		}
	}

	/*
	 * An SSD1306B or a CH1115 may echo too, and driven as an SH1106 its picture would be two
	 * columns off. So try a column that only the SH1106 has.
	 */
	if (answer == ANSWER_ECHO) {
		answer = monoled_detect_echo(panel->bus, 0, model->chip->ram.columns);
		if (answer == ANSWER_NONE)
			return -EIO;
	}
	if (answer < 0)
		return answer;

	if (answer != ANSWER_NONE)
		*chip = answer == ANSWER_ECHO ? model->lookalike : model->chip;

	return 0;
}

static int monoled_panel_reject(struct monoled_panel *panel, const struct monoled_chip *chip)
{
	char sizes[MONOLED_SIZES_LEN];

	if (panel->rejected_chip != chip) {
		monoled_size_describe(sizes, chip);
		dev_err(panel->bus->dev, "the chip is an %s, not the %s that the size was set for; name it, with a size that it takes: %s\n",
			chip->name, panel->cfg->chip->name, sizes);
	}
	panel->rejected_chip = chip;

	return -EMEDIUMTYPE;
}

/*
 * Detect the chip, if that is pending. The display must be off, and all of RAM must be rewritten
 * afterwards. Returns -EMEDIUMTYPE if the chip found cannot drive this size.
 */
int monoled_panel_identify(struct monoled_panel *panel)
{
	const struct monoled_chip *chip = panel->cfg->chip;
	const struct monoled_config *cfg = panel->configs;
	int ret;

	if (!panel->detect_pending)
		return 0;

	ret = monoled_detect_chip(panel, &chip);
	if (ret)
		return ret;

	while (cfg->chip != chip)
		if (++cfg == panel->configs + ARRAY_SIZE(panel->configs))
			return monoled_panel_reject(panel, chip);

	if (cfg != panel->cfg)
		dev_info(panel->bus->dev, "the chip is an %s\n", chip->name);

	WRITE_ONCE(panel->cfg, cfg);
	panel->detect_pending = false;
	panel->rejected_chip = NULL;

	return 0;
}

/* The mode is fixed at probe, so rule out the candidate chips whose size differs from it. */
void monoled_panel_drop_other_sizes(struct monoled_panel *panel)
{
	struct monoled_config *cfg;

	for (cfg = panel->configs; cfg < panel->configs + ARRAY_SIZE(panel->configs); cfg++)
		if (cfg->width != panel->cfg->width || cfg->height != panel->cfg->height)
			cfg->chip = NULL;
}

/*
 * A chip that has been reset reports that its display is off. Two reads in a row must agree, in
 * case of noise. A third is allowed, in case the reset came between the two.
 */
enum monoled_status monoled_panel_status(struct monoled_panel *panel)
{
	struct monoled_bus *bus = panel->bus;
	unsigned int tries, answers = 0;
	u8 status, previous = 0;

	if (!monoled_has(panel->cfg, MONOLED_HAS_STATUS) || !bus->ops->read)
		return MONOLED_STATUS_UNKNOWN;

	for (tries = 0; tries < STATUS_TRIES && answers < STATUS_ANSWERS; tries++) {
		if (bus->ops->read(bus, MONOLED_READ_STATUS, &status))
			continue;

		if (answers++ && status == previous && !(status & SH1106_STATUS_BUSY))
			return status & SH1106_STATUS_OFF ? MONOLED_STATUS_DARK :
							    MONOLED_STATUS_LIT;
		previous = status;
	}

	return MONOLED_STATUS_UNKNOWN;
}
