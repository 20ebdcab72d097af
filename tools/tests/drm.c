// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client's view: the mode, and damage in buffers of any layout. */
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

TEST(is_not_for_desktops)
{
	struct kms *kms = panel_kms(panel_up());
	drmModeConnector *connector = kms->connector;
	uint32_t id = kms_property(kms, connector->connector_id, "non-desktop");
	long long value = -1;

	for (int i = 0; i < connector->count_props; i++)
		if (connector->props[i] == id)
			value = connector->prop_values[i];
	CHECK_EQ(value, 1);
}

TEST(refuses_another_mode_and_a_small_buffer)
{
	struct panel *panel = panel_up();
	struct picture pic = picture_noise(128, 64, 1);
	struct kms *kms = panel_kms(panel);
	struct kms_buffer *buffer = kms_show(kms, &pic);
	drmModeModeInfo other = kms->mode;

	other.vdisplay = 32;
	CHECK_EQ(drmModeSetCrtc(kms->fd, kms->crtc, buffer->id, 0, 0,
				&kms->connector->connector_id, 1, &other), -EINVAL);
	CHECK_EQ(kms_commit(kms, (struct kms_update){ buffer, .x = 1 }), -ENOSPC);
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
