# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A scratch Debian for an Arm processor, as a chroot on an x86-64 host. It is for scripts that
# have read lib.sh. The host's binfmt_misc is left alone: since Linux 6.7, a user namespace
# can have its own.
# shellcheck source=tools/rig/apt.sh
. "$TOP/tools/rig/apt.sh"
: "${work:?}"

# The programs of these packages do the same on any processor, so their x86-64 builds stand in.
native_packages=(apt bash coreutils dash diffutils dpkg findutils grep gzip kmod make mawk
	perl perl-base python3.13-minimal sed sqv tar xz-utils zstd qemu-user)
# But these answer for the processor that they were built for.
not_native=(usr/bin/{arch,dpkg,uname})
# A command for the system $1. It leads the stand-ins to their libraries, and cc1 to its headers.
# shellcheck disable=SC2016
lend_tools='mkdir -p "$1/mnt" "$1/usr/lib" && ln -s gcc "$1/usr/lib/gcc-cross" &&
	ln -s /mnt/native/usr/lib/x86_64-linux-gnu "$1/usr/lib"'

# unpack_native FOLDER: those packages, the cross compiler, and only the libraries of the rest.
unpack_native() {
	local deb packages=("${native_packages[@]}" {cpp-14,binutils}-"$triplet")

	private_update "$work/apt" amd64 trixie
	private_apt get install --download-only "${packages[@]}" >&2 || die "cannot fetch trixie's tools"
	mkdir -p "$1"/usr/lib "$work/libraries"
	for deb in "$work"/apt/archives/*.deb; do
		if [[ " ${packages[*]} " == *" $(dpkg-deb -f "$deb" Package) "* ]]; then
			dpkg-deb -x "$deb" "$1"
		else
			dpkg-deb -x "$deb" "$work/libraries"
		fi
	done
	cp -al "$work/libraries/usr/lib/x86_64-linux-gnu" "$1/usr/lib"
	mv "$1/usr/bin/qemu-$machine" "$1/qemu"
	(cd "$1" && rm -r "${not_native[@]}" usr/bin/qemu-* usr/share)
	# Of the compiler, only the part that does the work: the same GCC, built to run here.
	ln -s gcc-cross "$1/usr/libexec/gcc"
	# The cross linker would look for libraries elsewhere.
	rm "$1/usr/bin/$triplet"-ld*
	rm -r "$work"/{apt,libraries}
}

# use_foreign ARCHITECTURE: from here on, a new system is trixie for arm64 or armhf.
use_foreign() {
	local arch=$1 native

	case $arch in
	arm64) triplet=aarch64-linux-gnu machine=aarch64 elf_machine='\xb7' ;;
	armhf) triplet=arm-linux-gnueabihf machine=arm elf_machine='\x28' ;;
	esac
	[[ $(dpkg --print-architecture) == amd64 ]] || die "this test needs an x86-64 host"
	need gcc libc6-dev mmdebstrap debian-archive-keyring

	native=$CACHE/debian/native-$arch-$(cksum <<<"${native_packages[*]}" | cut -d' ' -f1)
	if [[ ! -d $native ]]; then
		say "fetching QEMU and a compiler for $arch from trixie"
		unpack_native "$work/new"
		mv -T "$work/new" "$native"
	fi
	cp -al "$native" "$work/native"
	ln "$native/qemu" "$work"
	gcc -O2 -static -o "$work/dispatch" "$TOP/tools/tests/install/dispatch.c"

	# shellcheck disable=SC2016,SC2034 # for mmdebstrap, and for lib.sh
	isolate=foreign bootstrap=(--mode=root --arch="$arch" --skip=check/qemu --skip=chroot/mount/sys
		--aptopt="APT::Architecture \"$arch\"" --setup-hook="$lend_tools"
		--setup-hook="mount --bind ${work@Q} "'"$1/mnt"' --customize-hook='umount "$1/mnt"')
}

# foreign COMMAND...: run it as root, in namespaces where Arm programs run too.
foreign() {
	local magic="\\x02\\x00$elf_machine\\x00" mask='\xfe\xff\xff\xff'

	# The namespace has the host's users, which only a process outside it can grant.
	# shellcheck disable=SC2016 # for the inner shells
	as_root bash -euc '
		coproc unshare --user sh -c "echo; read -r _"
		read -ru "${COPROC[0]}"
		for map in uid_map gid_map; do
			cat /proc/self/$map >/proc/$COPROC_PID/$map
		done
		nsenter --user --target $COPROC_PID unshare --mount --pid --fork --kill-child \
			--mount-proc sh -euc "$@"' - '
		mount -t binfmt_misc binfmt_misc /proc/sys/fs/binfmt_misc ||
			{ echo "monoled: this test needs Linux 6.7 or later, with binfmt_misc"; exit 1; }
		printf %s "$0" >/proc/sys/fs/binfmt_misc/register
		"$@"' ":arm:M:16:$magic:$mask:$work/dispatch:PCF" "$@"
}
