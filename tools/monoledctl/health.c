// SPDX-License-Identifier: GPL-2.0-only
/* doctor's checks of a panel that the driver has bound. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define STANDARD_MODE_HZ 100000
/* The chips' one address pin chooses between 0x3c and 0x3d. */
#define FIRST_ADDRESS 0x3c

/* As i2cdetect asks: the address alone. It leaves an address that a driver holds in peace. */
static bool answers(int bus, int address)
{
	struct i2c_smbus_ioctl_data ask = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	int fd = open(format("/dev/i2c-%d", bus), O_RDWR);
	bool answered;

	if (fd < 0)
		return false;
	answered = !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &ask);
	close(fd);
	return answered;
}

static void explain_silence(int bus, int address)
{
	const char *finding = format("no answer at address 0x%02x on I2C bus %d", address, bus);

	for (int other = FIRST_ADDRESS; other <= FIRST_ADDRESS + 1; other++) {
		if (other == address || !answers(bus, other))
			continue;
		fault(format("%s, but something answers at 0x%02x", finding, other),
		      format("Give the overlay or the module address=0x%02x.", other));
		return;
	}
	fault(finding, format("Check power and ground, and that SDA and SCL are not swapped.\n"
			      "A RES pin must be wired. The address is 0x3c or 0x3d, printed on\n"
			      "modules as 0x78 or 0x7a; 'sudo i2cdetect -y %d' shows which.\n"
			      "The picture returns by itself once the panel answers.", bus));
}

/* Behind a multiplexer, the clock is that of an adapter further up. */
static void check_clock(const struct panel *panel)
{
	for (const char *dir = parent(panel->dir); *dir; dir = parent(dir)) {
		unsigned long hz = node_number(format("%s/of_node", dir), "clock-frequency", 0);

		if (!hz)
			continue;
		if (hz <= STANDARD_MODE_HZ)
			note(format("the I2C bus runs at %lu kHz, and the panel can take 400",
				    hz / 1000),
			     "For faster pictures, add speed=400000 to the overlay's line,\n"
			     "if all else on the bus can take that too.");
		return;
	}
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
	if (text_is(panel->dir, "all_on", "1"))
		note("all_on lights every pixel", "Run: monoledctl set all_on 0");
	if (!panel_can_shoot(panel)) {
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
	bool i2c = sscanf(panel->name, "%d-%x", &bus, &address) == 2;
	bool lost = text_is(panel->dir, "link", "lost");

	good(format("monoled drives %s as a %s %s", panel->name, panel_read(panel, "size"),
		    panel_read(panel, "chip")));
	if (lost && i2c)
		explain_silence(bus, address);
	else if (lost)
		fault(format("transfers to %s fail", panel->name),
		      format("%sLook at the bus's own driver, and at the pins that it shares.",
			     kernel_complaints(panel->name)));
	else
		check_picture(panel);

	if (i2c)
		check_clock(panel);
	else
		note("this bus has no acknowledge, so wrong wiring goes unseen",
		     "If the panel is dark, check D/C, RES, CS and the overlay's chip=.");
}
