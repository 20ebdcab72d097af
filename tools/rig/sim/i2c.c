// SPDX-License-Identifier: GPL-2.0-only
/* I2C adapters of every temper, a mux and a plain device, and the panels' I2C framing */

#include <linux/i2c.h>
#include <linux/of.h>

#include "bus.h"

#define CONTROL_CO	BIT(7)
#define CONTROL_DATA	BIT(6)
#define ADDRESSES	128

enum kind { KIND_I2C, KIND_SMBUS_BLOCK, KIND_SMBUS_WORD, KIND_SMBUS_BYTE };

struct sim_i2c {
	struct sim_bus bus;
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u8 channels;	/* the mux's register */
	DECLARE_BITMAP(addressed, ADDRESSES);
};

static struct sim_panel *find_panel(struct sim_i2c *i2c, u16 addr)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node)
		if (p->bus == &i2c->bus && p->wiring.addr == addr &&
		    (p->wiring.channel < 0 || i2c->channels & BIT(p->wiring.channel)))
			return p;
	return NULL;
}

static void decode(struct sim_panel *p, const u8 *bytes, unsigned int count)
{
	unsigned int run;
	u8 control;

	while (count--) {
		control = *bytes++;
		if (control & ~(CONTROL_CO | CONTROL_DATA))
			sim_break(p, RULE_FRAMING, "control byte %02x", control);
		p->control = control;
		p->read_data = control & CONTROL_DATA;
		p->now += p->byte_ns;
		run = control & CONTROL_CO ? min(count, 1U) : count;
		sim_feed(p, control & CONTROL_DATA, bytes, run);
		bytes += run;
		count -= run;
	}
}

/*
 * Decide a message's fate before its time passes: set its error, cut @arrives down to the bytes
 * that get through, the address among them, and return whether a device hears them.
 */
static bool address(struct sim_i2c *i2c, const struct i2c_msg *msg, struct sim_message *wire,
		    unsigned int *arrives, bool atomic)
{
	const struct sim_bus_config *config = &i2c->bus.config;
	struct sim_panel *p = find_panel(i2c, msg->addr);
	bool heard, acked;

	set_bit(msg->addr % ADDRESSES, i2c->addressed);
	if (p) {
		sim_catch_up(p, wire->start);
		sim_check_context(p);
		if (atomic)
			sim_break(p, RULE_CONTEXT, "a transfer from atomic context");
		heard = sim_listens(p);
		/* SDAout is open, so a read gets neither an acknowledge nor data. */
		if (msg->flags & I2C_M_RD && (!p->wiring.ack || p->wiring.reads == READS_FAIL)) {
			sim_read(p, NULL, 0);
			heard = false;
		}
		acked = heard && p->wiring.ack;
	} else {
		heard = msg->addr && (msg->addr == config->mux || msg->addr == config->other);
		acked = heard;
	}

	if (!acked && !(config->ignore_nak == 1 && msg->flags & I2C_M_IGNORE_NAK)) {
		wire->error = -EREMOTEIO;
		*arrives = 0;
	} else if (p) {
		wire->error = sim_cut_short(p, arrives);
	}
	return heard;
}

static void deliver(struct sim_i2c *i2c, struct i2c_msg *msg, unsigned int count,
		    struct sim_panel *p)
{
	bool mux = msg->addr == i2c->bus.config.mux;

	if (!(msg->flags & I2C_M_RD)) {
		if (p)
			decode(p, msg->buf, count);
		else if (mux)
			i2c->channels = msg->buf[count - 1];
	} else if (p) {
		sim_read(p, msg->buf, count);
	} else {
		memset(msg->buf, mux ? i2c->channels : 0, count);
	}
}

