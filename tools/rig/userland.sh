#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpack Debian's arm64 packages for the guest unless they are cached, and
# print the directory. DIRECTORY.cpio holds the same as an initramfs.
#
#   userland.sh [PACKAGE...]   the base system, and these with their dependencies
#   userland.sh --sysroot      headers and libraries to cross-build against
#
# PACKAGE/SUITE takes that one package from another suite, such as sid. Its
# dependencies are those of the host's suite's package of that name.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/rig/apt.sh
. "$TOP/tools/rig/apt.sh"

base=(busybox kmod libc-bin libdrm2 libseccomp2 device-tree-compiler libgraphicsmagick-q16-3
	xfonts-base)
devel=(libdrm-dev libgraphicsmagick1-dev libfreetype-dev libseccomp-dev)
# Every boot unpacks the whole archive, so what no guest uses is left out.
unused=(./usr/share/{doc,man,info,locale,lintian,perl5,X11,pocketsphinx}
	'./usr/lib/*/'{dri,gconv,perl-base,'libLLVM*','libz3*'})
# The base system does without these too, but another package may not.
(($#)) || unused+=('./usr/lib/*/libicu'{i18n,io,tu,test}'.*'
	./usr/share/fonts/X11/{encodings,util,misc/{'*-*','[a-z]*'}})
state=$CACHE/apt

# apt prints only what it has yet to fetch, so it is asked with an empty archive.
archives() {
	mkdir -p "$state/empty/partial"
	private_apt get -o Dir::Cache::archives="$state/empty" --print-uris install "$@" |
		cut -d' ' -f2
}

# What the packages' installation scripts would have done.
configure() {
	local lib

	for lib in "$1"/usr/lib/aarch64-linux-gnu/{blas,lapack}/*.so.3; do
		[[ ! -e $lib ]] || ln -sr "$lib" "$1/usr/lib/aarch64-linux-gnu/"
	done
	# Absolute links would lead the cross linker to the host's files.
	find "$1/usr/lib" -name '*.so' -lname '/*' | while read -r lib; do
		ln -sfr "$1$(readlink "$lib")" "$lib"
	done
	printf '%s\n' root::0:0::/root:/bin/sh nobody:*:65534:65534::/:/bin/sh >"$1/etc/passwd"
	printf '%s\n' root:x:0: tty:x:5: video:x:44: render:x:105: nogroup:x:65534: >"$1/etc/group"
	[[ -e $1/usr/bin/sh ]] || ln -s busybox "$1/usr/bin/sh"
	if [[ -e $1/usr/bin/python3 ]]; then
		need python3
		/usr/bin/python3 -m compileall -qq -j0 --invalidation-mode unchecked-hash \
			-s "$1" -p / "$1"/usr/lib/python3* || true
	fi
}

# extract DEB FOLDER
extract() {
	dpkg-deb --fsys-tarfile "$1" |
		tar -x -C "$2" --keep-directory-symlink "${unused[@]/#/--exclude=}"
}

# extract_from_suite PACKAGE SUITE FOLDER
extract_from_suite() (
	private_update "$state-$2" arm64 "$2"
	cd "$state-$2"
	rm -f -- *.deb
	private_apt get download "$1" >&2 || die "cannot fetch $1 from Debian's $2"
	extract "$1"_*.deb "$3"
)

unpack() {
	local deb dir package part=$root.part names=("${@%/*}")

	say "fetching Debian's arm64 packages for the guest: $*"
	private_update "$state" arm64
	private_apt get install --download-only "${names[@]}" >&2 ||
		die "cannot fetch $* for arm64"
	rm -rf "$part"
	mkdir -p "$part"/{dev,etc,proc,root,run,sys,tmp,var/log,usr/{bin,sbin,lib}}
	for dir in bin sbin lib; do
		ln -s "usr/$dir" "$part/$dir"
	done
	for deb in $(archives "${names[@]}"); do
		[[ " $*" == *" ${deb%%_*}/"* ]] || extract "$state/archives/$deb" "$part"
	done
	for package; do
		[[ $package != */* ]] || extract_from_suite "${package%/*}" "${package#*/}" "$part"
	done
	configure "$part"
	pack_initramfs "$part" >"$root.cpio"
	mv "$part" "$root"
}

[[ ${1:-} != --sysroot ]] || set -- "${devel[@]}"
mapfile -t packages < <(printf '%s\n' "${base[@]}" "$@" | LC_ALL=C sort -u)
root=$CACHE/userland/$(cat "$0" "$TOP/tools/rig/apt.sh" - <<<"${packages[*]}" |
	cksum | cut -d' ' -f1)

if [[ ! -d $root ]]; then
	need cpio debian-archive-keyring
	mkdir -p "$CACHE/userland"
	exec 9>"$CACHE/userland/lock"
	flock 9
	[[ -d $root ]] || unpack "${packages[@]}"
fi
echo "$root"
