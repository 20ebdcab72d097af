/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_SYSTEM_H
#define PANEL_SYSTEM_H

#include "panel.h"

/* module.c */
#define MODULE_PARAMS "/sys/module/monoled/parameters"
bool module_loaded(void);
const char *kernel_errors(const char *device);

/* i2c.c. The chips' one address pin chooses between these two addresses. */
#define FIRST_ADDRESS 0x3c
#define LAST_ADDRESS 0x3d
/* The I2C bus on a Pi's pins 3 and 5 */
#define HEADER_BUS 1
bool i2c_answers(int bus, int address);

static inline const char *adapter_dir(int bus)
{
	return format("/sys/bus/i2c/devices/i2c-%d", bus);
}

/* The name in sysfs of the device at that address, which is also the panel's name */
static inline const char *i2c_device(int bus, int address)
{
	return format("%d-%04x", bus, address);
}

/* tree.c. A node of the device tree is named by its directory in sysfs. */
#define TREE "/sys/firmware/devicetree/base"
bool has_device_tree(void);
char **panel_nodes(void);
bool node_enabled(const char *node);
const char *node_device(const char *node);
unsigned long node_number(const char *node, const char *name, unsigned long fallback);
const char *bus_node(int bus);

/* users.c */
const char *quoted(const char *word);
const char *open_file_of(const char *process, const char *path, const struct panel *panel);
const char *find_user(const char *path, const struct panel *panel);

#endif
