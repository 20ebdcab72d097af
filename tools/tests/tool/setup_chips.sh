# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl setup and the overlays, with each chip and its sizes.
# rig: -f tools/tests/harness/says.sh -f tools/tests/harness/pi.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh
# shellcheck source=tools/tests/harness/pi.sh
. /root/pi.sh

is() {
	[ "$(monoledctl get chip size | xargs)" = "$*" ]
}

# on_bus i2c1|spi0 [OPTION]: with no size given, each chip has its usual one, before and after a boot.
on_bus() {
	pose_as_pi dtparam=audio=on
	pi_dtoverlay
	for row in sh1107:128x128 ch1115:128x64 ch1116:128x64 ssd1307:128x32 ssd1312:128x64 ssd1316:128x32; do
		chip=${row%:*} size=${row#*:}
		rig plug bus="$1" chip="$chip" glass="$size" ${2:+wires=reset}
		says 0 'needs no reboot' monoledctl setup --chip "$chip" ${2:+"$2"}
		grep -qx "dtoverlay=monoled-${1%?},chip=$chip" $config
		is "$chip" "$size"
		pi_reboot
		is "$chip" "$size"
		monoledctl test
		monoledctl shot card.pbm
		rig expect card.pbm
		monoledctl setup --undo
		rig down
	done
}

test_each_chip_on_i2c() {
	on_bus i2c1
}

test_each_chip_on_spi() {
	on_bus spi0 --spi
}

test_sizes_are_refused_untouched() {
	pose_as_pi dtparam=audio=on
	rig plug
	says 2 "sh1107 can't drive 128x32: it takes only 128x128 128x64 64x128 128x80 80x128 96x96" \
		monoledctl setup --chip sh1107 --size 128x32
	says 2 "ssd1316 can't drive 128x64: .* up to 128x39" monoledctl setup chip=ssd1316 height=64
	says 2 "ssd1306 can't drive 128x128 .chip=sh1107 can" monoledctl setup --spi --size 128x128
	says 2 'no chip can drive 200x64' monoledctl setup --size 200x64
	[ "$(rig stat messages)" = 0 ]
	cmp before $config

	monoledctl setup
	says 2 "ssd1306 can't drive 96x96" monoledctl setup --size 96x96
	shows_card
}

test_values_are_held_against_the_chip() {
	pose_as_pi dtparam=audio=on
	rig plug chip=sh1107 glass=128x128
	says 2 "pump_uv can't be 8000000 on the sh1107, which lacks" monoledctl setup pump_uv=8000000
	says 2 'on the ssd1316: it takes 0 to 38' monoledctl setup --chip ssd1316 com_offset=39
	says 2 'on the ssd1307: it takes 0 to 4' monoledctl setup --chip ssd1307 offset=5
	says 2 'it takes 7400000 8000000 9000000$' monoledctl setup --chip ch1116 pump_uv=10000000
	says 2 'on the ssd1306: it takes 0 19 30' monoledctl setup --spi iref_ua=10
	says 2 "vcomh can't be 0x40 on the ssd1306" monoledctl setup --spi vcomh=64
	says 2 'on the sh1106: it takes 0 to 4$' monoledctl setup --chip sh1106 col_offset=5
	says 2 'on the sh1107: it takes 0 to 48$' \
		monoledctl setup --chip sh1107 --size 128x80 col_offset=49
	says 2 "can't go with external_vcc" monoledctl setup --spi external_vcc pump_uv=7500000
	says 2 'converter needs chip=sh1107' monoledctl setup --spi converter
	says 2 "can't go with external_vcc" monoledctl setup --chip sh1107 converter external_vcc
	cmp before $config

	modprobe -r monoled
	monoledctl setup com_offset=96
	grep -qx dtoverlay=monoled-i2c,chip=sh1107,com_offset=96 $config

	modprobe -r monoled
	echo dtoverlay=monoled-i2c,com_offset=96 >$config
	says 1 "config.txt:1: com_offset can't be 96 on the ssd1306" monoledctl doctor
	echo dtoverlay=monoled-i2c,col_offset=2 >$config
	says 1 'config.txt:1: col_offset .* only 0.* until chip= names another' monoledctl doctor
	echo dtoverlay=monoled-i2c,width=132 >$config
	says 1 "config.txt:1: the ssd1306 can't drive 132x64.* until chip=" monoledctl doctor
	echo dtoverlay=monoled-spi,chip=sh1107,com_offset=96 >$config
	says 0 'So it is left out' monoledctl setup --spi --chip sh1106
	grep -qx dtoverlay=monoled-spi,chip=sh1106 $config
}

test_sh1107_that_relies_on_its_converter() {
	pose_as_pi
	pi_dtoverlay
	rig plug bus=spi0 wires=reset chip=sh1107 glass=128x128 sim=power=pump
	monoledctl setup --spi --chip sh1107 converter
	grep -qx dtoverlay=monoled-spi,chip=sh1107,converter $config
	pi_reboot
	monoledctl test
	shows_card
}

chip_names() {
	says 2 'one of: auto' monoledctl setup --chip none >&2
	sed 's/.*one of: auto//' said
}

driver_takes() {
	modprobe monoled i2c_bus=1 chip="$chip" width="${1%x*}" height="${1#*x}" && rmmod monoled
}

# The driver takes the sizes that the tool's refusal names, and none just beyond them.
test_tool_and_driver_agree_on_sizes() {
	pose_as_pi dtparam=audio=on
	rig allow-log 'monoled'
	chips=$(chip_names)
	for chip in $chips; do
		says 2 'it takes' monoledctl setup --chip "$chip" --size 0x0
		good=$(sed -n 's/.*takes only //p' said) bad=128x32
		if [ -z "$good" ]; then
			read -r _ columns least most _ <<-EOF
				$(sed 's/.*takes//; s/[^0-9]/ /g' said)
			EOF
			good="${columns}x$least 1x$most"
			bad="$((columns + 1))x$most 64x$((least - 1)) 64x$((most + 1))"
		fi
		for size in $good; do
			driver_takes "$size"
		done
		for size in $bad; do
			if driver_takes "$size"; then false; fi
		done
	done
}

# The numbers that a refusal offers, in decimal; none if the chip lacks the setting
offered() {
	sed -En 's/.*(must be|takes) ([^:]*).*/\2/p' | grep -Eo '0x[0-9a-f]+|[0-9]+' |
		while read -r number; do printf '%d ' "$number"; done
}

# agree_on PARAMETER VALUE...: the first VALUE that the driver lacks must be one that the tool
# refuses by chip, so that both list their choices.
agree_on() {
	name=$1 && shift
	dmesg -c >>kernel.log
	dtoverlay monoled-i2c "chip=$chip" "$name=999"
	refusal=$(dmesg | grep 'must be')
	echo all >/sys/kernel/debug/oledsim/overlay_remove

	choices=$(echo "$refusal" | offered)
	case $refusal in *' to '*) set -- 999 ;; esac
	while echo " $choices" | grep -q " $1 "; do shift; done
	says 2 "$name can't be" monoledctl setup --chip "$chip" "$name=$1"
	[ "$(offered <said)" = "$choices" ]
}

