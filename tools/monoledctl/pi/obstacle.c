// SPDX-License-Identifier: GPL-2.0-only
/* What would keep a panel from starting at the next boot, for both setup and doctor. */
#include <fnmatch.h>
#include <linux/magic.h>
#include <mntent.h>
#include <sys/vfs.h>

#include "panel/system.h"
#include "overlay.h"

#define GENERATED "*@(do not @(modify|edit) this file|auto@(matically |-|)generated)*"

/* The labels that each overlay needs. If the Pi's tree lacks one, the whole overlay fails. */
static const struct {
	const char *overlay, **labels;
} targets[] = {
	{ I2C_OVERLAY, WORDS("i2c_arm", "i2c0if", "i2c0mux", "gpio") },
	{ SPI_OVERLAY, WORDS("spi0", "spidev0", "gpio") },
	{ KEYS_OVERLAY, WORDS("gpio") },
};

const struct obstacle *new_obstacle(const char *cause, const char *cure)
{
	struct obstacle *obstacle = zalloc(sizeof(*obstacle));

	*obstacle = (struct obstacle){ cause, cure };
	return obstacle;
}

const struct obstacle *mount_obstacle(void)
{
	if (!boot_unmounted())
		return NULL;
	return new_obstacle("the boot partition is not mounted on " FIRMWARE_DIR,
			    "Run 'sudo mount " FIRMWARE_DIR "', and try again.");
}

struct mount {
	const char *dir;
	const char *upper;	/* where an overlay file system keeps its changes, or NULL */
};

static struct mount mount_of(const char *folder)
{
	FILE *table = setmntent("/proc/self/mounts", "r");
	struct mount mount = { "/", NULL };
	const struct mntent *entry;

	while (table && (entry = getmntent(table))) {
		const char *upper = hasmntopt(entry, "upperdir");

		if (strcmp(entry->mnt_dir, "/") &&
		    !starts_with(format("%s/", folder), format("%s/", entry->mnt_dir)))
			continue;
		if (strlen(entry->mnt_dir) < strlen(mount.dir))
			continue;
		mount.dir = format("%s", entry->mnt_dir);
		upper = upper ? upper + strlen("upperdir=") : NULL;
		mount.upper = upper ? format("%.*s", (int)strcspn(upper, ","), upper) : NULL;
	}
	if (table)
		endmntent(table);
	return mount;
}

/* Why a change to @path would fail, or be lost at the next boot. The file need not exist. */
const struct obstacle *write_obstacle(const char *path)
{
	const char *folder = parent(*resolve(path) ? resolve(path) : path);
	struct statfs upper;
	struct mount mount;

	while (*folder && !exists(folder))
		folder = parent(folder);
	folder = resolve(format("%s/", folder));
	mount = mount_of(folder);
	if (access(folder, W_OK) && errno == EROFS)
		return new_obstacle(format("%s is mounted read-only", mount.dir),
				    format("Run 'sudo mount -o remount,rw %s', and try again.",
					   mount.dir));
	if (mount.upper && !statfs(mount.upper, &upper) && upper.f_type == TMPFS_MAGIC)
		return new_obstacle(format("%s is an overlay file system in memory", mount.dir),
				    "Each boot forgets its changes. Turn it off, reboot, and try again.\n"
				    "raspi-config has it under Performance Options.");
	return NULL;
}

/* What would stop both ways of starting a panel: an overlay, and modprobe */
const struct obstacle *system_obstacle(void)
{
	const struct config_line *line = modprobe_blacklist();

	if (line)
		return new_obstacle(format("%s:%d keeps monoled from loading at boot", line->file,
					   line->number), "Remove that line, and try again.");
	return mount_obstacle() ?: write_obstacle(SETUP_MODULES) ?:
	       write_obstacle(SETUP_OPTIONS) ?: write_obstacle(KEPT_DIR "/");
}

const struct obstacle *label_obstacle(const char *overlay)
{
	const char **label = NULL;

	for (size_t i = 0; has_device_tree() && i < ARRAY_SIZE(targets); i++)
		if (!strcmp(overlay, targets[i].overlay))
			label = targets[i].labels;
	while (label && *label && exists(format(TREE "/__symbols__/%s", *label)))
		label++;
	if (!label || !*label)
		return NULL;
	return new_obstacle(format("the device tree lacks the label '%s', which %s needs", *label,
				   overlay),
			    "That takes an overlay of your own; see overlays.md in the manual.");
}

/* A program that writes config.txt says so in the comment at its top. */
const struct obstacle *generated_obstacle(const struct config_line *config)
{
	for (; config; config = config->next) {
		const char *text = format("%.*s", CONFIG_COLUMNS, config->text);

		if (*text && *text != '#' && !starts_with(text, UTF8_MARK "#"))
			break;
		if (!fnmatch(GENERATED, text, FNM_EXTMATCH | FNM_CASEFOLD))
			return new_obstacle("config.txt is generated, and would lose a new line",
					    "The comment at its top may say where else a line can go.");
	}
	return NULL;
}

/* Why a line for @overlay in config.txt would not work, or not for long */
const struct obstacle *overlay_obstacle(const char *boot, const struct config_line *config,
					const char *overlay)
{
	const struct obstacle *obstacle = label_obstacle(overlay) ?: generated_obstacle(config);

	if (obstacle)
		return obstacle;
	if (boots_from_image(config))
		return new_obstacle("boot_ramdisk=1 has the firmware boot from boot.img",
				    "Put the overlay and its line into that image.");
	if (!*overlay_prefixes(boot, config))
		return new_obstacle(format("%s has no folder of overlays", boot),
				    "Check os_prefix and overlay_prefix in config.txt. The firmware ignores\n"
				    "os_prefix unless overlays/README is under it. Then install monoled again.");
	return NULL;
}
