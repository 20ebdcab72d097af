# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Each of monoledctl doctor's diagnoses, and where it can be tried here, its cure.
# rig: -f tools/tests/harness/says.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh

# finds REGEX: that fault, and no other
finds() {
	says 1 "^FAULT +$1" monoledctl doctor
	[ "$(grep -c ^FAULT said)" = 1 ]
}

healthy() {
	says 0 '^No fault found' monoledctl doctor
}

# Runs the command that doctor gave.
obey() {
	sed -n 's/^ *Run: //p' said | sed 's/sudo //' >cure
	[ -s cure ]
	sh -e cure
}

lit_panel() {
	rig up "$@"
	monoledctl test
}

# overlay SOURCE
overlay() {
	echo "/dts-v1/; /plugin/; $*" | dtc -q -I dts -O dtb -o overlay.dtbo
	rig overlay overlay.dtbo
}

test_healthy_panel() {
	lit_panel
	healthy
	grep -q 'drives 1-003c as a 128x64 ssd1306' said
	[ "$(grep -c ^note said)" = 0 ]
}

test_spi_cannot_be_vouched_for() {
	lit_panel bus=spi0
	healthy
	grep -q '^note.*no acknowledge' said
}

test_overlay_missing() {
	finds 'the overlay is missing'
	grep -q 'modprobe monoled i2c_bus=' said
	hide /boot
	mkdir -p /boot/firmware/overlays
	config=/boot/firmware/config.txt
	echo '#dtoverlay=monoled-i2c' >$config
	finds 'the overlay is missing'
	grep -q "Add dtoverlay=monoled-i2c .* to $config" said
	printf '  dtoverlay=monoled-i2c,height=32\r\n' >>$config
	finds 'the overlay is missing: .* /boot/firmware/overlays/monoled-i2c.dtbo$'
	cp /overlays/* /boot/firmware/overlays
	finds 'the overlay is in config.txt, but'
	printf 'dtoverlay=monoled-i2c,height=%070d' 32 >$config
	finds '.* cut at column 98'
}

test_overlay_under_a_prefix() {
	hide /boot
	boot=/boot/firmware
	mkdir -p $boot/current/overlays
	printf '%s\r\n' os_prefix=current/ '[tryboot]' os_prefix=new/ '[all]' 'include oled.txt' \
		>$boot/config.txt
	echo dtoverlay=monoled-spi >$boot/oled.txt
	finds "the overlay is missing: $boot has no folder of overlays"
	touch $boot/current/overlays/README
	mkdir $boot/overlays
	cp /overlays/* $boot/overlays
	finds "the overlay is missing: .* $boot/current/overlays/monoled-spi.dtbo$"
	mv $boot/overlays/* $boot/current/overlays
	rmdir $boot/overlays
	finds 'the overlay is in config.txt, but'
}

test_bus_off() {
	rig allow-log 'memory leak will occur'
	overlay '&i2c1 { status = "disabled"; };'
	finds 'the overlay is missing'
	grep -q '^note *the I2C bus is off' said
	rig node
	finds 'the bus is off for /i2c1/oled@3c$'
}

test_bus_without_a_driver() {
	overlay '&{/} { i2c9 { compatible = "monoled,absent-bus"; #address-cells = <1>;
		#size-cells = <0>; oled@3c { compatible = "monoled,auto-panel"; reg = <0x3c>; }; }; };'
	finds 'the bus is off for /i2c9/oled@3c: its controller has no driver'
}

test_chip_select_taken() {
	rig allow-log 'chipselect 1 already in use|spi_device register error|Failed to create'
	rig allow-log 'memory leak will occur'
	# As at boot, the bus starts with its nodes there. The panel's is first from neither end.
	overlay '&{/} { spi9 { compatible = "oledsim,spi"; status = "disabled";
		#address-cells = <1>; #size-cells = <0>;
		dac@1 { compatible = "rohm,dh2228fv"; reg = <1>; };
		oled@1 { compatible = "monoled,ssd1306-panel"; reg = <1>; };
		adc@1 { compatible = "rohm,dh2228fv"; reg = <1>; }; }; };'
	overlay '&{/spi9} { status = "okay"; };'
	finds '(adc|dac)@1 has taken the address or chip select of /spi9/oled@1'
}

test_another_driver() {
	rig up module=ssd130x-i2c compatible=solomon,ssd1306 sim=strict=0
	rig allow-log 'using dummy regulator'
	finds 'another driver is bound to 1-003c: ssd130x-i2c'
}

test_stock_overlay_left_alone() {
	rig plug
	rig node compatible=solomon,ssd1306
	modprobe monoled stock=0
	sleep 1
	finds '1-003c has a stock overlay'
}

test_module_not_loaded() {
	rig plug
	rig node
	finds '1-003c has no driver, as the module is not loaded'
	obey
	sleep 1
	monoledctl test
	healthy
}

test_device_made_without_a_tree() {
	echo ssd1306-panel 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	trap 'echo 0x3c >/sys/bus/i2c/devices/i2c-1/delete_device' EXIT
	finds '1-003c has no driver'
}

test_module_not_built() {
	rig node
	hide /lib/modules
	mkdir /lib/modules/6.1.0-old
	echo 'updates/dkms/monoled.ko.xz:' >/lib/modules/6.1.0-old/modules.dep
	says 1 "^FAULT +the module is not built for this kernel, .*, only for 6.1.0-old" monoledctl doctor
	grep -qF "apt install linux-headers-$(uname -r) && sudo dkms autoinstall" said
	mkdir -p "/lib/modules/$(uname -r)/build"
	touch "/lib/modules/$(uname -r)/build/Makefile"
	says 1 'Run: sudo dkms autoinstall$' monoledctl doctor
}

test_refused_property() {
	rig allow-log 'must be|failed with error'
	rig plug
	rig node 'props=rotation = <45>;'
	modprobe monoled
	sleep 1
	finds 'monoled has refused 1-003c'
	grep -q 'The kernel said: .*rotation is .*45' said
}

test_waiting_for_a_supply() {
	overlay '&{/} { rail: rail { compatible = "monoled,absent-regulator"; };
		}; &i2c1 { oled@3c { compatible = "monoled,auto-panel"; reg = <0x3c>;
		vdd-supply = <&rail>; }; };'
	modprobe monoled
	sleep 1
	finds '1-003c waits for a GPIO controller or a regulator'
}

test_no_answer() {
	lit_panel
	rig allow-log 'no answer|answers again'
	rig fault unplug
	sleep 3
	finds 'no answer at address 0x3c on I2C bus 1$'
	rig fault return
	sleep 3
	healthy
}

# nak_not_ignored ENDING BOARD...: doctor's finding ends so.
# As on a Pi, the adapter says that it can ignore a NAK, and then fails on one.
nak_not_ignored() {
	ending=$1
	shift
	echo ignore_nak=1 >/sys/kernel/debug/oledsim/bus/i2c1/config
	lit_panel "$@"
	rig allow-log 'no answer|answers again'
	rig fault cut at=0 times=1000
	monoledctl set invert 1
	sleep 3
	finds "no answer at address 0x3c on I2C bus 1$ending"
	rig fault mend
	sleep 3
}

test_ignore_nak_property() {
	nak_not_ignored ', although ignore_nak is set$' 'props=monoled,ignore-nak;'
	grep -q i2c-gpio said
}

test_ignore_nak_parameter() {
	nak_not_ignored ', although ignore_nak is set$' params=ignore_nak=1
	grep -q i2c-gpio said
}

test_ignore_nak_overridden() {
	nak_not_ignored '$' 'props=monoled,ignore-nak;' params=ignore_nak=0
	grep -q 'Check power' said
}

test_answer_at_the_other_address() {
	rig allow-log 'no answer'
	rig plug address=0x3d
	modprobe monoled i2c_bus=1
	sleep 3
	finds 'no answer at address 0x3c on I2C bus 1, but something answers at 0x3d'
	rmmod monoled
	modprobe monoled i2c_bus=1 "$(grep -o 'address=0x..' said)"
	sleep 1
	monoledctl test
	healthy
}

test_spi_transfers_fail() {
	lit_panel bus=spi0
	rig allow-log 'no answer|answers again|SPI transfer failed|failed to transfer'
	rig fault cut at=0 errno=5 times=1000
	monoledctl set invert 1
	sleep 1
	finds 'transfers to spi0.0 fail'
	rig fault mend
	sleep 3
}

test_bus_at_100_khz() {
	rig allow-log 'memory leak will occur'
	overlay '&i2c1 { clock-frequency = <100000>; };'
	lit_panel
	healthy
	grep -q '^note *the I2C bus runs at 100 kHz' said
	grep -q 'add speed=400000' said
}

# behind_a_mux BUS_HZ LEG_HZ
behind_a_mux() {
	rig allow-log 'memory leak will occur|pca954x.*dummy regulator'
	echo mux=0x70 >/sys/kernel/debug/oledsim/bus/i2c1/config
	rig plug sim=channel=0
	overlay "&i2c1 { clock-frequency = <$1>; mux@70 { compatible = \"nxp,pca9548\"; reg = <0x70>;
		#address-cells = <1>; #size-cells = <0>;
		i2c@0 { reg = <0>; clock-frequency = <$2>; #address-cells = <1>; #size-cells = <0>;
		oled@3c { compatible = \"monoled,auto-panel\"; reg = <0x3c>; }; }; }; };"
	modprobe monoled
	sleep 1
	monoledctl test
	healthy
}

test_slow_bus_above_a_mux() {
	behind_a_mux 100000 400000
	grep -q '^note *the I2C bus runs at 100 kHz' said
	grep -q 'dtparam=i2c_vc_baudrate=400000' said
	[ "$(grep -c speed= said)" = 0 ]
}

test_fast_bus_above_a_mux() {
	behind_a_mux 400000 100000
	[ "$(grep -c ^note said)" = 0 ]
}

test_black_picture() {
	rig up
	finds 'the picture on 1-003c is all black'
	monoledctl set all_on 1
	says 0 '^note +all_on lights every pixel' monoledctl doctor
}

wakes_from() {
	[ "$(rig state lit)" = 0 ]
	finds "1-003c is asleep: $1"
	obey
	sleep 0.5
	[ "$(rig state lit)" = 1 ]
	healthy
}

test_asleep() {
	lit_panel
	monoledctl set bl_power 4
	wakes_from bl_power
	echo 4 >/sys/class/graphics/fb0/blank
	sleep 1
	wakes_from 'a program or the console has blanked it'
	monoledctl set idle_off 5
	sleep 6
	wakes_from 'it has been idle'
}

test_one_bad_panel_of_two() {
	lit_panel
	rig up bus=spi0
	finds 'the picture on spi0.0 is all black'
	says 0 '^No fault' monoledctl doctor -p 1-003c
}

# The line that doctor gives must start the program with the arguments that it had.
test_another_program_has_the_bus_open() {
	mkdir -p "/tmp/it's here"
	cd "/tmp/it's here" || exit
	rm -f got
	mkfifo hold
	# shellcheck disable=SC2016 # for the script
	echo 'exec 3</dev/i2c-1; printf "[%s]" "$@" >got; read -r _ <hold' >oled.sh
	# shellcheck disable=SC2016 # must stay text
	sh oled.sh '$(reboot)' '' "a'b" "$(printf 'c\n\033d')" &
	until [ -s got ]; do sleep 0.1; done
	mv got wanted
	cd /root || exit

	says 0 "^note +sh \(process $!\) has /dev/i2c-1 open" monoledctl bus-users
	lit_panel bus=i2c0
	healthy
	rig down
	lit_panel
	finds "sh \(process $!\) has /dev/i2c-1 open"
	[ "$(tr -cd '\033' <said)" = '' ]
	kill $!

	sh -c "$(grep 'monoledctl run -- ' said)" &
	until [ -s "/tmp/it's here/got" ]; do sleep 0.1; done
	cmp "/tmp/it's here/wanted" "/tmp/it's here/got"
	healthy
}
