# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For scripts that run inside a scratch system.

# says REGEX COMMAND...: it succeeds, and prints that.
says() {
	"${@:2}" 2>&1 | tee /tmp/said
	grep -Eq "$1" /tmp/said
}

# refuses REGEX COMMAND...: it fails, and prints that.
refuses() {
	if "${@:2}" >/tmp/said 2>&1; then
		return 1
	fi
	cat /tmp/said
	grep -Eq "$1" /tmp/said
}

# Each path with monoled in its name, but for apt's own records
named_after_us() {
	find /boot /etc /usr /var/lib -path /var/lib/apt -prune -o -name '*monoled*' -print | sort
	[[ ! -e /run/monoled ]] || echo /run/monoled
}
