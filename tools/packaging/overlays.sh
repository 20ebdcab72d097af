#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Copy the overlays from the folder FROM to wherever a Pi's firmware looks under BOOT.
# They are copies because dpkg cannot upgrade files on FAT.
#
#   overlays place FROM BOOT    and print each copy's path
#   overlays remove FROM BOOT
set -eu
from=$2 boot=$3

prefixes() {
	# The firmware falls back on this one when it finds no kernel under os_prefix.
	[ ! -d "$boot/overlays" ] || echo "$boot/overlays/"
	[ ! -f "$boot/config.txt" ] || monoledctl overlay-prefixes "$boot"
}

place() {
	prefixes | sort -u | while IFS= read -r prefix; do
		cp "$1" "$prefix${1##*/}"
		printf '%s\n' "$prefix${1##*/}"
	done
}

remove() {
	prefixes | while IFS= read -r prefix; do
		rm -f "$prefix${1##*/}"
	done
	# Look for copies elsewhere too: config.txt may have changed, and Ubuntu renames these
	# folders. There, delete only files identical to ours; any other is the user's.
	find "$boot/" -xdev -type f -name "*${1##*/}" -exec cmp -s "$1" {} \; -delete
}

for overlay in "$from"/*.dtbo; do
	"$1" "$overlay"
done
