#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Ask apt whether a bare Debian of the suite $1, for the architecture $2, could install all
# that "make install" and the package need. Its lists go in the folder $3.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
# shellcheck source=tools/rig/apt.sh
. "$TOP/tools/rig/apt.sh"

need debian-archive-keyring
private_update "$3" "$2" "$1"
private_apt get --simulate satisfy "$(install_depends)" >"$3/plan"
grep '^Inst dkms ' "$3/plan"
grep '^Inst libgraphicsmagick-q16-3' "$3/plan"
# What magick-headers.sh unpacks
private_apt get --print-uris download libgraphicsmagick1-dev | grep "_$2.deb"
