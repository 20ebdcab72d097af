// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling an SH1106 from the SSD1306 that it is often sold as.
 *
 * Only the SH1106 is specified to give its RAM back over I2C. What another
 * chip answers is not, so anything but an exact echo means an SSD1306, and
 * this is the only read in the driver. The display is off meanwhile, and all
 * of RAM is written afterwards.
 */

#include <linux/device.h>

#include "monoled_bus.h"
#include "monoled_panel.h"

#define READ_TRIES	3

enum monoled_answer { ANSWER_ECHO, ANSWER_OTHER, ANSWER_NONE };

/* Returns an &enum monoled_answer, or the error of a write. */
static int monoled_detect_byte(struct monoled_bus *bus, u8 pattern)
{
	struct monoled_cmds seek = { };
	int answer = ANSWER_NONE;
	unsigned int tries;
	u8 byte;
	int ret;

	monoled_cmd(&seek, MONOLED_CMD_PAGE);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_LOW);
	monoled_cmd(&seek, MONOLED_CMD_COLUMN_HIGH);

	for (tries = 0; tries < READ_TRIES; tries++) {
		ret = monoled_bus_write(bus, &seek, &pattern, 1) ?:
		      monoled_bus_write(bus, &seek, NULL, 0);
		if (ret)
			return ret;

		if (bus->ops->read(bus, &byte))
			continue;
		if (byte == pattern)
			return ANSWER_ECHO;

		/* Not yet final: a plug that is still going in makes noise. */
		answer = ANSWER_OTHER;
	}

	return answer;
}

/* Does nothing for a chip that was named. */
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
	panel->unconfirmed = answer == ANSWER_NONE;

	return 0;
}
