// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client's view: the mode, and damage in buffers of any layout. */
#include <limits.h>
#include <stdlib.h>

#include "harness.h"

/* Rates by the datasheets' formula, from each module's usual settings. */
static const struct {
	const char *name;
	struct board board;
	const char *size;
	int centihertz;
} modes[] = {
	{ "ssd1306", {}, "128x64 22x11", 8759 },
	{ "external_vcc", { .wires = "external" }, "128x64 22x11", 10706 },
	{ "ssd1315", { .chip = "ssd1315" }, "128x64 22x11", 10437 },
	{ "ssd1309", { .chip = "ssd1309" }, "128x64 35x18", 11319 },
	{ "sh1106", { .chip = "sh1106" }, "128x64 29x15", 10417 },
	{ "sh1107", { .chip = "sh1107" }, "128x128 20x20", 10417 },
	{ "sh1107_turned", { "sh1107", "80x128", .params = "rotation=90" }, "128x80 17x10", 10000 },
	{ "ssd1316", { .chip = "ssd1316" }, "128x32 21x5", 20197 },
	{ "128x32", { .glass = "128x32" }, "128x32 22x6", 17519 },
	{ "divided", { .props = "solomon,dclk-div = <2>; width-mm = <55>; height-mm = <28>;" },
	  "128x64 55x28", 4380 },
};

TEST_EACH(mode, modes)
{
	struct panel *panel = panel_up_board(row->board);
	struct kms *kms = panel_kms(panel);
	drmModeConnector *connector = kms->connector;
	drmModeModeInfo *mode = &kms->mode;
	int rate = mode->clock * 100000LL / mode->htotal / mode->vtotal;

	CHECK_STR(drmGetVersion(kms->fd)->name, "monoled");
	CHECK_EQ(connector->connection, DRM_MODE_CONNECTED);
	CHECK_EQ(connector->count_modes, 1);
	CHECK(mode->type & DRM_MODE_TYPE_PREFERRED);
	CHECK_STR(format("%dx%d %dx%d", mode->hdisplay, mode->vdisplay, connector->mmWidth,
			 connector->mmHeight), row->size);
	context("%d cHz", rate);
	CHECK_LE(abs(rate - row->centihertz), rate / 200);
	CHECK_LE(llabs(rate - 100000000000 / sim_state(panel, "frame_ns")), rate / 200);
}

static long long non_desktop(struct kms *kms)
{
	drmModeConnector *connector = drmModeGetConnector(kms->fd, kms->connector->connector_id);
	uint32_t id = kms_property(kms, connector->connector_id, "non-desktop");

	for (int i = 0; i < connector->count_props; i++)
		if (connector->props[i] == id)
			return connector->prop_values[i];
	fail("the connector has no non-desktop property");
}

static const struct {
	const char *name;
	struct board board;
	bool offered;
} desktops[] = {
	{ "default" },
	{ "parameter", { .params = "desktop=1" }, true },
	{ "property", { .props = "monoled,desktop;" }, true },
	{ "overruled", { .props = "monoled,desktop;", .params = "desktop=0" } },
};

TEST_EACH(desktop, desktops)
{
	static const char *const forces[] = { "off", "detect", "on", "detect" };
	struct panel *panel = panel_up_board(row->board);
	struct kms *kms = panel_kms(panel);

	CHECK_STR(attr_get(panel, "desktop"), row->offered ? "1" : "0");
	CHECK_EQ(non_desktop(kms), !row->offered);
	for (int i = 0; i < ARRAY_SIZE(forces); i++) {
		context("forced %s", forces[i]);
		attr_set(panel, "drm/card*/card*/status", "%s", forces[i]);
		CHECK_EQ(non_desktop(kms), !row->offered);
	}
	kms_close(kms);
	show_noise(panel, 1);
}

static int set_mode(struct kms *kms, const struct kms_buffer *buffer, drmModeModeInfo mode)
{
	return drmModeSetCrtc(kms->fd, kms->crtc, buffer->id, 0, 0, &kms->connector->connector_id,
			      1, &mode);
}

static const struct {
	const char *name;
	int clock, htotal, vtotal, result;
} timings[] = {
	{ "60hz", 720, 160, 75, 0 },
	{ "2thz", INT_MAX, 128, 64, -EINVAL },
	{ "1ghz", 1000000, 128, 64, -EINVAL },
	{ "under_1hz", 1, 65535, 65535, -EINVAL },
};

