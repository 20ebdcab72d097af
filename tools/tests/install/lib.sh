# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Scratch Debian systems, which leave the host as it is, and a count of results.
# shellcheck source=tools/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../rig/lib.sh"
unset MAKEFLAGS MFLAGS MAKELEVEL
# A scratch system's users read what is made here.
umask 022

mkdir -p "$CACHE/debian"
# Not in /tmp, which may be small or mounted nodev. A scratch system sees it as /mnt.
work=$(mktemp -d "$CACHE/debian/work.XXXXXX")
trap 'as_root rm -rf --one-file-system "$work"' EXIT
chmod 755 "$work"
shared=()
# foreign.sh changes these two.
isolate=natively bootstrap=()
passed=0 failed=0

natively() {
	as_root unshare --mount --pid --fork --kill-child "$@"
}

# sources_of SUITE: the host's own for its own suite, else from the same mirror.
sources_of() {
	local all

	[[ $(host_sources) ]] || as_root apt-get update -qq >&2
	all=$(host_sources)
	[[ $all ]] || die "apt has no Debian source to bootstrap from"
	grep " $1[ -]" <<<"$all" ||
		awk -v suite="$1" '$4 !~ /-/ { $4 = suite; print; $4 = suite "-backports"; print; exit }' \
			<<<"$all"
}

# new_system SUITE [PACKAGE]...: replace the scratch system with a new one.
new_system() {
	local suite=$1 tar
	shift

	tar=$CACHE/debian/$suite-$(cksum <<<"$*${bootstrap[*]//$work/}" | cut -d' ' -f1).tar
	if [[ ! -f $tar ]]; then
		need mmdebstrap debian-archive-keyring
		say "bootstrapping Debian $suite with $*"
		sources_of "$suite" >"$work/sources.list"
		$isolate env INITRD=No mmdebstrap --quiet --variant=apt --include="$*" "${bootstrap[@]}" \
			--dpkgopt=force-unsafe-io --aptopt='Acquire::Languages "none"' \
			"$suite" "$work/new.tar" - <"$work/sources.list" || die "cannot bootstrap $suite"
		mv -f "$work/new.tar" "$tar"
	fi
	as_root rm -rf --one-file-system "$work/root"
	mkdir "$work/root"
	as_root tar -xf "$tar" -C "$work/root"
	as_root cp -L /etc/resolv.conf /etc/hosts "$work/root/etc"
	apt-config dump | sed -n '/^Acquire::.*proxy/Ip' |
		as_root tee "$work/root/etc/apt/apt.conf.d/proxy" >/dev/null
	cp -rT "$TOP/tools/tests/install" "$work/tests"
}

# inside COMMAND...: run it there as root, with the folders in $shared read-only.
inside() {
	# shellcheck disable=SC2016 # for the inner shell
	$isolate bash -euc '
		root=$1/root
		mount --bind "$1" "$root/mnt"
		mount -t proc proc "$root/proc"
		while shift && [[ $1 != -- ]]; do
			mkdir -p "$root$1"
			mount --bind -o ro "$1" "$root$1"
		done
		exec chroot "$root" env -i PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin \
			HOME=/root DEBIAN_FRONTEND=noninteractive "${@:2}"' \
		- "$work" "${shared[@]}" -- ${http_proxy:+"http_proxy=$http_proxy"} "$@" </dev/null
}

# attempt NAME COMMAND...: count it, and show its output if it fails.
attempt() {
	local name=$1 began=$SECONDS
	shift

	# In the background, because a condition would switch set -e off in a function.
	"$@" >"$work/log" 2>&1 &
	if wait $!; then
		printf 'ok   %-52s %3d s\n' "$name" $((SECONDS - began))
		((++passed))
	else
		echo "FAIL $name"
		tail -n 60 "$work/log" | sed 's/^/    /'
		((++failed))
	fi
}

# copy_tree FOLDER: the working tree as it is, committed or not, and with no trace of git
copy_tree() {
	mkdir "$1"
	tar -c -C "$TOP" --exclude=./.git --exclude=./build . | tar -x -C "$1" --no-same-owner
}

finish() {
	echo "$passed passed, $failed failed"
	((passed && !failed))
}
