#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install under /usr/local, or undo that.
#
#   install.sh install KDIR   KDIR must hold headers, or nothing is changed
#   install.sh uninstall
set -euo pipefail
# shellcheck source=tools/packaging/lib.sh
. "$(dirname "$0")/lib.sh"

# Not configurable: besides /usr, this is the only prefix where udev looks for rules.
prefix=/usr/local
setup=$prefix/libexec/monoled/setup
# Lists the installed files, so that any checkout can remove what another version installed.
manifest=$prefix/share/monoled/manifest
module=/usr/lib/python3/dist-packages/monoled
umask 022

remove_files() {
	local path

	rm -rf $module/__pycache__
	tac $manifest | while IFS= read -r path; do
		if [[ -d $path ]]; then
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done
}

# Folders that already exist stay out of the manifest, and keep their modes.
copy_files() {
	local path

	(cd "$1" && find . -mindepth 1 -printf '/%P\n') | while IFS= read -r path; do
		[[ -d $path ]] || echo "$path"
	done >"$1$manifest"
	cp -r "$1/usr/." /usr
}

install_all() {
	sh "$TOP/tools/packaging/check-headers.sh" "$1"
	say "this compiles the tool, and the driver for each kernel. As an estimate, that takes"
	say "5 minutes on a Pi 4, and 45 minutes on a Pi Zero."
	satisfy "$(install_depends)"
	stage=$(mktemp -d)
	trap 'rm -rf "$stage"' EXIT
	say "compiling monoledctl"
	bash "$TOP/tools/packaging/stage.sh" "$stage" $prefix
	touch "$stage$manifest"
	if [[ -f $manifest ]]; then
		$setup remove
		remove_files
	fi
	copy_files "$stage"
	# Compile now: other users cannot write the bytecode, so would recompile at every start.
	py3compile $module
	$setup add
}

uninstall_all() {
	if [[ -f $manifest ]]; then
		$setup purge
		remove_files
		say "uninstalled. A loaded module stays until the next boot."
	else
		say "nothing is installed in $prefix"
	fi
}

[[ -z ${DESTDIR:-} && ${PREFIX:-$prefix} == "$prefix" ]] ||
	die "make $1 works on this system's $prefix, with no DESTDIR or PREFIX; see make deb"
((EUID == 0)) || die "this needs root; run: sudo make $1"
[[ ! -e /usr/libexec/monoled/setup ]] ||
	die "monoled is installed as a package; remove that with: sudo apt remove monoled"
"$1_all" "${@:2}"
