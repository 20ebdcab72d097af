#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Show the console, a status screen and a picture on the simulated panel, and save them.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/lib.sh"
cd "$TOP"

out=build/demo
tools/rig/run.sh -a vt.global_cursor_default=0 -o $out -f tools/rig/demo-guest.sh ./demo-guest.sh ||
	die "the demo failed in the guest"
say "the console, on a simulated SSD1306:"
build/glass $out/console.pbm
say "monoledctl status:"
build/glass $out/status.pbm
say "a grey picture written to /dev/fb0, dithered by the driver:"
build/glass $out/picture.pbm
build/glass -o build/demo.png $out/{status,picture,console}.pbm
say "saved as build/demo.png"
