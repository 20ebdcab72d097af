#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Rebuild each initramfs that holds a path which matches the regex $1; with no
# regex, all of them. Raspberry Pi OS has a kernel for each model, so the newest
# need not be the one that boots.
# A failure is only reported: the old initramfs is still there, and boots.
set -eu
regex=${1:-}
command -v update-initramfs >/dev/null || exit 0
# lsinitrd is dracut's. With neither tool, rebuild them all.
list=$(command -v lsinitramfs || command -v lsinitrd) || regex=

printf '%s\n' /lib/modules/* | sort -V | while read -r modules; do
	release=${modules##*/}
	image=/boot/initrd.img-$release
	[ -f "$image" ] || continue
	[ -z "$regex" ] || "$list" "$image" | grep -E "$regex" >/dev/null || continue
	update-initramfs -u -k "$release" </dev/null ||
		echo "monoled: $image is out of date; run: sudo update-initramfs -u -k $release" >&2
	# Rebuild all newer ones too: a hook may copy each rebuilt image to the boot partition.
	regex=
done
