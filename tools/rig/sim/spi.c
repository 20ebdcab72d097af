// SPDX-License-Identifier: GPL-2.0-only
/* SPI hosts, and the panels' 4-wire and 3-wire framing */

#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/sched/task_stack.h>

#include "bus.h"
#include "compat.h"

#define TOP_HZ		125000000
#define DMA_FROM	96
#define FIFO_BYTES	64

struct sim_spi {
	struct sim_bus bus;
	struct spi_controller *host;
	/* The selected panel's shift register */
	unsigned int shift, bits;
};

static struct sim_panel *find_panel(struct sim_spi *spi, const struct spi_device *device)
{
	struct sim_panel *p;

	list_for_each_entry(p, &sim_panels, node)
		if (p->bus == &spi->bus && p->wiring.cs == sim_spi_cs(device))
			return p;
	return NULL;
}

static void check_transfer(struct sim_panel *p, const struct spi_device *device,
			   const struct spi_transfer *xfer)
{
	unsigned int mode = device->mode & SPI_MODE_X_MASK;

	sim_check_context(p);
	if (xfer->speed_hz > p->chip->spi_hz)
		sim_break(p, RULE_TIMING, "a clock of %u Hz", xfer->speed_hz);
	if (mode == SPI_MODE_1 || mode == SPI_MODE_2 ||
	    device->mode & (SPI_LSB_FIRST | SPI_CS_HIGH))
		sim_break(p, RULE_FRAMING, "SPI mode %#x", device->mode);
	if (xfer->len >= DMA_FROM &&
	    (!virt_addr_valid(xfer->tx_buf) || object_is_on_stack(xfer->tx_buf)))
		sim_break(p, RULE_CONTEXT, "a buffer that DMA cannot use");
}

static unsigned int word_bits(const struct sim_panel *p)
{
	return p->wiring.dc < 0 ? 9 : 8;
}

/* Words as the host sends them need not be words as the panel takes them. */
static void shift_in(struct sim_spi *spi, struct sim_panel *p, const struct spi_transfer *xfer,
		     unsigned int words)
{
	unsigned int i, sent = xfer->bits_per_word, taken = word_bits(p);
	const u16 *wide = xfer->tx_buf;
	const u8 *narrow = xfer->tx_buf;
	u8 byte;

	if (sent == 8 && taken == 8 && !spi->bits) {
		sim_feed(p, sim_line(p->wiring.dc), narrow, words);
		return;
	}
	for (i = 0; i < words; i++) {
		spi->shift = spi->shift << sent | (sent == 8 ? narrow[i] : wide[i] & 0x1ff);
		for (spi->bits += sent; spi->bits >= taken;) {
			spi->bits -= taken;
			byte = spi->shift >> spi->bits;
			sim_feed(p, taken == 9 ? spi->shift >> spi->bits & BIT(8) :
						 sim_line(p->wiring.dc), &byte, 1);
		}
	}
}

static void deselect(struct sim_spi *spi, struct sim_panel *p, int error)
{
	if (p && spi->bits && !error && !p->chip->sino_wealth)
		sim_break(p, RULE_FRAMING, "CS# rose %u bits into a word", spi->bits);
	spi->bits = 0;
}

/* The host is done with a long transfer when its FIFO is empty, a word too soon. */
static bool loses_last_word(const struct sim_spi *spi, struct spi_transfer *xfer)
{
	s64 word_ns = div_u64((u64)xfer->bits_per_word * NSEC_PER_SEC, xfer->speed_hz);

	return spi->bus.config.ends_early && xfer->len > FIFO_BYTES &&
	       spi_delay_to_ns(&xfer->delay, xfer) < word_ns;
}

static int clock_out(struct sim_spi *spi, struct spi_message *msg, struct spi_transfer *xfer,
		     struct sim_message *wire)
{
	unsigned int size = xfer->bits_per_word > 8 ? 2 : 1, words = xfer->len / size;
	bool last = list_is_last(&xfer->transfer_list, &msg->transfers);
	s64 clocked = wire->start + spi->bus.config.cost_ns;
	struct sim_panel *p;

	if (spi->bus.config.max_len && xfer->len > spi->bus.config.max_len)
		return -EMSGSIZE;
	if (xfer->rx_buf)
		memset(xfer->rx_buf, 0, xfer->len);
	xfer->effective_speed_hz = xfer->speed_hz;

