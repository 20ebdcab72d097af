#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The harness itself can fail: each kind of mistake gets the right verdict.
set -euo pipefail

cases=$(mktemp)
trap 'rm -f "$cases"' EXIT
cat >"$cases" <<'END'
test_right() { rig up; rig noise 1 a.pbm; rig draw a.pbm; rig expect a.pbm; }
test_wrong_picture() { rig up; rig noise 1 a.pbm; rig expect a.pbm; }
test_failed_command() { false; true; }
test_crash() { kill -SEGV $$; }
complain() { modprobe monoled rotation=5 || true; }
test_warning() { complain; }
test_allowed_warning() { rig allow-log rotation; complain; }
test_splat() { rig allow-log .; echo l >/proc/sysrq-trigger; }
test_broken_rule() { rig plug; i2ctransfer -y 1 w2@0x3c 0x00 0xff; }
test_left_on() { rig plug; rig fault warm; }
test_skipped() { rig skip why; }
END

diff - <(tools/rig/run.sh -f "$cases:/cases.sh" rig cases /cases.sh |
	grep -E '^@(ok|fail|skip) ' | grep -v no_leaks) <<END
@ok right
@fail wrong_picture
@fail failed_command
@fail crash
@fail warning
@ok allowed_warning
@fail splat
@fail broken_rule
@fail left_on
@skip skipped: why
END
