/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of one panel. It is used under sim_lock. */
#ifndef OLEDSIM_PANEL_H
#define OLEDSIM_PANEL_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/prandom.h>

#include "chips.h"

#define SIM_EVENTS	4096
#define SIM_BREAKS	32

/* Before any delay that a rule asks for, however soon after boot it is */
#define SIM_LONG_AGO	(-10 * NSEC_PER_SEC)

enum sim_link { LINK_I2C, LINK_SPI, LINK_8080, LINK_6800 };
enum sim_mode { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE, MODE_INVALID };
enum sim_reads { READS_OK, READS_FAIL, READS_JUNK, READS_RAM, READS_DARK };
enum sim_pin { PIN_VDD, PIN_VBAT, PIN_VCC, PIN_RESET, SIM_PINS };
enum sim_mark { MARK_WRITTEN, MARK_JUNK, MARK_STALE };

enum sim_rule {
	RULE_NONE,
	RULE_LINE_HIGH,
	RULE_UNPOWERED,
	RULE_IN_RESET,
	RULE_RESET_PULSE,
	RULE_RAIL_ORDER,
	RULE_RAIL_DELAY,
	RULE_TIMING,
	RULE_CONTEXT,
	/* From here on, keeping a rule takes knowledge of the chip's state. */
	RULE_PUMP,
	/* From here on, strict mode only */
	RULE_OPCODE,
	RULE_ARGUMENT,
	RULE_ADDRESSING,
	RULE_MID_COMMAND,
	RULE_FRAMING,
	RULE_LOCKED,
	RULE_SCROLL,
	RULE_JUNK_LIT,
};

/* The parts of the RAM pointer that no datasheet vouches for */
#define DOUBT_LOW	BIT(0)
#define DOUBT_HIGH	BIT(1)
#define DOUBT_PAGE	BIT(2)
#define DOUBT_COLUMN	(DOUBT_LOW | DOUBT_HIGH)
#define DOUBT_ALL	(DOUBT_COLUMN | DOUBT_PAGE)

/* What `plug` was told. A line that is not wired, or a value that is not given, is -1. */
struct sim_wiring {
	char name[SIM_NAME_SIZE], bus[SIM_NAME_SIZE], chip[SIM_NAME_SIZE], glass[SIM_NAME_SIZE];
	int external, strict, present;
	int col, page, remap, scan, compins, offset, mux;
	int addr, channel, ack, reads;
	int cs, dc, d0, wr, rd, inverter, pwm;
	int line[SIM_PINS];
};

/* The glass's electrodes run across or down, by the chip's `sideways`. */
struct sim_glass {
	int width, height;
	int commons, segments;
	bool needs_iref;
	/* The pad of each electrode, from the top or from the left */
	u8 com_pad[SIM_ROWS], seg_pad[SIM_COLUMNS];
};

/* The registers that bear on what is seen; bytes only, so that memcmp() is sound */
struct sim_view {
	u8 on, pump, pumping, pump_setting, iref;
	u8 contrast, clock, precharge, vcomh;
	u8 invert, all_on, zoom, fade;
	u8 scan, mux, offset, start, compins;
	u8 pages_reversed;	/* A1 on a sideways chip */
	u8 area_top, area_rows, risen;
};

struct sim_pointer {
	u8 mode, page, column;
	u8 first_page, last_page, first_column, last_column;
	u8 sought;		/* the column as 00 and 10 alone would make it */
	u8 seeking;		/* the nibbles set since the last access: DOUBT_LOW, DOUBT_HIGH */
	u8 doubt;
	bool modifying;		/* between E0 and EE */
	u8 modify_page, modify_column;
	bool lapped;		/* past the last page, on a chip with no windows */
	bool dummy_read;
};

struct sim_scroll {
	bool set_up, running, up;	/* up: towards higher column addresses */
	u8 first_page, last_page, first_column, last_column;
	u8 columns, rows;		/* a step */
	u16 frames;
	u32 steps;
	s64 stepped;
};

struct sim_parser {
	u8 bytes[1 + SIM_MAX_ARGS];
	u8 have, want;
	u16 meaning;
	u8 orphaned_at;		/* bytes that had come when a fault cut it short, or 0 */
	u8 nops;		/* in a row */
	s64 last_nop;
	bool spoken;		/* this message has held more than no-ops */
};

struct sim_strobe {
	bool active;
	s64 began, ended, data_changed, dc_changed;
};

struct sim_stats {
	u64 bytes, bits, messages, failed, commands, data, reads;
	u64 busy_ns, hold_max_ns, last_traffic_ns, last_change_ns, changes, darkened;
};

enum sim_event_kind { EVENT_CMD, EVENT_DATA, EVENT_PIN, EVENT_MSG, EVENT_FAULT };

struct sim_event {
	s64 time;
	enum sim_event_kind kind;
	u32 value;
	union {
		u8 bytes[1 + SIM_MAX_ARGS];
		const char *name;
	};
};

struct sim_cut {
	int at, error, times, taken, again;
};

struct sim_noise {
	int one_in, error, seed;
	struct rnd_state random;
};

struct sim_panel {
	struct list_head node;
	struct dentry *dir;
	struct sim_wiring wiring;
	struct sim_glass glass;
	const struct sim_chip *chip;
	struct sim_opcode opcodes[256];
	enum sim_link link;
	struct sim_bus *bus;

	s64 now;		/* when the byte or edge in hand arrived */
	u32 byte_ns;

	bool present;
	bool level[SIM_PINS];
	s64 since[SIM_PINS];
	s64 ready, dark_since, fade_since, shifted;
	bool cold;		/* RES# has not risen since VDD did */

	struct sim_view view;
	struct sim_pointer ptr;
	struct sim_scroll scroll;
	struct sim_parser parser;
	struct sim_strobe strobe;
	bool columns_reversed;	/* A1 on the other chips, where it acts as RAM is written */
	bool locked, read_data;
	u8 control, ram_read_control;	/* the last I2C control byte, and the last to read RAM */
	u8 k0;

	u8 ram[SIM_PAGES][SIM_COLUMNS];		/* the columns as A0 numbers them */
	u8 mark[SIM_PAGES][SIM_COLUMNS];
	u8 marked[SIM_PAGES];			/* how many are not MARK_WRITTEN */
	struct rnd_state random;

	/* Follow from the view: see sim_glass_update(). */
	bool lit;
	s16 ram_row[SIM_ROWS];			/* by glass row; -1 if not driven */
	s16 ram_column[SIM_COLUMNS];		/* likewise */
	u8 shown[SIM_PAGES];			/* the bits that are in ram_row[] */
	bool column_shown[SIM_COLUMNS];
	u16 segments_mapped;			/* the settings that they were last mapped for */

	/* Faults, and what they excuse */
	struct sim_cut cut, cut_as_armed;
	struct sim_noise noise;
	bool injecting;		/* the command in hand is a fault's doing */
	bool upset;		/* changed behind the driver's back, and not drained since */
	bool deaf;		/* a transfer failed, and no drain has come since */
	bool troubled;		/* either of these, since VDD came on */
	bool area_upset;	/* a fault has set the scroll area, and the driver has not since */
	bool ram_was_read;	/* so the driver is guessing which chip this is */
	enum sim_rule deferred;	/* broken, unless it turns out to be chip detection */

	struct sim_stats stats;
	unsigned int broken, events;
	char breaks[SIM_BREAKS][112];
	struct sim_event trace[SIM_EVENTS];
};

static inline bool sim_remapped(const struct sim_panel *p)
{
	return p->columns_reversed || p->view.pages_reversed;
}

#endif
