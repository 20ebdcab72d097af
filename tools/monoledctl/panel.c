// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels in sysfs. */
#include <errno.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "panel.h"

#define NO_PANEL "no panel found; 'monoledctl doctor' says why"

static const char *child(const char *dir, const char *pattern)
{
	const char *path = *find_paths(format("%s/%s", dir, pattern));

	return path ? basename(path) : "";
}

struct panel *panel_all(void)
{
	struct panel *first = NULL, **last = &first;

	for (char **path = find_paths("/sys/bus/*/drivers/monoled/*/chip"); *path; path++) {
		struct panel *panel = zalloc(sizeof(*panel));

		*strrchr(*path, '/') = '\0';
		panel->dir = resolve(*path);
		panel->name = basename(*path);
		panel->backlight = format("/sys/class/backlight/%s", panel->name);
		panel->fb = child(panel->dir, "graphics/fb*");
		panel->card = child(panel->dir, "drm/card*");
		*last = panel;
		last = &panel->next;
	}
	return first;
}

/* By device number, so that any link to the node will do. */
static bool owns_node(const struct panel *panel, const char *path)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode) &&
	       !strcmp(panel->dir, resolve(format("/sys/dev/char/%u:%u/device",
						  major(node.st_rdev), minor(node.st_rdev))));
}

/* With no @choice, the only panel. Exits rather than guess. */
struct panel *panel_choose(const char *choice)
{
	struct panel *all = panel_all();
	const char *names = "";

	if (!all)
		errx(EXIT_FAILURE, NO_PANEL);
	if (!choice && !all->next)
		return all;
	for (struct panel *panel = all; panel; panel = panel->next) {
		if (choice && (!strcmp(choice, panel->name) || !strcmp(choice, panel->fb) ||
			       !strcmp(choice, panel->card) || owns_node(panel, choice)))
			return panel;
		names = format("%s %s", names, panel->name);
	}
	if (choice)
		errx(EXIT_FAILURE, "%s is not a panel; choose from:%s", choice, names);
	errx(EXIT_USAGE, "there are several panels; choose with --panel from:%s", names);
}

bool panel_on_i2c(const struct panel *panel, int *bus, int *address)
{
	return sscanf(panel->name, "%d-%x", bus, address) == 2;
}

const char *permission_hint(int error)
{
	return error == EACCES || error == EPERM ? "; join the video group, or use sudo" : "";
}

const char *panel_read(const struct panel *panel, const char *name)
{
	const char *text = read_text(panel->dir, name);

	if (!text)
		errx(EXIT_FAILURE, "%s/%s: %m%s", panel->dir, name, permission_hint(errno));
	return text;
}

void panel_size(const struct panel *panel, int *width, int *height)
{
	if (sscanf(panel_read(panel, "size"), "%4dx%4d", width, height) != 2 ||
	    *width < 1 || *height < 1)
		errx(EXIT_FAILURE, "%s: the driver gives no size", panel->name);
}

/* Why the panel sleeps, and in @cure how to wake it; or NULL. */
const char *panel_asleep(const struct panel *panel, const char **cure)
{
	const char *connector = *find_paths(format("%s/drm/card*/card*-*", panel->dir));

	if (connector && text_is(connector, "dpms", "Off")) {
		*cure = format("Run: echo 0 | sudo tee /sys/class/graphics/%s/blank", panel->fb);
		return "a program or the console has blanked it";
	}
	if (atoi(read_text(panel->backlight, "bl_power") ?: "0")) {
		*cure = "Run: monoledctl set bl_power 0";
		return "bl_power is set";
	}
	if (text_is(panel->dir, "idle_state", "off")) {
		*cure = "Run: monoledctl set wake 1";
		return "it has been idle for idle_off seconds, or a program left it off";
	}
	return NULL;
}

void panel_list(void)
{
	static const char row[] = "%-12s %-8s %-7s %-5s %-10s %s\n";
	struct panel *panel = panel_all();

	if (!panel)
		errx(EXIT_FAILURE, NO_PANEL);
	printf(row, "PANEL", "CHIP", "SIZE", "LINK", "FBDEV", "DRM");
	for (; panel; panel = panel->next)
		printf(row, panel->name, panel_read(panel, "chip"), panel_read(panel, "size"),
		       panel_read(panel, "link"), *panel->fb ? format("/dev/%s", panel->fb) : "-",
		       format("/dev/dri/%s", panel->card));
}
