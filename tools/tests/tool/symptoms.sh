# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each wrong setting spoils the test card, and the cure in troubleshooting.md mends it.
# The spoilt cards go to /out, from where make symptoms draws the manual's pictures.

card_is_right() {
	monoledctl test
	monoledctl shot card.pbm
	rig expect card.pbm
}

# symptom NAME WRONG RIGHT [KEY=VALUE]...: device tree properties, and the panel on the desk
symptom() {
	name=$1 wrong=$2 right=$3
	shift 3
	rig up "$@" props="$wrong"
	monoledctl test
	rig settle
	rig glass "/out/$name.pbm"
	[ "$(grep -c '#' /sys/kernel/debug/oledsim/panel/a/glass)" -gt 0 ]
	rig down
	rig up "$@" props="$right"
	card_is_right
	cmp -s card.pbm "/out/$name.pbm" || differ=$?
	[ "${differ:-0}" = 1 ]
}

chip() {
	echo "compatible = \"monoled,$1-panel\";"
}

size() {
	echo "solomon,width = <$1>; solomon,height = <$2>;"
}

test_right() {
	rig up
	card_is_right
	rig glass /out/right.pbm
	# The frame is whole, and the solid corner is at the top left.
	glass=/sys/kernel/debug/oledsim/panel/a/glass
	[ "$(grep -c '^#.*#$' $glass)" = 64 ]
	[ "$(sed -n '1p;$p' $glass | grep -Ec '^#{128}$')" = 2 ]
	sed -n 2p $glass | grep -Eq '^#{17}\.{110}#$'
}

test_sh1106_as_ssd1306() {
	symptom sh1106-as-ssd1306 "$(chip ssd1306)" "$(chip sh1106)" chip=sh1106 sim=strict=0
}

# Only SPI hides it: on I2C, auto finds it.
test_sh1107_as_sh1106() {
	rig allow-rule 'pump is on with external VCC'
	symptom sh1107-as-sh1106 "$(chip sh1106)" "$(chip sh1107)" chip=sh1107 bus=spi0 sim=strict=0
}

test_sh1107_wrapped() {
	symptom sh1107-wrapped '' 'solomon,com-offset = <32>;' chip=sh1107 sim=offset=32
}

# Its charge pump is never started.
test_ssd1306_as_sh1106_is_dark() {
	rig plug sim=strict=0
	rig node chip=sh1106
	modprobe monoled
	sleep 1
	monoledctl test
	rig expect-rule 'AF with the pump off'
	[ "$(rig state lit)" = 0 ]
	monoledctl doctor | grep -q 'chip='
}

test_short_glass() {
	symptom short-glass '' "$(size 128 32)" sim=glass=128x32
}

test_tall_glass() {
	symptom tall-glass "$(size 128 32)" "$(size 128 64)"
}

test_small_glass() {
	symptom small-glass '' "$(size 64 48)" sim=glass=64x48
}

test_column_offset() {
	symptom column-offset '' 'solomon,col-offset = <0>;' chip=sh1106 sim=col=0
}

test_row_offset() {
	symptom row-offset '' 'solomon,com-offset = <8>;' sim=offset=8
}

test_sequential_rows() {
	symptom sequential-rows '' 'solomon,com-seq;' sim=compins=0x02
}

test_alternate_rows() {
	symptom alternate-rows '' 'monoled,com-alt;' glass=128x32 sim=compins=0x12
}

test_swapped_rows() {
	symptom swapped-rows '' 'solomon,com-lrremap;' sim=compins=0x32
}

test_upside_down() {
	symptom upside-down '' 'rotation = <180>;' 'sim=remap=0 scan=0'
}

test_mirrored() {
	symptom mirrored '' 'monoled,mirror-x;' sim=remap=0
}

test_flipped() {
	symptom flipped '' 'monoled,mirror-y;' sim=scan=0
}
