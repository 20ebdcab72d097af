/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the lifetime tests. */
#ifndef TESTS_LIFETIME_H
#define TESTS_LIFETIME_H

#include "healing.h"

#define ON_I2C { .wires = PUMP_RAILS }
#define ON_SPI { .chip = "ssd1309", .bus = "spi0", .wires = VCC_RAILS }

static const struct setup buses[] = { { "i2c", ON_I2C }, { "spi", ON_SPI } };

/* For client_start() */
static inline void print_on(void *path, int count)
{
	write_text(path, format("line %d\n", count));
	sleep_ms(20);
}

#endif
