// SPDX-License-Identifier: GPL-2.0-only
/* The keys of the overlay monoled-keys, in the running system. */
#include <arpa/inet.h>

#include "panel/system.h"
#include "overlay.h"

/* The enabled keys in the running device tree, as NAME=GPIO parameters of the overlay */
struct param *keys_in_tree(void)
{
	struct param *keys = NULL;

	for (char **node = find_paths(KEYS_NODE "/key-*"); *node; node++) {
		size_t size;
		const uint32_t *cells = (void *)read_file(*node, "gpios", &size);

		if (node_enabled(*node) && cells && size >= 2 * sizeof(*cells))
			param_set(&keys, basename(*node) + strlen("key-"),
				  format("%u", ntohl(cells[1])));
	}
	return keys;
}

bool keys_work(void)
{
	const char *device = node_device(KEYS_NODE);

	return device && exists(format("%s/driver", device));
}
