#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print a folder with GraphicsMagick's headers. Unless they are installed, they are
# unpacked in $1: their package depends on 100 MB of others that the build never reads.
set -euo pipefail
# shellcheck source=tools/packaging/lib.sh
. "$(dirname "$0")/lib.sh"
headers=/usr/include/GraphicsMagick

download() {
	apt-get -qq -o APT::Sandbox::User="$(id -un)" download libgraphicsmagick1-dev >&2
}

if [[ ! -d $headers ]]; then
	mkdir -p "$1"
	cd "$1"
	download || { as_root apt-get -qq update >&2 && download; } ||
		die "cannot fetch libgraphicsmagick1-dev; install it, and try again"
	dpkg-deb -x ./*.deb .
	headers=$PWD$headers
fi
echo "$headers"
