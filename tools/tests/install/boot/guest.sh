#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# In the booted system: run the cases that /run/plan names, and end as it says.
set -euo pipefail
# shellcheck source=tools/tests/install/boot/cases.sh
. "$(dirname "$0")/cases.sh"
read -r ending cases </run/plan

explain() {
	set +x
	journalctl --boot --no-pager --lines=25 --output=short-monotonic
	echo "Failed in $name, at line $1: $2"
}

# Complaints of the kernel or the simulator, and failed units, fail any boot.
case_all_is_well() {
	refuses '^0$' grep -cE 'WARNING:|BUG:|Call trace' <(dmesg)
	refuses '^0$' grep -cE 'monoled [^ ]*: ' <(dmesg --level=warn+)
	cat "$sim"/panel/*/rules | diff /dev/null -
	systemctl --failed --no-legend | diff /dev/null -
}

set -E
trap 'explain $LINENO "$BASH_COMMAND"' ERR
[[ $(</proc/1/comm) == systemd ]]
for name in $cases all_is_well; do
	set -x
	"case_$name"
	{ set +x; } 2>/dev/null
	echo "@ok ${name//_/ }"
done
systemctl "$ending"
