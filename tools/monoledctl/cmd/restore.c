// SPDX-License-Identifier: GPL-2.0-only
#include "image/image.h"
#include "keep/keep.h"
#include "page/page.h"
#include "command.h"

/* udev announces /dev/fbN before the driver's probe has ended. */
#define PROBE_US 5000000

static const struct panel *panel;

static void restore_text(struct kept *kept)
{
	const struct style style = kept_style(kept);
	struct image picture = render_text(panel, &style, kept_text(kept), true);

	panel_draw(panel, &picture);
}

static void restore_picture(struct kept *kept)
{
	struct animation animation = kept_picture(kept);
	struct image glass = panel_blank_picture(panel);

	if (!animation.first)
		return;
	/* Fit it again, since the panel may have been rotated after the picture was kept. */
	image_fit(&animation, glass.width, glass.height, true);
	show_picture(panel, &animation, IN_BACKGROUND, kept_status(kept));
}

static int restore(void)
{
	struct kept *kept = kept_load(panel->name, false);
	enum screen_kind kind = kept_screen(kept);

	/* Stop a status screen first: as it ends, it would switch off even a kept pixel shift. */
	if (kind != NO_SCREEN)
		panel_stop_drawing(panel);
	kept_apply(panel, kept);
	if (kind == TEXT_SCREEN)
		restore_text(kept);
	else if (kind == PICTURE_SCREEN)
		restore_picture(kept);
	else if (kind == STATUS_SCREEN)
		show_status(panel, IN_BACKGROUND, kept_status(kept));
	return kept_status(kept);
}

/*
 * systemd ignores udev's request to start a unit that is still running. So if the panel was removed
 * and is already coming back, this service must restore it again. Otherwise it ends.
 */
static bool panel_is_back(int *status)
{
	if (!panel_is_gone(panel))
		return false;
	*status = EXIT_SUCCESS;
	kept_await_unlock();
	panel = panel_await(panel->name, 0);
	return panel;
}

/* Runs when another screen, such as HDMI's, appears after the panel: the console can move there. */
static int restore_consoles(const struct panel *only)
{
	for (panel = only ?: panel_all(); panel; panel = only ? NULL : panel->next) {
		if (kept_console(kept_load(panel->name, false)))
			continue;
		fbcon_resume_elsewhere(panel);
		console_off(panel);
	}
	return EXIT_SUCCESS;
}

static int restore_main(const char *panel_arg, char **args)
{
	if (*args && strcmp(*args, "console"))
		errx(EXIT_USAGE, "usage: monoledctl restore [console]");
	if (*args)
		return restore_consoles(panel_arg ? panel_choose(panel_arg) : NULL);
	/* Wait for setup, which may be asking about its test card. */
	kept_await_unlock();
	if (panel_arg)
		panel_await(panel_arg, PROBE_US);
	panel = panel_choose(panel_arg);
	return is_service() ? run_service(restore, panel_is_back) : restore();
}

const struct command restore_command = {
	"restore", " [console]", "apply what --keep stored; the system runs this at boot",
	"It ends once the picture is up. What moves goes on in the background.\n"
	"With 'console', it only keeps the console off the panels that ask for that.\n",
	.run = restore_main, .max_args = 1, .first_words = WORDS("console"),
};
