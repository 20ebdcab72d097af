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
