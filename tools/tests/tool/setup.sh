# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl setup, on a PC and on a Pi; and what doctor makes of config.txt.
# rig: -f tools/tests/harness/says.sh -f tools/tests/harness/pi.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh
# shellcheck source=tools/tests/harness/pi.sh
. /root/pi.sh

bus=/sys/kernel/debug/oledsim/bus/i2c1

test_pc() {
	pose_as_pc
	rig plug address=0x3d chip=sh1106
	echo other=0x3e >$bus/config
	echo >$bus/addresses
	says 0 'Found a panel at 0x3d on I2C bus 1' monoledctl setup --rotation 180 brightness=40
	grep -q 'needs no reboot' said
	grep -q '^  + options monoled' said
	shows_card
	[ "$(xargs <$bus/addresses)" = '3c 3d' ]
	grep -qx 'options monoled i2c_bus=1 address=0x3d brightness=40 rotation=180' $options
	grep -qx 'softdep oledsim post: monoled' $options
	[ "$(lines $modules)" = 'i2c-dev oledsim monoled' ]

	modprobe -r monoled
	[ -d /sys/bus/i2c/devices/i2c-1 ]
	modprobe_as_at_boot
	[ "$(monoledctl get chip rotation brightness | xargs)" = 'sh1106 180 40' ]
	says 0 'set up already' monoledctl setup
	says 0 "Removed $options" monoledctl setup --undo
	[ -z "$(find /etc/modprobe.d /etc/modules-load.d /etc/monoled -type f)" ]
	says 0 'nothing to undo' monoledctl setup --undo
}

test_refusals_change_nothing() {
	pose_as_pi arm_64bit=1
	says 1 'no panel answers.*SDA' monoledctl setup
	rig plug
	says 1 'needs root' as_nobody setup
	says 2 "size can't be '128'" monoledctl setup --size 128
	says 2 "rotation can't be '45'" monoledctl setup --rotation 45
	says 2 "did you mean 'ssd1306'" monoledctl setup --chip sd1306
	says 2 "did you mean 'height'" monoledctl setup heigth=32
	says 2 "at 0x3c or 0x3d" monoledctl setup --address 0x50
	sleep 100 3</dev/i2c-1 &
	sleep 0.1
	says 1 "sleep .process $!. has the I2C bus open" monoledctl setup
	[ "$(rig stat messages)" = 0 ]
	cmp before $config
	[ ! -e $modules ]

	monoledctl setup --force
	kill $!
	monoledctl status &
	sleep 1
	says 1 "process $!. has the panel" monoledctl setup --size 128x32
	monoledctl clear
}

test_pi() {
	pose_as_pi dtparam=audio=on '[pi5]' dtoverlay=nospi10
	rig plug glass=128x32
	says 0 '^  \+ dtoverlay=monoled-i2c,height=32$' monoledctl setup --size 128x32
	grep -q 'needs no reboot' said
	shows_card
	[ "$(lines $config)" = "$(lines before) [all] dtoverlay=monoled-i2c,height=32 dtoverlay=" ]
	cmp before $config.before-monoled
	[ "$(lines $modules)" = i2c-dev ]

	stat -c '%i %y' $config >stamp
	says 0 'set up already' monoledctl setup --size 128x32
	says 0 'set up already' monoledctl setup
	stat -c '%i %y' $config | diff stamp -
	shows_card

	says 0 'A reboot is needed' monoledctl setup speed=400000 --rotation 180
	grep -q '^  - dtoverlay=monoled-i2c,height=32$' said
	grep -qx 'dtoverlay=monoled-i2c,height=32,speed=400000,rotation=180' $config
	says 0 '^No fault' monoledctl doctor
	monoledctl setup --undo
	cmp before $config
	[ "$(cd $boot && echo *)" = 'config.txt overlays' ]
}