TEST_EACH(timing, timings)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);
	drmModeModeInfo mode = kms->mode;

	mode.clock = row->clock;
	mode.htotal = row->htotal;
	mode.vtotal = row->vtotal;
	CHECK_EQ(set_mode(kms, kms_show(kms, &pic), mode), row->result);
	CHECK_EQ(drmModeGetCrtc(kms->fd, kms->crtc)->mode.clock,
		 row->result ? kms->mode.clock : mode.clock);
	expect_glass(panel, &pic);
}

TEST(refuses_another_mode_and_a_small_buffer)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_show(kms, &pic);
	drmModeModeInfo other = kms->mode;

	other.vdisplay = 32;
	CHECK_EQ(set_mode(kms, buffer, other), -EINVAL);
	CHECK_EQ(kms_commit(kms, (struct kms_update){ buffer, .x = 1 }), -ENOSPC);
	buffer = kms_buffer(kms, DRM_FORMAT_XRGB8888, 127, 63, 0, 0);
	CHECK_EQ(kms_commit(kms, (struct kms_update){ buffer }), -ENOSPC);
	CHECK_EQ(set_mode(kms, buffer, kms->mode), -ENOSPC);
	settle(panel);
	expect_glass(panel, &pic);
}

static const struct layout {
	const char *name;
	int width, height, pitch, offset, x, y;
	struct board board;
	int rotation;
} layouts[] = {
	{ "plain", 128, 64 },
	{ "wide_pitch", 128, 64, 516 },
	{ "odd_pitch", 128, 64, 515 },
	{ "offset", 128, 64, 0, 4100 },
	{ "odd_offset", 128, 64, 0, 3 },
	{ "oversized", 320, 200 },
	{ "panned", 320, 200, .x = 37, .y = 13 },
	{ "far_corner", 1920, 1080, .x = 1792, .y = 1016 },
	{ "all_at_once", 131, 67, 529, 1001, 3, 3, { .bus = "spi0" } },
	{ "upside_down", 131, 67, 529, 1001, 3, 1, { .params = "rotation=180" }, 180 },
};

/* Changes pixels in a rectangle that may reach past the screen. */
static void scribble(const struct layout *at, struct picture *pic, struct drm_mode_rect *clip,
		     uint32_t *seed)
{
	int x = next_random(seed) % 128, y = next_random(seed) % 64;
	struct picture patch = picture_noise(1 + next_random(seed) % 40, 1 + next_random(seed) % 20,
					     *seed);

	picture_paste(pic, x, y, &patch);
	*clip = (struct drm_mode_rect){ at->x + x, at->y + y, at->x + x + patch.width,
					at->y + y + patch.height };
}

static void dirty(struct kms *kms, const struct kms_update *update)
{
	drmModeClip clips[update->clip_count];

	for (int i = 0; i < update->clip_count; i++) {
		const struct drm_mode_rect *rect = &update->clips[i];

		clips[i] = (drmModeClip) { rect->x1, rect->y1, rect->x2, rect->y2 };
	}
	MUST(drmModeDirtyFB(kms->fd, update->buffer->id, clips, update->clip_count));
}

TEST_EACH(damage, layouts)
{
	struct panel *panel = panel_up_board(row->board);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_buffer(kms, DRM_FORMAT_XRGB8888, row->width, row->height,
					       row->pitch, row->offset);
	struct picture pic = picture_noise(128, 64, 1), wanted;
	struct drm_mode_rect clips[3];
	uint32_t seed = 1;

	/* White all round, so that a read from outside the screen shows. */
	memset(buffer->pixels, 0xff, buffer->pitch * buffer->height);
	for (int i = 0; i < 16; i++) {
		struct kms_update update = { buffer, row->x, row->y, clips, i ? 1 + i % 3 : 0 };

		context("update %d", i);
		for (int n = 0; n < update.clip_count; n++)
			scribble(row, &pic, &clips[n], &seed);
		kms_paint(buffer, row->x, row->y, &pic);
		if (i % 2)
			dirty(kms, &update);
		else
			MUST(kms_commit(kms, update));
		wanted = picture_rotated(pic, row->rotation);
		expect_glass(panel, &wanted);
	}
}

TEST(panning_redraws_despite_a_small_clip)
{
	struct panel *panel = panel_up();
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_buffer(kms, DRM_FORMAT_XRGB8888, 136, 136, 0, 0);
	struct picture all = picture_noise(136, 136, 1), seen = picture_blank(128, 64);
	const struct drm_mode_rect clip = { 70, 70, 71, 71 };

	kms_paint(buffer, 0, 0, &all);
	for (int i = 0; i <= 8; i++) {
		MUST(kms_commit(kms, (struct kms_update){ buffer, i, 9 * i, &clip, i > 0 }));
		picture_paste(&seen, -i, -9 * i, &all);
		expect_glass(panel, &seen);
	}
}

