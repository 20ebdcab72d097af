// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C and SMBus.
 *
 * Every transfer is a single message. Some adapters allow no more, and the
 * bus is free for other devices between any two.
 */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "monoled_bus.h"
#include "monoled_compat.h"
#include "monoled_drv.h"
#include "monoled_match.h"
#include "monoled_settings.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
#define CONTROL_ONE_COMMAND	0x80

/* Bit times: a byte with its acknowledge; start, address, control byte and stop */
#define BYTE_BITS		9
#define MESSAGE_BITS		(2 * BYTE_BITS + 2)

/* Commands in the data's message cost double, which beats their own up to here. */
#define MAX_INLINE		2

/* A whole frame in seven messages, none of which holds a 400 kHz bus for 3.5 ms */
#define MAX_DATA		147
#define MAX_MESSAGE		(2 * MAX_INLINE + 1 + MAX_DATA)

/* Long messages that must fail in a row before their length is blamed */
#define MAX_LONG_FAILURES	3

/* USB bridges have limits that they do not declare. These are tried in turn. */
static const u8 monoled_i2c_limits[] = { 60, 32, 16 };

/**
 * struct monoled_i2c - a panel on I2C
 * @bus: what the core sees
 * @client: the device
 * @smbus: the adapter has no plain transfers
 * @limit: longest message, from its control byte on
 * @failed_len: the shortest of the long messages that failed in a row
 * @failures: their number
 * @buf: the message being sent
 */
struct monoled_i2c {
	struct monoled_bus bus;
	struct i2c_client *client;
	bool smbus;
	unsigned int limit;
	unsigned int failed_len, failures;
	u8 buf[MAX_MESSAGE];
};

static struct monoled_i2c *to_monoled_i2c(struct monoled_bus *bus)
{
	return container_of(bus, struct monoled_i2c, bus);
}

static void monoled_i2c_set_limit(struct monoled_i2c *i2c, unsigned int limit)
{
	struct monoled_costs *costs = &i2c->bus.costs;
	unsigned int n;

	i2c->limit = limit;
	costs->max_len = min_t(unsigned int, limit - 1, MAX_DATA);
	costs->byte = BYTE_BITS;

	for (n = 0; n <= MONOLED_MAX_LEAD; n++) {
		if (n <= MAX_INLINE && 2 * n + 1 < limit)
			costs->lead[n] = MESSAGE_BITS + 2 * n * BYTE_BITS;
		else
			costs->lead[n] = MESSAGE_BITS * (1 + DIV_ROUND_UP(n, costs->max_len)) +
					 n * BYTE_BITS;
	}
}

/* A message of @len failed with @err. Returns -EMSGSIZE if it is worth cutting at once. */
static int monoled_i2c_failed(struct monoled_i2c *i2c, unsigned int len, int err)
{
	bool refused = err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE;
	unsigned int i = 0;

	while (monoled_i2c_limits[i] >= len)
		if (++i == ARRAY_SIZE(monoled_i2c_limits))
			return err;

	i2c->failed_len = i2c->failures++ ? min(i2c->failed_len, len) : len;
	if (!refused && i2c->failures < MAX_LONG_FAILURES)
		return err;

	dev_info(i2c->bus.dev, "a message of %u bytes failed (%d); keeping to %u\n", len, err,
		 monoled_i2c_limits[i]);
	monoled_i2c_set_limit(i2c, monoled_i2c_limits[i]);
	i2c->failures = 0;

	return refused ? -EMSGSIZE : err;
}

static int monoled_i2c_transfer(struct monoled_i2c *i2c, unsigned int len)
{
	struct i2c_client *client = i2c->client;
	u8 *buf = i2c->buf;
	int ret;

	if (!i2c->smbus) {
		ret = i2c_transfer_buffer_flags(client, buf, len,
						i2c->bus.acks ? 0 : I2C_M_IGNORE_NAK);
		return ret == len ? 0 : ret < 0 ? ret : -EIO;
	}

	/* The control byte goes as the SMBus command. */
	if (i2c->limit > 3)
		return i2c_smbus_write_i2c_block_data(client, buf[0], len - 1, buf + 1);
	if (len == 3)
		return i2c_smbus_write_word_data(client, buf[0], get_unaligned_le16(buf + 1));

	return i2c_smbus_write_byte_data(client, buf[0], buf[1]);
}

/* Send the first @len bytes of the buffer, then @control and @count @bytes. */
static int monoled_i2c_send(struct monoled_i2c *i2c, unsigned int len, u8 control,
			    const u8 *bytes, unsigned int count)
{
	int ret;

	i2c->buf[len++] = control;
	memcpy(i2c->buf + len, bytes, count);
	len += count;

	ret = monoled_i2c_transfer(i2c, len);
	if (ret)
		return monoled_i2c_failed(i2c, len, ret);

	if (len >= i2c->failed_len)
		i2c->failures = 0;
	monoled_bus_count(&i2c->bus, 1 + len);

	return 0;
}

