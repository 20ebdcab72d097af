// SPDX-License-Identifier: GPL-2.0-only
/* A bad value gets one message that names it and its range, and changes nothing. */
#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "feature.h"

#define FLAG "0 (to|or) 1$"

/* Each lists values apart by '|'. */
struct bad {
	const char *name, *values, *range;
};

/* The values of a list, and NULL */
static char **split(const char *list)
{
	char **values = calloc(strlen(list) + 2, sizeof(*values)), *rest = strdup(list);

	for (int i = 0; rest; i++)
		values[i] = strsep(&rest, "|");
	return values;
}

static void expect_untouched(struct panel *panel)
{
	CHECK_STR(sim_read(panel, "trace"), "");
	CHECK(!sim_state(panel, "on"));
}

/* Properties: an empty value makes a flag. */

static const struct bad common_properties[] = {
	{ "solomon,width", "<0>|<129>|<0xffffffff>||\"128x64\"|<128 64>|[80]", "1 to 128$" },
	{ "solomon,height", "<15>|<65>|/bits/ 64 <64>", "16 to 64$" },
	{ "solomon,col-offset", "<1>|\"0\"", "must be 0$" },
	{ "solomon,page-offset", "<8>|", "0 to 7$" },
	{ "solomon,com-offset", "<64>|<0 0>", "0 to 63$" },
	{ "solomon,prechargep1", "<0>|<16>|[02]", "1 to 15$" },
	{ "solomon,prechargep2", "<0>|<0x102>|", "1 to 15$" },
	{ "solomon,dclk-div", "<0>|<17>|\"1\"", "1 to 16$" },
	{ "solomon,dclk-frq", "<16>|/bits/ 16 <8>", "0 to 15$" },
	{ "rotation", "<45>|<360>|<(-90)>|\"180\"|", "0, 90, 180 or 270$" },
	{ "width-mm", "<0>|<1001>|\"21.7\"", "1 to 1000$" },
	{ "height-mm", "<0>|<1001>|", "1 to 1000$" },
	{ "default-brightness", "<256>|[ff]", "0 to 255$" },
	{ "monoled,threshold", "<0>|<256>|", "1 to 255$" },
	{ "monoled,fb-bpp", "<0>|<8>|<24>|\"16\"", "1, 16 or 32$" },
	{ "monoled,refresh-interval-sec", "<3601>|", "0 to 3600$" },
	{ "monoled,hardware-scroll", "<2>|\"off\"|", FLAG },
	{ "monoled,vcomh", "<0x10>|<0x40>|<0x120>|[20]", "0x00, 0x20 or 0x30$" },
	{ "monoled,pump-microvolt", "<7500>|<9000000>|", "7500000$" },
	{ "monoled,iref-microamp", "<20>|", "0, 19 or 30$" },
	{ "monoled,external-vcc", "<0>", "no value" },
	{ "monoled,converter", "<0>|", "no value|only for monoled,sh1107-panel" },
	{ "monoled,com-alt", "<0>", "no value" },
	{ "monoled,mirror-x", "<0>", "no value" },
	{ "monoled,mirror-y", "\"false\"", "no value" },
	{ "monoled,invert", "<0>", "no value" },
	{ "monoled,dither", "\"off\"", "no value" },
	{ "monoled,refresh-all", "<0>", "no value" },
	{ "monoled,keep-picture", "<0>", "no value" },
	{ "monoled,ignore-nak", "<0>", "no value" },
	{ "monoled,desktop", "<0>", "no value" },
	{ "monoled,reset-active-high", "<0>", "no value" },
	{ "reset-gpios", "<&gpio>|<0xdead 1 1>", "" },
	{}
};

static const struct bad auto_properties[] = {
	{ "solomon,width", "<133>", "1 to 1(28|32)$" },
	{ "solomon,prechargep1", "<0>", "1 to 15$" },
	{ "monoled,vcomh", "<0x100>", "0x" },
	{ "monoled,pump-microvolt", "<1>", "7500000" },
	{}
};

static const struct bad ssd1315_properties[] = {
	{ "monoled,pump-microvolt", "<6000000>", "7500000, 8500000 or 9000000$" },
	{ "monoled,vcomh", "<0x40>", "0x00, 0x10, 0x20 or 0x30$" },
	{ "solomon,col-offset", "<65>", "0 to 64$" },
	{ "monoled,com-alt", "", "solomon,com-seq|only one" },
	{}
};

