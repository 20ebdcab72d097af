/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated panel, its device tree node, and the device that a driver makes of it. */
#ifndef HARNESS_PANEL_H
#define HARNESS_PANEL_H

#include "client.h"

#define SIM "/sys/kernel/debug/oledsim"

/* What turns mainline's defaults into those of the usual glass */
#define MAINLINE_UPRIGHT "solomon,page-offset = <0>; solomon,com-invdir;"
/* So that the periodic refresh neither heals nor adds traffic */
#define NO_REFRESH "refresh_interval=0"

/*
 * What is on the desk. Any member may be left out: the default is a 4-pin
 * SSD1306 on i2c1 at 0x3c.
 *
 * The first panel has dc on GPIO 24, reset on 25, and vdd, vbat and vcc on 26
 * to 28; each further one has them 8 higher. A parallel bus has data on 8 to
 * 15, the strobe on 16, rd on 17 and cs on 18. The first panel's PWM is channel 0.
 */
struct board {
	const char *chip;	/* as the simulator names it */
	const char *glass;	/* "128x32"; also sets solomon,width and solomon,height */
	const char *bus;	/* i2c1, i2c0, spi0, spi1, 8080 or 6800 */
	int address;		/* or chip select */
	/* Words: reset vdd vbat vcc, external (VCC), pwm, 3wire, and for parallel: cs rd */
	const char *wires;
	const char *sim;	/* more keys for the simulator's plug, which win */
	const char *compatible;	/* by default ours for the chip */
	const char *props;	/* more device tree source for the node, which wins */
	const char *module;	/* monoled */
	const char *params;
};

struct panel {
	struct board board;
	int slot;
	char *name;		/* in the simulator: a, b, c... */
	char *device;		/* 1-003c, spi0.0 or oled-a */
	char *sysfs;		/* the device's directory */
	struct fb *fb;		/* open between panel_fb() and panel_close() */
};

/* The usual start: plug, add the node, load the module, and wait until it is lit and quiet. */
#define panel_up(...) panel_up_board((struct board){ __VA_ARGS__ })
#define panel_plug(...) panel_plug_board((struct board){ __VA_ARGS__ })
struct panel *panel_up_board(struct board board);
/* With one of the kernel's drivers as .module: on a lenient chip, and with its mode set. */
struct panel *stock_panel_up(struct board board);
/* They leave a panel on, and have warnings of their own. */
void allow_stock_drivers(void);
void allow_stock_log(void);
bool stock_is_half_set_up(struct panel *panel);

/* The same, step by step. Set .sysfs yourself if the device is not where the board says. */
struct panel *panel_plug_board(struct board board);
void panel_add_node(struct panel *panel);
void load(const char *module, const char *params);
/* Waits up to 5 s for a driver and its framebuffer. */
void panel_wait_bound(struct panel *panel);
/* The last three in one. Waits for the framebuffer, not for light. */
void panel_start(struct panel *panel);
/* Waits until the bus has been silent for 250 ms. */
void settle(struct panel *panel);

/* modprobe's exit status. */
int try_load(const char *module, const char *params);
/* 0 or a negative errno. */
int try_unload(const char *module);
void unload(const char *module);
/* @source is an overlay's body, such as "&i2c1 { ... };". */
void overlay_apply(const char *source);
void overlay_apply_file(const char *dtbo);
void overlay_remove_last(void);
void bus_config(const char *bus, const char *settings);
/* A key between a GPIO line and ground. A tap holds it down for 50 ms. */
void key_set(int line, bool down);
void key_tap(int line);

/* The bound driver's name, or "". */
char *panel_driver(struct panel *panel);
void panel_bind(struct panel *panel);
/* Leaves the framebuffer open, if it is. */
void panel_unbind(struct panel *panel);
char *panel_fb_path(struct panel *panel);
char *panel_card_path(struct panel *panel);
struct fb *panel_fb(struct panel *panel);
void panel_close(struct panel *panel);
struct kms *panel_kms(struct panel *panel);

/* Files in the device's directory; "backlight/NAME" stands for its backlight's. */
char *attr_get(struct panel *panel, const char *name);
int try_attr_set(struct panel *panel, const char *name, const char *value);
__printf(3, 4) void attr_set(struct panel *panel, const char *name, const char *fmt, ...);
/* A counter in the driver's debugfs file. */
long long driver_stat(struct panel *panel, const char *name);

/* The simulator's files; see Documentation/contributing/simulator.md. */
char *sim_read(struct panel *panel, const char *file);
/* Of stats, trace or rules. */
void sim_clear(struct panel *panel, const char *file);
long long sim_state(struct panel *panel, const char *name);
long long sim_stat(struct panel *panel, const char *name);
__printf(2, 3) void sim_fault(struct panel *panel, const char *fmt, ...);
/* Waits for a value in the state file. */
void expect_state_within(struct panel *panel, const char *name, long long value, int ms);
/* Within 3 s. */
void expect_state(struct panel *panel, const char *name, long long value);

struct picture glass(struct panel *panel);
void expect_glass_within(struct panel *panel, const struct picture *wanted, int ms);
/* Within a second. */
void expect_glass(struct panel *panel, const struct picture *wanted);
/* By write() on its framebuffer. */
void draw(struct panel *panel, const struct picture *pic);
/* Draws noise of the framebuffer's size, and returns it. */
struct picture draw_noise(struct panel *panel, uint32_t seed);
/* The same, and expects it upright on the glass. */
struct picture show_noise(struct panel *panel, uint32_t seed);

/*
 * After each case its devices and modules are removed. A broken rule then
 * fails it, and so does "left-on": a display, pump, PWM or rail that is still on.
 */
void allow_rule(const char *regex);
/* The rule must have been broken, and is allowed. */
void expect_rule(struct panel *panel, const char *regex);

#endif
