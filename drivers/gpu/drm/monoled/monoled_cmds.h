/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_CMDS_H
#define MONOLED_CMDS_H

#include <linux/bitops.h>
#include <linux/types.h>

struct monoled_config;

/**
 * struct monoled_cmds - a list of commands to send
 * @bytes: opcodes and arguments
 * @len: how much of @bytes is used
 * @starts: bit n is set if a message may begin at @bytes[n]
 * @max_args: the most arguments that any of the commands has
 */
struct monoled_cmds {
	u8 bytes[BITS_PER_TYPE(u64)];
	unsigned int len;
	u64 starts;
	unsigned int max_args;
};

/**
 * struct monoled_look - the registers that change while the panel is lit
 * @brightness: on the backlight's scale
 * @invert: show a negative
 * @all_on: light every pixel, whatever is in RAM
 */
struct monoled_look {
	u8 brightness;
	bool invert, all_on;
};

void monoled_cmds_append(struct monoled_cmds *cmds, bool joined, const u8 *bytes, unsigned int len);
unsigned int monoled_cmds_fit(const struct monoled_cmds *cmds, unsigned int from, unsigned int max);

/* Append one command: its opcode, then its arguments. */
#define monoled_cmd(cmds, ...) \
	monoled_cmds_append(cmds, false, (u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

/* The same for a command that must share a message, and so any retry, with the one before. */
#define monoled_cmd_joined(cmds, ...) \
	monoled_cmds_append(cmds, true, (u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

void monoled_cmds_resync(struct monoled_cmds *cmds, const struct monoled_config *cfg);
void monoled_cmds_pump(struct monoled_cmds *cmds, const struct monoled_config *cfg, bool on,
		       bool lit);
void monoled_cmds_default_pump(struct monoled_cmds *cmds, const struct monoled_config *cfg);
void monoled_cmds_look(struct monoled_cmds *cmds, const struct monoled_config *cfg,
		       const struct monoled_look *look, const struct monoled_look *old);
void monoled_cmds_no_blink(struct monoled_cmds *cmds, const struct monoled_config *cfg,
			   const struct monoled_look *look);
void monoled_cmds_start_line(struct monoled_cmds *cmds, const struct monoled_config *cfg, u8 line);
void monoled_cmds_reset_area(struct monoled_cmds *cmds, const struct monoled_config *cfg);
void monoled_cmds_setup(struct monoled_cmds *cmds, const struct monoled_config *cfg, u8 start_line,
			bool lit);

#endif
