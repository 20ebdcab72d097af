// SPDX-License-Identifier: GPL-2.0-only
/* setup creates a panel's kept file, to keep the console off the panel. */
#include "keep/keep.h"
#include "setup.h"

#define HEADING "# Begun by 'monoledctl setup'; see --keep in 'man monoledctl'."
/* At boot the kernel gives its console to the first screen, and may so take it from HDMI. */
#define TEXT HEADING "\nformat=1\nconsole=off\n"

static void warn_if_overridden(const struct kept *kept, const char *name, long long value)
{
	const char *other = kept_get(kept, name);

	if (other && firmware_number(other) != value)
		warnx("%s has %s=%s, which wins at boot. Run: sudo monoledctl forget %s",
		      kept->path, name, other, name);
}

/* Creates the file. An existing one is the user's, so only warn where it overrides @plan. */
bool keep_save(const struct plan *plan)
{
	const struct kept *kept = kept_load(plan_device(plan), false);

	if (!exists(kept->path))
		return change_file(kept->path, TEXT);
	if (!param_find(plan->params, "rotation"))
		warn_if_overridden(kept, "rotation", 0);
	for (const struct param *param = plan->params; param; param = param->next)
		warn_if_overridden(kept, param->name, firmware_number(param->value));
	return false;
}

bool kept_by_setup(const char *device)
{
	return strstr(read_text(KEPT_DIR, format("%s.conf", device)) ?: "", HEADING);
}

void keep_drop(const char *device)
{
	remove_if_unchanged(format(KEPT_DIR "/%s.conf", device), TEXT);
}

bool keep_undo(void)
{
	bool changed = false;

	for (char **path = find_paths(KEPT_DIR "/*.conf"); *path; path++)
		changed |= remove_if_unchanged(*path, TEXT);
	/* This fails, as it should, if other kept files remain. */
	rmdir(KEPT_DIR);
	return changed;
}
