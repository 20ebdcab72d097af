// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs folder "wiring" has what the driver made of the node, and sent to the chip. */
#include <dirent.h>
#include <sys/stat.h>

#include "feature.h"

static const char *const files[] = {
	"lines", "col_offset", "page_offset", "com_offset",
	"segment_remap", "com_down", "com_alt", "com_swap",
};

#define NO_SIZE "/delete-property/ solomon,width; /delete-property/ solomon,height;"
#define FBTFT(maker, ic, properties, ...) \
	{ .chip = #ic, .compatible = #maker "," #ic, .bus = "spi0", .wires = "reset", \
	  .props = "buswidth = <8>;" NO_SIZE properties, __VA_ARGS__ }

/* The values are in the order of files[]. */
static const struct {
	const char *name, *values;
	struct board board;
} nodes[] = {
	{ "ssd1306", "64 0 0 0 1 1 1 0" },
	{ "ssd1306_128x32", "32 0 0 0 1 1 0 0", { .glass = "128x32" } },
	{ "ssd1306_72x40", "40 28 0 0 1 1 1 0", { .glass = "72x40" } },
	{ "sh1106_72x40", "40 30 0 12 1 1 1 0", { .chip = "sh1106", .glass = "72x40" } },
	{ "ssd1305_no_remap", "64 0 0 0 0 1 1 0",
	  { .chip = "ssd1305", .props = "solomon,segment-no-remap;" } },
	/* These are done in software. */
	{ "turned", "64 0 0 0 1 1 1 0", { .props = "rotation = <180>; monoled,mirror-x;" } },
	{ "mainline", "64 0 1 0 1 0 1 0", { .compatible = "solomon,ssd1306" } },
	{ "mainline_properties", "48 5 2 7 0 1 0 1",
	  { .compatible = "solomon,ssd1306fb-i2c", .glass = "64x48",
	    .props = "solomon,col-offset = <5>; solomon,page-offset = <2>;"
		     "solomon,com-offset = <7>; solomon,segment-no-remap; solomon,com-invdir;"
		     "solomon,com-seq; solomon,com-lrremap;" } },
	{ "fbtft_ssd1306", "48 32 0 0 1 1 1 0",
	  FBTFT(solomon, ssd1306, "width = <64>; height = <48>;", .glass = "64x48") },
	{ "fbtft_sh1106_32", "32 2 0 0 1 1 0 0", FBTFT(sinowealth, sh1106, "height = <32>;") },
	{ "fbtft_sh1106_48", "48 2 0 0 1 1 1 0", FBTFT(sinowealth, sh1106, "height = <48>;") },
	{ "fbtft_ssd1305", "64 4 0 0 1 0 1 0", FBTFT(solomon, ssd1305, "") },
	{ "fbtft_ssd1305_48", "48 4 0 0 1 0 0 0", FBTFT(solomon, ssd1305, "height = <48>;") },
	/* An SH1107's lines are its columns. */
	{ "sh1107", "128 0 0 0 0 0 1 0", { .chip = "sh1107" } },
	{ "sh1107_64x128", "64 0 0 96 0 0 1 0", { .chip = "sh1107", .glass = "64x128" } },
	{ "sh1107_96x96", "128 0 0 0 1 1 1 0", { .chip = "sh1107", .glass = "96x96" } },
	{ "auto_ssd1306", "64 0 0 0 1 1 1 0", { .compatible = AUTO } },
	{ "auto_sh1106", "32 2 0 16 1 1 1 0",
	  { .chip = "sh1106", .compatible = AUTO, .glass = "128x32" } },
	{ "auto_sh1107", "128 0 0 0 0 0 1 0", { .chip = "sh1107", .compatible = AUTO } },
};

static char *wiring(struct panel *panel)
{
	char *values = "";

	for (int i = 0; i < ARRAY_SIZE(files); i++)
		values = format("%s %s", values, attr_get(panel, format("wiring/%s", files[i])));
	return values + 1;
}

TEST_EACH(values, nodes)
{
	struct panel *panel = panel_up_board(row->board);

	CHECK_STR(wiring(panel), row->values);
	CHECK_EQ(attr_number(panel, "wiring/lines"), sim_state(panel, "mux"));
	CHECK_EQ(attr_number(panel, "wiring/com_offset"), sim_state(panel, "offset"));
	CHECK_EQ(attr_number(panel, "wiring/segment_remap"), sim_state(panel, "remap"));
	CHECK_EQ(attr_number(panel, "wiring/com_down"), sim_state(panel, "scan"));
}

TEST(follows_a_chip_that_is_found_later)
{
	struct panel *panel = panel_plug(.chip = "sh1106", .compatible = AUTO, .sim = "present=0");

	allow_link_log();
	panel_start(panel);
	expect_log(LOG_LOST);
	CHECK_STR(wiring(panel), "64 0 0 0 1 1 1 0");
	sim_fault(panel, "return");
	expect_log(LOG_BACK);
	CHECK_STR(wiring(panel), "64 2 0 0 1 1 1 0");
}

TEST(has_only_these_files_and_all_are_read_only)
{
	DIR *dir = opendir(format("%s/wiring", panel_up()->sysfs));
	int count = 0;

	CHECK(dir);
	for (struct dirent *entry; (entry = readdir(dir));) {
		struct stat info;

		if (entry->d_name[0] == '.')
			continue;
		MUST(fstatat(dirfd(dir), entry->d_name, &info, 0));
		CHECK_EQ(info.st_mode, S_IFREG | 0444);
		count++;
	}
	CHECK_EQ(count, ARRAY_SIZE(files));
}
