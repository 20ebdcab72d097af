// SPDX-License-Identifier: GPL-2.0-only
/* Device tree overlays at run time, so that one boot can run many cases */

#include "compat.h"
#include "control.h"

/* Not sim_setup_lock: an overlay may add or remove a bus. */
static DEFINE_MUTEX(stack_lock);
static int stack[32];
static unsigned int depth;

static int apply(void *object, char *blob, size_t size)
{
	int ret = -ENOSPC, id = 0;

	mutex_lock(&stack_lock);
	if (depth < ARRAY_SIZE(stack))
		ret = sim_overlay_apply(blob, size, &id);
	if (!ret)
		stack[depth++] = id;
	else
		of_overlay_remove(&id);
	mutex_unlock(&stack_lock);
	return ret;
}

static int pop(unsigned int count)
{
	int ret = 0;

	mutex_lock(&stack_lock);
	while (count-- && depth && !ret) {
		ret = of_overlay_remove(&stack[depth - 1]);
		if (!stack[depth - 1])
			depth--;
	}
	mutex_unlock(&stack_lock);
	return ret;
}

static int remove(void *object, char *text, size_t size)
{
	if (sysfs_streq(text, "all"))
		return pop(UINT_MAX);
	if (sysfs_streq(text, "last"))
		return pop(1);
	return sim_refuse("overlay_remove takes 'last' or 'all'");
}

static int notified(struct notifier_block *block, unsigned long action, void *data)
{
	if (action == OF_OVERLAY_POST_REMOVE)
		sim_wait_for_links();
	return NOTIFY_OK;
}

static struct notifier_block notifier = { .notifier_call = notified };

void sim_overlay_init(struct dentry *root)
{
	static const struct sim_file files[] = {
		{ "overlay_apply", .store = apply },
		{ "overlay_remove", .store = remove },
		{}
	};

	of_overlay_notifier_register(&notifier);
	sim_files_create(root, files, NULL);
}

void sim_overlay_exit(void)
{
	pop(UINT_MAX);
	of_overlay_notifier_unregister(&notifier);
}