# Each is back as it was after --undo, to the byte.
test_config_as_editors_save_it() {
	pose_as_pi
	rig plug
	for text in '' 'a=1' 'a=1\r\nb=2' '\0357\0273\0277a=1\r\n\r\n' '[none]\ndtoverlay=monoled-i2c\n' \
		'dtoverlay = "monoled-i2c,heigth=32"' 'dtoverlay=monoled-i2c,address=0x3d\r\nb=2\r\n'; do
		printf %b "$text" | tee before >$config
		monoledctl setup
		grep -q '^dtoverlay=monoled-i2c.\?$' $config
		! grep -q "$(printf '\r')" before || [ "$(grep -vc "$(printf '\r')$" $config)" = 0 ]
		says 0 '^No fault' monoledctl doctor
		says 0 'set up already' monoledctl setup
		monoledctl setup --undo
		cmp before $config
	done
}

test_users_lines_stay() {
	pose_as_pi '[pi4]' a=1
	rig plug
	monoledctl setup
	echo b=2 >>$config
	monoledctl setup --undo
	[ "$(lines $config)" = '[pi4] a=1 [all] b=2' ]

	printf '%s\n' dtoverlay=monoled-i2c,dither dtparam=audio=on dtparam=brightness=9 | tee before >$config
	monoledctl setup
	cmp before $config
	monoledctl setup --rotation 180 refresh_interval=3600 hardware_scroll=off keep_picture=off
	[ "$(lines $config)" = 'dtoverlay=monoled-i2c,dither,brightness=9,refresh_interval=3600,hardware_scroll=off dtparam=keep_picture=off,rotation=180 dtparam=audio=on' ]
	monoledctl setup --undo
	cmp before $config

	mv $config $boot/oled.txt
	echo include oled.txt >$config
	says 1 'oled.txt:1 describes this panel' monoledctl setup --rotation 180
}

test_users_lines_between_the_marks_stay() {
	pose_as_pi '[pi5]' a=1
	rig plug
	while IFS='|' read -r edit wanted; do
		cp before $config
		monoledctl setup
		sed -i "$edit" $config
		monoledctl setup --undo
		[ "$(lines $config)" = "[pi5] a=1 [all] $wanted" ]
	done <<-'EOF'
		/=monoled-i2c/a dtparam=brightness=40,audio=on|dtparam=brightness=40,audio=on
		/^dtoverlay=$/a dtoverlay=monoled-spi|dtoverlay=monoled-spi
		s/^# End.*/dtoverlay=other\ndtparam=speed=1/|dtoverlay=other dtparam=speed=1
		$a dtparam=i2c1=on|dtparam=i2c1=on
	EOF
}

test_lines_that_cannot_be_merged() {
	pose_as_pi
	rig plug
	while IFS='|' read -r text refusal; do
		printf 'dtoverlay=monoled-i2c\n%b\n' "$text" | tee before >$config
		says 1 "$refusal" monoledctl setup --size 128x32
		cmp before $config
	done <<-'EOF'
		dtoverlay=monoled-i2c,i2c-path=/i2c1|config.txt:1 and config.txt:2 both describe
		[gpio4=1]\ndtparam=rotation=180|config.txt:3 is for this panel, but under another filter
		dtparam=height=48,audio=on|config.txt:2 is for both the panel and the Pi
	EOF
}

test_bus_is_named_as_the_firmware_knows_it() {
	pose_as_pi
	rig plug bus=i2c0
	says 1 'no such I2C bus' monoledctl setup --bus 11
	monoledctl setup --bus 0
	grep -qx dtoverlay=monoled-i2c,i2c0 $config
	monoledctl setup --undo
	# With no alias, like i2c-gpio
	hide /sys/firmware/devicetree/base/aliases
	monoledctl setup
	grep -qx dtoverlay=monoled-i2c,i2c-path=/i2c0 $config
	says 0 'set up already' monoledctl setup
	monoledctl setup --undo
	# With no node, like a USB adapter
	hide /sys/firmware/devicetree/base
	monoledctl setup
	cmp before $config
	grep -q '^options monoled i2c_bus=0 ' $options
}

test_panel_that_cannot_answer() {
	pose_as_pi
	says 0 'A reboot is needed to let the panel out' monoledctl setup reset_pin=25
	grep -qx dtoverlay=monoled-i2c,reset_pin=25 $config
}

