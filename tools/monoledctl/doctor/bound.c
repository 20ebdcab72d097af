// SPDX-License-Identifier: GPL-2.0-only
/* doctor's checks of a panel that the driver has bound. */
#include "doctor.h"

#define STANDARD_MODE_HZ 100000

static void explain_silence(const struct panel *panel, int bus, int address)
{
	const char *finding = format("no answer at address 0x%02x on I2C bus %d", address, bus);

	for (int other = FIRST_ADDRESS; other <= LAST_ADDRESS; other++) {
		if (other == address || !i2c_answers(bus, other))
			continue;
		fault(format("%s, but something answers at 0x%02x", finding, other),
		      format("Give the overlay or the module address=0x%02x.", other));
		return;
	}
	if (text_is(panel->dir, "ignore_nak", "1")) {
		fault(format("%s, although ignore_nak is set", finding),
		      "A Pi's own I2C controller may claim that it can ignore a NAK, but cannot.\n"
		      "Move the panel to a bus from the i2c-gpio overlay; overlays.md shows how.");
		return;
	}
	fault(finding, format("Check power and ground, and that SDA and SCL are not swapped.\n"
			      "A RES pin must be wired. The address is 0x3c or 0x3d, printed on\n"
			      "modules as 0x78 or 0x7a; 'sudo i2cdetect -y %d' shows which.\n"
			      "The picture returns by itself once the panel answers.", bus));
}

static void check_clock(const struct panel *panel)
{
	const char *adapter = parent(panel->dir);
	const char *advice = "add speed=400000 to the overlay's line";
	unsigned long hz;

	/* A multiplexer's channel runs at its parent adapter's clock, whatever its node says. */
	while (exists(format("%s/mux_device", adapter))) {
		adapter = parent(adapter);
		advice = "raise the clock of the bus above the multiplexer. On a Pi\n"
			 "that is dtparam=i2c_vc_baudrate=400000 for i2c0 and i2c10,\n"
			 "or dtparam=i2c_arm_baudrate=400000 for i2c1";
	}
	hz = node_number(format("%s/of_node", adapter), "clock-frequency", 0);
	if (hz && hz <= STANDARD_MODE_HZ)
		note(format("the I2C bus runs at %lu kHz, and the panel can take 400", hz / 1000),
		     format("For faster pictures, %s,\nif all else on the bus can take that too.",
			    advice));
}

static void check_picture(const struct panel *panel)
{
	const char *cure;
	const char *asleep = panel_asleep(panel, &cure);
	struct image picture;

	if (asleep) {
		fault(format("%s is asleep: %s", panel->name, asleep), cure);
		return;
	}
	if (console_is_on(panel))
		note(format("the console is on %s, and draws over any picture", panel->name),
		     format("Unless you want it there, run: %s --keep", console_off_hint(panel)));
	if (text_is(panel->dir, "all_on", "1"))
		note("all_on lights every pixel", "Run: monoledctl set all_on 0");
	if (!panel_can_read_back(panel)) {
		note("this user may not see the picture", "Join the video group, or use sudo.");
		return;
	}
	picture = panel_shown(panel);
	if (!image_any_lit(&picture))
		fault(format("the picture on %s is all black", panel->name),
		      "Draw something: monoledctl test\n"
		      "If a program draws in dark colours: monoledctl set threshold 16");
}

void check_panel(const struct panel *panel)
{
	int bus, address;
	bool i2c = panel_on_i2c(panel, &bus, &address);
	bool lost = panel_is_lost(panel);

	good(format("monoled drives %s as a %s %s", panel->name, panel_read(panel, "size"),
		    panel_read(panel, "chip")));
	if (lost && i2c)
		explain_silence(panel, bus, address);
	else if (lost)
		fault(format("transfers to %s fail", panel->name),
		      format("%sLook at the bus's own driver, and at the pins that it shares.",
			     kernel_errors(panel->name)));
	else
		check_picture(panel);

	find_bus_users(panel, fault);
	if (i2c && geteuid())
		note("other users' programs may have the bus open",
		     "'sudo monoledctl doctor' sees those too.");
	if (i2c)
		check_clock(panel);
	else
		note("this bus has no acknowledge, so wrong wiring goes unseen",
		     "If the panel is dark, check D/C, RES, CS and the overlay's chip=.");
}
