# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Shared by the rig and the tests: the cache, and Debian's packages.

# shellcheck source=tools/packaging/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../packaging/lib.sh"
CACHE=${MONOLED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/monoled}
export TOP CACHE

# need PACKAGE...: install those that are missing. Unlike satisfy, it is instant if none is.
need() {
	local pkg lock missing=''

	for pkg; do
		dpkg-query -W -f '${db:Status-Status}\n' "$pkg" 2>/dev/null |
			grep -qx installed || missing+=${missing:+, }$pkg
	done
	[[ $missing ]] || return 0

	# CI's stages run side by side, and apt-get update does not wait for its turn.
	exec {lock}<"$TOP/tools/rig/lib.sh"
	flock "$lock"
	satisfy "$missing"
	exec {lock}<&-
}

# Debian names the arm64 compiler after the host.
need_arm64_compiler() {
	if [[ $(dpkg --print-architecture) == arm64 ]]; then
		need gcc libc6-dev
	else
		need gcc libc6-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross
	fi
}

# build_tool FOLDER CFLAGS [FILE.c]...: compile FOLDER/monoledctl for this machine.
# The files take the place of its main.c. SOURCES may name the only other sources, and
# the linker then drops the functions that would need the rest.
build_tool() {
	need gcc libc6-dev libgraphicsmagick1-dev libfreetype-dev libseccomp-dev zlib1g-dev
	MAKEFLAGS='' make -s --no-print-directory -j"$(nproc)" -C "$TOP/tools/monoledctl" O="$1" \
		CFLAGS="$2 -ffunction-sections" LDFLAGS=-Wl,--gc-sections ${3:+MAIN="${*:3}"}
}

# pack_initramfs DIRECTORY: write it to standard output, owned by root.
pack_initramfs() {
	(cd "$1" && find . -mindepth 1 -print0 | cpio --quiet -0 -o -H newc -R 0:0)
}

# The host's own Debian sources, without third parties'.
host_sources() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --format '$(REPO_URI) $(RELEASE)' \
		'Origin: Debian' 'Component: main' 'Created-By: Packages' | sort -u |
		sed 's|.*|deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] & main|'
}
