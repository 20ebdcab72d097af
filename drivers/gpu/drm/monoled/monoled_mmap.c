// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mappings of /dev/fbN. A page fault tells us that a program is drawing, and
 * unmapping the pages makes it fault again for the next frame.
 *
 * fb_deferred_io_mmap() does the same, but its faults wait while the driver's
 * callback runs. Our callback waits for the bus, and a program must be free
 * to draw its next frame meanwhile.
 */

#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "monoled_compat.h"
#include "monoled_mmap.h"

/**
 * struct monoled_mmap_node - a device node through which the memory is mapped
 * @map: what it maps
 * @link: in &monoled_mmap.nodes
 * @space: the node's address space, which its VMAs keep alive
 * @vmas: the number of those VMAs
 *
 * Each device node has its own address space to unmap, and a container may have its own node.
 */
struct monoled_mmap_node {
	struct monoled_mmap *map;
	struct list_head link;
	struct address_space *space;
	unsigned int vmas;
};

static vm_fault_t monoled_mmap_fault(struct vm_fault *vmf)
{
	struct monoled_mmap_node *node = vmf->vma->vm_private_data;
	struct monoled_mmap *map = node->map;
	vm_fault_t ret;

	if (vmf->pgoff >= map->pages)
		return VM_FAULT_SIGBUS;

	mutex_lock(&map->lock);

	/* After a read fault the page is writable too, unless it is private or read-only. */
	if (!map->touched && vmf->vma->vm_flags & VM_SHARED) {
		map->touched = true;
		map->notify(map);
	}

	/* Under the lock, or monoled_mmap_reset() could clear the flag but miss this page. */
	ret = vmf_insert_page(vmf->vma, vmf->address,
			      vmalloc_to_page(map->memory + (vmf->pgoff << PAGE_SHIFT)));
	mutex_unlock(&map->lock);

	return ret;
}

static void monoled_mmap_open(struct vm_area_struct *vma)
{
	struct monoled_mmap_node *node = vma->vm_private_data;

	mutex_lock(&node->map->lock);
	node->vmas++;
	mutex_unlock(&node->map->lock);
}

static void monoled_mmap_close(struct vm_area_struct *vma)
{
	struct monoled_mmap_node *node = vma->vm_private_data;
	struct monoled_mmap *map = node->map;

	mutex_lock(&map->lock);
	if (!--node->vmas) {
		list_del(&node->link);
		kfree(node);
	}
	mutex_unlock(&map->lock);
}

static const struct vm_operations_struct monoled_mmap_ops = {
	.open = monoled_mmap_open,
	.close = monoled_mmap_close,
	.fault = monoled_mmap_fault,
};

static struct monoled_mmap_node *monoled_mmap_get_node(struct monoled_mmap *map,
						       struct address_space *space)
{
	struct monoled_mmap_node *node;

	list_for_each_entry(node, &map->nodes, link) {
		if (node->space == space) {
			node->vmas++;
			return node;
		}
	}

	node = kmalloc(sizeof(*node), GFP_KERNEL);
	if (node) {
		*node = (struct monoled_mmap_node){ .map = map, .space = space, .vmas = 1 };
		list_add(&node->link, &map->nodes);
	}

	return node;
}

/* For mmap(). @map must last as long as the file, which @vma holds open. */
int monoled_mmap_add(struct monoled_mmap *map, struct vm_area_struct *vma)
{
	struct monoled_mmap_node *node;

	mutex_lock(&map->lock);
	node = monoled_mmap_get_node(map, vma->vm_file->f_mapping);
	mutex_unlock(&map->lock);
	if (!node)
		return -ENOMEM;

	vm_flags_set(vma, VM_MIXEDMAP | VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_ops = &monoled_mmap_ops;
	vma->vm_private_data = node;

	return 0;
}

/*
 * Unmap the pages, so that the next store faults, and return true if any may have
 * changed. Read the memory only after this call, or a store could go unnoticed.
 */
bool monoled_mmap_reset(struct monoled_mmap *map)
{
	struct monoled_mmap_node *node;
	bool touched;

	mutex_lock(&map->lock);
	touched = map->touched;
	map->touched = false;
	if (touched)
		list_for_each_entry(node, &map->nodes, link)
			unmap_mapping_range(node->space, 0, 0, false);
	mutex_unlock(&map->lock);

	return touched;
}

void monoled_mmap_init(struct monoled_mmap *map, void *memory, size_t size,
		       void (*notify)(struct monoled_mmap *map))
{
	map->memory = memory;
	map->pages = DIV_ROUND_UP(size, PAGE_SIZE);
	map->notify = notify;
	mutex_init(&map->lock);
	INIT_LIST_HEAD(&map->nodes);
}
