# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash's completion for monoledctl. Commands and options come from its --help.

# _monoledctl_values COMMAND OPTION: what may follow that option. Fails if it is a flag.
_monoledctl_values() {
	case $2 in
	-p | --panel) monoledctl list 2>/dev/null | awk 'NR > 1 { print $1 }' ;;
	--align) echo left center right top middle bottom ;;
	--font) echo 4x6 5x7 5x8 6x10 6x13 7x14 9x15 9x18 10x20 ;;
	--rotation) echo 0 90 180 270 ;;
	--address) echo 0x3c 0x3d ;;
	--size) [[ $1 == text ]] || echo 128x64 128x32 96x16 72x40 64x48 64x32 128x128 64x128 128x80 80x128 96x96 ;;
	--chip)
		echo ssd1306 sh1106
		[[ $1 == run ]] || echo sh1107 ssd1305 ssd1307 ssd1309 ssd1312 ssd1315 ssd1316 ch1115 ch1116
		;;
	--bus | --lines) ;;
	*) return 1 ;;
	esac
}

_monoledctl_settings() {
	local panel

	panel=$(_monoledctl_values '' --panel | head -n 1)
	monoledctl --panel "$panel" get 2>/dev/null | cut -d' ' -f1
}

# _monoledctl_words [COMMAND [ARGUMENT]...]: what may come next
_monoledctl_words() {
	case ${1:-}:$# in
	:0) monoledctl --help | awk '/^  [a-z]/ { print $1 }' ;;
	setup:1) monoledctl setup --list 2>/dev/null | cut -d' ' -f1 ;;
	console:1) echo on off ;;
	restore:1) echo console ;;
	get:* | set:1) _monoledctl_settings ;;
	set:2) [[ $2 == marquee ]] && echo off left right up down || echo on off ;;
	forget:*) echo console screen && _monoledctl_settings ;;
	esac
}

_monoledctl() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=() offer i

	for ((i = 1; i < COMP_CWORD; i++)); do
		if [[ ${COMP_WORDS[i]} != -* ]]; then
			words+=("${COMP_WORDS[i]}")
		elif _monoledctl_values '' "${COMP_WORDS[i]}" >/dev/null; then
			((++i))
		fi
	done

	if offer=$(_monoledctl_values "${words[0]:-}" "$before"); then
		:
	elif [[ $word == -* ]]; then
		offer=$(monoledctl "${words[@]:0:1}" --help 2>/dev/null | grep -Eo '^ +(-., )?--[a-z-]+' |
			grep -o -- '--.*')
	elif [[ ${words[*]} == run ]]; then
		offer=$(compgen -c -- "$word")
	else
		offer=$(_monoledctl_words "${words[@]}")
	fi
	# Not compgen -W, which would expand what a program's name holds.
	COMPREPLY=()
	while read -r offer; do
		[[ ! $offer || $offer != "$word"* ]] || COMPREPLY+=("$offer")
	done <<<"${offer// /$'\n'}"
}

# With nothing to offer, the shell completes a file's name.
complete -o default -F _monoledctl monoledctl
