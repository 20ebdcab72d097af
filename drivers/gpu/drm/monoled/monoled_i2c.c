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
#include "monoled_regs.h"
#include "monoled_setting.h"

#define CONTROL_COMMANDS	0x00
#define CONTROL_DATA		0x40
#define CONTROL_ONE_COMMAND	0x80
#define CONTROL_ONE_DATA	0xc0

/* A command sent in the same message as data takes two bytes, so at most two are worth it. */
#define MAX_INLINE		2

/* Bytes before the data, in a message that also holds @ncmds commands */
#define INLINE_LEN(ncmds)	(2 * (ncmds) + 1)

/* A whole page. At 400 kHz this keeps other devices off the bus for 3.2 ms. */
#define MAX_MESSAGE		(INLINE_LEN(MONOLED_SEEK_LEN) + MONOLED_MAX_COLUMNS)

/* Holds the longest command with its no-ops. Only SMBus byte and word writes are shorter. */
#define SHORT_MESSAGE		16

/* Messages return to their full length when none has failed for this long. */
#define RECOVER_MS		2000

/* A failure this slow means a stuck bus: a Pi 5 waits 10 ms for a line that is held low. */
#define STUCK_MS		10

#define ADVICE "the panel's power, its SDA and SCL wires and its address (0x3c or 0x3d)"

/* Raspberry Pi's i2c-bcm2835 claims that it can ignore a NAK, and then fails on one. */
#define IGNORE_NAK_ADVICE \
	"that the adapter really ignores a NAK: a Raspberry Pi's does not, so use an i2c-gpio bus"

/* After a failure, the length limit drops to the first of these that is below the failed one. */
static const u8 monoled_i2c_limits[] = { 60, 32, SHORT_MESSAGE };

/**
 * struct monoled_i2c - a panel on I2C
 * @bus: the part common to all buses
 * @client: the device
 * @smbus: the adapter can do only SMBus transfers
 * @adapter_limit: longest message that the adapter takes, from its control byte on
 * @limit: longest message to send now; less than @adapter_limit on a noisy bus
 * @failed_at: when a write last failed
 * @buf: the message being sent
 */
struct monoled_i2c {
	struct monoled_bus bus;
	struct i2c_client *client;
	bool smbus;
	unsigned int adapter_limit, limit;
	ktime_t failed_at;
	u8 buf[MAX_MESSAGE];
};

static struct monoled_i2c *to_monoled_i2c(struct monoled_bus *bus)
{
	return container_of(bus, struct monoled_i2c, bus);
}

/*
 * After lost arbitration the I2C core sends the message again, if the adapter
 * asks for retries as the Raspberry Pi 5's does. I2C_RETRIES can change that
 * at any time, also on the parent of a mux.
 */
static bool monoled_i2c_retries(struct i2c_adapter *adapter)
{
	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter))
		if (READ_ONCE(adapter->retries))
			return true;

	return false;
}

static void monoled_i2c_prepare(struct monoled_bus *bus)
{
	struct monoled_i2c *i2c = to_monoled_i2c(bus);

	if (i2c->limit < i2c->adapter_limit &&
	    ktime_ms_delta(ktime_get(), i2c->failed_at) >= RECOVER_MS)
		i2c->limit = i2c->adapter_limit;

	/* A message without room for a seek cannot be made safe to repeat. */
	bus->may_repeat = i2c->limit > INLINE_LEN(MONOLED_SEEK_LEN) &&
			  monoled_i2c_retries(i2c->client->adapter);
	bus->max_cmds = i2c->limit - 1;
	bus->max_data = i2c->limit - INLINE_LEN(bus->may_repeat ? MONOLED_SEEK_LEN : 0);
}

/*
 * A shorter message is likelier to get through noise. Some USB bridges also have undeclared
 * length limits, so if the adapter refuses the length, the new limit is permanent.
 */