test_console_stays_off_and_kept_things_wait() {
	pose_as_pi
	rig plug
	monoledctl setup
	rig console
	monoledctl restore
	[ "$(monoledctl doctor | grep -c console)" = 0 ]

	monoledctl set --keep rotation 180
	monoledctl text --keep Hi
	rm -f keys && mkfifo keys
	typist monoledctl setup --rotation 0 <keys >asked 2>&1 &
	exec 3>keys
	until grep -q 'keep 128x64' asked; do sleep 0.2; done
	glass >card
	monoledctl restore 3>&- &
	sleep 1
	glass | diff card -
	echo >&3
	exec 3>&-
	wait
	grep 'has rotation=180, which wins at boot' asked
	monoledctl setup --undo
	grep -qx screen.line=Hi /etc/monoled/1-003c.conf
}

test_full_disk_leaves_config_whole() {
	pose_as_pi a=1
	rig plug
	mount -o remount,size=$((($(du -sk /boot | cut -f1) + 4) * 1024)) /boot
	says 1 "cannot write $config, which is unchanged" monoledctl setup
	cmp before $config
}

test_questions() {
	pose_as_pi
	rig plug glass=128x32
	rm -f keys && mkfifo keys
	typist monoledctl setup <keys >said &
	exec 3>keys
	echo 99x >&3
	echo 2 >&3
	until [ "$(grep -c 'keep 128x32' said)" = 1 ]; do sleep 0.2; done
	glass >upright
	printf '\nn\n' >&3
	until [ "$(grep -o 'TOP upright' said | wc -l)" = 2 ]; do sleep 0.2; done
	glass | tac | rev | diff upright -
	cmp before $config
	echo >&3
	exec 3>&-
	wait $!
	grep "size can't be '99x'" said
	shows_card
	grep -qx 'dtoverlay=monoled-i2c,height=32,rotation=180' $config

	# Options leave nothing to ask, and an interruption changes no file.
	cp $config before
	says 0 'set up already' typist monoledctl setup --size 128x32 --rotation 180
	says 1 'no answer, so no file was changed' typist monoledctl setup
	cmp before $config
}

test_bus_is_turned_on() {
	pose_as_pi
	rig allow-log 'memory leak will occur'
	for status in disabled okay; do
		echo "/dts-v1/; /plugin/; &i2c1 { status = \"$status\"; };" | dtc -q -o $status.dtbo
	done
	rig plug
	rig overlay disabled.dtbo
	says 0 'A reboot is needed to turn the I2C bus on' monoledctl setup
	grep -qx dtoverlay=monoled-i2c $config
	pi_tool dtparam 'rig overlay /root/okay.dtbo && rig plug'
	says 0 'needs no reboot' monoledctl setup
	[ "$(cat dtparam.ran)" = i2c_arm=on ]
	PANEL=b shows_card
}

test_spi() {
	pose_as_pi
	rig plug bus=spi0 wires=reset glass=128x32
	says 0 'A reboot is needed to start the panel' monoledctl setup --spi spi0-1 dc_pin=5
	grep -qx dtoverlay=monoled-spi,spi0-1,dc_pin=5 $config
	monoledctl setup --spi --rotation 180
	monoledctl setup --spi spi1-0 dc_pin=5
	monoledctl setup --spi spi1-1 dc_pin=6
	[ "$(sed -n 's/^dtoverlay=monoled-spi,//p' $config | xargs)" = 'spi1-0,dc_pin=5,rotation=180 spi1-1,dc_pin=6' ]
	monoledctl setup --undo

	modprobe spidev
	sleep 100 3</dev/spidev0.0 &
	sleep 0.1
	says 1 "sleep .process $!. has the panel or its bus open" monoledctl setup --spi
	kill $!

	pi_tool dtoverlay 'rig overlay /overlays/monoled-spi.dtbo && modprobe monoled'
	printf '%s\n' y '' 128x32 '' '' | says 0 'needs no reboot' typist monoledctl setup
	[ "$(cat dtoverlay.ran)" = monoled-spi ]
	shows_card
	grep -qx dtoverlay=monoled-spi,height=32 $config
	says 0 'set up already' monoledctl setup
}

