#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Lay out all that is installed under the folder $1, for the prefix $2.
# It builds elsewhere, so that sudo leaves nothing of root's in the checkout.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
root=$(realpath -m "$1") prefix=$2
to=$root$prefix
cd "$TOP"
umask 022
unset MAKEFLAGS MFLAGS MAKELEVEL

version=$(sed -n 's/^VERSION := //p' Makefile)
grep -qxF "PACKAGE_VERSION=\"$version\"" dkms.conf ||
	die "PACKAGE_VERSION in dkms.conf must be $version, as in the Makefile"
grep -qxF "__version__ = \"$version\"" tools/python/monoled/__init__.py ||
	die "__version__ in tools/python/monoled/__init__.py must be $version, as in the Makefile"
need gcc libc6-dev libpng-dev libjpeg-dev device-tree-compiler

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s overlays BUILD="$work"
make -s -C tools/monoledctl install O="$work" DESTDIR="$root" PREFIX="$prefix"

data() {
	install -D -m 644 -t "$@"
}

data "$root/usr/src/monoled-$version" dkms.conf Kbuild
tools/packaging/copy-driver.sh "$root/usr/src/monoled-$version/drivers/gpu/drm/monoled"
data "$to/share/monoled/overlays" "$work"/overlays/*.dtbo
# For either prefix: the folder under /usr/local is named after one version of Python.
data "$root/usr/lib/python3/dist-packages/monoled" tools/python/monoled/{*.py,py.typed}

doc=$to/share/doc/monoled
data "$doc" README.md
data "$doc/dts" dts/README
cp -r Documentation/. tools/examples "$doc"
rm -rf "$doc/examples/"{__pycache__,*.mk}
chmod -R u+w,go-w,a+rX "$doc"
# Links follow the files to their new places.
sed -Ei 's,]\((Documentation/|(\.\./)?tools/|\.\./),](,g' "$doc"/*.md

cd tools/packaging
data "$to/lib/udev/rules.d" 72-monoled.rules
# For either prefix: mkinitramfs skips /usr/local/lib/modprobe.d.
data "$root/usr/lib/modprobe.d" monoled-stock.conf
data "$to/share/man/man8" monoled-handover.8
install -D -t "$to/sbin" monoled-handover
install -D check-headers.sh "$to/libexec/monoled/check-headers"
install overlays.sh "$to/libexec/monoled/overlays"
install refresh-initramfs.sh "$to/libexec/monoled/refresh-initramfs"
sed "s,@PREFIX@,$prefix,; s,@VERSION@,$version," setup.sh |
	install /dev/stdin "$to/libexec/monoled/setup"
