#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's half of `make demo`: what a Pi's owner would do.
set -eu

type_in() {
	echo "# $1"
	sh -c "$1"
}

rig plug
rig overlay /overlays/monoled-i2c.dtbo
modprobe monoled
rig settle
dmesg | grep 'monoled.*1-003c' >&2

cd /sys/bus/i2c/drivers/monoled/1-003c
{
	printf '\033c'
	type_in 'uname -sm'
	type_in 'cat chip size'
	type_in 'ls /dev/fb*'
	printf '# planet >/dev/fb0'
} >/dev/tty1
rig settle
rig glass /out/console.pbm

echo 1 >dither
planet >/dev/fb0
rig settle
rig glass /out/picture.pbm
rig down