static const struct bad sh1106_properties[] = {
	{ "solomon,width", "<133>", "1 to 132$" },
	{ "solomon,height", "<0>", "1 to 64$" },
	{ "solomon,col-offset", "<5>", "0 to 4$" },
	{ "monoled,pump-microvolt", "<7500000>", "6400000, 7400000, 8000000 or 9000000$" },
	{ "monoled,vcomh", "<0x100>", "0x00 to 0x" },
	{ "monoled,iref-microamp", "<19>", "sh1106" },
	{ "monoled,spi-3wire", "<0>", "no value" },
	{}
};

static const struct bad converter_properties[] = {
	{ "monoled,external-vcc", "", "$" },
	{ "monoled,pump-microvolt", "<0>|<9000000>", "resistors set" },
	{}
};

static const struct bad ssd1305_properties[] = {
	{ "solomon,lookup-table", "[1e 3f 3f 3f]|[3f 3f 3f 40]|[3f 3f 3f]|<63 63 63 63>|",
	  "4 bytes.*31 to 63$" },
	{ "monoled,vcomh", "<0x20>", "0x00, 0x34 or 0x3c$" },
	{ "monoled,pump-microvolt", "<7500000>", "external VCC" },
	{}
};

static const struct bad midas_properties[] = {
	{ "solomon,width", "<96>", "must be 128$" },
	{ "solomon,height", "<32>", "must be 64$" },
	{ "monoled,iref-microamp", "<30>", "ssd1309" },
	{ "data-gpios", "<&gpio 8 0>|", "8 lines" },
	{ "wr-gpios", "<&gpio 19 1>", "enable-gpios" },
	{ "cs-gpios", "<&gpio 18>", "" },
	{ "rw-gpios", "<&gpio 8 0>", "" },
	{}
};

static const struct {
	const char *name;
	const struct bad *properties;
	struct board board;
} nodes[] = {
	{ "ssd1306", common_properties, { .wires = PUMP_RAILS } },
	{ "auto", auto_properties, { .compatible = AUTO, .wires = PUMP_RAILS } },
	{ "ssd1315", ssd1315_properties,
	  { .chip = "ssd1315", .glass = "64x32", .wires = PUMP_RAILS, .sim = "compins=0x02",
	    .props = "solomon,com-seq;" } },
	{ "sh1106", sh1106_properties, { .chip = "sh1106", .bus = "spi1", .wires = PUMP_RAILS } },
	{ "sh1107_converter", converter_properties,
	  { .chip = "sh1107", .wires = PUMP_RAILS, .sim = "power=pump",
	    .props = "monoled,converter;" } },
	{ "ssd1305", ssd1305_properties, { .chip = "ssd1305", .wires = "vdd vcc" } },
	{ "midas", midas_properties,
	  { .chip = "ssd1309", .compatible = "midas,mcot128064by", .bus = "6800",
	    .wires = "reset vdd vcc" } },
};

static void expect_no_probe(struct panel *panel, const char *regex)
{
	log_clear();
	CHECK(try_write(format("%s/subsystem/drivers/monoled/bind", panel->sysfs), panel->device));
	expect_one_message(regex);
	expect_untouched(panel);
}

TEST_EACH(property, nodes)
{
	struct panel *panel = panel_up_board(row->board);
	char *node = realpath(format("%s/of_node", panel->sysfs), NULL);

	node += strlen("/sys/firmware/devicetree/base");
	allow_log("monoled|^OF: ");
	panel_unbind(panel);
	sim_clear(panel, "trace");

	for (const struct bad *bad = row->properties; bad->name; bad++) {
		for (char **value = split(bad->values); *value; value++) {
			context("%s = %s", bad->name, *value);
			overlay_apply(format("&{%s} { %s%s%s; };", node, bad->name,
					     **value ? " = " : "", *value));
			expect_no_probe(panel, format("%s: .*%s.*(%s)", panel->device, bad->name,
						      *bad->range ? bad->range : "$"));
			overlay_remove_last();
		}
	}

	context("the node as it was");
	panel_bind(panel);
	show_noise(panel, 1);
}

