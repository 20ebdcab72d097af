/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip model: what a panel does with bytes and with its supply pins */
#ifndef OLEDSIM_MODEL_H
#define OLEDSIM_MODEL_H

#include "report.h"

/* drive.c */
unsigned int sim_vcomh_level(const struct sim_panel *p, u8 value, bool *listed);
unsigned int sim_pump_mv(const struct sim_panel *p);
u32 sim_frame_ns(const struct sim_panel *p);
unsigned int sim_fade_level(const struct sim_panel *p);
unsigned int sim_luminance(const struct sim_panel *p);

/* supply.c */
enum sim_pin sim_drive_rail(const struct sim_panel *p);
void sim_need_delay(struct sim_panel *p, s64 since, int ms, const char *what);
bool sim_supplied(const struct sim_panel *p);
bool sim_listens(struct sim_panel *p);
void sim_check_pump(struct sim_panel *p);
void sim_check_display_on(struct sim_panel *p);

/* ram.c */
void sim_ram_scramble(struct sim_panel *p);
void sim_ram_mark(struct sim_panel *p, enum sim_mark mark);
bool sim_ram_command(struct sim_panel *p, u16 meaning, const u8 *cmd);
void sim_ram_write(struct sim_panel *p, const u8 *bytes, unsigned int count);
void sim_read(struct sim_panel *p, u8 *bytes, unsigned int count);

/* pads.c */
int sim_pads_wire(struct sim_panel *p);
void sim_pads_map(struct sim_panel *p);

/* glass.c */
void sim_glass_update(struct sim_panel *p);
bool sim_glass_shows(const struct sim_panel *p, enum sim_mark mark);
void sim_glass_row(const struct sim_panel *p, int y, char *out);

/* scroll.c */
void sim_scroll_command(struct sim_panel *p, const u8 *cmd);
void sim_catch_up(struct sim_panel *p, s64 now);

/* setting.c */
void sim_setting(struct sim_panel *p, u16 meaning, const u8 *cmd);

/* command.c */
void sim_chip_reset(struct sim_panel *p);
void sim_command(struct sim_panel *p, u8 byte);
void sim_orphan_command(struct sim_panel *p);

/* power.c */
void sim_power_start(struct sim_panel *p);
void sim_power_update(struct sim_panel *p);
void sim_power_line(struct sim_panel *p, int line, bool level);

#endif
