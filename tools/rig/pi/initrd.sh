#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Write an emulated Pi's initramfs to standard output.
#
#   initrd.sh KERNEL MONOLED.KO PROGRAM...   KERNEL is a directory from fetch.sh
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../lib.sh"
kernel=$1 driver=$2

# The buses, the rails and the power switch
board_modules=(i2c-bcm2835 i2c-dev spi-bcm2835 fixed bcm2835_wdt)

add_dependencies() {
	local name

	for name in $(PATH=$PATH:/usr/sbin:/sbin modinfo -F depends "$1" | tr , ' '); do
		add_module "$name"
	done
}

# /modules/order lists them as they must be loaded. One without a file is built in.
add_module() {
	local file

	file=$(find "$kernel" -name "$1.ko.xz")
	[[ $file && ! -e $root/modules/$1.ko ]] || return 0
	add_dependencies "$file"
	xz -dc "$file" >"$root/modules/$1.ko"
	echo "/modules/$1.ko" >>"$root/modules/order"
}

root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
mkdir "$root"/{dev,modules,proc,sys}
cp "${@:2}" "$root"
for module in "${board_modules[@]}"; do
	add_module "$module"
done
add_dependencies "$driver"
pack_initramfs "$root"
