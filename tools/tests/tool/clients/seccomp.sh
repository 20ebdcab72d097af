#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpack Debian's libseccomp-dev for the compiler $1 (such as arm-linux-gnueabi) unless it is
# cached, and print its /usr.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"
# shellcheck source=tools/rig/apt.sh
. "$TOP/tools/rig/apt.sh"

arch=armel
[[ $1 != aarch64* ]] || arch=arm64
root=$CACHE/seccomp/$arch
mkdir -p "$root"
exec 9>"$root/lock"
flock 9
if [[ ! -d $root/unpacked ]]; then
	need debian-archive-keyring
	private_update "$root/apt" $arch
	cd "$root/apt"
	private_apt get download libseccomp-dev >&2 || die "cannot fetch libseccomp-dev for $arch"
	dpkg-deb -x libseccomp-dev_*.deb part
	mv part "$root/unpacked"
fi
echo "$root/unpacked/usr"