	spin_lock_irq(&sim_lock);
	p = find_panel(spi, msg->spi);
	if (p) {
		sim_catch_up(p, wire->start);
		check_transfer(p, msg->spi, xfer);
		wire->error = sim_cut_short(p, &words);
	}
	spin_unlock_irq(&sim_lock);

	wire->bits = words * xfer->bits_per_word;
	wire->bytes = DIV_ROUND_UP(wire->bits, 8);
	wire->end = clocked + div_u64((u64)wire->bits * NSEC_PER_SEC, xfer->speed_hz);
	sim_wait_until(wire->end);
	spi_transfer_delay_exec(xfer);

	/* The panel may have gone meanwhile. */
	spin_lock_irq(&sim_lock);
	p = find_panel(spi, msg->spi);
	if (p) {
		p->now = clocked;
		p->byte_ns = div_u64((u64)word_bits(p) * NSEC_PER_SEC, xfer->speed_hz);
		if (p->strobe.dc_changed > wire->start)
			sim_break(p, RULE_FRAMING, "D/C changed within a transfer");
		if (sim_listens(p) && xfer->tx_buf)
			shift_in(spi, p, xfer, words - (words && loses_last_word(spi, xfer)));
		sim_message_done(p, wire);
	}
	if (wire->error || last || xfer->cs_change)
		deselect(spi, p, wire->error);
	spin_unlock_irq(&sim_lock);
	return wire->error;
}

static int transfer_message(struct spi_controller *host, struct spi_message *msg)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);
	struct sim_message wire = { .held = ktime_get() };
	struct spi_transfer *xfer;

	wire.end = wire.held;
	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		wire.start = wire.end;
		msg->status = clock_out(spi, msg, xfer, &wire);
		if (msg->status)
			break;
		msg->actual_length += xfer->len;
	}
	spi_finalize_current_message(host);
	return 0;
}

static size_t max_transfer_size(struct spi_device *device)
{
	struct sim_spi *spi = spi_controller_get_devdata(device->controller);

	return spi->bus.config.max_len ?: SIZE_MAX;
}

static void configure(struct sim_bus *bus)
{
	struct sim_spi *spi = container_of(bus, struct sim_spi, bus);

	spi->host->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, bus->config.words9 ? 9 : 8);
}

static const struct sim_option options[] = {
	SIM_NUMBER(struct sim_bus_config, words9, 0, 1),
	SIM_NUMBER(struct sim_bus_config, max_len, 0, INT_MAX),
	SIM_NUMBER(struct sim_bus_config, cost_ns, 0, NSEC_PER_SEC),
	SIM_NUMBER(struct sim_bus_config, ends_early, 0, 1),
	SIM_NUMBER(struct sim_bus_config, shutdown_removes, 0, 1),
	{}
};

static int spi_probe(struct platform_device *pdev)
{
	struct spi_controller *host = sim_spi_alloc(&pdev->dev, sizeof(struct sim_spi));
	struct sim_spi *spi;

	if (!host)
		return -ENOMEM;
	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = -1;
	host->num_chipselect = SIM_CHIP_SELECTS;
	host->mode_bits = SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST;
	host->max_speed_hz = TOP_HZ;
	host->transfer_one_message = transfer_message;
	host->max_transfer_size = max_transfer_size;

	spi = spi_controller_get_devdata(host);
	spi->host = host;
	spi->bus.link = LINK_SPI;
	spi->bus.options = options;
	spi->bus.configure = configure;
	spi->bus.defaults.cost_ns = 10 * NSEC_PER_USEC;
	return sim_bus_add(&pdev->dev, &spi->bus) ?: devm_spi_register_controller(&pdev->dev, host);
}

static void spi_shutdown(struct platform_device *pdev)
{
	struct sim_spi *spi = container_of(platform_get_drvdata(pdev), struct sim_spi, bus);

	if (spi->bus.config.shutdown_removes)
		spi_unregister_controller(spi->host);
	sim_bus_shutdown(pdev);
}

static const struct of_device_id spi_ids[] = { { .compatible = "oledsim,spi" }, {} };

struct platform_driver sim_spi_driver = {
	.driver = { .name = "oledsim-spi", .of_match_table = spi_ids, .pm = &sim_bus_pm },
	.probe = spi_probe,
	.shutdown = spi_shutdown,
};
