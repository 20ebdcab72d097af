#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the Debian package of version $1 in the folder $2.
# DEBFULLNAME and DEBEMAIL name its maintainer, who is whoever builds it.
set -euo pipefail
# shellcheck source=tools/packaging/lib.sh
. "$(dirname "$0")/lib.sh"
version=$1
mkdir -p "$2"
out=$(realpath "$2")
debian=$TOP/tools/packaging/debian
# Debian requires an address; .invalid is reserved for those that reach nobody.
maintainer="${DEBFULLNAME:-Local build} <${DEBEMAIL:-nobody@monoled.invalid}>"
umask 022

satisfy "$(control_field Build-Depends), dpkg-dev, binutils"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/monoled
doc=$root/usr/share/doc/monoled

eval "$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
bash "$TOP/tools/packaging/stage.sh" "$root" /usr
cd "$work"
strip --remove-section=.comment --remove-section=.note "$root/usr/bin/monoledctl"

cat >debian/changelog <<EOF
monoled ($version) unstable; urgency=medium

  * Built from the source tree; its git log has the changes.

 -- $maintainer  $(date -R ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})
EOF
cat - "$debian/control" >debian/control <<<"Maintainer: $maintainer"
install -m 644 debian/changelog "$debian/copyright" "$doc"
gzip -9n "$doc/changelog" "$root"/usr/share/man/man?/*

install -D -t "$root/DEBIAN" "$debian"/{preinst,postinst,prerm,postrm}
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
dpkg-shlibdeps "$root/usr/bin/monoledctl"
dpkg-gencontrol -P"$root"
dpkg-deb --root-owner-group --build "$root" "$out"
