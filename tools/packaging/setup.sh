#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The installation's steps other than copying files. "make install" and the package
# both run the installed copy, into which stage.sh puts the prefix and version.
#
#   setup add       build the module for each kernel, and place the overlays
#   setup remove    undo that, ahead of an upgrade
#   setup purge     remove, and also end the hand-over (or stock panels would stay dark),
#                   undo "monoledctl setup", and take monoled out of each initramfs
set -eu
prefix=@PREFIX@
version=@VERSION@
PATH=$prefix/bin:$PATH:/usr/sbin:/sbin
libexec=$prefix/libexec/monoled
overlays=$prefix/share/monoled/overlays
# At each kernel update, Ubuntu fills a new boot folder from the kernel's overlays and these.
flash_kernel=/etc/flash-kernel/dtbs/overlays

say() {
	echo "monoled: $*" >&2
}

boot=
for dir in /boot /boot/firmware; do
	if [ -d $dir/overlays ] || [ -f $dir/config.txt ]; then
		boot=$dir
	fi
done

place_overlays() {
	placed=$($libexec/overlays place $overlays "$boot")
	[ ! -d /etc/flash-kernel ] || install -D -m 644 -t $flash_kernel $overlays/*.dtbo
}

remove_overlays() {
	[ -z "$boot" ] || $libexec/overlays remove $overlays "$boot"
	[ -d $flash_kernel ] || return 0
	for overlay in "$overlays"/*.dtbo; do
		rm -f "$flash_kernel/${overlay##*/}"
	done
	rmdir --ignore-fail-on-non-empty $flash_kernel
}

# Earlier versions left the --keep files readable by all, and they may hold a Wi-Fi key.
restrict_kept_files() {
	[ -d /etc/monoled ] || return 0
	chown root:video /etc/monoled/
	chmod 0750 /etc/monoled/
	find /etc/monoled/ -maxdepth 1 -type f -exec chown root:video {} + -exec chmod 0640 {} +
}

add() {
	restrict_kept_files
	monoledctl upgrade || say "when that is mended, run: sudo monoledctl upgrade"
	[ -z "$boot" ] || place_overlays
	[ ! -S /run/udev/control ] || udevadm control --reload || true
	[ ! -d /run/systemd/system ] || systemctl daemon-reload || true

	[ -d /var/lib/dkms/monoled/$version ] || dkms add monoled/$version
	$libexec/build-modules $version
	# Rebuild only an initramfs that contains the module; no other needs its options.
	$libexec/refresh-initramfs '/monoled\.ko'

	$libexec/check-headers "/lib/modules/$(uname -r)/build" ||
		say "DKMS builds the module when they are installed"
	writers=$(monoledctl bus-users)
	[ -z "$writers" ] || say "warning: a program may be driving the panel itself:
$writers"
	if [ "$boot" ] && [ -z "$placed" ]; then
		say "installed, but $boot has no folder for the overlays;" \
			"see $prefix/share/doc/monoled/install.md"
	elif grep -qs '^dtoverlay=monoled-' "$boot/config.txt" ||
		grep -qs '^options monoled' /etc/modprobe.d/monoled-setup.conf; then
		say "installed. Reboot to load this version."
	else
		say "installed. Next, run: sudo monoledctl setup"
	fi
}

remove() {
	[ ! -d /var/lib/dkms/monoled/$version ] || dkms remove monoled/$version --all
	remove_overlays
}

case ${1:-} in
add | remove) "$1" ;;
purge)
	[ ! -d /run/systemd/system ] || systemctl stop 'monoled@*.service' || true
	monoledctl setup --undo || say "take monoled's lines out of config.txt by hand"
	rm -rf /run/monoled
	remove
	# Delete the file in /usr/lib now, or the rebuilt initramfs would contain it again.
	rm -f /etc/modprobe.d/monoled-stock.conf /usr/lib/modprobe.d/monoled-stock.conf
	$libexec/refresh-initramfs '/monoled(\.ko|-stock\.conf)'
	;;
*) say "usage: setup add|remove|purge" && exit 2 ;;
esac
