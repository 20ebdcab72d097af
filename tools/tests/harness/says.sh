# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For guest tests of monoledctl.

# says STATUS REGEX COMMAND...: it ends so, and prints a matching line. All it said is in "said".
says() {
	wanted=$1 regex=$2 status=0
	shift 2
	"$@" >said 2>&1 || status=$?
	cat said
	[ $status = "$wanted" ]
	grep -Eq -- "$regex" said
}

as_nobody() {
	start-stop-daemon -S -c nobody:nogroup -x /usr/local/bin/monoledctl -- "$@"
}

# hide FOLDER: until the case ends, an empty one is in its place.
hide() {
	mkdir -p "$1"
	mount -t tmpfs tmpfs "$1"
	hidden="$1 ${hidden:-}"
	trap 'umount -l $hidden' EXIT
}

# glass: that of the first panel or of $PANEL, once the bus is silent, as rows of # and .
glass() {
	rig settle
	cat "/sys/kernel/debug/oledsim/panel/${PANEL:-a}/glass"
}
