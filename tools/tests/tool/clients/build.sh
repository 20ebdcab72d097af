#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the programs of slow/run.sh that need other compilers, into build/clients.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"
cd "$TOP"
out=build/clients

need golang-go gcc-arm-linux-gnueabi libc6-dev-armel-cross
make -s -j"$(nproc)" -f tools/tests/tool/clients/static.mk OUT=$out/arm CROSS=arm-linux-gnueabi- \
	$out/arm/{talk,babble,monoledctl}
GOCACHE=$CACHE/go GOARCH=arm64 CGO_ENABLED=0 go build -o $out/talk-go tools/tests/tool/clients/talk.go
