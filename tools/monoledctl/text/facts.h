/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FACTS_H
#define FACTS_H

#include <arpa/inet.h>

#include "../util.h"

/* What the status screen tells of this machine */
struct facts {
	char host[HOST_NAME_MAX + 1];
	char address[INET6_ADDRSTRLEN];	/* "" if there is none */
	double load;
	int memory, disk;		/* percent in use */
	bool has_temperature;
	int celsius;
	int loadavg, meminfo, sensor;	/* files that stay open */
};

void facts_open(struct facts *facts);
/* Those that change slowly, and cost more to read, only with @all */
void facts_read(struct facts *facts, bool all);

#endif
