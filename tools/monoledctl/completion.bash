# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash's completion for monoledctl, which works out the offers itself.

_monoledctl() {
	local offers

	offers=$(monoledctl complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
	# That status asks for the name of a program.
	(($? != 3)) || offers=$(compgen -c -- "${COMP_WORDS[COMP_CWORD]}")
	COMPREPLY=()
	[[ ! $offers ]] || mapfile -t COMPREPLY <<<"$offers"
}

# With nothing to offer, the shell completes a file's name.
complete -o default -F _monoledctl monoledctl
