// SPDX-License-Identifier: GPL-2.0-only
/* libdrm's modetest, a client that we did not write. */
/* rig: -p libdrm-tests */
#include <stdio.h>

#include "harness.h"

/* Returns what it showed, and leaves what it said in /tmp/said. */
static struct picture shown_by(struct panel *panel, const char *driver, const char *more)
{
	struct kms *kms = panel_kms(panel);
	char *options = format("-M %s -s %u@%u:#0", driver, kms->connector->connector_id,
			       kms->crtc);
	struct picture shown;
	FILE *keys;

	if (strstr(more, "-a"))
		options = format("%s -P %u@%u:128x64", options, kms->plane, kms->crtc);
	kms_close(kms);

	keys = popen(format("modetest %s %s >/tmp/said 2>&1", options, more), "w");
	sleep_ms(3000);
	shown = glass(panel);
	fputc('\n', keys);
	CHECK_EQ(pclose(keys), 0);
	/* It tries to set a gamma table even where there is none. */
	CHECK_STR(run("sed -n '/set gamma/d; /[Ff]ailed/p' /tmp/said"), "");
	return shown;
}

TEST(lists)
{
	char *said;

	panel_up();
	said = run("modetest -M monoled");
	CHECK_MATCH(said, "\\<connected\\>.*\\<22x11\\>");
	CHECK_MATCH(said, "#0 128x64 87\\.[0-9]+ ");
	CHECK_MATCH(said, "formats:.* XR24");
}

static const struct {
	const char *name, *options;
} calls[] = { { "legacy", "" }, { "atomic", "-a" } };

TEST_EACH(shows_what_ssd130x_shows, calls)
{
	struct panel *ours = panel_up(.params = "stock=0");
	struct panel *theirs = stock_panel_up((struct board){
		.address = 0x3d, .module = "ssd130x_i2c", .compatible = "solomon,ssd1306",
		.glass = "128x64", .props = MAINLINE_UPRIGHT });
	struct picture wanted = shown_by(theirs, "ssd130x", "");
	struct picture got = shown_by(ours, "monoled", row->options);

	CHECK(picture_count(&wanted) > 1000 && picture_count(&wanted) < 7000);
	expect_picture(&got, &wanted);
}

TEST(flips_at_the_refresh_rate)
{
	shown_by(panel_up(.bus = "spi0"), "monoled", "-v");
	CHECK_MATCH(read_text("/tmp/said"), "^freq: 8[0-7]\\.[0-9]+Hz");
}
