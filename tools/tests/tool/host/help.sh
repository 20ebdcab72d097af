#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each command of monoledctl and each of its options has help, a place in the man page, and completion.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

need groff-base
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
build_tool "$work" -O0
PATH=$work:$PATH
# shellcheck source=tools/monoledctl/completion.bash
. "$TOP/tools/monoledctl/completion.bash"
groff -man -Tascii -P-cbou -ww -rLL=500n "$TOP/tools/monoledctl/monoledctl.1" >"$work/man" 2>"$work/warned"
[[ ! -s $work/warned ]] || die "the man page has mistakes: $(<"$work/warned")"

# offered WORD...: what Tab offers for the last one
offered() {
	COMP_WORDS=(monoledctl "$@") COMP_CWORD=$#
	(set +e +o pipefail && _monoledctl && echo "${COMPREPLY[*]}")
}

# offers WANTED WORD...
offers() {
	[[ $(offered "${@:2}") == "$1" ]] || die "'${*:2}' completes to '$(offered "${@:2}")', not '$1'"
}

# section HEADING: its text in the man page
section() {
	awk -v name="$1" '/^(   )?[^ ]/ { here = $1 == name } here' "$work/man"
}

commands=$(offered '')
[[ $commands == 'setup text show status console clear off on set '* ]] || die "commands: $commands"
[[ $(monoledctl help) == "$(monoledctl --help)" ]] || die "'help' is not the help"
scripts='bus-users overlay-prefixes upgrade'
for command in $scripts; do
	[[ "$commands $(monoledctl --help)" != *$command* ]] || die "$command is in the main help"
done
for command in $commands $scripts; do
	[[ $(monoledctl "$command" --help) == "Usage: monoledctl $command"* ]] ||
		die "$command has no help"
	[[ $(monoledctl help "$command") == "$(monoledctl "$command" --help)" ]] ||
		die "'help $command' is not its help"
	monoledctl "$command" --help | awk 'length > 80 { exit 1 }' || die "$command's help is too wide"
	[[ $(section "$command") ]] || die "$command is not in the man page"
	for option in $(offered "$command" --); do
		[[ $(section "$command" && section OPTIONS) == *" $option"* ]] ||
			die "$command $option is not in the man page"
	done
done

offers 'setup set' se
offers '--font --follow' text --fo
offers '--once --keep --panel --help' status -
offers 'on off' console ''
offers 'on off' --panel spi0.0 console --keep o
offers '180' setup --rotation 1
offers 'middle' text --align m
offers 'ssd1306 ssd1316 sh1106 sh1107 ssd1312 ssd1307 ch1115 ch1116' run --chip ''
for chip in $(offered run --chip ''); do
	[[ $(monoledctl run --help) == *$chip* && $(section run) == *$chip* ]] ||
		die "run's help or man page lacks $chip"
	[[ $(monoledctl run --chip "$chip" true 2>&1) != *"can't be"* ]] || die "run refuses $chip"
done
offers 'waveshare-1.3-hat' setup waveshare-1
offers "$(monoledctl setup --list 2>/dev/null | cut -d' ' -f1 | xargs)" setup ''
[[ $(offered setup --chip '' | xargs -n 1 | sort) == \
	"$(grep -o "[a-z0-9]*='[a-z]*," "$TOP/dts/monoled-spi-overlay.dts" | cut -d= -f1 | sort)" ]] ||
	die "--chip does not complete to the overlay's chips"
offers 'left' set marquee l
offers '' show ''
offers monoledctl run -- monoledc
offers '0 90 180 270' set rotation ''
offers 'shift_interval shift_range' get shift
offers '' text --lines ''
offers middle --align m

# refused MESSAGE WORD...: a wrong command line
refused() {
	local said status=0

	said=$(monoledctl "${@:2}" 2>&1) || status=$?
	[[ $status == 2 && $said == *"$1"* ]] || die "'${*:2}' ends with $status, and says: $said"
}

# No command takes an option that is only another's, before its name or after it.
all=$(for command in $commands; do offered "$command" --; done | tr ' ' '\n' | sort -u)
for command in $commands $scripts; do
	own=" $(offered "$command" --) "
	for option in $all; do
		[[ $own == *" $option "* ]] || refused "$command has no $option" "$command" "$option" 1
	done
done
refused 'shot has no --invert' -i shot x.png
refused "--undo can't go with --panel" setup --undo --panel fb0
refused "did you mean 'invert'" setup negative
refused 'give nothing else' setup --undo argon
refused "--list can't go with --size" setup --list --size 128x32
refused 'only the name of a board' setup --list argon dither
refused "--spi can't go with --bus" setup --spi --bus 1
refused "--address can't go with --panel" -p fb0 setup --address 0x3d
refused "--address can't be '0x20'" setup address=0x20
MONOLED_PANEL=fb0 monoledctl setup --list >/dev/null 2>&1
