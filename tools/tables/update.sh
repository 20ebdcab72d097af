#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Rewrite each part of a file that repeats the tables of the driver or the tool.
# With --check, change nothing, and fail if a file is out of date.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../rig/lib.sh"
cd "$TOP"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
build_tool "$work" -O0 "$TOP"/tools/tables/*.c
mv "$work/monoledctl" "$work/tables"
build_tool "$work" -O0
PATH=$work:$PATH
stale=()

# update FILE COMMAND...: FILE becomes what that prints.
update() {
	"${@:2}" >"$work/new"
	cmp -s "$work/new" "$1" && return
	stale+=("$1")
	if [[ $check ]]; then
		diff -u "$1" "$work/new" || true
	else
		cat "$work/new" >"$1"
	fi
}

# spliced FILE PART AFTER BEFORE: the file, with PART between the lines that match those two.
spliced() {
	tables "$2" >"$work/part"
	after=$3 before=$4 awk -v part="$work/part" '
		inside && $0 ~ ENVIRON["before"] { inside = 0 }
		!inside { print }
		!found && $0 ~ ENVIRON["after"] {
			found = inside = 1
			while ((getline line <part) > 0)
				print line
		}
		END { exit !found }' "$1" || die "$1 has no line that matches '$3'"
}

# part FILE PART BEFORE [AFTER]: by default it follows a comment that names it.
part() {
	update "$1" spliced "$1" "$2" "${4:-"\"make tables\" writes .*[(]$2[)]"}" "$3"
}

check=${1:-}
binding=Documentation/devicetree/bindings/display/monoled,panel.yaml
man=tools/monoledctl/monoledctl.1

part drivers/gpu/drm/monoled/monoled_setting.c module-params '^$'
part dts/monoled-i2c-overlay.dts i2c-overlay '^$'
part dts/monoled-spi-overlay.dts spi-overlay '^$'
part dts/monoled-panel.dtsi both-overlays '^$'
part tools/packaging/72-monoled.rules udev-files '^$'
part $binding binding-compatibles '^$'
part $binding binding-settings '^  solomon,width:'
part $binding binding-limits '^additionalProperties'
part Documentation/settings.md settings-table '^$'
part Documentation/chips.md chips-table '^$'
part Documentation/chips.md values-table '^$'
part $man man-settings '^[.]SH'
while read -r command; do
	part $man "$command" '^[.]S[HS]'
done < <(sed -n 's/.*"make tables" writes the options (\(.*\)).*/\1/p' $man)
update Documentation/boards.md tools/tables/boards-page.sh Documentation/boards.md

# These two formats have no comments.
part dts/README i2c-readme '^ +address ' '^Load: +dtoverlay=monoled-i2c'
part dts/README spi-readme '^ +speed ' '^Load: +dtoverlay=monoled-spi'
part dts/README both-readme '^ +external_vcc ' '^ +rotate '
part Documentation/ABI/testing/sysfs-driver-monoled abi-settings '^END' 'can be written back'

[[ ! $check || ! ${stale[*]} ]] || die "out of date: ${stale[*]}; run: make tables"