static const struct {
	const char *name, *message;
	struct board board;
} incomplete[] = {
	{ "spi_without_dc", "dc-gpios.*monoled,spi-3wire",
	  { .bus = "spi0", .props = "/delete-property/ dc-gpios;" } },
	{ "parallel_without_dc", "dc-gpios",
	  { .bus = "8080", .props = "/delete-property/ dc-gpios;" } },
	{ "parallel_without_strobe", "wr-gpios.*enable-gpios",
	  { .bus = "8080", .props = "/delete-property/ wr-gpios;" } },
	{ "auto_on_spi", "auto-panel.*I2C", { .bus = "spi0", .compatible = AUTO } },
	{ "spi_mode_2", "spi-cpol.*spi-cpha", { .bus = "spi0", .props = "spi-cpol;" } },
	{ "supply_is_a_voltage", "vdd-supply", { .props = "vdd-supply = <3300000>;" } },
};

TEST_EACH(node, incomplete)
{
	struct board board = row->board;
	struct panel *panel;

	board.wires = PUMP_RAILS;
	panel = panel_plug_board(board);
	load("monoled", NULL);
	log_clear();
	panel_add_node(panel);
	expect_log(row->message);
	allow_log("probe .*failed");
	sleep_ms(500);
	expect_no_probe(panel, row->message);
}

/* The kernel cannot tell this from a GPIO controller that is yet to come, so it waits. */
TEST(no_such_line)
{
	struct panel *panel = panel_plug(.wires = PUMP_RAILS,
					 .props = "reset-gpios = <&gpio 64 1>;");

	panel_add_node(panel);
	load("monoled", NULL);
	sleep_ms(500);
	CHECK_MATCH(read_text("/sys/kernel/debug/devices_deferred"), "1-003c.*reset-gpios");
	expect_untouched(panel);
}

/* Parameters */

static const struct bad parameters[] = {
	{ "rotation", "45|360|-90|left|90deg||4294967386", "0, 90, 180 or 270$" },
	{ "mirror_x", "2|yellow", FLAG },
	{ "mirror_y", "-1|no1", FLAG },
	{ "threshold", "0|256|50%", "1 to 255$" },
	{ "dither", "2|bayer", FLAG },
	{ "brightness", "256|-1|0.5", "0 to 255$" },
	{ "invert", "10|", FLAG },
	{ "refresh_interval", "3601|10s", "0 to 3600$" },
	{ "refresh_all", "2", FLAG },
	{ "hardware_scroll", "2|never", FLAG },
	{ "keep_picture", "2", FLAG },
	{ "fb_bpp", "0|8|24|16,32", "1, 16 or 32$" },
	{ "ignore_nak", "2|x", FLAG },
	{ "desktop", "2|labwc", FLAG },
	{ "i2c_bus", "-1|i2c-1|99999999999|7", "(0 to|a bus)" },
	{ "address", "0x07|0x78|3c|0x13c|", "0x08 to 0x77$" },
	{ "chip", "ssd1308|ssd1306-|ssd1306-128|ssd1306-128x|ssd1306-128x32x1|-128x32|",
	  "ssd1306.* sh1106.* ch1116" },
	{ "stock", "2|yellow", FLAG },
};

static void expect_no_load(struct panel *panel, const char *params, const char *regex)
{
	context("%s", params);
	log_clear();
	CHECK(try_load("monoled", params));
	CHECK(!exists("/sys/module/monoled"));
	expect_one_message(regex);
	expect_untouched(panel);
}

TEST(parameter)
{
	struct panel *panel = panel_plug(.wires = PUMP_RAILS, .bus = "i2c0");

	panel_add_node(panel);
	sim_clear(panel, "trace");
	allow_log("monoled");
	for (const struct bad *bad = parameters; bad < parameters + ARRAY_SIZE(parameters); bad++) {
		const char *bus = count_matches(bad->name, "^(address|chip)$") ? "i2c_bus=1" : "";

		for (char **value = split(bad->values); *value; value++)
			expect_no_load(panel, format("%s=%s %s", bad->name, *value, bus),
				       format("%s is '%s'; it must be .*%s", bad->name, *value,
					      bad->range));
	}

	expect_no_load(panel, "chip=ssd1306", "i2c_bus");

	context("the module as it should be");
	load("monoled", NULL);
	panel_wait_bound(panel);
	show_noise(panel, 1);
}