static void monoled_i2c_shorten(struct monoled_i2c *i2c, unsigned int len, int err)
{
	unsigned int i = 0;

	i2c->failed_at = ktime_get();

	while (monoled_i2c_limits[i] >= len)
		if (++i == ARRAY_SIZE(monoled_i2c_limits))
			return;
	i2c->limit = monoled_i2c_limits[i];

	if (err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE) {
		dev_info(i2c->bus.dev, "a message of %u bytes failed (%d); keeping to %u\n", len,
			 err, i2c->limit);
		i2c->adapter_limit = i2c->limit;
	}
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

/* Raspberry Pi's kernel reports a stuck SDA like a NAK, so tell them apart by the time taken. */
static void monoled_i2c_note_stuck(struct monoled_bus *bus, ktime_t began, int err)
{
	if (!err || (err != -EAGAIN && ktime_ms_delta(ktime_get(), began) < STUCK_MS))
		bus->stuck_since = 0;
	else if (!bus->stuck_since)
		bus->stuck_since = began;
}

/* Send the first @len bytes of the buffer, then @control and @count @bytes. */
static int monoled_i2c_send(struct monoled_i2c *i2c, unsigned int len, u8 control,
			    const u8 *bytes, unsigned int count)
{
	ktime_t began = ktime_get();
	int ret;

	i2c->buf[len++] = control;
	memcpy(i2c->buf + len, bytes, count);
	len += count;

	ret = monoled_i2c_transfer(i2c, len);
	monoled_i2c_note_stuck(&i2c->bus, began, ret);
	if (ret) {
		monoled_i2c_shorten(i2c, len, ret);
		return ret;
	}

	monoled_bus_count(&i2c->bus, 1 + len);

	return 0;
}

static int monoled_i2c_write(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
			     const u8 *data, unsigned int ndata)
{
	struct monoled_i2c *i2c = to_monoled_i2c(bus);
	unsigned int len = 0;
	int ret;

	/* Data that may be repeated needs its seek in the same message. */
	if (ndata && INLINE_LEN(ncmds) + ndata <= i2c->limit &&
	    (bus->may_repeat || ncmds <= MAX_INLINE)) {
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

/* Returns the last of @len bytes, or an error. */
static int monoled_smbus_read(struct i2c_client *client, u8 control, unsigned int len)
{
	int ret;

	if (len == 2 && i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_WORD_DATA)) {
		ret = i2c_smbus_read_word_data(client, control);
		return ret < 0 ? ret : ret >> 8;
	}

	do {
		ret = i2c_smbus_read_byte_data(client, control);
	} while (ret >= 0 && --len);

	return ret;
}

/* The same, by plain transfers */
static int monoled_i2c_recv(struct monoled_i2c *i2c, u8 control, unsigned int len)
{
	int ret;

	i2c->buf[0] = control;
	ret = monoled_i2c_transfer(i2c, 1);
	if (ret)
		return ret;

	ret = i2c_master_recv(i2c->client, i2c->buf, len);
	if (ret != len)
		return ret < 0 ? ret : -EIO;

	return i2c->buf[len - 1];
}

/*
 * The control byte selects RAM or status, and a RAM read begins with a dummy byte. The datasheet
 * allows control byte 40 for RAM, but other drivers send C0, so we do too.
 */
static int monoled_i2c_read(struct monoled_bus *bus, enum monoled_read what, u8 *byte)
{
	u8 control = what == MONOLED_READ_RAM ? CONTROL_ONE_DATA : CONTROL_COMMANDS;
	unsigned int len = what == MONOLED_READ_RAM ? 2 : 1;
	struct monoled_i2c *i2c = to_monoled_i2c(bus);
	int ret;

	if (!bus->acks)
		return -EOPNOTSUPP;

	if (i2c->smbus)
		ret = monoled_smbus_read(i2c->client, control, len);
	else
		ret = monoled_i2c_recv(i2c, control, len);
	if (ret < 0)
		return ret;

	*byte = ret;
	monoled_bus_count(bus, 2);
	monoled_bus_count(bus, 1 + len);

	return 0;
}

static const struct monoled_bus_ops monoled_i2c_ops = {
	.prepare = monoled_i2c_prepare,
	.write = monoled_i2c_write,
	.read = monoled_i2c_read,
};

/* The longest message that the adapter declares, or 0 if that is too short to use. */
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
	i2c->adapter_limit = limit;
	i2c->limit = limit;
	i2c->bus = (struct monoled_bus){
		.dev = dev,
		.ops = &monoled_i2c_ops,
		.where = devm_kasprintf(dev, GFP_KERNEL, "i2c-%d at address 0x%02x", adapter->nr,
					client->addr),
		.advice = ignore_nak ? IGNORE_NAK_ADVICE : ADVICE,
		/* A seek adds the address, two commands and three control bytes. */
		.seek_cost = min_t(unsigned int, 1 + INLINE_LEN(2), limit - 1),
		.acks = !ignore_nak,
	};
	if (!i2c->bus.where)
		return -ENOMEM;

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
