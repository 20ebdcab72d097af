// SPDX-License-Identifier: GPL-2.0-only
/* Takes back what setup wrote. */
#include "setup.h"

static void report_owners_lines(const char *boot)
{
	const struct param *bus = param_find(modprobe_options(0), "i2c_bus");

	for (const struct overlay_entry *entry = boot ? saved_entries(boot) : NULL; entry;
	     entry = entry->next)
		if (entry->line->applies != NEVER)
			printf("%s/%s:%d counts as yours, and stays: %s\n", boot, entry->line->file,
			       entry->line->number, entry->line->text);
	if (bus)
		printf("%s:%d counts as yours, and still starts a panel.\n", bus->line->file,
		       bus->line->number);
}

void undo_setup(void)
{
	const char *boot = boot_dir();
	const struct obstacle *unmounted = mount_obstacle();
	bool changed = modprobe_undo();

	changed |= boot && config_undo(boot);
	/* The first release could write into the notice that says config.txt has moved. */
	if (exists("/boot/config.txt") && strcmp(boot ?: "", "/boot"))
		changed |= config_undo("/boot");
	if (unmounted)
		errx(EXIT_FAILURE, "config.txt is unchanged, because %s.\n%s", unmounted->cause,
		     unmounted->cure);
	changed |= keep_undo();
	report_owners_lines(boot);
	puts(changed ? "A panel that is running stays until the next boot." :
		       "There is nothing to undo.");
}
