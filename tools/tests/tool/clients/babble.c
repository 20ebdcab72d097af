// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes seeded calls on i2c-dev, many of them malformed, and prints what each returns.
 *
 *   babble /dev/i2c-N COUNT
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

static __u8 bytes[9000];

static int pick(int count)
{
	return random() % count;
}

static void *pointer(void *good)
{
	return pick(8) ? good : (void *)(16L * pick(2));
}

static int length(void)
{
	return pick(40) ? pick(20) : 8190 + pick(6);
}

static long smbus(int fd)
{
	struct i2c_smbus_ioctl_data ask = { pick(3), pick(256), pick(10), pointer(bytes) };

	/* The length of these blocks would come from the chip, and each has its own status. */
	if (ask.size == I2C_SMBUS_BLOCK_PROC_CALL ||
	    (ask.size == I2C_SMBUS_BLOCK_DATA && ask.read_write == I2C_SMBUS_READ))
		ask.size = I2C_SMBUS_PROC_CALL;
	bytes[0] = pick(40);
	return ioctl(fd, I2C_SMBUS, pointer(&ask));
}

static long rdwr(int fd)
{
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS + 1];
	struct i2c_rdwr_ioctl_data ask = { pointer(messages), pick(20) ? pick(4) : 42 + pick(2) };

	for (int i = 0; i < ask.nmsgs; i++)
		messages[i] = (struct i2c_msg) {
			.addr = pick(8) ? 0x3c : 0x50,
			.flags = pick(2) ? I2C_M_RD : 0,
			.len = length(),
			.buf = ask.nmsgs < 4 ? pointer(bytes) : bytes,
		};
	return ioctl(fd, I2C_RDWR, pointer(&ask));
}

static long call(int fd)
{
	static const int addresses[] = { 0x3c, 0x3c, 0x3c, 0x3c, 0x50, 0x80 };
	struct iovec parts[] = {
		{ pointer(bytes), 1 + length() }, { pointer(bytes), 1 + length() }
	};

	switch (pick(8)) {
	case 0:
		return ioctl(fd, pick(2) ? I2C_SLAVE : I2C_SLAVE_FORCE, addresses[pick(6)]);
	case 1:
		return write(fd, parts[0].iov_base, length());
	case 2:
		return read(fd, parts[0].iov_base, length());
	case 3:
		return (pick(2) ? readv : writev)(fd, pointer(parts), pick(3));
	case 4 ... 5:
		return rdwr(fd);
	default:
		return smbus(fd);
	}
}

int main(int argc, char **argv)
{
	int fds[2];

	if (argc != 3)
		errx(2, "usage: babble /dev/i2c-N COUNT");
	fds[0] = open(argv[1], O_RDWR);
	fds[1] = open(argv[1], O_RDONLY);
	if (fds[0] < 0)
		err(EXIT_FAILURE, "%s", argv[1]);
	for (int i = 0; i < atoi(argv[2]); i++) {
		long result;

		for (int at = 0; at < 40; at++)
			bytes[at] = pick(256);
		result = call(fds[!pick(8)]);
		printf("%d %ld\n", i, result < 0 ? -errno : result);
	}
	return EXIT_SUCCESS;
}
