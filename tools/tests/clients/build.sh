#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the programs of slow/run.sh that need other compilers, into build/clients.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
cd "$TOP"
out=build/clients

need golang-go gcc-arm-linux-gnueabi libc6-dev-armel-cross
mkdir -p $out
GOCACHE=$CACHE/go GOARCH=arm64 CGO_ENABLED=0 go build -o $out/talk-go tools/tests/clients/talk.go

arm() {
	arm-linux-gnueabi-gcc -O1 -D_GNU_SOURCE -static -s -pthread -o "$out/$1-32" "${@:2}"
}

arm talk tools/tests/clients/talk.c
arm babble tools/tests/clients/babble.c

# Debian's cross compiler comes with no image libraries, and run needs none.
shopt -s extglob
arm monoledctl -Wall -Wextra -Werror -D_FILE_OFFSET_BITS=64 -DVERSION='""' \
	tools/monoledctl/{!(png|jpeg).c,run/*.c} -Wl,--defsym={de,en}code_png=abort,--defsym=decode_jpeg=abort
