// SPDX-License-Identifier: GPL-2.0-only
/* The driver's only reads: which chip this is, and whether it is lit. */

#include <linux/device.h>

#include "monoled_bus.h"
#include "monoled_panel.h"

#define READ_TRIES	3
#define STATUS_TRIES	8

enum monoled_answer { ANSWER_ECHO, ANSWER_OTHER, ANSWER_NONE };

/* Returns an &enum monoled_answer, or the error of a write. */
static int monoled_detect_byte(struct monoled_bus *bus, u8 pattern)
{
	const struct monoled_span first_byte = { .width = 1 };
	struct monoled_cmds seek = { };
	int answer = ANSWER_NONE;
	unsigned int tries;
	u8 byte;
	int ret;

	monoled_cmd(&seek, MONOLED_CMD_PAGE);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_LOW);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_HIGH);

	for (tries = 0; tries < READ_TRIES; tries++) {
		ret = monoled_bus_write_ram(bus, &first_byte, &pattern);
		if (ret)
			return ret;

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

/*
 * Tell an SH1106 from the SSD1306 that it is often sold as; does nothing for a
 * chip that was named. Only the SH1106 is specified to give its RAM back over
 * I2C, so anything but an exact echo is taken for an SSD1306. The display must
 * be off, and all of RAM written afterwards.
 */
int monoled_panel_identify(struct monoled_panel *panel)
{
	/* One byte at a time, which works on a chip left in read-modify-write mode too */
	static const u8 patterns[] = { 0xa5, 0x5a, 0xc3, 0x3c };
	const struct monoled_config *cfg = panel->cfg;
	int answer = ANSWER_ECHO;
	unsigned int i;

	if (!panel->unidentified)
		return 0;

	for (i = 0; i < ARRAY_SIZE(patterns) && answer == ANSWER_ECHO; i++)
		answer = monoled_detect_byte(panel->bus, patterns[i]);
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
 * agree, in case of noise. They may also differ once because of a reset.
 */
enum monoled_status monoled_panel_status(struct monoled_panel *panel)
{
	struct monoled_bus *bus = panel->bus;
	unsigned int tries, answers = 0;
	u8 status, previous = 0;

	if (!monoled_has(panel->cfg, MONOLED_HAS_STATUS) || !bus->ops->read)
		return MONOLED_STATUS_UNKNOWN;

	for (tries = 0; tries < STATUS_TRIES && answers < 3; tries++) {
		if (bus->ops->read(bus, MONOLED_READ_STATUS, &status))
			continue;

		if (answers++ && status == previous && !(status & SH1106_STATUS_BUSY))
			return status & SH1106_STATUS_OFF ? MONOLED_STATUS_DARK :
							    MONOLED_STATUS_LIT;
		previous = status;
	}

	return MONOLED_STATUS_UNKNOWN;
}
