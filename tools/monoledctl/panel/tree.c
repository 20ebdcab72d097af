// SPDX-License-Identifier: GPL-2.0-only
/* What the running device tree says about panels. */
#include <arpa/inet.h>
#include <ftw.h>

#include "chips.h"
#include "system.h"

#define MAX_NODES 64

bool has_device_tree(void)
{
	return exists(TREE "/compatible");
}

bool node_enabled(const char *node)
{
	const char *status = read_text(node, "status");

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* The first cell of a property. */
unsigned long node_number(const char *node, const char *name, unsigned long fallback)
{
	size_t size;
	const void *cells = read_file(node, name, &size);

	return cells && size >= sizeof(__u32) ? ntohl(*(const __u32 *)cells) : fallback;
}

/* The directory of the device that was made from @node, or NULL. */
const char *node_device(const char *node)
{
	for (char **dev = find_paths("/sys/bus/{i2c,spi,platform}/devices/*"); *dev; dev++)
		if (!strcmp(resolve(format("%s/of_node", *dev)), node))
			return resolve(*dev);
	return NULL;
}

static char *nodes[MAX_NODES + 1];
static int node_count;

static int collect(const char *path, const struct stat *info, int type, struct FTW *where)
{
	const char *names;
	size_t size;

	names = type == FTW_D ? read_file(path, "compatible", &size) : NULL;
	for (size_t at = 0; names && at < size; at += strlen(names + at) + 1) {
		if (is_panel_name(names + at)) {
			nodes[node_count++] = format("%s", path);
			break;
		}
	}
	return node_count == MAX_NODES;
}

char **panel_nodes(void)
{
	if (!node_count)
		nftw(TREE, collect, 16, FTW_PHYS);
	return nodes;
}

/* The path of an I2C bus in the device tree, or NULL. */
const char *bus_node(int bus)
{
	const char *node = resolve(format("%s/of_node", adapter_dir(bus)));

	return *node ? node + strlen(TREE) : NULL;
}
