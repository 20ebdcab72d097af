// SPDX-License-Identifier: GPL-2.0-only
/* The power sequences, on a board whose rails, reset line and bus only record what happens. */

#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "../monoled_bus.h"
#include "../monoled_panel.h"
#include "../monoled_power.h"
#include "monoled_fixture.h"

enum { VDD = BIT(0), VBAT = BIT(1), VCC = BIT(2), RESET = BIT(3) };

static const char * const rail_names[] = { "vdd", "vbat", "vcc" };

struct fake_rail {
	struct board *board;
	struct regulator_desc desc;
	struct regulator_consumer_supply supply;
	struct regulator_init_data init;
	bool on;
};

struct board {
	struct kunit *test;
	struct monoled_bus bus;
	struct monoled_panel panel;
	struct monoled_power power;
	struct fake_rail rails[ARRAY_SIZE(rail_names)];
	struct gpio_chip gpio;
	struct monoled_bitmap picture;
	unsigned int ram_bytes;
	bool bus_fails;

	const char *wanted;
	char notes[256];
	ktime_t noted_at;
};

static void board_append(struct board *board, const char *event)
{
	if (*board->notes)
		strlcat(board->notes, ", ", sizeof(board->notes));
	strlcat(board->notes, event, sizeof(board->notes));
}

/* Record a pause only where one is expected, and only if it was long enough. */
static void board_note(struct board *board, const char *event)
{
	const char *next = board->wanted + strnlen(board->wanted, strlen(board->notes) + 2);
	unsigned int ms;
	char pause[16];

	if (sscanf(next, "wait %u", &ms) == 1 &&
	    ktime_ms_delta(ktime_get(), board->noted_at) >= ms) {
		snprintf(pause, sizeof(pause), "wait %u", ms);
		board_append(board, pause);
	}

	board_append(board, event);
	board->noted_at = ktime_get();
}

/* The no-ops, the scroll area and the settings are left to monoled_cmds_test.c. */
static int board_write(struct monoled_bus *bus, const u8 *cmds, unsigned int ncmds, const u8 *data,
		       unsigned int ndata)
{
	struct board *board = container_of(bus, struct board, bus);
	const struct monoled_shape *ram = &board->panel.cfg->chip->ram;

	if (board->bus_fails) {
		board_note(board, "failure");
		return -EREMOTEIO;
	}

	board->ram_bytes += ndata;
	if (board->ram_bytes == ram->columns * monoled_pages(ram)) {
		board_note(board, "RAM");
		board->ram_bytes = 0;
	}

	for (; ncmds && *cmds == 0xe3; ncmds--)
		cmds++;
	if (ncmds && !ndata && !memchr(cmds, 0xa3, ncmds))
		board_note(board, ncmds > 10 ? "init" : monoled_test_hex(board->test, cmds, ncmds));

	return 0;
}

static const struct monoled_bus_ops board_bus_ops = { .write = board_write };

static int rail_switch(struct regulator_dev *rdev, bool on)
{
	struct fake_rail *rail = rdev_get_drvdata(rdev);
	char event[16];

	rail->on = on;
	snprintf(event, sizeof(event), "%s %s", rail->desc.name, on ? "on" : "off");
	board_note(rail->board, event);

	return 0;
}

static int rail_enable(struct regulator_dev *rdev)
{
	return rail_switch(rdev, true);
}

static int rail_disable(struct regulator_dev *rdev)
{
	return rail_switch(rdev, false);
}

static int rail_is_enabled(struct regulator_dev *rdev)
{
	return ((struct fake_rail *)rdev_get_drvdata(rdev))->on;
}

static const struct regulator_ops rail_ops = {
	.enable = rail_enable,
	.disable = rail_disable,
	.is_enabled = rail_is_enabled,
};

static void board_add_rail(struct board *board, struct fake_rail *rail, const char *name)
{
	struct device *dev = board->bus.dev;
	struct regulator_config config = { dev, &rail->init, .driver_data = rail };

	rail->board = board;
	rail->desc = (struct regulator_desc){ .name = name, .ops = &rail_ops };
	rail->supply = (struct regulator_consumer_supply)REGULATOR_SUPPLY(name, dev_name(dev));
	rail->init.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS;
	rail->init.consumer_supplies = &rail->supply;
	rail->init.num_consumer_supplies = 1;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(board->test,
				     devm_regulator_register(dev, &rail->desc, &config));
}

