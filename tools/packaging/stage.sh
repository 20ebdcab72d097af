#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Lay out all that is installed under the folder $1, for the prefix $2.
# The packages in Build-Depends must be there.
# It builds in a temporary folder, so that sudo leaves no root-owned files in the checkout.
set -euo pipefail
# shellcheck source=tools/packaging/lib.sh
. "$(dirname "$0")/lib.sh"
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

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s overlays BUILD="$work"
headers=$(bash tools/packaging/magick-headers.sh "$work/magick")
make -s -j"$(nproc)" -C tools/monoledctl install O="$work" DESTDIR="$root" PREFIX="$prefix" \
	MAGICK_INCLUDE="$headers"

data() {
	install -D -m 644 -t "$@"
}

# install_template MODE FROM TO: install FROM as TO, with @PREFIX@ and @VERSION@ replaced.
install_template() {
	sed "s,@PREFIX@,$prefix,; s,@VERSION@,$version," "$2" | install -D -m "$1" /dev/stdin "$3"
}

data "$root/usr/src/monoled-$version" dkms.conf Kbuild
sh tools/packaging/copy-driver.sh "$root/usr/src/monoled-$version/drivers/gpu/drm/monoled"
data "$to/share/monoled/overlays" "$work"/overlays/*.dtbo
# Always under /usr: Python's folder under /usr/local is tied to one version of Python.
data "$root/usr/lib/python3/dist-packages/monoled" tools/python/monoled/{*.py,py.typed}

doc=$to/share/doc/monoled
data "$doc" README.md
data "$doc/dts" dts/README
cp -r Documentation/. tools/examples "$doc"
rm -rf "$doc/examples/__pycache__"
chmod -R u+w,go-w,a+rX "$doc"
# Adjust the manual's relative links to the installed layout.
sed -Ei 's,]\((Documentation/|(\.\./)?tools/|\.\./),](,g' "$doc"/*.md

cd tools/packaging
install_template 644 72-monoled.rules "$to/lib/udev/rules.d/72-monoled.rules"
install_template 644 monoled@.service "$to/lib/systemd/system/monoled@.service"
# Always under /usr: mkinitramfs skips /usr/local/lib/modprobe.d.
data "$root/usr/lib/modprobe.d" monoled-stock.conf
data "$to/share/man/man8" monoled-handover.8
install -D -t "$to/sbin" monoled-handover
install -D check-headers.sh "$to/libexec/monoled/check-headers"
install build-modules.sh "$to/libexec/monoled/build-modules"
install overlays.sh "$to/libexec/monoled/overlays"
install refresh-initramfs.sh "$to/libexec/monoled/refresh-initramfs"
install_template 755 setup.sh "$to/libexec/monoled/setup"
