# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The Python module. Its cases are in tools/tests/python, and share a process for each file.
# rig: -p python3-luma.oled -f tools/tests/python -f Documentation/python.md -t 600
# rig: -f tools/examples:/root/tools/examples -f tools/python:/root/tools/python

test_screen() {
	python3 python/screen_cases.py
}

test_luma() {
	python3 python/luma_cases.py
}

test_adafruit() {
	python3 python/adafruit_cases.py
}

test_manual() {
	python3 python/manual_cases.py
}

# status_draws PANEL [ARGUMENT]: the example draws on the simulator's panel a or b.
status_draws() {
	tools/examples/status.py ${2:+"$2"} &
	sleep 3
	kill $!
	grep -q '#' "/sys/kernel/debug/oledsim/panel/$1/glass"
}

test_status_example_in_a_checkout() {
	installed=/usr/lib/python3/dist-packages/monoled
	mv $installed /tmp/aside
	trap 'mv /tmp/aside $installed' EXIT
	rig up bus=spi0
	rig up
	status_draws b
	[ "$(grep -c '#' /sys/kernel/debug/oledsim/panel/a/glass)" = 0 ]
	status_draws a /dev/fb0
}
