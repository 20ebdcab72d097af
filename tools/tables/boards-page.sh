#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the page $1, with all below its mark made anew from "monoledctl setup --list".
set -euo pipefail

sed '/^<!-- "make tables"/q' "$1"
boards=$(monoledctl setup --list 2>/dev/null)

printf '\n| Name | Product |\n|---|---|\n'
while read -r name product; do
	echo "| [\`$name\`](#${name//./}) | $product |"
done <<<"$boards"

# After the product come headings, each with its prose and its indented lines to type.
while read -r name _; do
	printf '\n### %s\n\n' "$name"
	monoledctl setup --list "$name" 2>/dev/null | awk '
		NR == 1 { print $0 "."; next }
		/^(Wiring|In config.txt|Not expected to work|Unconfirmed|Note):$/ {
			print "\n**" $0 "**"
			typed = 0
			next
		}
		/^  / != typed { print ""; typed = !typed }
		typed { print "  " $0; next }
		{ print }' | sed -E "s/(^| )'([^']*)'/\\1\`\\2\`/g"
done <<<"$boards"
