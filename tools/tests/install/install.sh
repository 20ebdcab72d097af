#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install from a clone and from the package, each on a bare Debian, and boot the
# rig with what each installed. SUITE picks the Debian release. What takes systemd or a
# reboot is in boot.sh.
set -euo pipefail
# shellcheck source=tools/tests/install/lib.sh
. "$(dirname "$0")/lib.sh"

need lintian
RIG_BUILT=$("$TOP/tools/rig/build.sh")
export RIG_BUILT
kernel=$("$TOP/tools/rig/kernel.sh")
shared=("$kernel" "$("$TOP/tools/rig/kernel.sh" --source)")
# The compiler is for the rig's kernel, and Python, which every Pi has, makes its own folders
# in /usr/local. All else must come from the installation.
tools=(make kmod python3 gcc-aarch64-linux-gnu)
[[ $(dpkg --print-architecture) != arm64 ]] || tools[-1]=gcc

steps() {
	local step

	for step; do
		attempt "$route: ${step//_/ }" inside /mnt/tests/steps.sh "$kernel" "$prefix" "$step"
	done
}

# boot REGEX: run those cases of guest.sh with the files that the scratch system has now.
boot() {
	local file options=()

	for file in /boot/firmware/overlays "$prefix/sbin/monoled-handover" \
		/usr/lib/modprobe.d/monoled-stock.conf "$prefix/lib/udev/rules.d/72-monoled.rules"; do
		options+=(-f "$work/root$file:$file")
	done
	"$TOP/tools/rig/run.sh" -t 600 -p udev,systemd,coreutils,util-linux "${options[@]}" \
		-m "$(echo "$work"/root/usr/lib/modules/*/updates/dkms/monoled.ko)" \
		-f "$work/tests/guest.sh" rig cases guest.sh "$1" | tr -d '\r' | tee "$work/guest.log"
}

in_rig() {
	: >"$work/guest.log"
	attempt "$route: the rig's cases" boot "$1"
	sed -n 's/^@\(ok\|fail\) /       \1 /p' "$work/guest.log"
}

for system in {bookworm,trixie}/{arm64,armhf}; do
	attempt "${system/\// }: apt has the packages" "$TOP/tools/tests/install/resolve.sh" \
		"${system%/*}" "${system#*/}" "$work/apt"
done
copy_tree "$work/monoled"

route=clone prefix=/usr/local
new_system "${SUITE:-bookworm}" "${tools[@]}"
steps clone missing_headers install
in_rig ''
steps build_package refuse_package initramfs handover reinstall setup uninstall
attempt "lintian" lintian --fail-on error,warning "$work"/monoled_*.deb

route=package prefix=/usr
new_system "${SUITE:-bookworm}" "${tools[@]}"
steps package_without_headers headers_arrive
in_rig 'draws|stock_overlay'
steps refuse_clone initramfs handover upgrade_package hand_back new_kernel setup remove_package
finish
