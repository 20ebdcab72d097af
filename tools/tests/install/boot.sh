#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Follow the README on a whole Debian 13 for arm64, and boot that in QEMU again and again.
# Installing happens in a chroot, where it takes a fraction of the time; all else in the guest.
#
#   boot.sh           on a fresh system
#   boot.sh upgrade   on one that has the first release, with kept files
set -euo pipefail
# shellcheck source=tools/tests/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/tests/install/foreign.sh
. "$TOP/tools/tests/install/foreign.sh"
# shellcheck source=tools/tests/install/boot/machine.sh
. "$TOP/tools/tests/install/boot/machine.sh"

first_release=f2f25b9
# What matters here of Raspberry Pi OS Lite, which has no git and no DKMS; and busybox for us
packages=(systemd-sysv udev dbus passwd sudo kmod console-setup python3 make gcc libc6-dev
	linux-image-arm64 linux-headers-arm64 busybox)
# The modules that stay. The others would never be loaded, and each depmod would read them.
modules=(arch/ crypto/ lib/ fs/{autofs/,binfmt_misc,ext4/,fat/,jbd2/,mbcache,nls/}
	drivers/{block/virtio,gpu/drm/drm,i2c/i2c-,input/,virtio/})

# Each step builds on the last, so a failure ends the test.
step() {
	attempt "$@"
	((!failed)) || finish
}

in_chroot() {
	step "${1//_/ }" inside /mnt/tests/boot/chroot.sh "$1"
}

# boot reboot|poweroff CASE...: run those cases of boot/cases.sh, and then end so.
boot() {
	step "boot $((++boots)), up to its $1" run_machine "$@"
	sed -n 's/^@ok /       /p' "$work/results"
}

make_system() {
	local module

	use_foreign arm64
	bootstrap+=(--dpkgopt=path-exclude=/usr/lib/{'modules/*/kernel/*.ko*','linux-image-*/*'})
	for module in "${modules[@]}"; do
		bootstrap+=("--dpkgopt=path-include=/usr/lib/modules/*/kernel/$module*")
	done
	new_system trixie "${packages[@]}"
	basename "$work"/root/usr/lib/modules/* >"$work/release"
	copy_tree "$work/monoled"
	in_chroot prepare
}

fresh() {
	make_system
	in_chroot install
	make_machine
	boot reboot setup_lights_the_panel keep_a_setting start_a_service
	boot reboot panel_is_back service_is_back set_up_more_panels
	boot poweroff names_and_permissions keep_each_kind
	boot poweroff each_kind_is_back console_font_is_back rebind reload video_takes_over \
		unit_starts_with_the_picture uninstall
}

upgrade() {
	need git
	git -C "$TOP" archive -o "$work/first.tar" $first_release ||
		die "the upgrade starts from commit $first_release, which git cannot find here"
	make_system
	in_chroot install_first_release
	make_machine
	boot reboot setup_lights_the_panel keep_a_setting set_up_more_panels
	boot poweroff keep_each_kind
	open_disks
	in_chroot upgrade
	make_disks
	boot poweroff panel_is_back each_kind_is_back console_font_is_back kept_is_private rebind \
		uninstall
}

boots=0
case ${1:-fresh} in
fresh | upgrade) "${1:-fresh}" ;;
*) die "T is '$1'; it can only be upgrade" ;;
esac
finish
