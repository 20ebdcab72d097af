#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A shell in the guest, beside a live view of the glass.
#
#   BOARD      words for `rig up`, such as "chip=sh1106 glass=128x32 bus=spi0"
#   PACKAGES   Debian packages to add to the guest
#   SHARE      the folder that is /host in the guest (default: build/share)
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/lib.sh"

read -ra board <<<"${BOARD:-}"
read -ra packages <<<"${PACKAGES:-}"
share=$(realpath -m "${SHARE:-$TOP/build/share}")

# tmux calls this again for the guest's pane, whose size is known only there.
if [[ ${1:-} == --guest ]]; then
	work=$2
	trap 'tmux -S "$work/tmux" kill-session' EXIT
	read -r rows columns < <(stty size)
	"$TOP/tools/rig/run.sh" -i -o "$work" -s "$share" -a fbcon=font:6x8 "${packages[@]/#/-p}" \
		-f "$TOP/tools/rig/shell-guest.sh" ./shell-guest.sh "$rows" "$columns" "${board[@]}" \
		2>"$work/errors"
	exit
fi

[[ -t 0 && -t 1 ]] || die "the shell needs a terminal"
[[ -z ${SHARE:-} || -d $share ]] || die "SHARE is '$SHARE'; it must be a folder"
need tmux
RIG_BUILT=$("$TOP/tools/rig/build.sh")
export RIG_BUILT
"$TOP/tools/rig/userland.sh" "${packages[@]}" >/dev/null
mkdir -p "$share"

work=$(mktemp -d)
trap 'tmux -S "$work/tmux" kill-server 2>/dev/null || true; rm -rf "$work"' EXIT

# Half blocks take 130 by 35 cells for 128x64 pixels, and Braille 66 by 19.
read -r rows columns < <(stty size)
if ((columns >= 200 && rows >= 35)); then
	split=(-h -l $((columns - 131)))
elif ((columns >= 130 && rows >= 54)); then
	split=(-v -l $((rows - 36)))
elif ((columns >= 120)); then
	split=(-h -l $((columns - 67)))
elif ((columns >= 66 && rows >= 24)); then
	split=(-v -l $((rows - 20)))
else
	die "the terminal is ${columns}x$rows; it must be at least 66x24"
fi

TMUX='' tmux -u -f /dev/null -S "$work/tmux" \
	new-session "$TOP/build/glass" -w "$work/glass.pbm" \; set status off \; \
	split-window "${split[@]}" "$TOP/tools/rig/shell.sh" --guest "$work"
[[ ! -s $work/errors ]] || die "$(<"$work/errors")"
