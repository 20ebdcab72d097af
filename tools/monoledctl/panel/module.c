// SPDX-License-Identifier: GPL-2.0-only
/* Whether the kernel module is loaded, and which errors it has logged. */
#include <syslog.h>

#include "system.h"

bool module_loaded(void)
{
	return exists("/sys/module/monoled");
}

/* The kernel's latest errors that name @device, one on each line; or advice on how to see them. */
const char *kernel_errors(const char *device)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	const char *older = "", *newer = "";
	char record[8192];
	ssize_t size;

	if (log < 0)
		return "Run 'sudo monoledctl doctor' to see the kernel's reason.\n";
	/* EPIPE means that records were overwritten; the next read returns the oldest left. */
	while ((size = read(log, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		char *text;

		if (size < 0)
			continue;
		record[size] = '\0';
		*strchrnul(record, '\n') = '\0';
		text = strchr(record, ';');
		if (!text || atoi(record) > LOG_WARNING || !strstr(text, device))
			continue;
		/* Keep the driver's own error too, if this is the core's generic "probe failed". */
		older = strstr(text, "failed with error") ? newer : "";
		newer = format("The kernel said: %s\n", text + 1);
	}
	close(log);
	return format("%s%s", older, newer);
}
