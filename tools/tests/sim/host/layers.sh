#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The simulator's files depend one way: each uses only those that its Kbuild names before it.
set -euo pipefail
export LC_ALL=C

mapfile -t objects < <(sed -n 's/^oledsim-y .= //p' tools/rig/sim/Kbuild | tr ' ' '\n')
cd "${RIG_BUILT:-$(tools/rig/build.sh)}/sim"

# symbols NM_OPTION: lines of SYMBOL FILE
symbols() {
	aarch64-linux-gnu-nm -A -P -g "$1" "${objects[@]}" | awk '{ print $2, $1 }' | tr -d : | sort
}

# Pairs for tsort, of a file and one that must come after it
uses=$(join -o 1.2,2.2 <(symbols --defined-only) <(symbols --undefined-only))
order=$(paste -d ' ' <(printf '%s\n' "${objects[@]}" | sed '$d') <(printf '%s\n' "${objects[@]:1}"))

tsort <<<"$uses"$'\n'"$order" >/dev/null

# The check can fail: the symbols do not allow the opposite order.
if tsort <<<"$uses"$'\n'"${objects[-1]} ${objects[0]}" >/dev/null 2>&1; then
	echo "no use of ${objects[0]} by ${objects[-1]} was found, so the symbols were misread"
	exit 1
fi
