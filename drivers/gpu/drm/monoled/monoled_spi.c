// SPDX-License-Identifier: GPL-2.0-only
/* SPI: four wires with a D/C line, or three with D/C as a ninth bit. */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "monoled_bus.h"
#include "monoled_chip.h"
#include "monoled_drv.h"
#include "monoled_match.h"
#include "monoled_property.h"
#include "monoled_regs.h"

/* The assumed minimum time to set up a transfer and switch D/C */
#define TRANSFER_US		20

#define WORD_BITS		9
#define WORD_DATA		BIT(8)

/* Eight words fill nine bytes, and hold the longest command. */
#define GROUP_WORDS		8

#define MAX_WORDS		round_up(MONOLED_SEEK_LEN + MONOLED_MAX_COLUMNS, GROUP_WORDS)

/**
 * struct monoled_spi - a panel on SPI
 * @bus: the part common to all buses
 * @spi: the device
 * @dc: the data/command line; on a 3-wire panel it is optional, and held low
 * @packed: the host has no 9-bit words, so we pack them into bytes
 * @ends_early: the host may end a transfer before its last word is out
 * @buf: the transmit buffer, allocated separately so that it is safe for DMA
 */
struct monoled_spi {
	struct monoled_bus bus;
	struct spi_device *spi;
	struct gpio_desc *dc;
	bool packed, ends_early;
	void *buf;
};

static struct monoled_spi *to_monoled_spi(struct monoled_bus *bus)
{
	return container_of(bus, struct monoled_spi, bus);
}

static int monoled_spi_transfer(struct monoled_spi *ms, unsigned int len, u8 bits_per_word)
{
	struct spi_transfer xfer = {
		.tx_buf = ms->buf,
		.len = len,
		.bits_per_word = bits_per_word,
	};
	int ret;

	if (ms->ends_early)
		xfer.delay = (struct spi_delay){ bits_per_word, SPI_DELAY_UNIT_SCK };

	ret = spi_sync_transfer(ms->spi, &xfer, 1);
	if (ret)
		return ret;

	monoled_bus_count(&ms->bus, bits_per_word == WORD_BITS ?
				    DIV_ROUND_UP(len / 2 * WORD_BITS, BITS_PER_BYTE) : len);

	return 0;
}

static int monoled_spi_send(struct monoled_spi *ms, bool data, const u8 *bytes, unsigned int len)
{
	if (!len)
		return 0;

	gpiod_set_value_cansleep(ms->dc, data);
	memcpy(ms->buf, bytes, len);

	return monoled_spi_transfer(ms, len, BITS_PER_BYTE);
}

static int monoled_spi_write_4wire(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
				   const u8 *data, unsigned int ndata)
{
	struct monoled_spi *ms = to_monoled_spi(bus);
	int ret;

	ret = monoled_spi_send(ms, false, cmds, ncmds);
	if (ret)
		return ret;

	return monoled_spi_send(ms, true, data, ndata);
}

/*
 * Pack @count 9-bit words into bytes, in place, and return the length. The last group is padded
 * with no-ops: a partial word is unspecified, and a zero word would set the column.
 */
static unsigned int monoled_spi_pack(u16 *words, unsigned int count)
{
	unsigned int i, bits = 0, len = 0;
	u8 *bytes = (u8 *)words;
	u32 waiting = 0;

	for (i = 0; i < round_up(count, GROUP_WORDS); i++) {
		waiting = waiting << WORD_BITS | (i < count ? words[i] : MONOLED_CMD_NOP);
		for (bits += WORD_BITS; bits >= BITS_PER_BYTE; bits -= BITS_PER_BYTE)
			bytes[len++] = waiting >> (bits - BITS_PER_BYTE);
	}

	return len;
}

static int monoled_spi_send_words(struct monoled_spi *ms, const u8 *cmds, unsigned int ncmds,
				  const u8 *data, unsigned int ndata)
{
	unsigned int i, count = ncmds + ndata;
	u16 *words = ms->buf;

	for (i = 0; i < count; i++)
		words[i] = i < ncmds ? cmds[i] : WORD_DATA | data[i - ncmds];

	if (ms->packed)
		return monoled_spi_transfer(ms, monoled_spi_pack(words, count), BITS_PER_BYTE);

	return monoled_spi_transfer(ms, count * sizeof(*words), WORD_BITS);
}

static int monoled_spi_write_3wire(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds,
				   const u8 *data, unsigned int ndata)
{
	struct monoled_spi *ms = to_monoled_spi(bus);
	int ret;

	if (ncmds + ndata <= bus->max_data)
		return monoled_spi_send_words(ms, cmds, ncmds, data, ndata);

	ret = monoled_spi_send_words(ms, cmds, ncmds, NULL, 0);
	if (ret)
		return ret;

	return monoled_spi_send_words(ms, NULL, 0, data, ndata);
}