static int reset_output(struct gpio_chip *gpio, unsigned int offset, int level)
{
	board_note(gpiochip_get_data(gpio), level ? "RES high" : "RES low");

	return 0;
}

static struct gpiod_lookup_table reset_lookup = {
	.dev_id = MONOLED_TEST_DEVICE,
	.table = { GPIO_LOOKUP(MONOLED_TEST_DEVICE, 0, "reset", GPIO_ACTIVE_LOW), { } },
};

static void board_remove_gpio(void *gpio)
{
	gpiochip_remove(gpio);
}

static int board_claim_with_reset(struct board *board)
{
	int ret;

	board->gpio.label = MONOLED_TEST_DEVICE;
	board->gpio.base = -1;
	board->gpio.ngpio = 1;
	board->gpio.direction_output = reset_output;

	/* Not the devm call: it may share the software node, which is then put twice. */
	ret = gpiochip_add_data(&board->gpio, board) ?:
	      devm_add_action_or_reset(board->bus.dev, board_remove_gpio, &board->gpio);
	if (ret)
		return ret;

	gpiod_add_lookup_table(&reset_lookup);
	ret = monoled_power_init(&board->power, &board->panel);
	gpiod_remove_lookup_table(&reset_lookup);

	return ret;
}

static struct board *board_new(struct kunit *test, const char *chip, unsigned int wires,
			       const struct property_entry *props)
{
	struct board *board = monoled_test_alloc(test, sizeof(*board));
	unsigned int i;

	board->test = test;
	board->wanted = "";
	board->panel.cfg = monoled_test_config(test, chip, props);
	board->panel.bus = &board->bus;
	board->bus.dev = test->priv;
	board->bus.ops = &board_bus_ops;
	board->bus.max_cmds = MONOLED_MAX_COLUMNS;
	board->bus.max_data = MONOLED_MAX_COLUMNS;

	for (i = 0; i < ARRAY_SIZE(rail_names); i++)
		if (wires & BIT(i))
			board_add_rail(board, &board->rails[i], rail_names[i]);

	KUNIT_ASSERT_EQ(test, wires & RESET ? board_claim_with_reset(board) :
			      monoled_power_init(&board->power, &board->panel), 0);

	return board;
}

enum action { LIGHT, SLEEP, DOWN };

static void board_expect(struct board *board, enum action action, const char *wanted)
{
	struct monoled_goal goal = { &board->picture };
	int ret = 0;

	board->wanted = wanted ?: "";
	*board->notes = '\0';

	if (action == LIGHT)
		ret = monoled_power_light(&board->power, &goal);
	else if (action == SLEEP)
		ret = monoled_power_sleep(&board->power);
	else
		monoled_power_down(&board->power);

	KUNIT_EXPECT_EQ(board->test, ret, 0);
	if (wanted)
		KUNIT_EXPECT_STREQ(board->test, &board->notes[0], wanted);
}

#define SH1106_ON "81 01 d9 31 db 00 a4 a6 af"

