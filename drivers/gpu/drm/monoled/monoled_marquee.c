// SPDX-License-Identifier: GPL-2.0-only
/* Continuous scrolling: from the text in sysfs to each chip's commands. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "monoled_cmds.h"
#include "monoled_compat.h"
#include "monoled_config.h"
#include "monoled_marquee.h"
#include "monoled_pack.h"
#include "monoled_property.h"
#include "monoled_regs.h"

/* The only scroll interval that every chip supports */
#define DEFAULT_FRAMES	4

static const char * const monoled_directions[] = { "off", "left", "right", "up", "down" };

static bool monoled_marquee_horizontal(const struct monoled_marquee *marquee)
{
	return marquee->direction == MONOLED_LEFT || marquee->direction == MONOLED_RIGHT;
}

static int monoled_marquee_interval(const struct monoled_chip *chip, u32 frames)
{
	unsigned int code;

	for (code = 0; frames && code < ARRAY_SIZE(chip->scroll_frames); code++)
		if (chip->scroll_frames[code] == frames)
			return code;

	return -EINVAL;
}

static int monoled_marquee_parse_frames(struct device *dev, const char *text,
					const struct monoled_chip *chip, u32 *frames)
{
	unsigned int n, len = 0;
	char allowed[48];

	if (!kstrtou32(text, 10, frames) && monoled_marquee_interval(chip, *frames) >= 0)
		return 0;

	for (n = 1; n <= 256; n++)
		if (monoled_marquee_interval(chip, n) >= 0)
			len += scnprintf(allowed + len, sizeof(allowed) - len, " %u", n);
	monoled_sysfs_err(dev, "marquee frames is '%*pE'; it must be one of%s\n",
			  monoled_quote_len(text), text, allowed);

	return -EINVAL;
}

static int monoled_marquee_parse_span(struct device *dev, const char *name, char *text, u32 max,
				      u32 *span)
{
	char *dash = strchr(text, '-');
	bool valid = false;

	if (dash) {
		*dash = '\0';
		valid = !kstrtou32(text, 10, &span[0]) && !kstrtou32(dash + 1, 10, &span[1]);
		*dash = '-';
	}
	if (valid && span[0] <= span[1] && span[1] <= max)
		return 0;

	monoled_sysfs_err(dev, "marquee %s is '%*pE'; it must be FIRST-LAST, within 0 to %u\n",
			  name, monoled_quote_len(text), text, max);

	return -EINVAL;
}

static int monoled_marquee_refuse(struct device *dev, const struct monoled_config *cfg,
				  const char *what)
{
	monoled_sysfs_err(dev, "marquee: the %s cannot scroll %s\n", cfg->chip->name, what);

	return -EOPNOTSUPP;
}

static int monoled_marquee_parse_option(struct monoled_marquee *marquee, struct device *dev,
					char *word, const struct monoled_config *cfg,
					const struct monoled_view *view)
{
	struct monoled_range rises = MONOLED_BETWEEN(!monoled_marquee_horizontal(marquee),
						     cfg->height - 1);
	const char *key = strsep(&word, "=");

	if (word && !strcmp(key, "frames"))
		return monoled_marquee_parse_frames(dev, word, cfg->chip, &marquee->frames);

	if (!word || (strcmp(key, "rise") && strcmp(key, "pages") && strcmp(key, "area"))) {
		monoled_sysfs_err(dev, "marquee option is '%*pE'; it must be frames=, pages=, rise= or area=\n",
				  monoled_quote_len(key), key);
		return -EINVAL;
	}

	/* These options count rows of the glass, which are then columns of the picture. */
	if (view->transpose)
		return monoled_marquee_refuse(dev, cfg, "by pages, rise or area when on its side");

	if (!strcmp(key, "rise"))
		return monoled_range_parse(dev, "marquee rise", word, &rises, &marquee->rise);

	if (!strcmp(key, "area"))
		return monoled_marquee_parse_span(dev, key, word, cfg->height - 1, marquee->area);

	return monoled_marquee_parse_span(dev, key, word, (cfg->height - 1) / MONOLED_PAGE_ROWS,
					  marquee->pages);
}

