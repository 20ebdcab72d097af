// SPDX-License-Identifier: GPL-2.0-only
/* Reads the machine's name, address, load, temperature, memory and disk. */
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/statvfs.h>

#include "page.h"

void facts_open(struct facts *facts)
{
	/* A Pi's processor is the first thermal zone. Some PCs have only hwmon. */
	const char *sensor = *find_paths("/sys/class/thermal/thermal_zone0/temp") ?:
			     *find_paths("/sys/class/hwmon/hwmon*/temp1_input");

	facts->loadavg = open("/proc/loadavg", O_RDONLY);
	facts->meminfo = open("/proc/meminfo", O_RDONLY);
	facts->sensor = sensor ? open(sensor, O_RDONLY) : -1;
}

static bool reread(int fd, char *text, size_t size)
{
	ssize_t got = fd < 0 ? 0 : pread(fd, text, size - 1, 0);

	text[MAX(got, 0)] = '\0';
	return got > 0;
}

/* Rounded up, as df does it */
static int percent(unsigned long long used, unsigned long long total)
{
	return total ? howmany(100 * used, total) : 0;
}

static unsigned long long field(const char *text, const char *name)
{
	const char *line = strstr(text, name);

	return line ? strtoull(line + strlen(name), NULL, 10) : 0;
}

/* @entry's address, for inet_ntop(); or NULL if no other machine can use it. */
static const void *usable(const struct ifaddrs *entry, int family)
{
	const struct in6_addr *v6;

	if (!entry->ifa_addr || entry->ifa_addr->sa_family != family ||
	    (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return NULL;
	if (family == AF_INET)
		return &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
	v6 = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
	return IN6_IS_ADDR_LINKLOCAL(v6) ? NULL : v6;
}

/* The first usable address is Ethernet's or Wi-Fi's, as bridges and tunnels are made later. */
static bool first_address(const struct ifaddrs *entry, int family, struct facts *facts)
{
	while (entry && !usable(entry, family))
		entry = entry->ifa_next;
	return entry &&
	       inet_ntop(family, usable(entry, family), facts->address, sizeof(facts->address));
}

static void read_slow_facts(struct facts *facts)
{
	struct ifaddrs *list;
	struct statvfs root;

	gethostname(facts->host, sizeof(facts->host) - 1);
	*strchrnul(facts->host, '.') = '\0';
	if (!statvfs("/", &root))
		facts->disk = percent(root.f_blocks - root.f_bfree,
				      root.f_blocks - root.f_bfree + root.f_bavail);
	facts->address[0] = '\0';
	if (!getifaddrs(&list)) {
		if (!first_address(list, AF_INET, facts))
			first_address(list, AF_INET6, facts);
		freeifaddrs(list);
	}
}

void facts_read(struct facts *facts, bool all)
{
	char text[128];

	if (all)
		read_slow_facts(facts);
	reread(facts->loadavg, text, sizeof(text));
	facts->load = atof(text);
	reread(facts->meminfo, text, sizeof(text));
	facts->memory = percent(field(text, "MemTotal:") - field(text, "MemAvailable:"),
				field(text, "MemTotal:"));
	facts->has_temperature = reread(facts->sensor, text, sizeof(text));
	facts->celsius = (atoi(text) + (*text == '-' ? -500 : 500)) / 1000;
}