TEST(size_parameter)
{
	struct panel *panel = panel_plug();

	allow_log("monoled");
	sim_clear(panel, "trace");
	expect_no_load(panel, "i2c_bus=1 chip=ssd1306 width=129", "129.*1 to 128");
	expect_no_load(panel, "i2c_bus=1 chip=ssd1306 height=8", "8.*16 to 64");
}

/* Files */

#define MALFORMED "\n|x|-1|1.5|1 1|1x|0x|1\n1|4294967297|18446744073709551617"

static const struct {
	struct bad bad;
	/* Not the default, so that a fall back to that would show */
	const char *good;
} files[] = {
	{ { "rotation", "1|360|90|270", "(0, 90, 180 or 270$|0 or 180)" }, "180" },
	{ { "mirror_x", "2|yellow", FLAG }, "1" },
	{ { "mirror_y", "2", FLAG }, "1" },
	{ { "invert", "2|no way", FLAG }, "1" },
	{ { "dither", "2", FLAG }, "1" },
	{ { "threshold", "0|256", "1 to 255$" }, "255" },
	{ { "refresh_interval", "3601", "0 to 3600$" }, "0" },
	{ { "refresh_all", "2", FLAG }, "1" },
	{ { "hardware_scroll", "2", FLAG }, "0" },
	{ { "keep_picture", "2", FLAG }, "1" },
	{ { "shift_interval", "86401", "0 to 86400$" }, "86400" },
	{ { "shift_range", "0|9", "1 to 8$" }, "8" },
	{ { "idle_dim", "86401|5m", "0 to 86400$" }, "86400" },
	{ { "idle_off", "86401", "0 to 86400$" }, "86400" },
	{ { "idle_brightness", "256", "0 to 255$" }, "255" },
	{ { "wake_percent", "101|10%", "0 to 100$" }, "100" },
	{ { "wake", "0|2", "1$" }, "1" },
	{ { "doze", "2", FLAG }, "1" },
	{ { "marquee", "sideways|LEFTY|leftframes=2", "off.*left" }, "left frames=25" },
	{ { "all_on", "2", FLAG }, "1" },
};

static void check_file(struct panel *panel, const struct bad *bad, const char *good)
{
	const char *regex = format("%s: %s is '.*'; it must be .*%s", panel->device, bad->name,
				   bad->range);
	bool readable = strcmp(bad->name, "wake");
	char long_text[4000] = {}, *before, *all;

	attr_set(panel, bad->name, "%s\n", good);
	before = readable ? attr_get(panel, bad->name) : "";
	CHECK(!readable || !strncmp(before, good, strlen(good)));
	sim_clear(panel, "stats");

	memset(long_text, '1', sizeof(long_text) - 1);
	all = format("%s|" MALFORMED "|%s", bad->values, long_text);
	for (char **value = split(all); *value; value++)
		expect_refusal(panel, bad->name, *value, EINVAL, regex);

	context("%s with a NUL", bad->name);
	await_log_quota();
	CHECK_EQ(try_write_bytes(format("%s/%s", panel->sysfs, bad->name), "0\0junk", 6), -EINVAL);
	expect_one_message(bad->name);

	if (readable)
		CHECK_STR(attr_get(panel, bad->name), before);
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

static bool is_listed(const char *name)
{
	for (int i = 0; i < ARRAY_SIZE(files); i++)
		if (!strcmp(files[i].bad.name, name))
			return true;
	return !strcmp(name, "uevent");
}

TEST(file)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	DIR *dir = opendir(panel->sysfs);

	show_noise(panel, 1);
	allow_log("it must be");
	for (int i = 0; i < ARRAY_SIZE(files); i++)
		check_file(panel, &files[i].bad, files[i].good);
	attr_set(panel, "keep_picture", "0");

	/* No writable file is missing from the table. */
	for (struct dirent *entry; (entry = readdir(dir));) {
		struct stat info;

		context("%s", entry->d_name);
		MUST(fstatat(dirfd(dir), entry->d_name, &info, 0));
		CHECK(!S_ISREG(info.st_mode) || !(info.st_mode & 0222) || is_listed(entry->d_name));
	}
}