static int transfer_message(struct sim_i2c *i2c, struct i2c_msg *msg, struct sim_message *wire)
{
	const struct sim_bus_config *config = &i2c->bus.config;
	unsigned int length = 1 + (config->modulo ? msg->len % 256 : msg->len), arrives = length;
	unsigned int bit_ns = NSEC_PER_SEC / config->hz;
	bool heard, atomic = !sim_may_sleep();
	struct sim_panel *p;
	unsigned long flags;

	if (msg->flags & I2C_M_RD)
		memset(msg->buf, 0xff, msg->len);
	spin_lock_irqsave(&sim_lock, flags);
	heard = address(i2c, msg, wire, &arrives, atomic);
	spin_unlock_irqrestore(&sim_lock, flags);

	wire->bytes = min(arrives + 1, length);
	wire->bits = wire->bytes * 9 + 2;
	wire->end = wire->start + (s64)wire->bits * bit_ns;
	if (!atomic)
		sim_wait_until(wire->end);

	/* The panel may have gone meanwhile. */
	spin_lock_irqsave(&sim_lock, flags);
	p = find_panel(i2c, msg->addr);
	if (p) {
		p->byte_ns = 9 * bit_ns;
		p->now = wire->start + bit_ns + p->byte_ns;
		if (heard && !p->present && !wire->error && !(msg->flags & I2C_M_IGNORE_NAK))
			wire->error = -EREMOTEIO;
		heard = heard && sim_listens(p);
	}
	if (heard && arrives > 1)
		deliver(i2c, msg, arrives - 1, p);
	if (p)
		sim_message_done(p, wire);
	spin_unlock_irqrestore(&sim_lock, flags);
	return wire->error;
}

static const char *const stuck_kinds[] = { "no", "sda", "scl", "arbitration", NULL };

/* As a Pi 5's DesignWare adapter fails, with a line of log each time */
static int fail_stuck(struct sim_i2c *i2c)
{
	static const struct { int ms, error; } failures[] = {
		{}, { 10, -EREMOTEIO }, { 1000, -ETIMEDOUT }, { 0, -EAGAIN },
	};
	int kind = i2c->bus.config.stuck;

	sim_wait_until(ktime_add_ms(ktime_get(), failures[kind].ms));
	dev_err(&i2c->adapter.dev, "the bus is stuck: %s\n", stuck_kinds[kind]);
	return failures[kind].error;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	const struct sim_bus_config *config = &i2c->bus.config;
	struct sim_message wire = {};
	int i, ret;

	for (i = 0; i < count; i++)
		if ((config->hidden_len && msgs[i].len > config->hidden_len) ||
		    (config->hidden_msgs && i >= config->hidden_msgs))
			return -config->hidden_errno;

	if (config->stuck)
		return fail_stuck(i2c);

	wire.held = ktime_get();
	wire.end = wire.held;
	for (i = 0; i < count; i++) {
		wire.start = wire.end;
		ret = transfer_message(i2c, &msgs[i], &wire);
		if (ret)
			return ret;
	}
	return count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	bool reading = direction == I2C_SMBUS_READ;
	struct i2c_msg msgs[] = {
		{ .addr = addr, .buf = bytes, .len = 1 },
		{ .addr = addr, .buf = bytes + 1, .flags = I2C_M_RD },
	};
	int ret, kind = i2c->bus.config.kind, first = 0;
	/* A word is little-endian in memory, as on the wire. */
	u8 *payload = (u8 *)data;

	if (protocol == I2C_SMBUS_QUICK || protocol == I2C_SMBUS_BYTE) {
		first = reading;
		msgs[first].len = protocol == I2C_SMBUS_BYTE;
	} else if (protocol == I2C_SMBUS_BYTE_DATA) {
		msgs[1].len = 1;
	} else if (protocol == I2C_SMBUS_WORD_DATA && kind != KIND_SMBUS_BYTE) {
		msgs[1].len = 2;
	} else if (protocol == I2C_SMBUS_I2C_BLOCK_DATA && kind == KIND_SMBUS_BLOCK &&
		   data->block[0] <= I2C_SMBUS_BLOCK_MAX) {
		msgs[1].len = *payload++;
	} else {
		return -EOPNOTSUPP;
	}

	if (!reading && msgs[1].len) {
		memcpy(bytes + 1, payload, msgs[1].len);
		msgs[0].len += msgs[1].len;
	}
	ret = transfer(adapter, msgs + first, reading ? 2 - first : 1);
	if (ret > 0 && reading && msgs[1].len)
		memcpy(payload, bytes + 1, msgs[1].len);
	return min(ret, 0);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	const struct sim_bus_config *config = &i2c->bus.config;
	u32 has = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;

	if (config->kind == KIND_I2C)
		return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL |
		       (config->ignore_nak ? I2C_FUNC_PROTOCOL_MANGLING : 0);
	if (config->kind != KIND_SMBUS_BYTE)
		has |= I2C_FUNC_SMBUS_WORD_DATA;
	if (config->kind == KIND_SMBUS_BLOCK)
		has |= I2C_FUNC_SMBUS_I2C_BLOCK;
	return has;
}

