/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_MMAP_H
#define MONOLED_MMAP_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/types.h>

struct vm_area_struct;

/**
 * struct monoled_mmap - memory that programs can map, and whether they have touched it
 * @memory: from vmalloc()
 * @pages: the size of @memory
 * @notify: called in the page fault that sets @touched
 * @lock: guards @nodes and @touched; page faults take it
 * @nodes: the device nodes through which @memory is mapped
 * @touched: some page is mapped writable, so it may change without a fault
 */
struct monoled_mmap {
	void *memory;
	unsigned long pages;
	void (*notify)(struct monoled_mmap *map);

	struct mutex lock;	/* see above */
	struct list_head nodes;
	bool touched;
};

void monoled_mmap_init(struct monoled_mmap *map, void *memory, size_t size,
		       void (*notify)(struct monoled_mmap *map));
int monoled_mmap_add(struct monoled_mmap *map, struct vm_area_struct *vma);
bool monoled_mmap_reset(struct monoled_mmap *map);

#endif
