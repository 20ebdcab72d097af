// SPDX-License-Identifier: GPL-2.0-only
/* Answers the calls that a program makes on /dev/i2c-N for our address, as i2c-dev would. */
#include <linux/i2c-dev.h>
#include <signal.h>

#include "run.h"

/* i2c-dev's limit */
#define MAX_MESSAGE 8192
/* A reserved address, so that a call which escapes the tracer reaches no device */
#define NO_DEVICE 0x7f

/* A special result: let the kernel handle the call */
#define PASS LONG_MIN

/*
 * I2C_SLAVE sets the address of an open file, which dup() and fork() share. So "this file
 * addresses the panel" is stored in the file too: as its F_SETSIG, which i2c-dev never uses.
 */
#define MARK SIGSYS

static bool is_addressed(int fd)
{
	return fcntl(fd, F_GETSIG) == MARK;
}

static long set_address(const struct i2cdev *dev, int fd, int request, unsigned long address)
{
	bool ours = address == (unsigned long)dev->address;

	if (ioctl(fd, ours ? I2C_SLAVE_FORCE : request, ours ? NO_DEVICE : address) ||
	    fcntl(fd, F_SETSIG, ours ? MARK : 0))
		return -errno;
	return 0;
}

static int transfer(const struct i2cdev *dev, bool writing, __u8 *bytes, size_t size)
{
	struct i2c_msg message = { dev->address, writing ? 0 : I2C_M_RD, size, bytes };

	return relay_transfer(dev->relay, &message);
}

static long read_or_write(const struct i2cdev *dev, const struct call *call, unsigned long buffer,
			  size_t size)
{
	bool writing = call->kind & CALL_WRITE;
	__u8 bytes[MAX_MESSAGE];
	int ret;

	size = MIN(size, MAX_MESSAGE);
	if (writing && !task_copy_from(call, bytes, buffer, size))
		return -EFAULT;
	ret = transfer(dev, writing, bytes, size);
	if (ret)
		return ret;
	if (!writing && !task_copy_to(call, buffer, bytes, size))
		return -EFAULT;
	return size;
}

/* readv() and writev(): each iovec is an I2C message of its own. */
static long read_or_write_parts(const struct i2cdev *dev, const struct call *call)
{
	unsigned long part = call->args[0], word = task_word_size(call), base, size;
	long done = 0, ret;

	if (call->args[1] > IOV_MAX)
		return -EINVAL;
	for (unsigned long i = 0; i < call->args[1]; i++, part += 2 * word) {
		if (!task_word(call, part, &base) || !task_word(call, part + word, &size))
			return done ?: -EFAULT;
		ret = read_or_write(dev, call, base, size);
		if (ret < 0)
			return done ?: ret;
		done += ret;
		if ((unsigned long)ret != size)
			break;
	}
	return done;
}

static bool is_ours(const struct i2cdev *dev, const struct i2c_msg *message)
{
	return message->addr == dev->address && !(message->flags & I2C_M_TEN);
}

/* Sends the messages in order. Consecutive ones for other devices go to the real bus together. */
static long transfer_all(const struct i2cdev *dev, int fd, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; ) {
		struct i2c_rdwr_ioctl_data others = { &messages[i], 0 };
		int ret;

		for (; i < count && !is_ours(dev, &messages[i]); i++)
			others.nmsgs++;
		if (others.nmsgs)
			ret = ioctl(fd, I2C_RDWR, &others) < 0 ? -errno : 0;
		else
			ret = relay_transfer(dev->relay, &messages[i++]);
		if (ret)
			return ret;
	}
	return count;
}

/* The offset of the pointer in i2c_msg and i2c_smbus_ioctl_data, in 32-bit and 64-bit programs */
#define POINTER_AT 8

/* A malformed request is passed on, so that the kernel returns its own error. */
static long rdwr(const struct i2cdev *dev, const struct call *call, int fd)
{
	static __u8 bytes[I2C_RDWR_IOCTL_MAX_MSGS][MAX_MESSAGE];
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	unsigned long buffers[I2C_RDWR_IOCTL_MAX_MSGS], at;
	size_t word = task_word_size(call);
	bool any_ours = false;
	__u32 count;
	long ret;

	if (!task_word(call, call->args[1], &at) ||
	    !task_copy_from(call, &count, call->args[1] + word, sizeof(count)) ||
	    count > I2C_RDWR_IOCTL_MAX_MSGS)
		return PASS;
	for (__u32 i = 0; i < count; i++, at += POINTER_AT + word) {
		if (!task_copy_from(call, &messages[i], at, POINTER_AT) ||
		    !task_word(call, at + POINTER_AT, &buffers[i]) ||
		    messages[i].len > MAX_MESSAGE ||
		    !task_copy_from(call, bytes[i], buffers[i], messages[i].len))
			return PASS;
		messages[i].buf = bytes[i];
		any_ours |= is_ours(dev, &messages[i]);
	}
	if (!any_ours)
		return PASS;

	ret = transfer_all(dev, fd, messages, count);
	for (__u32 i = 0; ret > 0 && i < count; i++)
		if (messages[i].flags & I2C_M_RD &&
		    !task_copy_to(call, buffers[i], bytes[i], messages[i].len))
			return -EFAULT;
	return ret;
}

