#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install on 32-bit Debian 13, whose time_t has 64 bits: from the source, and as a package.
# It is a chroot, so the module is built and not loaded.
set -euo pipefail
# shellcheck source=tools/tests/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/tests/install/foreign.sh
. "$TOP/tools/tests/install/foreign.sh"

use_foreign armhf
copy_tree "$work/monoled"
for route in source package; do
	new_system trixie make linux-headers-armmp
	basename "$work"/root/usr/lib/modules/* >"$work/release"
	attempt "trixie armhf: from the $route" inside /mnt/tests/armhf-steps.sh $route
done
finish