TEST(damage_off_the_screen_sends_nothing)
{
	struct panel *panel = panel_up(.params = NO_REFRESH);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_buffer(kms, DRM_FORMAT_XRGB8888, 256, 128, 0, 0);
	const struct drm_mode_rect clips[] = { { 128, 0, 256, 64 }, { 0, 64, 128, 128 } };
	struct picture pic = picture_noise(128, 64, 1);

	MUST(kms_commit(kms, (struct kms_update){ buffer }));
	settle(panel);
	sim_clear(panel, "stats");
	kms_paint(buffer, 128, 0, &pic);
	kms_paint(buffer, 0, 64, &pic);
	MUST(kms_commit(kms, (struct kms_update){ buffer, 0, 0, clips, 2 }));
	settle(panel);
	CHECK_EQ(sim_stat(panel, "bytes"), 0);
}

TEST(says_that_alpha_is_premultiplied)
{
	struct kms *kms = panel_kms(panel_up());
	drmModePropertyRes *blend;

	blend = drmModeGetProperty(kms->fd, kms_property(kms, kms->plane, "pixel blend mode"));
	CHECK_EQ(blend->count_enums, 1);
	CHECK_STR(blend->enums[0].name, "Pre-multiplied");
}

TEST(no_plane_is_black)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1), black = picture_blank(128, 64);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_show(kms, &pic);

	MUST(drmModeSetPlane(kms->fd, kms->plane, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
	expect_glass(panel, &black);
	CHECK_EQ(sim_state(panel, "lit"), 1);
	MUST(kms_commit(kms, (struct kms_update){ buffer }));
	expect_glass(panel, &pic);
}

TEST(crtc_goes_off_under_its_plane)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_show(kms, &pic);
	uint32_t crtc = kms->crtc, connector = kms->connector->connector_id;
	const struct drm_mode_rect clip = { 0, 0, 1, 1 };
	drmModeAtomicReq *off = drmModeAtomicAlloc();

	drmModeAtomicAddProperty(off, crtc, kms_property(kms, crtc, "MODE_ID"), 0);
	drmModeAtomicAddProperty(off, crtc, kms_property(kms, crtc, "ACTIVE"), 0);
	drmModeAtomicAddProperty(off, connector, kms_property(kms, connector, "CRTC_ID"), 0);
	MUST(drmModeAtomicCommit(kms->fd, off, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	CHECK_EQ(sim_state(panel, "lit"), 0);
	CHECK_EQ(drmModeGetPlane(kms->fd, kms->plane)->fb_id, buffer->id);

	/* What was drawn meanwhile shows, whatever the damage says. */
	pic = picture_inverted(pic);
	kms_paint(buffer, 0, 0, &pic);
	MUST(kms_commit(kms, (struct kms_update){ buffer, 0, 0, &clip, 1 }));
	expect_glass(panel, &pic);
}

/* Guest time counts instructions, so these are bounds on work. */
static long long commit_us(struct kms *kms, struct kms_update update)
{
	long long began = now_us();

	MUST(kms_commit(kms, update));
	return now_us() - began;
}

static const struct {
	const char *name;
	int count;
} clip_counts[] = { { "16", 16 }, { "17", 17 }, { "100000", 100000 } };

TEST_EACH(work_does_not_grow_with_clips, clip_counts)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_buffer(kms, DRM_FORMAT_RGB565, 128, 64, 0, 0);
	struct drm_mode_rect *clips = calloc(row->count, sizeof(*clips));

	/* Only the last covers the bottom row. */
	for (int i = 0; i < row->count; i++)
		clips[i] = (struct drm_mode_rect){ 0, 0, 128, 63 + (i == row->count - 1) };
	MUST(kms_commit(kms, (struct kms_update){ buffer }));
	kms_paint(buffer, 0, 0, &pic);
	CHECK_LE(commit_us(kms, (struct kms_update){ buffer, 0, 0, clips, row->count }), 100000);
	expect_glass(panel, &pic);
}

TEST(work_does_not_grow_with_the_buffer)
{
	struct kms *kms = panel_kms(panel_up(.params = NO_REFRESH));
	long long us[2];

	for (int i = 0; i < 2; i++) {
		int side = i ? 4096 : 128;
		struct kms_update update = { kms_buffer(kms, DRM_FORMAT_RGB565, side, side, 0, 0) };

		MUST(kms_commit(kms, update));
		us[i] = commit_us(kms, update);
	}
	if (exact_clock())
		CHECK_LE(us[1], 2 * us[0]);
}
