#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# monoledctl run's decoder on junk, under ASan and UBSan. SEED and ROUNDS make other runs.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
SOURCES=$(echo base/{util,words}.c panel/chips.c run/{chip,glass,model,marquee,types}.c) \
	build_tool "$work" '-O1 -g -fsanitize=address,undefined,bounds-strict -fno-sanitize-recover=all' \
	"$TOP/tools/tests/tool/host/fuzz_run.c"
ASAN_OPTIONS=detect_leaks=0 "$work/monoledctl" "${SEED:-1}" "${ROUNDS:-2000}"
