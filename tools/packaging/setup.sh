#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What an installation needs besides its files. "make install" and the package
# both run the installed copy, into which stage.sh puts the prefix and version.
#
#   setup add       build the module for each kernel, and place the overlays
#   setup remove    undo that, ahead of an upgrade
#   setup purge     and end the hand-over, which would leave stock panels dark
set -eu
prefix=@PREFIX@
version=@VERSION@
PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "monoled: $*" >&2
}

# The overlays are copied because dpkg cannot upgrade files on FAT.
boot=
for dir in /boot /boot/firmware; do
	[ ! -d $dir/overlays ] || boot=$dir
done

build_for() {
	log=/var/lib/dkms/monoled/$version/build/make.log
	status=0
	dkms install "monoled/$version" -k "$1" || status=$?
	case $status in
	0) return ;;
	77) say "skipped kernel $1: monoled needs Linux 6.1 or later, with the options" \
		"DRM_KMS_HELPER, DRM_GEM_SHMEM_HELPER and BACKLIGHT_CLASS_DEVICE" ;;
	*)
		[ ! -f "$log" ] || tail -n 30 "$log" >&2
		say "the build for kernel $1 failed"
		;;
	esac
	# A spare kernel is no reason to fail.
	[ "$1" != "$(uname -r)" ] || result=1
}

add() {
	result=0
	[ -z "$boot" ] || cp $prefix/share/monoled/overlays/*.dtbo "$boot/overlays"
	[ ! -S /run/udev/control ] || udevadm control --reload || true

	[ -d /var/lib/dkms/monoled/$version ] || dkms add monoled/$version
	for headers in /lib/modules/*/build; do
		[ ! -f "$headers/Makefile" ] || build_for "$(basename "${headers%/*}")"
	done
	[ $result = 0 ] || exit $result

	$prefix/libexec/monoled/check-headers "/lib/modules/$(uname -r)/build" ||
		say "DKMS builds the module when they are installed"
	if [ -z "$boot" ]; then
		say "installed. This is no Raspberry Pi; see $prefix/share/doc/monoled/install.md"
	elif grep -qs '^dtoverlay=monoled-' "$boot/config.txt"; then
		say "installed. Reboot to load this version."
	else
		say "installed. Add dtoverlay=monoled-i2c (or monoled-spi) to $boot/config.txt," \
			"and reboot."
	fi
}

remove() {
	[ ! -d /var/lib/dkms/monoled/$version ] || dkms remove monoled/$version --all
	for overlay in "$prefix"/share/monoled/overlays/*.dtbo; do
		[ -z "$boot" ] || rm -f "$boot/overlays/${overlay##*/}"
	done
}

case ${1:-} in
add | remove) "$1" ;;
purge)
	remove
	$prefix/sbin/monoled-handover off >/dev/null
	;;
*) say "usage: setup add|remove|purge" && exit 2 ;;
esac
