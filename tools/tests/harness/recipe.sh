# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For guest tests that run the blocks of Documentation/recipes.md as they stand.

# The guest is root and has no network: a package must be one that the test file asks for.
sudo() {
	if [ "$1 ${2:-}" != 'apt install' ]; then
		"$@"
		return
	fi
	shift 2
	for package; do
		grep '^# rig:' /tests/script.sh | grep -Eq "[ ,]$package(,| |\$)"
	done
}

# recipe HEADING: run the block under it.
recipe() {
	awk -v heading="## $1" '/^## / { here = $0 == heading }
		/^```$/ { inside = 0 }
		here && inside
		/^```sh$/ { inside = 1 }' /root/recipes.md >/tmp/recipe
	[ -s /tmp/recipe ]
	# shellcheck source=/dev/null
	. /tmp/recipe
}

# desk [KEY=VALUE]...: a panel, and the names that the udev rules give it.
desk() {
	rig up "$@"
	rm -rf /dev/monoled
	mkdir -p /dev/monoled/1-003c
	ln -s ../../fb0 /dev/monoled/1-003c/fb
	ln -s /dev/dri/card* /dev/monoled/1-003c/card
}

# eventually COMMAND...: it succeeds within a minute.
eventually() {
	tries=300
	until "$@"; do
		[ $((tries -= 1)) -gt 0 ]
		sleep 0.2
	done
}

lit_pixels() {
	tr -cd '#' </sys/kernel/debug/oledsim/panel/a/glass | wc -c
}