/* Low is the D/C line's idle level too. */
static void monoled_spi_park(struct monoled_bus *bus, bool parked)
{
	gpiod_set_value_cansleep(to_monoled_spi(bus)->dc, 0);
}

static const struct monoled_bus_ops monoled_spi_4wire_ops = {
	.write = monoled_spi_write_4wire,
	.park = monoled_spi_park,
};

static const struct monoled_bus_ops monoled_spi_3wire_ops = {
	.write = monoled_spi_write_3wire,
};

static void monoled_spi_set_limits(struct monoled_spi *ms, bool three_wire)
{
	unsigned int transfer_bits = ms->spi->max_speed_hz / (USEC_PER_SEC / TRANSFER_US);
	size_t max_words = spi_max_transfer_size(ms->spi);
	struct monoled_bus *bus = &ms->bus;

	if (ms->packed)
		max_words = max_words / WORD_BITS * GROUP_WORDS;
	else if (three_wire)
		max_words /= sizeof(u16);

	bus->max_cmds = min_t(size_t, max_words, MAX_WORDS);
	bus->max_data = bus->max_cmds;

	/* A seek costs two commands and one more transfer, or two more with a D/C line. */
	bus->seek_cost = 2 + (three_wire ? transfer_bits / WORD_BITS :
					   2 * transfer_bits / BITS_PER_BYTE);
	if (ms->packed)
		bus->seek_cost += GROUP_WORDS / 2;	/* the padding, on average */
}

static int monoled_spi_set_clock(struct spi_device *spi, const struct monoled_chip *chip)
{
	struct device *dev = &spi->dev;

	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cpol and spi-cpha must be given together or not at all\n");

	if (!device_property_present(dev, "spi-max-frequency")) {
		spi->max_speed_hz = min_not_zero(spi->max_speed_hz, chip->max_spi_hz);
		return spi_setup(spi);
	}

	if (spi->max_speed_hz > chip->max_spi_hz)
		dev_warn(dev, "spi-max-frequency is %u Hz, above the %s's limit of %u Hz\n",
			 spi->max_speed_hz, chip->name, chip->max_spi_hz);

	return 0;
}

static int monoled_spi_probe(struct spi_device *spi)
{
	const struct monoled_model *model = monoled_match(&spi->dev, spi->modalias);
	struct device *dev = &spi->dev;
	struct monoled_spi *ms;
	bool three_wire;
	int ret;

	if (!model)
		return -ENODEV;

	ret = monoled_property_flag(dev, "monoled,spi-3wire", &three_wire);
	if (ret)
		return ret;

	ret = monoled_spi_set_clock(spi, model->chip);
	if (ret)
		return ret;

	ms = devm_kzalloc(dev, sizeof(*ms), GFP_KERNEL);
	if (!ms)
		return -ENOMEM;

	ms->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(ms->dc))
		return dev_err_probe(dev, PTR_ERR(ms->dc), "cannot get dc-gpios\n");
	if (!ms->dc && !three_wire)
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is missing; it must be given unless monoled,spi-3wire is\n");

	ms->spi = spi;
	ms->packed = three_wire && !spi_is_bpw_supported(spi, WORD_BITS);
	/* The Pi 5's host. With DMA, some kernels wait only until its FIFO is empty. */
	ms->ends_early = of_device_is_compatible(spi->controller->dev.of_node, "snps,dw-apb-ssi");
	ms->buf = devm_kmalloc_array(dev, MAX_WORDS, sizeof(u16), GFP_KERNEL);
	ms->bus = (struct monoled_bus){
		.dev = dev,
		.ops = three_wire ? &monoled_spi_3wire_ops : &monoled_spi_4wire_ops,
		.where = dev_name(dev),
		.advice = "the SPI host and its pins",
		.loses_bit_sync = three_wire,
	};
	if (!ms->buf)
		return -ENOMEM;

	monoled_spi_set_limits(ms, three_wire);
	if (!ms->bus.max_data)
		return dev_err_probe(dev, -EOPNOTSUPP, "the host's transfers are too short\n");

	return monoled_probe(&ms->bus, model);
}

static void monoled_spi_shutdown(struct spi_device *spi)
{
	monoled_shutdown(&spi->dev);
}

static struct spi_driver monoled_spi_driver = {
	.driver = MONOLED_DEVICE_DRIVER,
	.id_table = monoled_spi_ids,
	.probe = monoled_spi_probe,
	.shutdown = monoled_spi_shutdown,
};

int __init monoled_spi_register(void)
{
	return spi_register_driver(&monoled_spi_driver);
}

void monoled_spi_unregister(void)
{
	spi_unregister_driver(&monoled_spi_driver);
}