static int monoled_marquee_check(const struct monoled_marquee *marquee, struct device *dev,
				 unsigned int height)
{
	unsigned int rows = marquee->area[1] - marquee->area[0] + 1;

	if (marquee->rise >= rows)
		monoled_sysfs_err(dev, "marquee rise is '%u'; it must be less than the area's %u rows\n",
				  marquee->rise, rows);
	else if (!marquee->rise && rows != height)
		monoled_sysfs_err(dev, "marquee area must go with up, down or rise; to pick what moves sideways, use pages\n");
	else if (!monoled_marquee_horizontal(marquee) &&
		 (marquee->pages[0] || marquee->pages[1] != (height - 1) / MONOLED_PAGE_ROWS))
		monoled_sysfs_err(dev, "marquee pages must go with left or right; to pick what moves up or down, use area\n");
	else
		return 0;

	return -EINVAL;
}

/**
 * monoled_marquee_parse - read and check a request
 * @marquee: the result; unspecified after an error
 * @dev: for the message that says what is wrong
 * @text: "off", or a direction and options
 * @cfg: the panel
 * @view: how it is turned
 *
 * Return: 0, -EINVAL, or -EOPNOTSUPP if the chip cannot do it.
 */
int monoled_marquee_parse(struct monoled_marquee *marquee, struct device *dev, const char *text,
			  const struct monoled_config *cfg, const struct monoled_view *view)
{
	char copy[96], *rest = copy, *word;
	int ret = -EINVAL;

	if (strscpy(copy, text, sizeof(copy)) >= 0) {
		rest = strim(copy);
		ret = match_string(monoled_directions, ARRAY_SIZE(monoled_directions),
				   strsep(&rest, " \t"));
	}
	if (ret < 0 || (ret == MONOLED_STILL && rest)) {
		monoled_sysfs_err(dev, "marquee is '%*pE'; it must be off, or left, right, up or down with options\n",
				  monoled_quote_len(text), text);
		return -EINVAL;
	}

	*marquee = (struct monoled_marquee){
		.direction = ret,
		.frames = DEFAULT_FRAMES,
		.rise = ret == MONOLED_UP || ret == MONOLED_DOWN,
		.pages = { 0, (cfg->height - 1) / MONOLED_PAGE_ROWS },
		.area = { 0, cfg->height - 1 },
	};
	if (marquee->direction == MONOLED_STILL)
		return 0;

	if (cfg->chip->scroll == MONOLED_SCROLL_NONE)
		return monoled_marquee_refuse(dev, cfg, "by itself");

	if (cfg->chip->scroll == MONOLED_SCROLL_SSD1306 &&
	    monoled_marquee_horizontal(marquee) == view->transpose)
		return monoled_marquee_refuse(dev, cfg, view->transpose ?
					      "left or right when on its side; it can up or down" :
					      "straight up or down; it can left or right");

	while ((word = strsep(&rest, " \t"))) {
		ret = *word ? monoled_marquee_parse_option(marquee, dev, word, cfg, view) : 0;
		if (ret)
			return ret;
	}

	return monoled_marquee_check(marquee, dev, cfg->height);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_marquee_parse);

/* The output is valid input for monoled_marquee_parse(). */
int monoled_marquee_print(char *buf, size_t size, const struct monoled_marquee *marquee,
			  const struct monoled_view *view)
{
	const char *direction = monoled_directions[marquee->direction];

	if (marquee->direction == MONOLED_STILL)
		return scnprintf(buf, size, "%s\n", direction);

	if (view->transpose)
		return scnprintf(buf, size, "%s frames=%u\n", direction, marquee->frames);

	return scnprintf(buf, size, "%s frames=%u pages=%u-%u rise=%u area=%u-%u\n", direction,
			 marquee->frames, marquee->pages[0], marquee->pages[1], marquee->rise,
			 marquee->area[0], marquee->area[1]);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_marquee_print);

