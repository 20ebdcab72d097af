#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpack packages from Debian's backports unless they are cached, and print the directory.
#
#   fetch.sh qemu                          Debian 12's own lacks the Pi's I2C and SPI
#   fetch.sh kernel ARCHITECTURE FLAVOUR   the image, its headers, and the tools for modules
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/rig/apt.sh
. "$TOP/tools/rig/apt.sh"

host=$(dpkg --print-architecture)

use_backports() {
	private_update "$CACHE/pi/apt-$1" "$1" -backports
}

# dependency PACKAGE REGEX: the first of its dependencies that matches.
dependency() {
	private_apt cache depends "$1" | sed -En "s/.*Depends: ($2)$/\1/p" | sed -n 1p | grep . ||
		die "Debian's backports have no $1 that depends on $2"
}

# unpack DIRECTORY PACKAGE...: without their dependencies.
unpack() {
	local to=$1 deb
	shift

	private_apt get download "$@" >&2 || die "cannot fetch $*"
	for deb in ./*.deb; do
		dpkg-deb -x "$deb" "$to"
		rm "$deb"
	done
}

fetch_qemu() {
	use_backports "$host"
	unpack . qemu-system-arm
}

fetch_kernel() {
	local arch=$1 flavour=$2 headers image common kbuild

	use_backports "$arch"
	headers=$(dependency "linux-headers-$flavour" 'linux-headers-.*')
	image=$(dependency "$headers" 'linux-image-[0-9].*')
	common=$(dependency "$headers" 'linux-headers-.*-common')
	kbuild=$(dependency "$headers" 'linux-kbuild-.*')
	echo "${headers#linux-headers-}" >release
	unpack . "$image" "$headers" "$common"
	[[ $arch != armel ]] || unpack armel "$kbuild"

	use_backports "$host"
	unpack . "$kbuild"
	# Debian's modpost for a 64-bit host takes 32-bit device tables for its own size.
	[[ $arch != armel ]] || cat >"usr/lib/$kbuild/scripts/mod/modpost" <<-END
		#!/bin/sh
		exec qemu-arm -L /usr/arm-linux-gnueabi \\
			"$root/armel/usr/lib/$kbuild/scripts/mod/modpost.real-lsb-32" "\$@"
	END
}

root=$CACHE/pi/${*: -1}-$(cat "$0" "$TOP/tools/rig/apt.sh" | cksum | cut -d' ' -f1)
mkdir -p "$CACHE/pi"
exec 9>"$CACHE/pi/lock"
flock 9
if [[ ! -d $root ]]; then
	need debian-archive-keyring
	say "fetching from Debian's backports: $*"
	rm -rf "$root.part"
	mkdir "$root.part"
	cd "$root.part"
	"fetch_$1" "${@:2}"
	mv "$root.part" "$root"
fi
echo "$root"