test_second_panel() {
	pose_as_pi
	rig plug
	rig plug address=0x3d
	says 0 'again with --address 0x3d' monoledctl setup
	says 0 'A reboot is needed' monoledctl setup --address 0x3d
	shows_card
	[ "$(grep ^dtoverlay=m $config | xargs)" = 'dtoverlay=monoled-i2c dtoverlay=monoled-i2c,address=0x3d' ]
}

test_second_panel_of_another_size() {
	pose_as_pi
	rig plug bus=spi0 wires=reset sim=strict=0
	rig plug glass=128x32
	monoledctl setup --size 128x32
	pi_tool dtoverlay 'rig overlay /overlays/monoled-spi.dtbo'
	says 0 'A reboot is needed to give the panel its size' monoledctl setup --spi
}

test_panel_from_the_overlay() {
	pose_as_pi dtoverlay=monoled-i2c
	rig plug glass=128x32
	rig overlay /overlays/monoled-i2c.dtbo
	modprobe monoled
	sleep 1
	says 0 'needs no reboot' monoledctl setup --size 128x32
	shows_card
	says 0 'A reboot is needed' monoledctl setup --chip ssd1315
}

test_stock_overlay_is_left() {
	pose_as_pi dtoverlay=ssd1306
	rig plug
	rig node compatible=solomon,ssd1306
	says 1 'has a stock overlay' monoledctl setup
	cmp before $config
}

# Each row is a config.txt, and what doctor must say of it.
test_doctor_names_line_and_cause() {
	pose_as_pi
	printf '\n\ndtoverlay=monoled-i2c\r\ndtparam=rotation=45\r\n' >$boot/oled.txt
	long=$(printf %080d 0)
	while IFS='|' read -r text finding; do
		printf %b "$text" >$config
		says 1 "^(FAULT|note) +$boot/$finding" monoledctl doctor
	done <<-EOF
		\0357\0273\0277dtoverlay=monoled-i2c|config.txt:1: .*byte-order mark
		\0377\0376d\0000t\0000|config.txt:1: .*UTF-16
		a=1\r\ndtoverlay="monoled-i2c"\r\n|config.txt:2: .*no quotes
		dtoverlay=monoled-i2c,chip=\0342\0200\0234sh1106\0342\0200\0235|config.txt:1: .*no quotes
		dtoverlay = monoled-i2c|config.txt:1: .*no spaces
		dtoverlay=monoled-i2c, height=32|config.txt:1: .*no spaces
		dtoverlay monoled-i2c height=32|config.txt:1: .*no spaces
		DTOVERLAY=monoled-i2c|config.txt:1: 'DTOVERLAY' has capitals
		dtoverlay=MONOLED-I2C|config.txt:1: 'MONOLED-I2C' has capitals
		dtoverlay=monoled-i2c,Height=32|config.txt:1: 'Height' has capitals
		dtoverlay=monoled-i2c,chip=SH1106|config.txt:1: chip can't be 'SH1106' .capitals
		dtoverlay=monoled-i2c,dither=ON|config.txt:1: dither can't be 'ON' .capitals
		dtoverly=monoled-i2c|config.txt:1: 'dtoverly' is misspelt
		dtoverlay=monoled|config.txt:1: no overlay is called 'monoled'
		dtoverlay=monoled_spi.dtbo|config.txt:1: no overlay is called 'monoled_spi.dtbo'
		dtoverlay=monoled-i2c,heigth=32|config.txt:1: .*'heigth' .did you mean 'height'
		dtoverlay=monoled-i2c,dc_pin=5|config.txt:1: 'dc_pin' is a parameter of the other
		dtoverlay=monoled-i2c,address=3d|config.txt:1: address can't be '3d': it takes 0x3c
		dtoverlay=monoled-i2c,address=0x78|config.txt:1: address can't be '0x78'
		dtoverlay=monoled-i2c,speed=400k|config.txt:1: speed can't be '400k'
		dtoverlay=monoled-i2c,height=032|config.txt:1: height can't be '032' .*octal
		dtoverlay=monoled-i2c,height|config.txt:1: height needs a value
		dtoverlay=monoled-spi,chip=auto|config.txt:1: chip can't be 'auto'
		dtoverlay=monoled-i2c,chip=sh1107,height=32|config.txt:1: the sh1107 can't drive 128x32: .* 96x96
		dtoverlay=monoled-spi\ndtparam=height=128|config.txt:1: the ssd1306 can't drive 128x128 .chip=sh1107 can
		dtoverlay=monoled-i2c,chip=ssd1316,height=64|config.txt:1: the ssd1316 can't .* 128x39
		dtoverlay=monoled-i2c,height=100|config.txt:1: no chip can drive 128x100
		dtoverlay=monoled-i2c,up=5|config.txt:1: 'up' is a parameter of monoled-keys
		dtoverlay=monoled-key,up=5|config.txt:1: no overlay is called 'monoled-key'
		dtoverlay=monoled-keys|config.txt:1: the line names no key
		dtoverlay=monoled-keys,up=5,down=5|config.txt:1: up and down can't both be on GPIO 5
		dtoverlay=monoled-i2c # $long|config.txt:1: the line is too long
		dtoverlay=monoled-i2c\n#\ndtparam=audio=on,rotaton=180|config.txt:3: .*did you mean 'rotation'
		dtoverlay=monoled-i2c\ndtparam = height=32|config.txt:2: .*no spaces
		dtoverlay=monoled-i2c\nheight=32|config.txt:2: a parameter cannot stand
		dtoverlay=monoled-i2c\ndtoverlay=vc4-kms-v3d\ndtparam=height=32|config.txt:3: 'height' goes to vc4
		dtparam=height=32\ndtoverlay=monoled-i2c|config.txt:1: 'height' goes to no overlay
		[none]\n[pi4]\ndtoverlay=monoled-i2c|config.txt:3: the line is under .none.
		[tryboot]\ndtoverlay=monoled-i2c|config.txt:2: the line is under .tryboot.
		# dtoverlay=monoled-i2c|config.txt:1: .*commented out
		include absent.txt|config.txt:1: this line includes no file
		[all]\r\ninclude oled.txt\r\n|oled.txt:4: rotation can't be '45'
	EOF
}

