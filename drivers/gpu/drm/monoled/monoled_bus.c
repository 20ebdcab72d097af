// SPDX-License-Identifier: GPL-2.0-only
/* The one path to the bus: cuts traffic into pieces that it can carry. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "monoled_bus.h"
#include "monoled_cmds.h"
#include "monoled_compat.h"

/* Send @cmds and then @len bytes of RAM. Either may be empty. */
int monoled_bus_write(struct monoled_bus *bus, const struct monoled_cmds *cmds, const u8 *data,
		      unsigned int len)
{
	unsigned int sent = 0, written = 0;

	while (sent < cmds->len || written < len) {
		unsigned int max = bus->costs.max_len;
		unsigned int ncmds = monoled_cmds_fit(cmds, sent, max);
		unsigned int ndata = sent + ncmds == cmds->len ? min(len - written, max) : 0;
		int ret;

		ret = bus->ops->write(bus, cmds->bytes + sent, ncmds, data + written, ndata);
		if (ret == -EMSGSIZE && bus->costs.max_len < max)
			continue;
		if (ret)
			return ret;

		sent += ncmds;
		written += ndata;
		bus->used_at = ktime_get();
	}

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(monoled_bus_write);
