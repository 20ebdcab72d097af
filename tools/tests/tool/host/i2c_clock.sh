#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Where monoled-i2c's "speed" lands. Only the Pi's firmware applies parameters,
# so this reads their definitions from the built overlay.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"
unset MAKEFLAGS MFLAGS MAKELEVEL

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s -C "$TOP" overlays BUILD="$work"
overlay=$work/overlays/monoled-i2c.dtbo

# actions PARAMETER: a line "PHANDLE ACTION" for each; phandle 0 switches fragments.
actions() {
	local bytes text

	read -ra bytes < <(fdtget -t bu "$overlay" /__overrides__ "$1")
	set -- "${bytes[@]}"
	while (($#)); do
		text="$(($1 << 24 | $2 << 16 | $3 << 8 | $4)) "
		shift 4
		while (($1)); do
			printf -v text '%s\\x%02x' "$text" "$1"
			shift
		done
		shift
		printf '%b\n' "$text"
	done
}

# enablers FRAGMENT: the parameters that can switch it on
enablers() {
	local name

	for name in $(fdtget -p "$overlay" /__overrides__); do
		[[ ! $(actions "$name" | grep '^0 ') =~ [+=!]${1#*@}([^0-9]|$) ]] || echo "$name"
	done
}

# fragment_for LABEL: the last fragment that targets it
fragment_for() {
	fdtget "$overlay" /__fixups__ "$1" | grep -o '/fragment@[0-9]*:target' | tail -n 1 | cut -d: -f1
}

check() {
	[[ $2 == "$3" ]] || die "$1: got '$2', not '$3'"
}

# takes_speed FRAGMENT
takes_speed() {
	local phandle

	phandle=$(fdtget -d none "$overlay" "$1/__dormant__" phandle)
	check "what speed does to $1" "$(actions speed | sed -n "s/^$phandle //p")" clock-frequency:0
}

# Before the Pi 5: the controller above the multiplexer, given both parameters
controller=$(fragment_for i2c0if)
takes_speed "$controller"
check "what enables i2c0if" "$(enablers "$controller")" i2c0
check "what i2c0 alone sets there" \
	"$(fdtget -p "$overlay" "$controller/__dormant__" | grep -vx phandle)" status

# Every other bus, and a Pi 5's i2c0: the panel's own
clock=$(fragment_for i2c_arm)
takes_speed "$clock"
check "what enables the bus's clock" "$(enablers "$clock")" speed
phandle=$(fdtget "$overlay" "$clock" phandle)
for bus in i2c{0..6} i2c-path; do
	path=target-path=$bus
	[[ $bus != i2c-path ]] || path=target-path
	check "where $bus moves the clock" "$(actions "$bus" | sed -n "s/^$phandle //p" | xargs)" \
		"target?=0 $path"
done
