// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels in sysfs. */
#include <sys/sysmacros.h>

#include "base/words.h"
#include "panel.h"

#define DRIVER_DIRS "/sys/bus/*/drivers/monoled"
#define POLL_US 50000

static const char *child(const char *dir, const char *pattern)
{
	const char *path = *find_paths(format("%s/%s", dir, pattern));

	return path ? basename(path) : "";
}

/* The inode of a sysfs file, which is new after each rebind; 0 if the driver is not bound. */
static ino_t binding_of(const struct panel *panel)
{
	void *mark = memory_mark();
	struct stat chip;
	bool bound = !stat(format("%s/chip", panel->dir), &chip);

	memory_release(mark);
	return bound ? chip.st_ino : 0;
}

/* A panel also counts as gone if the driver has been unbound and bound again since. */
bool panel_is_gone(const struct panel *panel)
{
	return !panel->binding || binding_of(panel) != panel->binding;
}

struct panel *panel_all(void)
{
	struct panel *first = NULL, **last = &first;

	for (char **path = find_paths(DRIVER_DIRS "/*/chip"); *path; path++) {
		struct panel *panel = zalloc(sizeof(*panel));

		*strrchr(*path, '/') = '\0';
		panel->dir = resolve(*path);
		panel->name = basename(*path);
		panel->binding = binding_of(panel);
		panel->backlight = format("/sys/class/backlight/%s", panel->name);
		panel->fb = child(panel->dir, "graphics/fb*");
		panel->card = child(panel->dir, "drm/card*");
		*last = panel;
		last = &panel->next;
	}
	return first;
}

/* Whether @path is one of @panel's device nodes. Compares device numbers, so links work too. */
bool panel_owns_node(const struct panel *panel, const char *path)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode) &&
	       !strcmp(panel->dir, resolve(format("/sys/dev/char/%u:%u/device",
						  major(node.st_rdev), minor(node.st_rdev))));
}

/* Finds a panel by any of the names that --panel takes, or returns NULL. */
struct panel *panel_find(const char *name)
{
	struct panel *panel = panel_all();

	while (panel && strcmp(name, panel->name) && strcmp(name, panel->fb) &&
	       strcmp(name, panel->card) && !panel_owns_node(panel, name))
		panel = panel->next;
	return panel;
}

/* Whether the driver has the device or is probing it: the sysfs link is made before the probe. */
static bool is_claimed(const char *name)
{
	for (char **path = find_paths(DRIVER_DIRS "/*/driver"); *path; path++)
		if (!strcmp(basename(parent(*path)), name))
			return true;
	return false;
}

/* Like panel_find(), but waits up to @timeout_us, and beyond that while the probe is running. */
struct panel *panel_await(const char *name, long long timeout_us)
{
	long long deadline = now_us() + timeout_us;
	struct panel *panel;

	while (!(panel = panel_find(name)) && (now_us() < deadline || is_claimed(name)))
		usleep(POLL_US);
	return panel;
}

/* The panel called @choice, or with NULL the only one. Exits rather than guess. */
struct panel *panel_choose(const char *choice)
{
	struct panel *all = panel_all();
	const char **names = NULL;

	if (!all)
		errx(EXIT_FAILURE, NO_PANEL);
	if (!choice && !all->next)
		return all;
	if (choice && panel_find(choice))
		return panel_find(choice);
	for (struct panel *panel = all; panel; panel = panel->next)
		words_add(&names, panel->name);
	if (choice)
		errx(EXIT_FAILURE, "%s is not a panel; choose from: %s", choice, join(names, " "));
	errx(EXIT_USAGE, "there are several panels; choose with --panel from: %s",
	     join(names, " "));
}

bool panel_is_lost(const struct panel *panel)
{
	return text_is(panel->dir, "link", "lost");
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

struct image panel_blank_picture(const struct panel *panel)
{
	int width, height;

	panel_size(panel, &width, &height);
	return image_new(width, height);
}

/* For a command that a message suggests: "--panel NAME " if there are several panels, else "". */
const char *panel_option(const struct panel *panel)
{
	return panel_all()->next ? format("--panel %s ", panel->name) : "";
}

/* Returns why the panel is asleep, or NULL if it is awake. @cure gets the advice to wake it. */
const char *panel_asleep(const struct panel *panel, const char **cure)
{
	const char *connector = *find_paths(format("%s/drm/card*/card*-*", panel->dir));

	*cure = format("Run: monoledctl %son", panel_option(panel));
	if (connector && text_is(connector, "dpms", "Off"))
		return "a program or the console has blanked it";
	if (atoi(read_text(panel->backlight, "bl_power") ?: "0"))
		return "bl_power is set, as by 'monoledctl off'";
	if (text_is(panel->dir, "idle_state", "off"))
		return "it has been idle for idle_off seconds, or a program left it off";
	return NULL;
}
