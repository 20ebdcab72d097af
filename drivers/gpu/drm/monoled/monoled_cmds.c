// SPDX-License-Identifier: GPL-2.0-only
/*
 * Builds the command bytes for the chip's settings.
 *
 * A chip gets only commands that its datasheet lists. But the module may really carry a
 * look-alike chip, which skips an unknown opcode and runs its arguments as commands. Arguments
 * from 00 to 1F are harmless: they set the column, as every write does anyway.
 */

#include <linux/bug.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "monoled_cmds.h"
#include "monoled_compat.h"
#include "monoled_config.h"
#include "monoled_regs.h"

/* Below these brightness levels the pre-charge is shortened, and VCOMH is lowered twice. */
#define MONOLED_DIM_PRECHARGE	48
#define MONOLED_DIM_VCOMH	16
#define MONOLED_DIMMEST_VCOMH	8

/* SSD1315s forbid 0, and are sold under the other chips' names too. */
#define MONOLED_MIN_CONTRAST	1

void monoled_cmds_append(struct monoled_cmds *cmds, bool joined, const u8 *bytes, unsigned int len)
{
	if (WARN_ON_ONCE(cmds->len + len > sizeof(cmds->bytes) || len > 1 + MONOLED_MAX_ARGS))
		return;

	memcpy(&cmds->bytes[cmds->len], bytes, len);
	if (!joined)
		cmds->starts |= BIT_ULL(cmds->len);
	cmds->len += len;
	cmds->max_args = max(cmds->max_args, len - 1);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_append);

/*
 * How many bytes from offset @from to send in one message: as many whole commands as fit in
 * @max, and at least one. No datasheet says that a command may span two messages.
 */
unsigned int monoled_cmds_fit(const struct monoled_cmds *cmds, unsigned int from, unsigned int max)
{
	unsigned int len, fit = 0;

	for (len = 1; from + len <= cmds->len && (len <= max || !fit); len++)
		if (from + len == cmds->len || cmds->starts & BIT_ULL(from + len))
			fit = len;

	return fit;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_fit);

/*
 * Make the chip ready for an opcode, whatever was sent before. If it was waiting for arguments
 * it takes the no-ops as those, so the caller must send the settings again.
 */
void monoled_cmds_resync(struct monoled_cmds *cmds, const struct monoled_config *cfg)
{
	unsigned int i;

	for (i = 0; i < MONOLED_MAX_ARGS; i++)
		monoled_cmd(cmds, MONOLED_CMD_NOP);

	if (monoled_has(cfg, MONOLED_HAS_LOCK))
		monoled_cmd(cmds, MONOLED_CMD_LOCK, MONOLED_LOCK_OPEN);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_resync);

static u8 monoled_pump_code(const struct monoled_chip *chip, u32 uv)
{
	return chip->pump_codes[monoled_range_index(&chip->pump_uv, uv)];
}

/* For the SH and CH chips. An SH1107 has no such command, as resistors set its voltage. */
static void monoled_cmds_voltage(struct monoled_cmds *cmds, const struct monoled_chip *chip, u32 uv)
{
	if (chip->pump_uv.count)
		monoled_cmd(cmds, monoled_pump_code(chip, uv));
}

/* @lit: the display may be on. */
void monoled_cmds_pump(struct monoled_cmds *cmds, const struct monoled_config *cfg, bool on,
		       bool lit)
{
	if (monoled_has(cfg, MONOLED_HAS_PUMP))
		monoled_cmd(cmds, MONOLED_CMD_PUMP,
			    on ? monoled_pump_code(cfg->chip, cfg->pump_uv) : cfg->chip->pump_off);

	if (!monoled_has(cfg, MONOLED_HAS_DCDC))
		return;

	/* Detection might mistake an SSD1306 for an SH1106. Without this it would stay dark. */
	if (cfg->detected_sh1106)
		monoled_cmd(cmds, MONOLED_CMD_PUMP, on ? MONOLED_PUMP_ON : MONOLED_PUMP_OFF);

	if (on)
		monoled_cmds_voltage(cmds, cfg->chip, cfg->pump_uv);

	/* The converter may be switched only while the display is off. */
	if (!lit)
		monoled_cmd(cmds, SH1106_CMD_DCDC, on ? SH1106_DCDC_ON : SH1106_DCDC_OFF);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_pump);

/*
 * Enable an SH1106's converter, as a reset does, because other programs rely on that. The
 * display must be off, and the converter does not run until it is on.
 */
