#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# setup and --undo among an owner's random edits, under ASan and UBSan. SEED and ROUNDS make
# other runs.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

need gcc libc6-dev zlib1g-dev
work=$(mktemp -d)
# In memory, since each write is synced
card=$(mktemp -d -p /dev/shm)
trap 'rm -rf "$work" "$card"' EXIT
cd "$TOP/tools/monoledctl"
# The linker drops the functions that would need a panel.
gcc -g -fsanitize=address,undefined -fno-sanitize-recover=all -D_GNU_SOURCE -I. \
	-ffunction-sections -Wl,--gc-sections -o "$work/test" "$TOP/tools/tests/tool/host/owners_edits.c" \
	{boot,controllers,next_boot,overlay_lines,overlay_params,pi_model,store,tree,util,words}.c \
	setup/{change,config_marks,config_txt,load,marks,modprobe,old_marks,saved}.c -lz
ASAN_OPTIONS=detect_leaks=0 "$work/test" "$TOP/tools/tests/tool/first-release" "$card" \
	"${SEED:-1}" "${ROUNDS:-3000}" >/dev/null
