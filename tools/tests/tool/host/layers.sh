#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# monoledctl's files depend one way, by their symbols and by their includes.
# Nothing that ships uses the rig or the tests.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"
export LC_ALL=C

# A folder uses only itself and the rows before its own.
rows=(base panel pi 'image text' 'keep page' 'doctor run setup' cmd)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
build_tool "$work" -O0

# symbols NM_OPTION: lines of SYMBOL FILE
symbols() {
	(cd "$work" && nm -A -P -g "$1" -- */*.o) | awk '{ print $2, $1 }' | tr -d : | sort
}

# Lines of a file, and one that it uses
cd "$TOP/tools/monoledctl"
calls=$(join -o 1.2,2.2 <(symbols --undefined-only) <(symbols --defined-only))
includes=$(grep -o '^#include "[a-z]*/[^"]*' -- */*.[ch] | sed 's/:#include "/ /')

# Prints each such line of standard input that goes against the rows.
upward() {
	awk -v list="$(printf '%s,' "${rows[@]}")" '
		BEGIN {
			for (row = split(list, rows, ","); row; row--)
				for (i = split(rows[row], folders, " "); i; i--)
					level[folders[i]] = row
		}
		{ split($1, user, "/"); split($2, used, "/") }
		user[1] != used[1] && !(level[used[1]] && level[used[1]] < level[user[1]])'
}

wrong=$(upward <<<"$calls"$'\n'"$includes")
[[ ! $wrong ]] || die "these files use one that is not below them: $wrong"
tsort <<<"$calls" >/dev/null || die "those files call each other in a circle"
[[ $(echo ./*.[ch]) == ./main.c ]] || die "only main.c belongs outside the folders"

# The checks can fail.
[[ $calls == *'cmd/text.o page/text.o'* && $includes == *'keep/keep.h text/text.h'* ]] ||
	die "the symbols or the includes were misread"
[[ $(upward <<<$'keep/a page/b\npanel/a cmd/b\nnew/a base/b\ncmd/a base/b' | wc -l) == 3 ]] ||
	die "uses that go upward were missed"

cd "$TOP"
! grep -rnE 'tools/(rig|tests|tables)|\.\./(rig|tests|tables)' --exclude-dir=tests --exclude-dir=build \
	drivers dts tools/{monoledctl,python,examples,packaging} Kbuild dkms.conf ||
	die "those ship, and must not use the rig or the tests"
