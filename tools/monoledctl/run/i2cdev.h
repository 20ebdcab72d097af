/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RUN_I2CDEV_H
#define RUN_I2CDEV_H

#include <linux/i2c.h>

#include "task.h"

/* A chip of our own on a real bus. */
struct i2cdev {
	dev_t bus;	/* of /dev/i2c-N */
	int address;
	/* Gets each message to that address. Returns 0 or a negative errno. */
	int (*transfer)(struct i2c_msg *message);
};

/* Returns false if the call is none of ours, and so the kernel's to answer. */
bool i2cdev_serve(const struct i2cdev *dev, const struct call *call, long *result);

#endif