/**
 * struct monoled_motion - a marquee in the chip's terms
 * @columns: 1 to move horizontally, else 0
 * @rows: rows to move up at each step
 * @left: towards lower column addresses
 * @interval: the chip's code for the frames between steps
 * @first_page: the first page that moves horizontally
 * @last_page: the last such page
 */
struct monoled_motion {
	u8 columns, rows;
	bool left;
	u8 interval, first_page, last_page;
};

static void monoled_motion_cmds(struct monoled_cmds *cmds, const struct monoled_config *cfg,
				const struct monoled_motion *m)
{
	u8 op = (m->rows ? MONOLED_CMD_SCROLL_UP_RIGHT : MONOLED_CMD_SCROLL_RIGHT) + m->left;
	u8 ps = m->first_page, pe = m->last_page, t = m->interval;
	u8 cs = cfg->col_offset, ce = cs + cfg->width - 1;
	enum monoled_scroll_syntax syntax = cfg->chip->scroll;

	/* The chip needs a range of at least two columns. */
	if (cs == ce) {
		cs = 0;
		ce = cfg->chip->ram.columns - 1;
	}

	if (syntax == MONOLED_SCROLL_SSD1305 && m->rows)
		monoled_cmd(cmds, op, m->columns, ps, t, pe, m->rows);
	else if (syntax == MONOLED_SCROLL_SSD1305)
		monoled_cmd(cmds, op, m->columns, ps, t, pe);
	else if (syntax == MONOLED_SCROLL_SSD1306 && m->rows)
		monoled_cmd(cmds, op, 0, ps, t, pe, m->rows);
	else if (syntax == MONOLED_SCROLL_SSD1306)
		monoled_cmd(cmds, op, 0, ps, t, pe, 0, 0xff);
	else if (m->rows)
		monoled_cmd(cmds, op, m->columns, ps, t, pe, m->rows, cs, ce);
	else if (syntax == MONOLED_SCROLL_SSD1309)
		monoled_cmd(cmds, op, 0, ps, t, pe, 0, cs, ce);
	else
		monoled_cmd(cmds, op, 0, ps, t, pe, cs, ce);
}

/* Add the commands that set up @marquee, or none if it is off. The start line must be 0. */
void monoled_marquee_cmds(struct monoled_cmds *cmds, const struct monoled_marquee *marquee,
			  const struct monoled_config *cfg, const struct monoled_view *view)
{
	int interval = monoled_marquee_interval(cfg->chip, marquee->frames);
	unsigned int last_row = cfg->height - 1;
	unsigned int area_rows = marquee->area[1] - marquee->area[0] + 1;
	unsigned int top = marquee->pages[0] * MONOLED_PAGE_ROWS;
	unsigned int bottom = min((marquee->pages[1] + 1) * MONOLED_PAGE_ROWS - 1, last_row);
	int dx = (marquee->direction == MONOLED_RIGHT) - (marquee->direction == MONOLED_LEFT);
	int dy = marquee->direction == MONOLED_DOWN ? marquee->rise : -marquee->rise;

	/* A replugged chip may lack this interval. */
	if (marquee->direction == MONOLED_STILL || interval < 0)
		return;

	if (view->transpose)
		swap(dx, dy);
	if (view->flip_y)
		dy = -dy;

	if (dy)
		monoled_cmd(cmds, MONOLED_CMD_SCROLL_AREA,
			    view->flip_y ? last_row - marquee->area[1] : marquee->area[0],
			    area_rows);

	monoled_motion_cmds(cmds, cfg, &(struct monoled_motion){
		.columns = abs(dx),
		/* The chips scroll only up, but the area wraps, so down is up by the rest. */
		.rows = dy > 0 ? area_rows - dy : -dy,
		.left = view->flip_x ? dx > 0 : dx < 0,
		.interval = interval,
		.first_page = (view->flip_y ? last_row - bottom : top) / MONOLED_PAGE_ROWS,
		.last_page = (view->flip_y ? last_row - top : bottom) / MONOLED_PAGE_ROWS,
	});
}
EXPORT_SYMBOL_IF_KUNIT(monoled_marquee_cmds);
