# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The Python module, in one process because Python is slow to start. slow/python.sh has the rest.
# rig: -p python3-luma.oled -f tools/tests/python

test_draws() {
	rig up
	python3 python/each_interface.py
	# luma's exit handler has left it asleep, but not for the next program.
	[ "$(rig state lit)" = 0 ]
	rig noise 1 noise.pbm
	rig draw noise.pbm
	rig expect noise.pbm
}
