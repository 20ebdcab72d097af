# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the scripts that install monoled: where the tree is, messages, and Debian's packages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

say() {
	echo "monoled: $*" >&2
}

die() {
	say "$*"
	exit 1
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	else
		sudo "$@"
	fi
}

# control_field NAME: that field of debian/control on one line, without what dpkg-shlibdeps adds.
# "make install" and the .deb both get their dependencies there. Some have alternatives: Debian 13
# renamed the libraries whose time_t grew, and on 32-bit systems the old names are gone.
control_field() {
	sed -z 's/\n / /g; s/, *\x24{shlibs:Depends}//' "$TOP/tools/packaging/debian/control" |
		sed -n "s/^$1: //p"
}

# What "make install" needs, to build and to run
install_depends() {
	echo "$(control_field Build-Depends), $(control_field Depends), xfonts-base"
}

# satisfy DEPENDENCIES: install what is missing, and say so first.
satisfy() {
	local apt=(apt-get -qq --no-install-recommends --no-remove) plan

	if plan=$("${apt[@]}" --simulate satisfy "$1" 2>&1) && [[ $plan != *"Inst "* ]]; then
		return
	fi
	say "installing what is missing of these Debian packages: $1"
	as_root apt-get update -qq >&2 || say "apt-get update failed; trying anyway"
	as_root env DEBIAN_FRONTEND=noninteractive "${apt[@]}" -o DPkg::Lock::Timeout=300 \
		satisfy "$1" >&2 || die "could not install those packages"
}
