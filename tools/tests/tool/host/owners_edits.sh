#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# setup and --undo among an owner's random edits, under ASan and UBSan. SEED and ROUNDS make
# other runs.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

work=$(mktemp -d)
# In memory, since each write is synced
card=$(mktemp -d -p /dev/shm)
trap 'rm -rf "$work" "$card"' EXIT
cd "$TOP/tools/monoledctl"
# The test stands in for setup/kept.c.
SOURCES=$(printf '%s\n' {base,panel,pi,setup}/*.c | grep -v setup/kept.c | xargs) \
	build_tool "$work" '-g -fsanitize=address,undefined -fno-sanitize-recover=all' \
	"$TOP/tools/tests/tool/host/owners_edits.c"
ASAN_OPTIONS=detect_leaks=0 "$work/monoledctl" "$TOP/tools/tests/tool/first-release" "$card" \
	"${SEED:-1}" "${ROUNDS:-3000}" >/dev/null
