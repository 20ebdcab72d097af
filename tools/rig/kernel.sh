#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the rig's kernel unless it is cached, and print its build directory.
#
#   kernel.sh [--source]   with --source, print the source tree and build nothing
#   KERNEL_SRC             a source tree or tarball (default: Debian's 6.12)
#   FLAVOUR                plain (default), debug or 16k
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/lib.sh"

flavour=${FLAVOUR:-plain}
configs=("$TOP/tools/rig/config/base.config")
[[ $flavour == plain ]] || configs+=("$TOP/tools/rig/config/$flavour.config")
[[ -f ${configs[-1]} ]] || die "FLAVOUR is '$flavour'; it must be plain, debug or 16k"

# All that the build depends on, as one configuration file.
wanted_config() {
	cat "${configs[@]}"
	echo "# $(cat "$TOP"/tools/rig/config/*.sed | cksum)"
}

# add_stand_in FILE SCRIPT: imitate one of Raspberry Pi's patches.
# The source tree stays as it is: make prefers a file in the build directory.
add_stand_in() {
	mkdir -p "$out/${1%/*}"
	sed -f "$TOP/tools/rig/config/$2" "$src/$1" >"$out/$1"
	! cmp -s "$src/$1" "$out/$1" || die "the stand-in $2 no longer fits $src/$1"
}

# A tree from KERNEL_SRC keeps its own behaviour, and gets only what a test cannot do without.
add_stand_ins() {
	local fbdev=drivers/video/fbdev/core

	grep -q fb_set_lowest_dynamic_fb "$src/$fbdev/fbmem.c" ||
		add_stand_in $fbdev/fbmem.c reserve-fb.sed
	[[ ${KERNEL_SRC:-} ]] || add_stand_in $fbdev/fb_defio.c last-close.sed
}

unpack() {
	local tree

	tree=$CACHE/src/$(basename "${1%.tar*}")-$(stat -Lc %s "$1")
	mkdir -p "$CACHE/src"
	exec 8>"$tree.lock"
	flock 8
	if [[ ! -d $tree ]]; then
		say "unpacking $1"
		rm -rf "$tree.part"
		mkdir "$tree.part"
		tar -xf "$1" -C "$tree.part" --strip-components=1 || die "cannot unpack $1"
		mv "$tree.part" "$tree"
	fi
	echo "$tree"
}

progress() {
	local line count=0

	while read -r line; do
		echo "$line" >&3
		[[ $line == CC* ]] || continue
		((++count % 100)) || say "  $count of about 1400 files, $SECONDS s"
	done 3>"$1"
}

build() {
	local make=(make -C "$src" O="$out" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

	say "building the $flavour kernel in $out (once; 5 to 15 minutes)"
	# The caller's make variables are not meant for the kernel.
	unset MAKEFLAGS MFLAGS MAKELEVEL
	wanted_config >"$out/wanted.config"
	add_stand_ins
	"${make[@]}" -s KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig >"$out/config.log" 2>&1 ||
		die "configuration failed; see $out/config.log"
	"${make[@]}" -j"$(nproc)" Image modules 2>&1 | progress "$out/build.log" || {
		tail -n 30 "$out/build.log" >&2
		die "the kernel build failed; see $out/build.log"
	}
}

src=${KERNEL_SRC:-}
if [[ -z $src ]]; then
	need linux-source-6.12 xz-utils
	src=$(dpkg -L linux-source-6.12 | grep 'linux-source-6.12.tar.xz$')
fi
[[ ! -f $src ]] || src=$(unpack "$src")
[[ -f $src/Kbuild ]] || die "KERNEL_SRC is '$src'; it must be a kernel source tree or tarball"
src=$(realpath "$src")

if [[ ${1:-} == --source ]]; then
	echo "$src"
	exit
fi

need make bc bison flex libssl-dev libelf-dev perl
need_arm64_compiler
# Debian's tree gets fewer stand-ins when KERNEL_SRC names it, so that is a build of its own.
sum=$(cksum <<<"${KERNEL_SRC:+given }$src" | cut -d' ' -f1)
out=$CACHE/kernel/$(basename "$src")-$sum-$flavour
mkdir -p "$out"
exec 9>"$out.lock"
flock 9
if ! wanted_config | cmp -s - "$out/built.config"; then
	build
	mv "$out/wanted.config" "$out/built.config"
fi
echo "$out"
