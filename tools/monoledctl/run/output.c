// SPDX-License-Identifier: GPL-2.0-only
/* Makes the driver show what the program's chip would show. */
#include "output.h"

static struct view read_view(const struct panel *panel)
{
	int rotation = atoi(panel_read(panel, "rotation"));
	bool transpose = rotation % 180;
	bool mirror_x = text_is(panel->dir, transpose ? "mirror_y" : "mirror_x", "1");
	bool mirror_y = text_is(panel->dir, transpose ? "mirror_x" : "mirror_y", "1");

	return (struct view) {
		.transpose = transpose,
		.flip_x = mirror_x != (rotation == 90 || rotation == 180),
		.flip_y = mirror_y != (rotation >= 180),
		.invert = text_is(panel->dir, "invert", "1"),
	};
}

/* Cancels the driver's rotation, mirrors and invert: the program already suits the mounting. */
static void convert(struct output *output, const struct image *glass, bool to_glass)
{
	const struct image *picture = &output->picture;
	struct view view = output->view;
	__u8 ink = view.invert ? LIT : DARK;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int u = view.transpose ? y : x, v = view.transpose ? x : y;
			__u8 *spot = pixel(glass, view.flip_x ? glass->width - 1 - u : u,
					   view.flip_y ? glass->height - 1 - v : v);

			if (to_glass)
				*spot = *pixel(picture, x, y) ^ ink;
			else
				*pixel(picture, x, y) = *spot ^ ink;
		}
	}
}

/* The open framebuffer would keep the module in use after the program has ended. */
static void output_close(struct output *output)
{
	close(output->fb.fd);
	output->fb.fd = -1;
}

/* Reads the panel's state without changing it, and returns what the glass shows now. */
struct image output_open(struct output *output, const struct panel *panel)
{
	struct image shown;

	*output = (struct output) {
		.panel = panel,
		.chip = controller_find(panel_read(panel, "chip"))->model.chip,
		.fb = fb_open(panel, O_RDWR),
		.view = read_view(panel),
		.brightness = -1,
		.asleep = !text_is(panel->backlight, "bl_power", "0"),
	};
	snprintf(output->marquee, MARQUEE_SIZE, "%s", panel_read(panel, "marquee"));
	output->picture = panel_blank_picture(panel);
	output->glass = output->view.transpose ?
		image_new(output->picture.height, output->picture.width) :
		panel_blank_picture(panel);
	if (!fb_read(&output->fb, &output->picture))
		err(EXIT_FAILURE, "%s", output->fb.path);
	shown = image_new(output->glass.width, output->glass.height);
	convert(output, &shown, true);
	output_close(output);
	return shown;
}

/* The picture matters most, so the program goes on without a setting that is refused. */
static bool try_setting(struct output *output, const char *dir, const char *name, const char *value)
{
	int error = write_text(dir, name, value);

	if (error && !output->warned)
		warnx("cannot set %s of %s: %s%s", name, output->panel->name, strerror(error),
		      permission_hint(error));
	output->warned |= error;
	return !error;
}

static void set_asleep(struct output *output, bool asleep)
{
	if (asleep != output->asleep &&
	    try_setting(output, output->panel->backlight, "bl_power", asleep ? "4" : "0"))
		output->asleep = asleep;
}

static void set_brightness(struct output *output, int brightness)
{
	char text[12];

	if (brightness == output->brightness)
		return;
	output->brightness = brightness;
	snprintf(text, sizeof(text), "%d", brightness);
	try_setting(output, output->panel->backlight, "brightness", text);
}

static bool set_marquee(struct output *output, const char *marquee)
{
	if (!strcmp(marquee, output->marquee))
		return true;
	if (!try_setting(output, output->panel->dir, "marquee", marquee))
		return false;
	snprintf(output->marquee, MARQUEE_SIZE, "%s", marquee);
	return true;
}

/* Returns false, with errno set, if the panel has gone. */
bool output_show(struct output *output, const struct glass *glass, const struct chip *chip)
{
	char marquee[MARQUEE_SIZE];
	bool scrolls = marquee_for(marquee, output, glass, chip);

	if (output->fb.fd < 0)
		output->fb.fd = open(output->fb.path, O_WRONLY);
	if (output->fb.fd < 0)
		return false;

	if (!chip->on)
		set_asleep(output, true);
	if (!scrolls)
		set_marquee(output, "off");

	if (chip->on || output->asleep)
		glass_render(glass, chip, &output->glass);
	else
		memset(output->glass.pixels, DARK, image_size(&output->glass));
	convert(output, &output->glass, false);
	if (!fb_write(&output->fb, &output->picture, 0, output->picture.height))
		return false;

	set_brightness(output, chip->contrast);
	output->chip_scrolls = scrolls && set_marquee(output, marquee);
	if (chip->on)
		set_asleep(output, false);
	return true;
}

/* Waits for the last frame. A panel that was left off dozes, so the next drawing wakes it. */
void output_finish(struct output *output)
{
	if (output->fb.fd < 0)
		return;
	if (output->asleep) {
		try_setting(output, output->panel->dir, "doze", "1");
		set_asleep(output, false);
	}
	fsync(output->fb.fd);
	output_close(output);
}
