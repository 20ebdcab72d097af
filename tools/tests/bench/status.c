// SPDX-License-Identifier: GPL-2.0-only
/* What "monoledctl status" costs, when its picture changes at every update. */
#include <stdio.h>
#include <unistd.h>

#include "bench.h"

#define SENSOR "/sys/class/thermal/thermal_zone0"
#define UPDATE_MS 3000
#define UPDATES 60

/* Instructions a second, for the whole guest */
double status_cost(void)
{
	long long instructions = 0;
	int counter = open_counter();

	printf("playing monoledctl status\n");
	panel_up(.params = NO_REFRESH);
	/* The guest has no sensor. */
	run("mount -t tmpfs none /sys/class && mkdir -p " SENSOR " && echo 0 >" SENSOR "/temp");
	run("monoledctl status >/dev/null 2>&1 &");
	sleep_ms(UPDATE_MS * 5 / 2);
	for (int i = 0; i < UPDATES; i++) {
		write_text(SENSOR "/temp", format("%d\n", 41000 + i % 9 * 1000));
		instructions -= read_counter(counter);
		sleep_ms(UPDATE_MS);
		instructions += read_counter(counter);
	}
	close(counter);
	run("monoledctl clear && umount -l /sys/class && rig down");
	return instructions * 1000.0 / (UPDATES * UPDATE_MS);
}