test_tool_and_driver_agree_on_values() {
	pose_as_pi dtparam=audio=on
	pi_dtoverlay
	rig plug
	rig allow-log 'monoled'
	chips=$(chip_names)
	for chip in $chips; do
		agree_on pump_uv 6400000 8500000
		agree_on iref_ua 10 19
		agree_on vcomh 1
	done
}

test_sh1107_is_detected() {
	pose_as_pi dtparam=audio=on
	rig plug chip=sh1107 glass=128x128
	printf '\n\n' | says 0 'Enter to keep 128x128' typist monoledctl setup
	grep -q '3  64x128' said
	[ "$(grep -c 72x40 said)" = 0 ]
	shows_card
	grep -qx dtoverlay=monoled-i2c,chip=sh1107 $config
	says 0 'set up already' monoledctl setup

	# From a line that leaves the chip to the driver
	echo dtoverlay=monoled-i2c >$config
	pi_reboot
	says 0 'needs no reboot' monoledctl setup
	shows_card
	grep -qx dtoverlay=monoled-i2c,chip=sh1107 $config
}

test_sh1107_on_its_side() {
	pose_as_pi dtparam=audio=on
	rig plug chip=sh1107 glass=64x128
	says 0 'needs no reboot' monoledctl setup --size 128x64
	grep -qx dtoverlay=monoled-i2c,chip=sh1107,width=128,height=64 $config
	shows_card
	says 0 'set up already' monoledctl setup
	pi_reboot
	is sh1107 128x64
	says 0 'needs no reboot' monoledctl setup --size 64x128
	is sh1107 64x128
	shows_card
}

test_sh1107_on_a_pc() {
	pose_as_pc
	rig plug chip=sh1107 glass=128x128
	monoledctl setup
	shows_card
	grep -qx 'options monoled i2c_bus=1 address=0x3c chip=sh1107' /etc/modprobe.d/monoled-setup.conf
}

test_sh1107_taken_for_an_sh1106_is_cured() {
	pose_as_pi dtparam=audio=on
	pi_dtoverlay
	rig plug bus=spi0 wires=reset chip=sh1107 glass=128x128 sim=strict=0
	rig allow-rule pump
	printf '%s\n' sh1106 64x48 '' '' | says 0 'Square modules have an sh1107' typist monoledctl setup --spi
	grep -q 'again with --chip sh1107' said
	says 0 "reboot is needed to change the panel's chip" monoledctl setup --chip sh1107
	grep -qx dtoverlay=monoled-spi,chip=sh1107 $config
	says 0 "reboot is needed to change the panel's chip" monoledctl setup
	pi_reboot
	says 0 'needs no reboot' monoledctl setup
	is sh1107 128x128
	shows_card
}

test_size_of_another_chip_than_the_detected() {
	pose_as_pi dtparam=audio=on
	rig allow-log 'that the size was set for|probe.*failed|monoled'
	rig plug
	says 1 'the chip is an ssd1306' monoledctl setup --size 128x128
	rig down
	rig plug chip=sh1107 glass=128x128
	says 1 'the chip is an sh1107.* 96x96' monoledctl setup --size 128x32
	cmp before $config
	says 0 'needs no reboot' monoledctl setup --size 128x128
	grep -qx dtoverlay=monoled-i2c,chip=sh1107 $config
	shows_card
}
