#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The driver's modules depend one way: their includes form no circle, and nor do their symbols.
# NAME.c and NAME.h are one module.
set -euo pipefail
export LC_ALL=C

built=${RIG_BUILT:-$(tools/rig/build.sh)}/monoled
cd drivers/gpu/drm/monoled
sources=(monoled_*.c)

# symbols NM_OPTION: lines of SYMBOL MODULE
symbols() (
	cd "$built"
	aarch64-linux-gnu-nm -A -P -g "$1" "${sources[@]/%.c/.o}" |
		sed -E 's/^(\w+)\.o: (\S+).*/\2 \1/' | sort
)

# check KIND PAIRS: each line of PAIRS names a module, and one that uses it.
check() {
	if ! tsort <<<"$2" >/dev/null; then
		echo "the $1 form a circle"
		exit 1
	fi

	# The check can fail: the top of the driver depends on its bottom.
	if tsort <<<"$2"$'\n'"monoled_i2c monoled_chip" >/dev/null 2>&1; then
		echo "no path from monoled_i2c to monoled_chip was found, so the $1 were misread"
		exit 1
	fi
}

check includes "$(grep '^#include "' monoled*.[ch] | sed -E 's/^(\w+)\.[ch]:.*"(\w+)\.h".*/\2 \1/')"
check symbols "$(join -o 1.2,2.2 <(symbols --defined-only) <(symbols --undefined-only))"
