#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Where config.txt sends the overlays, and that the installer places and removes them there.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work"' EXIT
build_tool "$work/bin" '-fsanitize=address,undefined -fno-sanitize-recover=all'
export PATH=$work/bin:$PATH ASAN_OPTIONS=exitcode=99:detect_leaks=0 LC_ALL=C
boot=$work/boot

# card PATH...: a new boot folder with these files, or folders if they end in /
card() {
	local path

	cd "$work"
	rm -rf "$boot"
	mkdir "$boot"
	cd "$boot"
	for path; do
		mkdir -p "$(dirname "./$path.")"
		[[ $path == */ ]] || touch "./$path"
	done
}

# leads CONFIG PREFIX...: that config.txt, with printf's escapes, gives just these.
leads() {
	printf %b "$1" >config.txt
	monoledctl overlay-prefixes "$boot" >"$work/said" 2>"$work/warned"
	printf '%s\n' "${@:2}" | diff - <(sed "s,^$boot/,," "$work/said") || die "wrong for: $1"
}

# refuses REGEX FOLDER
refuses() {
	local status=0

	monoledctl overlay-prefixes "$2" 2>"$work/warned" || status=$?
	((status == 1))
	grep -Eq "$1" "$work/warned"
}

card overlays/ {a,b,upstream}/overlays/README bare/overlays/ test-overlays/README a/x/README x/ a/ov-README
leads '' overlays/
leads 'os_prefix=a/' a/overlays/
leads ' os_prefix=a/ \r\n' a/overlays/
leads 'os_prefix=a/ # mine\n#os_prefix=b/\n' a/overlays/
leads 'os_prefix=/a/\n' a/overlays/
leads 'os_prefix=a/\nos_prefix=b/\n' b/overlays/
leads 'os_prefix=a/\nos_prefix=\n' overlays/
leads "os_prefix=a/$(printf %86s "")past column 98" a/overlays/
leads 'upstream_kernel=1\n' overlays/ upstream/overlays/
leads 'upstream_kernel=1\nos_prefix=a/\n' a/overlays/

# With no README, os_prefix does not apply.
leads 'os_prefix=bare/\n' overlays/
leads 'os_prefix=absent/\n' overlays/
leads 'os_prefix=b/\noverlay_prefix=x/\n' x/
leads 'os_prefix=a/\noverlay_prefix=x/\n' a/x/

# A prefix need not be a folder.
leads 'os_prefix=test-\n' test-overlays/
leads 'os_prefix=a/\noverlay_prefix=ov-\n' a/ov-
leads 'overlay_prefix=ov-\n' ov-
leads 'overlay_prefix=\n' ''

leads '[all]\nos_prefix=a/\n[tryboot]\nos_prefix=b/\n' a/overlays/ b/overlays/
leads '[pi4]\nos_prefix=a/\n' overlays/ a/overlays/
leads '[pi4]\r\nos_prefix=a/\r\n[ALL]\r\nos_prefix=b/\r\n' b/overlays/
leads '[none]\nos_prefix=a/\n[pi4]\nos_prefix=b/\n' overlays/

printf '[all]\nos_prefix=b/\n' >more.txt
leads 'os_prefix=a/\ninclude more.txt\r\n' b/overlays/
leads 'include more.txt\ninclude absent.txt\nos_prefix=a/\n' a/overlays/
leads 'os_prefix=a/\n[pi5]\ninclude more.txt\n' a/overlays/ b/overlays/
leads 'os_prefix=a/\n[none]\ninclude more.txt\n' a/overlays/
leads 'include config.txt\ninclude config.txt\nos_prefix=a/\n' a/overlays/
grep -q 'too many files' "$work/warned"

# Nothing leads out of the boot folder, not even to one whose name starts the same.
mkdir -p "$boot-not/overlays"
touch "$boot-not/overlays/README"
echo os_prefix=a/ >"$work/outside.txt"
ln -s "$boot-not" link
for config in os_prefix=../boot-not/ os_prefix=link/ '[pi4]\noverlay_prefix=../' 'include ../outside.txt'; do
	leads "$config" overlays/
	grep -q "outside $boot" "$work/warned"
done

echo overlay_prefix=absent/ >config.txt
refuses 'no folder of overlays' "$boot"
refuses 'config.txt: No such file' "$work"

overlays() {
	"$TOP/tools/packaging/overlays.sh" "$1" "$work/from" "$boot" >/dev/null
}

# holds PATH...: these are all the overlays on the card.
holds() {
	diff <(printf '%s\n' "$@" | sed /^$/d | sort) <(find . -name '*.dtbo' -printf '%P\n' | sort)
}

mkdir "$work/from"
echo 1 >"$work/from/one.dtbo"
echo 2 >"$work/from/two.dtbo"

# Ubuntu, with a kernel update between installing and removing
card {current,new}/overlays/README
printf '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n' >config.txt
overlays place
holds {current,new}/overlays/{one,two}.dtbo
cmp "$work/from/two.dtbo" new/overlays/two.dtbo
mv current old
mv new current
overlays remove
holds

# The prefix changes. The user's own files stay.
card overlays/stock.dtbo a/ov-README mine/one.dtbo
printf 'os_prefix=a/\noverlay_prefix=ov-\n' >config.txt
overlays place
holds overlays/stock.dtbo mine/one.dtbo {overlays/,a/ov-}{one,two}.dtbo
rm config.txt
overlays remove
holds overlays/stock.dtbo mine/one.dtbo

# The shell makes nothing of a prefix.
# shellcheck disable=SC2016 # that is the point
for odd in '*' 'a b' '$(touch ran)' '-n' 'a\tb'; do
	card "$odd/overlays/README" a/overlays/README
	printf 'os_prefix=%s/\n' "$odd" >config.txt
	overlays place
	holds "$odd"/overlays/{one,two}.dtbo
	overlays remove
	holds
	[[ ! -e ran ]]
done
