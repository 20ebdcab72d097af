#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# luma.oled, which owes nothing to the kernel's drivers, must draw on the simulator too.
# rig: -p python3-luma.oled/sid -f tools/tests/sim/luma_draw.py -f tools/tests/python

# One process for all, because Python takes seconds to start. Not 96x16: luma.oled
# puts it at column 16, where u8g2 and the kernel's boards have it at 0.
# It drives an SSD1316 as an SSD1306, so that glass is wired to suit. It starts a
# CH1115 at column 2 of 128, so only 126 columns of its picture can arrive.
test_draws() {
	rig allow-rule left-on
	python3 luma_draw.py ssd1306:128x64 ssd1306:128x32 ssd1306:64x48 ssd1306:64x32 \
		ssd1309:128x64 sh1106:128x64 sh1107:64x128 sh1107:80x128 sh1107:128x128 \
		'ssd1316:128x32 scan=1 compins=0x02' 'ch1115:128x64 glass=126x64 col=2'
}

# Our Python module shares this boot, which is slow on the debug kernel. slow/python.sh has more.
test_python_module() {
	rig up
	python3 python/each_interface.py
	# luma's exit handler has left it asleep, but not for the next program.
	[ "$(rig state lit)" = 0 ]
	rig noise 1 noise.pbm
	rig draw noise.pbm
	rig expect noise.pbm
}
