#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# monoledctl run's decoder on junk, under ASan and UBSan. SEED and ROUNDS make other runs.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

need gcc libc6-dev
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
gcc -O1 -g -fsanitize=address,undefined,bounds-strict -fno-sanitize-recover=all -D_GNU_SOURCE \
	-o "$work/fuzz" -I"$TOP/tools/monoledctl" "$TOP/tools/tests/tool/host/fuzz_run.c" \
	"$TOP"/tools/monoledctl/run/{chip,glass,model,marquee,types}.c
ASAN_OPTIONS=detect_leaks=0 "$work/fuzz" "${SEED:-1}" "${ROUNDS:-2000}"