/* The atomic entries are there to report their use, where a Pi would hang. */
static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = transfer,
	.master_xfer_atomic = transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.smbus_xfer_atomic = smbus_transfer,
	.functionality = functionality,
};

static void configure(struct sim_bus *bus)
{
	struct sim_i2c *i2c = container_of(bus, struct sim_i2c, bus);
	const struct sim_bus_config *config = &bus->config;

	i2c->quirks.max_write_len = config->max_len;
	i2c->quirks.max_read_len = config->max_len;
	i2c->quirks.max_num_msgs = config->max_msgs;
	i2c->adapter.quirks = config->max_len || config->max_msgs ? &i2c->quirks : NULL;
	i2c->adapter.retries = config->retries;
	i2c->adapter.algo = config->kind == KIND_I2C ? &plain_algorithm : &smbus_algorithm;
	if (!config->mux)
		i2c->channels = 0;
}

static const char *const kinds[] = { "i2c", "smbus-block", "smbus-word", "smbus-byte", NULL };

static const struct sim_option options[] = {
	SIM_NUMBER(struct sim_bus_config, hz, 1000, 5000000),
	SIM_CHOICE(struct sim_bus_config, kind, kinds),
	SIM_NUMBER(struct sim_bus_config, max_len, 0, U16_MAX),
	SIM_NUMBER(struct sim_bus_config, max_msgs, 0, U8_MAX),
	SIM_NUMBER(struct sim_bus_config, hidden_len, 0, U16_MAX),
	SIM_NUMBER(struct sim_bus_config, hidden_msgs, 0, U8_MAX),
	SIM_NUMBER(struct sim_bus_config, hidden_errno, 1, MAX_ERRNO),
	SIM_NUMBER(struct sim_bus_config, modulo, 0, 1),
	SIM_NUMBER(struct sim_bus_config, ignore_nak, 0, 2),
	SIM_NUMBER(struct sim_bus_config, retries, 0, U8_MAX),
	SIM_NUMBER(struct sim_bus_config, mux, 0, 0x7f),
	SIM_NUMBER(struct sim_bus_config, other, 0, 0x7f),
	SIM_CHOICE(struct sim_bus_config, stuck, stuck_kinds),
	{}
};

static void show_addresses(struct seq_file *m, void *object)
{
	struct sim_i2c *i2c = object;
	unsigned int address;

	for_each_set_bit(address, i2c->addressed, ADDRESSES)
		seq_printf(m, "%02x\n", address);
}

static int clear_addresses(void *object, char *text, size_t size)
{
	struct sim_i2c *i2c = object;

	bitmap_zero(i2c->addressed, ADDRESSES);
	return 0;
}

static int i2c_probe(struct platform_device *pdev)
{
	static const struct sim_file files[] = {
		{ "addresses", show_addresses, clear_addresses },
		{}
	};
	struct sim_i2c *i2c = devm_kzalloc(&pdev->dev, sizeof(*i2c), GFP_KERNEL);
	struct device *dev = &pdev->dev;
	u32 hz = 0;
	int ret;

	if (!i2c)
		return -ENOMEM;
	of_property_read_u32(dev->of_node, "clock-frequency", &hz);
	i2c->bus.link = LINK_I2C;
	i2c->bus.options = options;
	i2c->bus.configure = configure;
	i2c->bus.defaults.hz = hz ?: I2C_MAX_STANDARD_MODE_FREQ;
	i2c->bus.defaults.hidden_errno = EOPNOTSUPP;
	ret = sim_bus_add(dev, &i2c->bus);
	if (ret)
		return ret;
	sim_files_create(i2c->bus.dir, files, i2c);

	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "oledsim %s", i2c->bus.name);
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	i2c_set_adapdata(&i2c->adapter, i2c);
	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id i2c_ids[] = { { .compatible = "oledsim,i2c" }, {} };

struct platform_driver sim_i2c_driver = {
	.driver = { .name = "oledsim-i2c", .of_match_table = i2c_ids, .pm = &sim_bus_pm },
	.probe = i2c_probe,
	.shutdown = sim_bus_shutdown,
};
