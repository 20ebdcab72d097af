// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probe is deferred or fails, and leaves nothing behind.
 * The kernel's messages reach the framebuffer console here, as on a Pi, and the
 * page allocator checks what it is given:
 * rig: -a console=tty0 -a init_on_alloc=1
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lifetime.h"

#define FAIL_NTH "/proc/self/fail-nth"
#define FAILSLAB "/sys/kernel/debug/failslab/"

static void expect_unbound(struct panel *p)
{
	sleep_ms(1000);
	CHECK_STR(panel_driver(p), "");
	CHECK(!find_path("/dev/dri/card*") && !find_path("/sys/class/backlight/*"));
	expect_off(p);
}

static const struct provider {
	const char *name, *driver, *device;
} providers[] = {
	{ "vdd", "reg-fixed-voltage", "vdd-a" },
	{ "vbat", "reg-fixed-voltage", "vbat-a" },
	{ "gpio", "oledsim-gpio", "gpio" },
};

static void set_bound(const struct provider *provider, const char *file)
{
	write_text(format("/sys/bus/platform/drivers/%s/%s", provider->driver, file),
		   provider->device);
}

TEST_EACH(deferral, providers)
{
	struct panel *p = panel_plug(.bus = "spi0",
				     .wires = strcmp(row->name, "gpio") ? PUMP_RAILS : "reset");

	panel_add_node(p);
	/* A regulator's driver may probe in the background. */
	while (!exists(format("/sys/bus/platform/devices/%s/driver", row->device)))
		sleep_ms(10);
	set_bound(row, "unbind");
	load("monoled", NULL);
	expect_unbound(p);
	CHECK_MATCH(read_text("/sys/kernel/debug/devices_deferred"), p->device);
	CHECK_EQ(sim_stat(p, "messages"), 0);

	set_bound(row, "bind");
	panel_wait_bound(p);
	show_noise(p, 1);
}

#define BROKEN(rail) rail "-supply = <&broken>; }; &{/} { broken: broken {" \
	"compatible = \"oledsim,broken-rail\"; };"

static const struct obstacle {
	const char *name, *log;
	struct board board;
	int busy_line;
} obstacles[] = {
	{ "reset-busy", "reset", ON_SPI, 25 },
	{ "dc-busy", "dc", ON_SPI, 24 },
	{ "dc-missing", "dc", { .bus = "spi0", .props = "/delete-property/ dc-gpios;" } },
	{ "vdd-broken", "vdd", { .wires = PUMP_RAILS, .props = BROKEN("vdd") } },
	{ "vbat-broken", "vbat", { .wires = PUMP_RAILS, .props = BROKEN("vbat") } },
	{ "vcc-broken", "vcc", { .chip = "ssd1309", .wires = VCC_RAILS, .props = BROKEN("vcc") } },
};

TEST_EACH(probe_fails, obstacles)
{
	struct gpiohandle_request line = {
		.lineoffsets = { row->busy_line }, .lines = 1, .flags = GPIOHANDLE_REQUEST_INPUT,
	};
	struct panel *p = panel_plug_board(row->board);

	allow_log("probe.* failed");
	if (row->busy_line)
		MUST(ioctl(MUST(open("/dev/gpiochip0", O_RDWR)), GPIO_GET_LINEHANDLE_IOCTL, &line));
	panel_add_node(p);
	load("monoled", NULL);
	expect_log(format("monoled.*%s", row->log));
	expect_unbound(p);
	if (row->busy_line) {
		close(line.fd);
		panel_bind(p);
		show_noise(p, 1);
	}
}

/* Binding by sysfs probes in this process. Returns how many allocations short of @nth it was. */
static int bind_failing(struct panel *p, int nth)
{
	int bind = MUST(open("/sys/bus/i2c/drivers/monoled/bind", O_WRONLY));
	int counter = MUST(open(FAIL_NTH, O_RDWR));
	char left[16] = "";
	bool bound;

	MUST(dprintf(counter, "%d", nth));
	bound = write(bind, p->device, strlen(p->device)) > 0;
	MUST(pread(counter, left, sizeof(left) - 1, 0));
	MUST(write(counter, "0", 1));
	CHECK(bound || !atoi(left));
	close(counter);
	close(bind);
	return atoi(left);
}

/* Lets every allocation succeed that is made below @function. */
static void spare(const char *function)
{
	char *text = run("grep -A1 ' %s$' /proc/kallsyms | cut -d' ' -f1", function);
	char *end;
	unsigned long first = strtoul(text, &end, 16), next = strtoul(end, NULL, 16);

	CHECK(first && next > first);
	write_text(FAILSLAB "reject-start", format("%#lx", first));
	write_text(FAILSLAB "reject-end", format("%#lx", next));
}

/*
 * From probe's last allocation back to the last before power-up. Further back
 * lies drm_dev_init(), whose own error path crashes in Linux 6.12.
 */
TEST(probe_without_memory)
{
	int all, nth, tried = 0, refused = 0;
	struct panel *p;

	if (!exists(FAIL_NTH))
		skip("only the debug kernel can fail allocations");
	if (real_time())
		skip("it has no second thread to race with");
	write_text(FAILSLAB "ignore-gfp-wait", "N");
	write_text(FAILSLAB "verbose", "0");
	/* With no memory it leaks its connector, whatever the driver does. */
	spare("drm_client_modeset_probe");
	allow_log(".");
	p = panel_up(.wires = PUMP_RAILS);
	panel_unbind(p);
	all = 100000 - bind_failing(p, 100000);
	panel_unbind(p);

	for (nth = all; sim_stat(p, "messages"); nth--, tried++) {
		context("allocation %d of %d", nth, all);
		time_limit(600);
		sim_clear(p, "stats");
		bind_failing(p, nth);
		if (*panel_driver(p))
			panel_unbind(p);
		else
			refused++;
		expect_off(p);
	}
	CHECK_GE(refused, 5);
	panel_bind(p);
	show_noise(p, 1);
	note("probe: failed %d of its %d allocations, and %d of those stopped it", tried, all,
	     refused);
}
