// SPDX-License-Identifier: GPL-2.0-only
/* The driver's only reads: which chip this is, and whether it is lit. */

#include <linux/device.h>

#include "monoled_bus.h"
#include "monoled_panel.h"

#define READ_TRIES	3

/* Reads of the status: in all, and those that give an answer */
#define STATUS_TRIES	8
#define STATUS_ANSWERS	3

enum monoled_answer { ANSWER_ECHO, ANSWER_OTHER, ANSWER_NONE };

static int monoled_detect_write(struct monoled_bus *bus, u8 x, u8 byte)
{
	return monoled_bus_write_ram(bus, &(struct monoled_span){ .x = x, .width = 1 }, &byte);
}

/* Returns an &enum monoled_answer, or the error of a write. */
static int monoled_detect_byte(struct monoled_bus *bus, u8 x, u8 pattern)
{
	struct monoled_cmds seek = { };
	int answer = ANSWER_NONE;
	unsigned int tries;
	u8 byte;
	int ret;

	monoled_cmd(&seek, MONOLED_CMD_PAGE);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_LOW | (x & 0xf));
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_HIGH | x >> 4);

	for (tries = 0; tries < READ_TRIES; tries++) {
		ret = monoled_detect_write(bus, x, pattern);
		/* A chip that lacks column @x may have wrapped round to column 0. */
		if (!ret && x)
			ret = monoled_detect_write(bus, 0, ~pattern);
		if (!ret)
			ret = monoled_bus_write_cmds(bus, &seek);
		if (ret)
			return ret;

		if (bus->ops->read(bus, MONOLED_READ_RAM, &byte))
			continue;
		if (byte == pattern)
			return ANSWER_ECHO;

		/* Not yet final: a plug that is still going in makes noise. */
		answer = ANSWER_OTHER;
	}

	return answer;
}

/* One byte at a time, which works on a chip left in read-modify-write mode too. */
static int monoled_detect_column(struct monoled_bus *bus, u8 x)
{
	static const u8 patterns[] = { 0xa5, 0x5a, 0xc3, 0x3c };
	int answer = ANSWER_ECHO;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(patterns) && answer == ANSWER_ECHO; i++)
		answer = monoled_detect_byte(bus, x, patterns[i]);

	return answer;
}

/*
 * Tell an SH1106 from the SSD1306 that it is often sold as; does nothing for a
 * chip that was named. Only the SH1106 is specified to give its RAM back over
 * I2C, so anything but an exact echo is taken for an SSD1306. The display must
 * be off, and all of RAM written afterwards.
 */
int monoled_panel_identify(struct monoled_panel *panel)
{
	const struct monoled_config *cfg = panel->cfg, *ssd1306 = &panel->configs[0];
	int answer;

	if (!panel->unidentified)
		return 0;

	answer = monoled_detect_column(panel->bus, 0);

	/*
	 * Glass that needs the internal reference is dark if an SSD1306B that
	 * echoes is sent the SH1106's AD. So try a column that only the SH1106 has.
	 */
	if (answer == ANSWER_ECHO && ssd1306->iref)
		answer = monoled_detect_column(panel->bus, ssd1306->chip->columns);
	if (answer < 0)
		return answer;

	/* With no answer, what it was before is the best guess. */
	if (answer != ANSWER_NONE)
		cfg = &panel->configs[answer == ANSWER_ECHO];

	if (cfg != panel->cfg)
		dev_info(panel->bus->dev, "the chip is an %s\n", cfg->chip->name);

	WRITE_ONCE(panel->cfg, cfg);
	panel->unidentified = false;

	return 0;
}

/*
 * A chip that has been reset says that it is dark. Two reads in a row must
 * agree, in case of noise; a third is allowed, in case the reset fell between.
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
