#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# In a scratch system: build /mnt/driver against Debian's latest headers of the
# series $1 (or "newest") for the architecture $2.
set -euo pipefail
series=${1/newest/[0-9]+.[0-9]+} arch=$2

case $arch in
arm64) flavour=arm64 kbuild=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-) ;;
armhf) flavour=armmp kbuild=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-) ;;
amd64) flavour=amd64 kbuild=(ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu-) ;;
esac

apt_get() {
	apt-get -qq --no-install-recommends -o APT::Sandbox::User=root -o Dpkg::Use-Pty=0 "$@" >/dev/null
}

# Installed whole, a foreign package would want a foreign compiler.
unpack_headers() {
	local parts

	mapfile -t parts < <(apt-cache depends "$package:$arch" |
		grep -Eo 'linux-(kbuild-[^:> ]*|headers-[^:> ]*-common)' | sort -u)
	apt_get install "${parts[@]}"
	dpkg-deb --fsys-tarfile ./*.deb | tar -x -C / --keep-directory-symlink
	tree=/usr/src/$package target=modules
	# Debian's modpost for a 64-bit host takes 32-bit device tables for its own size.
	[[ $arch != armhf ]] || target=monoled.o
	echo "$release" >/mnt/release
}

# A prepared tree has no list of symbols, so the module is not linked.
prepare_source() {
	local source

	source=linux-source-$(grep -Eo '^[0-9]+\.[0-9]+' <<<"$release")
	apt_get install "$source" bc bison flex libssl-dev libelf-dev
	tar -xf "/usr/src/$source.tar.xz"
	tree=$PWD/$source target=monoled.o
	"${make[@]}" -C "$tree" defconfig
	"${make[@]}" -C "$tree" modules_prepare
	echo "$source with defconfig, not linked: the mirror lacks $package" >/mnt/release
}

make=(make -s -j"$(nproc)" "${kbuild[@]}")
dpkg --add-architecture "$arch"
apt_get update
package=$(apt-cache pkgnames linux-headers- |
	grep -E "^linux-headers-${series//./\\.}([.+-][^-]*)?(-[0-9]+)?-$flavour$" | sort -V | tail -n 1)
release=${package#linux-headers-}

cd "$(mktemp -d)"
if apt_get download "$package:$arch"; then
	unpack_headers
else
	prepare_source
fi

cp -r /mnt/driver .
# BTF would need the kernel's image.
"${make[@]}" -k -C "$tree" M="$PWD/driver" W=1 CONFIG_DRM_MONOLED=m \
	CONFIG_DEBUG_INFO_BTF_MODULES= "$target" 2>&1 | tee warnings
[[ ! -s warnings && -s driver/monoled.o ]]

# What modpost would have said, of a 64-bit division for one. It lets a weak symbol be absent.
if [[ $target != modules && -s $tree/Module.symvers ]]; then
	readelf -Ws driver/monoled.o | awk '$7 == "UND" && $5 != "WEAK" && $8 { print $8 }' |
		sort -u >needed
	cut -f2 "$tree/Module.symvers" | cat - <(echo __this_module) | sort -u |
		comm -23 needed - | sed 's/^/not exported: /' | tee warnings
	[[ -s needed && ! -s warnings ]]
fi