/* The backlight class answers these itself, with an error and no message. */
TEST(backlight)
{
	struct panel *panel = panel_up(.params = NO_REFRESH " brightness=77");

	sim_clear(panel, "stats");
	for (char **value = split("256|" MALFORMED); *value; value++) {
		context("'%s'", *value);
		CHECK(try_attr_set(panel, "backlight/brightness", *value));
	}
	for (char **value = split("off|-1|1.5"); *value; value++)
		CHECK(try_attr_set(panel, "backlight/bl_power", *value));
	settle(panel);
	CHECK_EQ(attr_number(panel, "backlight/brightness"), 77);
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

static const struct bad marquee_options[] = {
	{ "frames", "=0|=1|=25|=256|=|=fast|=4294967298", "2.*3.*4.*5.*6.*32.*64.*128$" },
	{ "pages", "=0-4|=2-1|=-1|=1-|=1-2-3|=a-b|=|=0-4294967297", "0 to 3$" },
	{ "rise", "=32|=64|=-1|=|=1.5|=8 area=0-7", "(31|32|8 rows)" },
	{ "area", "=0-32 rise=1|=9-8 rise=1|=, rise=1", "0 to 31$" },
	{ "speed", "=2|", "frames.*pages.*rise.*area" },
};

TEST(marquee_option)
{
	struct panel *panel = panel_up(.chip = "ssd1315", .glass = "128x32");
	const char *before;

	attr_set(panel, "marquee", "right frames=32 pages=1-2");
	before = attr_get(panel, "marquee");
	sim_clear(panel, "stats");
	allow_log("marquee");

	for (int i = 0; i < ARRAY_SIZE(marquee_options); i++) {
		const struct bad *bad = &marquee_options[i];

		for (char **value = split(bad->values); *value; value++)
			expect_refusal(panel, "marquee", format("left %s%s", bad->name, *value),
				       EINVAL, format("marquee.*%s.*%s", bad->name, bad->range));
	}
	expect_refusal(panel, "marquee", "off frames=2", EINVAL, "marquee.*off");
	/* These would have no effect. */
	expect_refusal(panel, "marquee", "up pages=0-1", EINVAL, "marquee.*pages");
	expect_refusal(panel, "marquee", "left area=0-7", EINVAL, "marquee.*area");

	CHECK_STR(attr_get(panel, "marquee"), before);
	CHECK(sim_state(panel, "scrolling"));
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

/* The log may be shown on a terminal. /dev/kmsg turns the driver's backslash into \x5c. */
TEST(control_characters_are_escaped)
{
	static const char *const starts[] = {
		"", "left ", "left frames=", "left pages=", "left rise=",
	};
	const char *escaped = "is '.x5ce\\[2J'; it must be";
	struct panel *panel = panel_up();

	allow_log("it must be");
	for (int i = 0; i < ARRAY_SIZE(starts); i++)
		expect_refusal(panel, "marquee", format("%s\033[2J\nforged", starts[i]), EINVAL,
			       escaped);
	expect_refusal(panel, "threshold", "\033[2J\nforged", EINVAL, escaped);
}

/* Each is refused by other code. */
static const struct {
	const char *name, *file, *text;
	size_t size;
} floods[] = {
	{ "range", "threshold", "x", 1 },
	{ "nul", "invert", "0\0", 2 },
	{ "quarter_turn", "rotation", "90", 2 },
	{ "marquee", "marquee", "sideways", 8 },
	{ "marquee_option", "marquee", "left frames=7", 13 },
};

TEST_EACH(refusals_cannot_flood_the_log, floods)
{
	struct panel *panel = panel_up();
	char *path = format("%s/%s", panel->sysfs, row->file);

	allow_log("monoled");
	log_clear();
	for (int i = 0; i < 200; i++)
		CHECK_EQ(try_write_bytes(path, row->text, row->size), -EINVAL);
	CHECK_EQ(log_count("."), 10);

	sleep_ms(5100);
	log_clear();
	CHECK_EQ(try_write_bytes(path, row->text, row->size), -EINVAL);
	CHECK_EQ(log_count(row->file), 1);
}
