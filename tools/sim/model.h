/* SPDX-License-Identifier: GPL-2.0-only */
/* The model of one panel. Everything here is used under sim_lock. */
#ifndef OLEDSIM_MODEL_H
#define OLEDSIM_MODEL_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/prandom.h>
#include <linux/types.h>

#define SIM_COLUMNS	132
#define SIM_PAGES	8
#define SIM_ROWS	64
#define SIM_MAX_ARGS	7
#define SIM_NAME_SIZE	16
#define SIM_EVENTS	4096
#define SIM_BREAKS	32
#define SIM_NOP		0xe3

/* Before any delay that a rule asks for, however soon after boot it is */
#define SIM_LONG_AGO	(-10 * NSEC_PER_SEC)

enum sim_chip_id { SSD1306, SSD1306B, SSD1309, SSD1315, SH1106, SSD1305, SIM_CHIPS };
enum sim_link { LINK_I2C, LINK_SPI, LINK_8080, LINK_6800 };
enum sim_mode { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE, MODE_INVALID };
enum sim_reads { READS_OK, READS_FAIL, READS_JUNK, READS_RAM };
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

struct sim_chip {
	u8 columns;
	u8 contrast, clock, vcomh;	/* after reset */
	u8 k0;
	u16 fosc_khz;
	u32 spi_hz;
	bool has_pump;
	/* The arguments of 26/27, 29/2A and 2C/2D, a letter each: see scroll.c */
	const char *scroll[3];
	u16 scroll_frames[8];
	/* DB's table: values, and thousandths of VCC */
	struct { u8 value; u16 level; } vcomhs[4];
};

/* What `plug` was told. A line that is not wired is -1. */
struct sim_wiring {
	char name[SIM_NAME_SIZE], bus[SIM_NAME_SIZE], glass[SIM_NAME_SIZE];
	int chip, external, strict, present;
	int col, remap, scan, compins, offset, mux;
	int addr, channel, ack, reads;
	int cs, dc, d0, wr, rd, inverter;
	int line[SIM_PINS];
};

struct sim_glass {
	int width, height;
	int first_seg;		/* the lowest segment pad that is wired */
	bool needs_iref;
	u8 pad[SIM_ROWS];	/* each row's COM pad */
};

/* The registers that bear on what is seen; bytes only, so that memcmp() is sound */
struct sim_view {
	u8 on, pump, pumping, pump_level, iref;
	u8 contrast, clock, precharge, vcomh;
	u8 invert, all_on, zoom, fade;
	u8 scan, mux, offset, start, compins;
	u8 area_top, area_rows, risen;
};

struct sim_pointer {
	u8 mode, page, column;
	u8 first_page, last_page, first_column, last_column;
	u8 sought;		/* the column as 00 and 10 alone would make it */
	u8 seeking;		/* the nibbles set since the last access: DOUBT_LOW, DOUBT_HIGH */
	u8 doubt;
	bool modifying;		/* between E0 and EE */
	u8 modify_column;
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
	bool remap, locked, read_data;
	u8 k0;

	u8 ram[SIM_PAGES][SIM_COLUMNS];		/* by segment pad */
	u8 mark[SIM_PAGES][SIM_COLUMNS];
	u8 marked[SIM_PAGES];			/* how many are not MARK_WRITTEN */
	struct rnd_state random;

	/* Follow from the view: see sim_glass_update(). */
	bool lit;
	s8 ram_row[SIM_ROWS];			/* by glass row; -1 if not driven */
	u8 shown[SIM_PAGES];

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

static inline bool sim_is(const struct sim_panel *p, enum sim_chip_id id)
{
	return p->wiring.chip == id;
}

/* chips.c */
extern const struct sim_chip sim_chips[SIM_CHIPS];
int sim_arguments(const struct sim_panel *p, u8 opcode);
unsigned int sim_vcomh_level(const struct sim_panel *p, u8 value, bool *listed);
unsigned int sim_pump_mv(const struct sim_panel *p);
unsigned int sim_row_clocks(const struct sim_panel *p);
u32 sim_frame_ns(const struct sim_panel *p);

/* command.c */
void sim_chip_reset(struct sim_panel *p);
void sim_command(struct sim_panel *p, u8 byte);
void sim_orphan_command(struct sim_panel *p);

/* glass.c */
int sim_glass_wire(struct sim_panel *p);
void sim_glass_update(struct sim_panel *p);
void sim_glass_changed(struct sim_panel *p, s64 when);
bool sim_glass_shows(const struct sim_panel *p, enum sim_mark mark, int first, int count);
void sim_glass_row(const struct sim_panel *p, int y, char *out);
unsigned int sim_luminance(const struct sim_panel *p);

/* power.c */
void sim_power_start(struct sim_panel *p);
void sim_power_line(struct sim_panel *p, int line, bool level);
bool sim_listens(struct sim_panel *p);
bool sim_supplied(const struct sim_panel *p);
void sim_check_pump(struct sim_panel *p);
void sim_check_display_on(struct sim_panel *p);

/* ram.c */
void sim_ram_scramble(struct sim_panel *p);
void sim_ram_mark(struct sim_panel *p, enum sim_mark mark);
bool sim_ram_command(struct sim_panel *p, const u8 *cmd);
void sim_ram_write(struct sim_panel *p, const u8 *bytes, unsigned int count);
void sim_read(struct sim_panel *p, u8 *bytes, unsigned int count);

/* report.c */
__printf(3, 4) void sim_break(struct sim_panel *p, enum sim_rule rule, const char *fmt, ...);
void sim_check_argument(struct sim_panel *p, bool valid);
void sim_break_unless_detecting(struct sim_panel *p, enum sim_rule rule, const char *what);
struct sim_event *sim_trace(struct sim_panel *p, enum sim_event_kind kind, u32 value);

/* scroll.c */
void sim_scroll_command(struct sim_panel *p, const u8 *cmd);
void sim_catch_up(struct sim_panel *p, s64 now);

/* fault.c */
int sim_fault(struct sim_panel *p, char *text);
int sim_cut_short(struct sim_panel *p, unsigned int *count);

/* parallel.c */
void sim_parallel_line(struct sim_panel *p, int line, bool level);

#endif