static int monoled_i2c_write(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
			     const u8 *data, unsigned int ndata)
{
	struct monoled_i2c *i2c = to_monoled_i2c(bus);
	unsigned int len = 0;
	int ret;

	if (ndata && ncmds <= MAX_INLINE && 2 * ncmds + 1 + ndata <= i2c->limit) {
		while (ncmds--) {
			i2c->buf[len++] = CONTROL_ONE_COMMAND;
			i2c->buf[len++] = *cmds++;
		}
	} else {
		ret = monoled_i2c_send(i2c, 0, CONTROL_COMMANDS, cmds, ncmds);
		if (ret || !ndata)
			return ret;
	}

	return monoled_i2c_send(i2c, len, CONTROL_DATA, data, ndata);
}

static int monoled_smbus_read(struct i2c_client *client)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_WORD_DATA)) {
		ret = i2c_smbus_read_word_data(client, CONTROL_DATA);
		return ret < 0 ? ret : ret >> 8;
	}

	ret = i2c_smbus_read_byte_data(client, CONTROL_DATA);

	return ret < 0 ? ret : i2c_smbus_read_byte_data(client, CONTROL_DATA);
}

/* The control byte picks RAM over status, and the first byte read is a dummy. */
static int monoled_i2c_read(struct monoled_bus *bus, u8 *byte)
{
	struct monoled_i2c *i2c = to_monoled_i2c(bus);
	struct i2c_client *client = i2c->client;
	int ret;

	if (!bus->acks)
		return -EOPNOTSUPP;

	if (i2c->smbus) {
		ret = monoled_smbus_read(client);
		if (ret < 0)
			return ret;

		*byte = ret;
		monoled_bus_count(bus, 2);
	} else {
		i2c->buf[0] = CONTROL_DATA;
		ret = monoled_i2c_transfer(i2c, 1);
		if (ret)
			return ret;

		monoled_bus_count(bus, 2);
		ret = i2c_master_recv(client, i2c->buf, 2);
		if (ret != 2)
			return ret < 0 ? ret : -EIO;

		*byte = i2c->buf[1];
	}
	monoled_bus_count(bus, 3);

	return 0;
}

static const struct monoled_bus_ops monoled_i2c_ops = {
	.write = monoled_i2c_write,
	.read = monoled_i2c_read,
};

/* The longest message that the adapter admits to, or 0 if none will do. */
static unsigned int monoled_i2c_adapter_limit(struct i2c_adapter *adapter)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int limit = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		limit = MAX_MESSAGE;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		limit = i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_WORD_DATA) ? 3 : 2;

	if (quirks && quirks->max_write_len)
		limit = min_t(unsigned int, limit, quirks->max_write_len);

	return limit < 2 ? 0 : limit;
}

static int monoled_i2c_probe(struct i2c_client *client)
{
	const struct monoled_model *model = monoled_match(&client->dev, client->name);
	struct i2c_adapter *adapter = client->adapter;
	unsigned int limit = monoled_i2c_adapter_limit(adapter);
	struct device *dev = &client->dev;
	struct monoled_i2c *i2c;
	u32 ignore_nak = 0;
	int ret;

	if (!model)
		return -ENODEV;

	if (!limit)
		return dev_err_probe(dev, -EOPNOTSUPP, "i2c-%d cannot write a message of 2 bytes\n",
				     adapter->nr);

	ret = monoled_setting_read(dev, MONOLED_IGNORE_NAK, &ignore_nak);
	if (ret)
		return ret;

	if (ignore_nak &&
	    !i2c_check_functionality(adapter, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "ignore_nak is set, but i2c-%d cannot ignore a NAK; use an i2c-gpio bus\n",
				     adapter->nr);

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->client = client;
	i2c->smbus = !i2c_check_functionality(adapter, I2C_FUNC_I2C);
	i2c->bus = (struct monoled_bus){
		.dev = dev,
		.ops = &monoled_i2c_ops,
		.where = devm_kasprintf(dev, GFP_KERNEL, "i2c-%d at address 0x%02x", adapter->nr,
					client->addr),
		.advice = "the panel's power, its SDA and SCL wires and its address (0x3c or 0x3d)",
		.acks = !ignore_nak,
	};
	if (!i2c->bus.where)
		return -ENOMEM;

	monoled_i2c_set_limit(i2c, limit);

	return monoled_probe(&i2c->bus, model);
}

static void monoled_i2c_shutdown(struct i2c_client *client)
{
	monoled_shutdown(&client->dev);
}

static struct i2c_driver monoled_i2c_driver = {
	.driver = MONOLED_DEVICE_DRIVER,
	.id_table = monoled_i2c_ids,
	.MONOLED_I2C_PROBE = monoled_i2c_probe,
	.shutdown = monoled_i2c_shutdown,
};

int __init monoled_i2c_register(void)
{
	return i2c_add_driver(&monoled_i2c_driver);
}

void monoled_i2c_unregister(void)
{
	i2c_del_driver(&monoled_i2c_driver);
}
