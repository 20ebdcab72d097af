// SPDX-License-Identifier: GPL-2.0-only
/* debugfs files, by table */

#include <linux/sizes.h>
#include <linux/slab.h>

#include "base.h"

/* A directory's i_private is its object, and a file's is its entry in a table. */
static void *object_of(const struct file *file)
{
	return d_inode(file->f_path.dentry->d_parent)->i_private;
}

static int file_show(struct seq_file *m, void *unused)
{
	const struct sim_file *entry = file_inode(m->file)->i_private;

	if (!entry->show)
		return -EINVAL;
	spin_lock_irq(&sim_lock);
	entry->show(m, m->private);
	spin_unlock_irq(&sim_lock);
	return 0;
}

static int file_open(struct inode *inode, struct file *file)
{
	const struct sim_file *entry = inode->i_private;

	if (entry->size && file->f_mode & FMODE_READ)
		return single_open_size(file, file_show, object_of(file), entry->size);
	return single_open(file, file_show, object_of(file));
}

static ssize_t file_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	const struct sim_file *entry = file_inode(file)->i_private;
	char *text;
	int ret;

	if (!entry->store || size > SZ_256K)
		return -EINVAL;
	text = memdup_user_nul(from, size);
	if (IS_ERR(text))
		return PTR_ERR(text);
	ret = entry->store(object_of(file), text, size);
	kfree(text);
	return ret ?: size;
}

static const struct file_operations file_fops = {
	.owner = THIS_MODULE,
	.open = file_open,
	.read = seq_read,
	.write = file_write,
	.llseek = seq_lseek,
	.release = single_release,
};

void sim_files_create(struct dentry *dir, const struct sim_file *entry, void *object)
{
	if (IS_ERR(dir))
		return;
	d_inode(dir)->i_private = object;
	for (; entry->name; entry++) {
		umode_t mode = (entry->show ? 0444 : 0) | (entry->store ? 0200 : 0);

		debugfs_create_file(entry->name, mode, dir, (void *)entry, &file_fops);
	}
}