/* A read of @size bytes, or for a block, of its length and then that many. */
static int smbus_read(const struct i2cdev *dev, __u8 *to, size_t size, bool counted)
{
	int ret = transfer(dev, false, to, counted ? 1 : size);

	if (ret || !counted)
		return ret;
	return *to && *to <= I2C_SMBUS_BLOCK_MAX ? transfer(dev, false, to + 1, *to) : -EPROTO;
}

/* An SMBus transfer with data: the command byte, then a write, a read, or both. */
static long smbus_data(const struct i2cdev *dev, const struct call *call,
		       const struct i2c_smbus_ioctl_data *ask, unsigned long address)
{
	bool both = ask->size == I2C_SMBUS_PROC_CALL || ask->size == I2C_SMBUS_BLOCK_PROC_CALL;
	bool counted = ask->size == I2C_SMBUS_BLOCK_DATA || ask->size == I2C_SMBUS_BLOCK_PROC_CALL;
	bool block = ask->size >= I2C_SMBUS_BLOCK_DATA;
	bool writes = ask->read_write == I2C_SMBUS_WRITE || both;
	bool reads = ask->read_write == I2C_SMBUS_READ || both;
	union i2c_smbus_data data;
	size_t copied = block ? sizeof(data) : ask->size > I2C_SMBUS_BYTE_DATA ? 2 : 1;
	__u8 out[1 + sizeof(data)] = { ask->command };
	/* A plain block's length is not sent. */
	__u8 *payload = data.block + (block && !counted);
	size_t size;
	int ret = 0;

	if (!address)
		return -EINVAL;
	if (!task_copy_from(call, &data, address, copied))
		return -EFAULT;
	if (!writes && (counted || ask->size == I2C_SMBUS_I2C_BLOCK_BROKEN))
		data.block[0] = I2C_SMBUS_BLOCK_MAX;
	if (block && data.block[0] > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;
	size = block ? (size_t)data.block[0] + counted : copied;

	memcpy(out + 1, payload, size);
	if (ask->size != I2C_SMBUS_BYTE)
		ret = transfer(dev, true, out, writes ? 1 + size : 1);
	if (ret || !reads)
		return ret;
	ret = smbus_read(dev, payload, size, counted);
	if (ret)
		return ret;
	return task_copy_to(call, address, &data, copied) ? 0 : -EFAULT;
}

static long smbus(const struct i2cdev *dev, const struct call *call)
{
	struct i2c_smbus_ioctl_data ask;
	unsigned long address;

	if (!task_copy_from(call, &ask, call->args[1], POINTER_AT) ||
	    !task_word(call, call->args[1] + POINTER_AT, &address))
		return -EFAULT;
	if (ask.read_write > I2C_SMBUS_READ || ask.size > I2C_SMBUS_I2C_BLOCK_DATA)
		return -EINVAL;

	if (ask.size == I2C_SMBUS_QUICK)
		return transfer(dev, ask.read_write == I2C_SMBUS_WRITE, NULL, 0);
	if (ask.size == I2C_SMBUS_BYTE && ask.read_write == I2C_SMBUS_WRITE)
		return transfer(dev, true, &ask.command, 1);
	return smbus_data(dev, call, &ask, address);
}

static long serve(const struct i2cdev *dev, const struct call *call, int fd)
{
	int forbidden = call->kind & CALL_WRITE ? O_RDONLY : O_WRONLY;
	unsigned int request = call->args[0];

	if (call->kind & CALL_IOCTL) {
		if (request == I2C_RDWR)
			return rdwr(dev, call, fd);
		if (request == I2C_SMBUS)
			return is_addressed(fd) ? smbus(dev, call) : PASS;
		return set_address(dev, fd, request, call->args[1]);
	}

	if (!is_addressed(fd) || (fcntl(fd, F_GETFL) & O_ACCMODE) == forbidden)
		return PASS;
	if (call->kind & CALL_VECTOR)
		return read_or_write_parts(dev, call);
	return read_or_write(dev, call, call->args[0], call->args[1]);
}

bool i2cdev_serve(const struct i2cdev *dev, const struct call *call, long *result)
{
	int fd = task_share_device(call, dev->bus);

	if (fd < 0)
		return false;
	*result = serve(dev, call, fd);
	close(fd);
	return *result != PASS;
}
