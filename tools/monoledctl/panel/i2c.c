// SPDX-License-Identifier: GPL-2.0-only
/* Asks whether anything is at an I2C address, without changing what is there. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "system.h"

/* A control byte that announces commands, of which none follows */
#define CONTROL_COMMANDS 0x00

static bool smbus(int fd, int direction, int size)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data ask = { direction, CONTROL_COMMANDS, size, &data };

	return !ioctl(fd, I2C_SMBUS, &ask);
}

static bool ask(int fd)
{
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	/* Send only the address, as i2cdetect does. */
	if (functions & I2C_FUNC_SMBUS_QUICK)
		return smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK);
	/*
	 * The Pi 5's controller cannot send a bare address. Try a read first, because a written
	 * byte would change the pins of a port expander. Only some panels answer a read.
	 */
	return smbus(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE) ||
	       smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE);
}

/* For an address that a driver holds, it sends nothing and returns false. */
bool i2c_answers(int bus, int address)
{
	int fd = open(format("/dev/i2c-%d", bus), O_RDWR);
	bool answered;

	if (fd < 0)
		return false;
	answered = !ioctl(fd, I2C_SLAVE, address) && ask(fd);
	close(fd);
	return answered;
}
