# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl run with others' programs and compilers. clients/build.sh makes build/clients.
# rig: -p python3-luma.oled/sid,i2c-tools -t 600
# rig: -f build/clients -f tools/tests/tool/clients/luma_noise.py -f Documentation/run.md

# same BARE_BOARD BOARD COMMAND: the glass ends the same with no driver and under run.
# shellcheck disable=SC2086 # the boards are lists
same() {
	rig allow-rule left-on
	rig plug $1 sim=strict=0
	sh -ec "$3"
	rig glass bare.pbm
	lit=$(rig state lit)
	rig down

	rig up $2
	${TOOL:-monoledctl} run -- sh -ec "$3"
	rig glass run.pbm
	cmp bare.pbm run.pbm
	[ "$(rig state lit)" = "$lit" ]
}

shows_something() {
	[ "$(rig glass | sort -u | wc -l)" -gt 4 ]
}

test_luma_ssd1306() {
	same '' '' 'python3 luma_noise.py ssd1306 128x64 1 stay'
	shows_something
	[ "$(rig state contrast)" = 99 ]
}

test_luma_ssd1306_on_sh1106_on_spi() {
	same glass=128x32 'chip=sh1106 bus=spi0 glass=128x32' \
		'python3 luma_noise.py ssd1306 128x32 2 stay'
	shows_something
}

test_luma_sh1106_on_ssd1306() {
	same chip=sh1106 '' 'python3 luma_noise.py sh1106 128x64 2 stay'
	shows_something
}

test_luma_sh1106_128x32() {
	same 'chip=sh1106 glass=128x32' glass=128x32 'python3 luma_noise.py sh1106 128x32 0 stay'
	shows_something
}

test_luma_sh1107() {
	same chip=sh1107 chip=sh1107 'python3 luma_noise.py sh1107 128x128 0 stay'
	shows_something
}

test_luma_sh1107_on_its_side() {
	same 'chip=sh1107 glass=64x128' 'chip=sh1107 glass=128x64 sim=glass=64x128' \
		'python3 luma_noise.py sh1107 64x128 1 stay'
	shows_something
}

test_luma_ends_dark_but_not_for_the_next() {
	same '' '' 'python3 luma_noise.py ssd1306 128x64 0 leave'
	[ "$(rig state lit)" = 0 ]
	monoledctl test
	shows_something
}

test_i2c_tools() {
	# shellcheck disable=SC2016 # for the inner shell
	same '' '' 'PATH=/usr/sbin:/busybox
		i2cset -y 1 0x3c 0x00 0xae 0x8d 0x14 0xa1 0xc8 0x20 0x00 0xaf i
		i2ctransfer -y 1 w1025@0x3c 0x40 0x55p
		i2cset -y -f 1 0x3c 0x40 0xf00f w
		i2cset -y 1 0x3c 0x40 1 2 3 s
		i2cset -y 1 0x3c 0x00 0xa7
		[ $(($(i2cget -y 1 0x3c 0x00) & 0x40)) = 0 ]
		i2cdetect -y 1 | grep -q " 3c "'
	shows_something
	/usr/sbin/i2cdetect -y 1 | grep -q ' UU '
}

test_go() {
	head -c 1024 /dev/urandom >frame
	same '' '' 'clients/talk-go /dev/i2c-1 <frame'
	shows_something
}

thirty_two_bits() {
	{
		echo 00 8d 14 a1 c8 20 00 af
		echo "40 $(head -c 1024 /dev/urandom | od -An -v -tx1 | tr -d '\n')"
	} >script
	for way in writev pwrite block rdwr threads; do
		same '' '' "clients/arm/talk $way <script"
		shows_something
		rig down
	done

	rig allow-rule pump
	rig up
	rig plug bus=i2c0 sim=strict=0
	clients/arm/babble /dev/i2c-0 500 >bare
	${TOOL:-monoledctl} run clients/arm/babble /dev/i2c-1 500 | diff bare -
}

test_32_bit_program() {
	thirty_two_bits
}

# As on 32-bit Raspberry Pi OS, which boots a 64-bit kernel on most boards.
test_32_bit_system() {
	TOOL=clients/arm/monoledctl
	thirty_two_bits
}

# There is no systemd here, so this runs the last ExecStart of the manual's drop-in.
test_drop_in() {
	line=$(sed -n 's/^ *ExecStart=\(..*\)/\1/p' run.md | tail -n 1)
	mkdir -p /etc/argon
	{
		echo 'import sys; sys.argv[1:] = "ssd1306 128x64 0 stay".split()'
		cat luma_noise.py
	} >"$(echo "$line" | grep -o '/etc/argon/[^ ]*')"
	rig up
	$line
	shows_something
}
