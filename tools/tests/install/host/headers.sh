#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a 32-bit Raspberry Pi OS is told when its kernel's headers are missing.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
printf '#!/bin/sh\necho armhf\n' >"$work/dpkg"
chmod +x "$work/dpkg"

# advises RELEASE: it fails, and prints standard input after its first line.
advises() {
	if PATH=$work:$PATH "$TOP/tools/packaging/check-headers.sh" "/lib/modules/$1/build" 2>"$work/said"; then
		die "the missing headers of $1 were accepted"
	fi
	diff - <(tail -n +2 "$work/said")
}

# No word of a 32-bit kernel, which can stop a Pi 4 from booting
for flavour in v8 2712; do
	advises "6.0.0+rpt-rpi-$flavour" <<-END
		This 32-bit system runs a 64-bit kernel, and cannot build modules for it.
		Use the 64-bit Raspberry Pi OS.
	END
done
advises 6.0.0+rpt-rpi-v7 <<<'Run: sudo apt install linux-headers-6.0.0+rpt-rpi-v7 linux-headers-rpi-v7'