void monoled_cmds_default_pump(struct monoled_cmds *cmds, const struct monoled_config *cfg)
{
	if (!monoled_has(cfg, MONOLED_HAS_DCDC) || cfg->external_vcc)
		return;

	monoled_cmds_voltage(cmds, cfg->chip, cfg->chip->default_pump_uv);
	monoled_cmd(cmds, SH1106_CMD_DCDC, SH1106_DCDC_ON);
}

/*
 * Contrast sets only the drive current, and the pre-charge alone makes a pixel glow, so dim
 * levels shorten it. The discharge grows to match, which keeps the frame rate.
 */
static u8 monoled_phases(const struct monoled_config *cfg, u8 brightness)
{
	bool swapped = monoled_has(cfg, MONOLED_PHASES_SWAPPED);
	unsigned int charge = swapped ? cfg->phase1 : cfg->phase2;
	unsigned int discharge;

	if (brightness < MONOLED_DIM_PRECHARGE)
		charge = 1 + (charge - 1) * brightness / MONOLED_DIM_PRECHARGE;
	discharge = min(cfg->phase1 + cfg->phase2 - charge, 15U);

	return swapped ? discharge << 4 | charge : charge << 4 | discharge;
}

static u8 monoled_vcomh(const struct monoled_config *cfg, u8 brightness)
{
	if (brightness >= MONOLED_DIM_VCOMH)
		return cfg->vcomh;

	return min(cfg->vcomh, cfg->chip->vcomh.values[brightness >= MONOLED_DIMMEST_VCOMH]);
}

/* Add the commands that change @old into @look, or all of them if @old is NULL. */
void monoled_cmds_look(struct monoled_cmds *cmds, const struct monoled_config *cfg,
		       const struct monoled_look *look, const struct monoled_look *old)
{
	u8 phases = monoled_phases(cfg, look->brightness);
	u8 vcomh = monoled_vcomh(cfg, look->brightness);

	if (!old || old->brightness != look->brightness)
		monoled_cmd(cmds, MONOLED_CMD_CONTRAST,
			    max_t(u8, look->brightness, MONOLED_MIN_CONTRAST));

	if (!old || monoled_phases(cfg, old->brightness) != phases)
		monoled_cmd(cmds, MONOLED_CMD_PHASES, phases);

	if (!old || monoled_vcomh(cfg, old->brightness) != vcomh)
		monoled_cmd(cmds, MONOLED_CMD_VCOMH, vcomh);

	if (old && old->invert == look->invert && old->all_on == look->all_on)
		return;

	/* The datasheets do not say whether all-on or invert wins, so never set both. */
	if (look->all_on) {
		monoled_cmd(cmds, MONOLED_CMD_INVERT);
		monoled_cmd(cmds, MONOLED_CMD_ALL_ON | 1);
	} else {
		monoled_cmd(cmds, MONOLED_CMD_ALL_ON);
		monoled_cmd(cmds, MONOLED_CMD_INVERT | look->invert);
	}
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_look);

/* Add only those pump and @look commands that do not make a lit SH1106 blink. */
void monoled_cmds_no_blink(struct monoled_cmds *cmds, const struct monoled_config *cfg,
			   const struct monoled_look *look)
{
	if (!cfg->external_vcc)
		monoled_cmds_voltage(cmds, cfg->chip, cfg->pump_uv);

	if (look->all_on)
		monoled_cmd(cmds, MONOLED_CMD_ALL_ON | 1);
	else if (look->invert)
		monoled_cmd(cmds, MONOLED_CMD_INVERT | 1);
}

void monoled_cmds_start_line(struct monoled_cmds *cmds, const struct monoled_config *cfg, u8 line)
{
	if (monoled_scans_columns(&cfg->chip->ram))
		monoled_cmd(cmds, SH1107_CMD_START_LINE, line);
	else
		monoled_cmd(cmds, MONOLED_CMD_START_LINE | line);
}

/*
 * Reset the scroll area to all of RAM, as the start line must lie within it. The area may not
 * exceed the multiplex ratio, so on short glass that is raised for this one command.
 */
void monoled_cmds_reset_area(struct monoled_cmds *cmds, const struct monoled_config *cfg)
{
	unsigned int rows = cfg->chip->ram.rows;

	if (cfg->chip->scroll == MONOLED_SCROLL_NONE)
		return;

	monoled_cmd(cmds, MONOLED_CMD_SCROLL_STOP);
	monoled_cmd(cmds, MONOLED_CMD_MULTIPLEX, rows - 1);
	monoled_cmd_joined(cmds, MONOLED_CMD_SCROLL_AREA, 0, rows);
	if (cfg->lines < rows)
		monoled_cmd_joined(cmds, MONOLED_CMD_MULTIPLEX, cfg->lines - 1);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_reset_area);