static const struct table_case {
	const char *name, *chip;
	unsigned int wires;
	const char *up, *sleep, *wake, *down;
	struct property_entry props[2];
} table_cases[] = {
	{ "charge pump", "ssd1306-panel", VDD | VBAT | RESET,
	  "RES low, vdd on, vbat on, wait 100, RES high, wait 100, ae, init, RAM, 8d 14, af",
	  "ae, 8d 10, vbat off",
	  "vbat on, wait 100, ae, init, RAM, 8d 14, af",
	  "ae, 8d 10, wait 100, vbat off, wait 50, RES low, vdd off" },
	{ "external VCC", "ssd1315-panel", VDD | VCC | RESET,
	  "RES low, vdd on, wait 20, RES high, wait 100, ae, init, RAM, vcc on, wait 100, af",
	  "ae, vcc off",
	  "ae, init, RAM, vcc on, wait 100, af",
	  "ae, vcc off, wait 100, RES low, vdd off",
	  { PROPERTY_ENTRY_BOOL("monoled,external-vcc") } },
	{ "SSD1309 with VBAT as its only supply", "ssd1309-panel", VBAT,
	  "vbat on, wait 120, fd 12 ae, init, RAM, wait 100, af",
	  "fd 12 ae",
	  "fd 12 ae, init, RAM, wait 100, af",
	  "fd 12 ae, wait 100, vbat off" },
	{ "SSD1316", "ssd1316-panel", VDD | VBAT,
	  "vdd on, vbat on, wait 200, ae, init, RAM, 8d 15, af",
	  "ae, 8d 10, vbat off",
	  "vbat on, wait 100, ae, init, RAM, 8d 15, af",
	  "ae, 8d 10, wait 500, vbat off, wait 50, vdd off" },
	{ "SH1106", "sh1106-panel", VBAT | RESET,
	  "RES low, vbat on, wait 100, RES high, wait 100, ae, init, RAM, 32 ad 8b, " SH1106_ON,
	  "ae, ad 8a, vbat off",
	  "vbat on, wait 100, ae, init, RAM, 32 ad 8b, " SH1106_ON,
	  "ae, ad 8a, wait 100, vbat off" },
	{ "SH1106 on four pins", "sh1106-panel", 0,
	  "ae, init, RAM, 32 ad 8b, " SH1106_ON, "ae, ad 8a",
	  "ae, init, RAM, 32 ad 8b, " SH1106_ON,
	  "ae, ad 8a, 32 ad 8b" },
	{ "four pins", "ssd1306-panel", 0,
	  "ae, init, RAM, 8d 14, af", "ae, 8d 10", "ae, init, RAM, 8d 14, af", "ae, 8d 10" },
};

MONOLED_PARAMS(table);

static void power_table(struct kunit *test)
{
	const struct table_case *row = test->param_value;
	struct board *board = board_new(test, row->chip, row->wires, row->props);

	board_expect(board, DOWN, "");
	board_expect(board, LIGHT, row->up);
	board_expect(board, LIGHT, "");
	board_expect(board, SLEEP, row->sleep);
	board_expect(board, SLEEP, "");
	board_expect(board, LIGHT, row->wake);
	board_expect(board, DOWN, row->down);
}

static struct board *board_lit(struct kunit *test)
{
	struct board *board = board_new(test, "ssd1306-panel", VDD | VBAT | RESET, NULL);

	board_expect(board, LIGHT, NULL);

	return board;
}

static void power_heals_without_a_blink(struct kunit *test)
{
	struct board *board = board_lit(test);

	monoled_power_failed(&board->power, false);
	board_expect(board, LIGHT, "init, RAM, wait 100, 8d 14, af");
	board_expect(board, DOWN, NULL);
}

static void power_resets_a_lost_panel(struct kunit *test)
{
	struct board *board = board_lit(test);

	monoled_power_failed(&board->power, true);
	board_expect(board, SLEEP, "RES low, wait 100, RES high, wait 100, ae, 8d 10, vbat off");
	board_expect(board, LIGHT, table_cases[0].wake);
	board_expect(board, DOWN, NULL);
}

static void power_down_with_a_dead_bus(struct kunit *test)
{
	struct board *board = board_lit(test);

	board->bus_fails = true;
	/* Four tries for the first attempt, and one for each of the other two */
	board_expect(board, DOWN,
		     "failure, failure, failure, failure, failure, failure, RES low, wait 100, vbat off, wait 50, RES low, vdd off");
}

static struct kunit_case monoled_power_cases[] = {
	KUNIT_CASE_PARAM(power_table, table_gen_params),
	KUNIT_CASE(power_heals_without_a_blink),
	KUNIT_CASE(power_resets_a_lost_panel),
	KUNIT_CASE(power_down_with_a_dead_bus),
	{ }
};

static struct kunit_suite monoled_power_suite = {
	.name = "monoled_power",
	.exit = monoled_test_exit,
	.test_cases = monoled_power_cases,
};

kunit_test_suite(monoled_power_suite);
