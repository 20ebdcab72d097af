#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fail, naming the package to install, unless $1 holds kernel headers.
set -eu
[ ! -f "$1/Makefile" ] || exit 0
exec >&2

case $1 in
/lib/modules/*/build | /usr/lib/modules/*/build)
	release=$(basename "$(dirname "$1")")
	;;
*)
	echo "monoled: KDIR is '$1'; it must hold kernel headers or a prepared kernel tree"
	exit 1
	;;
esac

echo "monoled: the headers of kernel $release are missing."
case $release/$(dpkg --print-architecture 2>/dev/null) in
*-rpi-v8/armhf | *-rpi-2712/armhf)
	# Never advise a 32-bit kernel: trixie has none for the Pi 4, which then does not boot.
	echo "This 32-bit system runs a 64-bit kernel, and cannot build modules for it."
	echo "Use the 64-bit Raspberry Pi OS."
	;;
*-rpi-*)
	# The second package brings the headers of each later kernel.
	echo "Run: sudo apt install linux-headers-$release linux-headers-rpi-${release##*-rpi-}"
	;;
*-current-* | *-edge-* | *-legacy-* | *-vendor-*)
	# Armbian's packages are named after the branch and the family of boards, with no version.
	echo "Run: sudo apt install linux-headers-$(echo "$release" |
		sed -E 's,.*-((current|edge|legacy|vendor)-),\1,')"
	;;
*+/*)
	echo "Run: sudo apt install raspberrypi-kernel-headers"
	echo "That fits only the kernel of an older Raspberry Pi OS; one from rpi-update has no package."
	;;
*)
	echo "Run: sudo apt install linux-headers-$release"
	;;
esac
exit 1
