# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# An apt of our own, for other architectures and suites. The host's is left as it is.
# It is for scripts that have read lib.sh.

# private_update FOLDER ARCHITECTURE [SUITE]: read the package lists, and point private_apt
# at them. With a suite such as sid, or a suffix such as -backports, read only that suite.
private_update() {
	apt_state=$1 apt_arch=$2

	mkdir -p "$apt_state"/{lists,archives}/partial
	[[ $(host_sources) ]] || as_root apt-get update -qq >&2
	host_sources | awk -v suite="${3:-}" '
		!suite { print }
		suite && $4 !~ /-/ { $4 = (suite ~ /^-/ ? $4 : "") suite; print }' \
		>"$apt_state/sources.list"
	[[ -s $apt_state/sources.list ]] || die "apt has no Debian source to take $2 packages from"
	private_apt get update >&2 || die "cannot read Debian's $2 package lists"
}

# private_apt get|cache ARGUMENT...
private_apt() {
	"apt-$1" -qq -o Dir::State::lists="$apt_state/lists" -o Dir::State::status=/dev/null \
		-o Dir::State::extended_states="$apt_state/extended_states" \
		-o Dir::Cache="$apt_state" -o Dir::Cache::pkgcache=pkgcache.bin \
		-o Dir::Log="$apt_state" -o Dir::Etc::sourcelist="$apt_state/sources.list" \
		-o Dir::Etc::sourceparts=/dev/null \
		-o APT::Architecture="$apt_arch" -o APT::Architectures="$apt_arch" \
		-o APT::Sandbox::User="$(id -un)" -o APT::Install-Recommends=false \
		-o Acquire::Languages=none -o Debug::NoLocking=true "${@:2}"
}
