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

monoledctl console on
cd /sys/bus/i2c/drivers/monoled/1-003c
{
	printf '\033c'
	type_in 'uname -sm'
	type_in 'cat chip size'
	type_in 'ls /dev/fb*'
	printf '# monoledctl status'
} >/dev/tty1
rig settle
rig glass /out/console.pbm

monoledctl console off
modprobe dummy
ip link add eth0 type dummy
ip address add 192.168.1.23/24 dev eth0
ip link set eth0 up
monoledctl status --once
rig settle
rig glass /out/status.pbm

monoledctl set dither on
planet >/dev/fb0
rig settle
rig glass /out/picture.pbm
rig down