test_doctor_knows_the_model() {
	pose_as_pi '[pi4]' dtoverlay=monoled-i2c,heigth=1 '[pi02]' a=1 '[pi0]' dtoverlay=monoled-spi
	hide /sys/firmware/devicetree/base
	while IFS='|' read -r model finding; do
		printf 'Raspberry Pi %s\0' "$model" >/sys/firmware/devicetree/base/model
		says 1 "^FAULT +$finding" monoledctl doctor
	done <<-EOF
		400 Rev 1.0|$config:2: .*heigth
		5 Model B Rev 1.0|$config:2: the line is under .pi4., so this Pi skips it
		Zero 2 W Rev 1.0|the overlay is in config.txt, but
	EOF
}

test_doctor_passes_what_works() {
	pose_as_pi '[none]' 'dtoverlay=monoled-i2c,no=1' '[all]' \
		"  dtoverlay=monoled-i2c:height=0x20,dither,invert=off # $(printf %080d 0)" \
		dtparam=i2c_arm=on,i2s=on,spi=on,rotate=180 'dtparam=watchdog=on # "a dog"' \
		device_tree_address=0x1f0000 dtparam=pciex1_gen=3 \
		dtoverlay=monoled-mine,x=1 dtparam=y=2 'initramfs initrd.img followkernel'
	touch $boot/overlays/monoled-mine.dtbo
	rig up
	monoledctl test
	says 0 '^No fault' monoledctl doctor
	# A flaw counts even beside a panel that works.
	echo dtoverlay=monoled-i2c,heigth=32 >$config
	says 1 "^FAULT +$config:1: .*heigth" monoledctl doctor
}

# The tool's table of parameters against the overlays themselves
test_doctor_knows_every_parameter() {
	pose_as_pi
	for overlay in monoled-i2c monoled-spi monoled-keys; do
		echo dtoverlay=$overlay >$config
		fdtget -p /overlays/$overlay.dtbo /__overrides__ | sed 's/.*/dtparam=&=-1/' >>$config
		says 1 FAULT monoledctl doctor
		[ "$(grep -c "can't be '-1'" said)" = "$(grep -v i2c-path $config | grep -c ^dtparam)" ]
	done
}
