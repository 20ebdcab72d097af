#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each command of monoledctl and each of its options has help, a place in the man page, and completion.
# The manual's page of boards says what the tool does.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"
unset MAKEFLAGS MFLAGS MAKELEVEL

need gcc libc6-dev libgraphicsmagick1-dev libfreetype-dev groff-base
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s -C "$TOP/tools/monoledctl" O="$work" CFLAGS=-O0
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
for command in $commands; do
	[[ $(monoledctl "$command" --help) == "Usage: monoledctl $command"* ]] ||
		die "$command has no help"
	[[ $(monoledctl help "$command") == "$(monoledctl "$command" --help)" ]] ||
		die "'help $command' is not its help"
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
offers 'ssd1306 sh1106' run --chip ''
offers 'waveshare-1.3-hat' setup waveshare-1
offers "$(monoledctl setup --list 2>/dev/null | cut -d' ' -f1 | xargs)" setup ''
[[ $(offered setup --chip '' | xargs -n 1 | sort) == \
	"$(grep -o "[a-z0-9]*='monoled," "$TOP/dts/monoled-spi-overlay.dts" | cut -d= -f1 | sort)" ]] ||
	die "--chip does not complete to the overlay's chips"
offers 'left' set marquee l
offers '' show ''
offers monoledctl run -- monoledc

page=$TOP/Documentation/boards.md
"$TOP/tools/monoledctl/boards-page.sh" "$page" | diff "$page" - ||
	die "Documentation/boards.md is out of date; run: make boards"