static void monoled_cmds_page_mode(struct monoled_cmds *cmds, const struct monoled_config *cfg,
				   u8 start_line)
{
	bool vertical = monoled_has(cfg, MONOLED_LACKS_HORIZONTAL);

	if (!monoled_has(cfg, MONOLED_HAS_WINDOWS)) {
		monoled_cmds_start_line(cmds, cfg, start_line);
		return;
	}

	/*
	 * Another program may have left a narrow column window, at which page mode may wrap. The
	 * window can be widened only in another mode. An SH1106 takes the argument 7F for a
	 * start line, so the right start line follows at once.
	 */
	monoled_cmd(cmds, MONOLED_CMD_ADDRESSING,
		    vertical ? MONOLED_ADDRESSING_VERTICAL : MONOLED_ADDRESSING_HORIZONTAL);
	monoled_cmd_joined(cmds, MONOLED_CMD_COLUMN_WINDOW, 0, cfg->chip->ram.columns - 1);
	monoled_cmd_joined(cmds, MONOLED_CMD_START_LINE | start_line);
	monoled_cmd(cmds, MONOLED_CMD_ADDRESSING, MONOLED_ADDRESSING_PAGE);
}

static void monoled_cmds_banks(struct monoled_cmds *cmds, const struct monoled_config *cfg)
{
	const u8 *widths = cfg->pulse_widths;

	monoled_cmd(cmds, SSD1305_CMD_MASTER, SSD1305_MASTER_EXTERNAL_VCC);
	monoled_cmd(cmds, MONOLED_CMD_AREA_COLOR, (cfg->area_color ? MONOLED_AREA_COLOR_ON : 0) |
						  (cfg->low_power ? MONOLED_AREA_LOW_POWER : 0));
	monoled_cmd(cmds, MONOLED_CMD_PULSE_WIDTHS, widths[0], widths[1], widths[2], widths[3]);
	monoled_cmd(cmds, MONOLED_CMD_BANK_BRIGHTNESS, MONOLED_BANK_BRIGHTNESS_RESET);
}

/*
 * Add every setting, assuming nothing about the chip's state. Left to the caller are &struct
 * monoled_look, the scroll area, starting the pump, and display on.
 */
void monoled_cmds_setup(struct monoled_cmds *cmds, const struct monoled_config *cfg, u8 start_line,
			bool lit)
{
	const struct monoled_chip *chip = cfg->chip;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chip->undo) && chip->undo[i].len; i++)
		monoled_cmds_append(cmds, false, chip->undo[i].bytes, chip->undo[i].len);

	monoled_cmds_page_mode(cmds, cfg, start_line);

	monoled_cmd(cmds, MONOLED_CMD_CLOCK, cfg->clock_trim << 4 | (cfg->clock_div - 1));
	monoled_cmd(cmds, MONOLED_CMD_MULTIPLEX, cfg->lines - 1);
	monoled_cmd(cmds, MONOLED_CMD_COM_OFFSET, cfg->com_offset);

	if (cfg->external_vcc)
		monoled_cmds_pump(cmds, cfg, false, lit);

	monoled_cmd(cmds, MONOLED_CMD_SEGMENT_REMAP | cfg->segment_remap);
	monoled_cmd(cmds, cfg->com_down ? MONOLED_CMD_COM_DOWN : MONOLED_CMD_COM_UP);

	if (monoled_has(cfg, MONOLED_HAS_COM_PINS))
		monoled_cmd(cmds, MONOLED_CMD_COM_PINS,
			    MONOLED_COM_PINS_FIXED | (cfg->com_alt ? MONOLED_COM_PINS_ALT : 0) |
			    (cfg->com_swap ? MONOLED_COM_PINS_SWAP : 0));

	if (cfg->iref || monoled_has(cfg, MONOLED_HAS_IREF))
		monoled_cmd(cmds, SSD1315_CMD_IREF,
			    chip->iref_codes[monoled_range_index(&chip->iref_ua, cfg->iref)]);

	if (monoled_has(cfg, MONOLED_HAS_BANKS))
		monoled_cmds_banks(cmds, cfg);
}
EXPORT_SYMBOL_IF_KUNIT(monoled_cmds_setup);
