# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the user does in the booted system, and what the glass must show. boot.sh has the order.
# shellcheck source=tools/tests/install/boot/user.sh
. "$(dirname "${BASH_SOURCE[0]}")/user.sh"

sim=/sys/kernel/debug/oledsim
# The simulator's name for each panel
declare -A wired=([1-003c]=a [1-003d]=b [spi0.0]=c [spi0.1]=d)
# What a later boot compares with
notes=/var/tmp/notes
mkdir -p $notes

# eventually COMMAND...: it succeeds within a minute of the guest's.
eventually() {
	local deadline=$((SECONDS + 60))

	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.5
	done
}

glass() {
	cat "$sim/panel/${wired[$1]}/glass"
}

# state PANEL NAME
state() {
	sed -n "s/^$2 //p" "$sim/panel/${wired[$1]}/state"
}

is_showing() {
	glass "$1" | cmp -s "$notes/$2" -
}

# shows PANEL NOTE
shows() {
	eventually is_showing "$@" || { glass "$1" | diff "$notes/$2" - && false; }
}

is_steady() {
	glass "$1" >"$notes/$2"
	sleep 1
	grep -q '#' "$notes/$2" && is_showing "$@"
}

# note PANEL NOTE: what it shows, once that is steady and not blank
note() {
	eventually is_steady "$@"
}

# noise NOTE: make that note, and the same as NOTE.pbm and, in the chip's pages, as NOTE.ram.
noise() {
	python3 - "$notes/$1" <<-'EOF'
		import pathlib, random, sys
		random.seed(sys.argv[1])
		rows = [random.choices((0, 1), k=128) for _ in range(64)]
		def text(marks):
		    return "".join("".join(marks[dot] for dot in row) + "\n" for row in rows)
		path = pathlib.Path(sys.argv[1])
		path.write_text(text(".#"))
		pathlib.Path(f"{path}.pbm").write_text("P1 128 64\n" + text("10"))
		pathlib.Path(f"{path}.ram").write_bytes(bytes(
		    sum(rows[y + bit][x] << bit for bit in range(8))
		    for y in range(0, 64, 8) for x in range(128)))
	EOF
}

at_terminal() {
	as_pi "python3 /run/tests/boot/terminal.py $1"
}

case_setup_lights_the_panel() {
	[[ $(state 1-003c lit) == 0 ]]
	says 'shows the test card, and needs no reboot' at_terminal "$(readme_command 2)"
	grep -q 'Is TOP upright' /tmp/said
	note 1-003c card
	# The card's frame
	[[ $(sed -n '1p; $p' $notes/card | grep -c '^#*$') == 2 ]]
	refuses '^0$' grep -vc '^#.*#$' $notes/card

	everyday 'Show some text'
	note 1-003c text
	refuses differ cmp $notes/{card,text}
}

case_keep_a_setting() {
	local before

	before=$(state 1-003c contrast)
	as_pi 'sudo monoledctl set --keep brightness 20%'
	sleep 1
	state 1-003c contrast >$notes/contrast
	(($(<$notes/contrast) < before))
}

has_kept_contrast() {
	[[ $(state 1-003c contrast) == "$(<$notes/contrast)" ]]
}

# By the overlay this time, and with no login prompt over it
case_panel_is_back() {
	eventually has_kept_contrast
	grep -aq monoled /sys/bus/i2c/devices/1-003c/of_node/compatible
	[[ $(modinfo -n monoled) == */updates/dkms/* ]]
}

# The service that run.md speaks of, with a program that drives the chip itself
install_service() {
	noise service
	install -D /run/tests/boot/program.py /etc/argon/argononed.py
	cp $notes/service.ram /etc/argon/picture
	cat >/etc/systemd/system/argononed.service <<-EOF
		[Service]
		Type=notify
		ExecStart=/usr/bin/python3 /etc/argon/argononed.py SERVICE
		[Install]
		WantedBy=multi-user.target
	EOF
	systemctl enable argononed.service
}

case_start_a_service() {
	install_service
	refuses failed systemctl start argononed.service
	sed -n '/^    \[Service\]$/,/^$/s/^    //p' $source/Documentation/run.md >/tmp/drop-in
	as_pi 'sudo systemctl edit --stdin argononed.service </tmp/drop-in'
	as_pi 'sudo systemctl restart argononed.service'
	shows 1-003c service
}

case_service_is_back() {
	shows 1-003c service
	eventually systemctl is-active argononed.service
	systemctl disable --now argononed.service
	as_pi 'sudo systemctl revert argononed.service'
	shows 1-003c service
}

# One for each kind of screen, so that one reboot tries them all
case_set_up_more_panels() {
	as_pi 'sudo monoledctl setup --yes --address 0x3d'
	as_pi 'sudo monoledctl setup --yes --spi'
	as_pi 'sudo monoledctl setup --yes --spi spi0-1 dc_pin=22 reset_pin=23'
}

all_are_restored() {
	local panel

	udevadm settle --timeout=3600
	for panel in "${!wired[@]}"; do
		[[ -e /dev/monoled/$panel/fb ]] || return 1
	done
	[[ $(systemctl list-jobs) != *monoled@* ]]
}

case_names_and_permissions() {
	local panel

	eventually all_are_restored
	for panel in "${!wired[@]}"; do
		noise "$panel"
		as_pi "monoledctl --panel $panel show $notes/$panel.pbm"
		shows "$panel" "$panel"
		[[ $(udevadm info --query=path "/dev/monoled/$panel/fb") == */$panel/graphics/* ]]
		[[ $(stat -Lc '%a %G' "/dev/monoled/$panel"/{fb,card} | xargs) == '660 video 660 video' ]]
	done
	case_kept_is_private
}

case_kept_is_private() {
	[[ $(stat -c '%a %U:%G' /etc/monoled) == '750 root:video' ]]
	[[ $(stat -c '%a %U:%G' /etc/monoled/*.conf | sort -u) == '640 root:video' ]]
}

# The screen is cleared and the cursor hidden, so that only the font can differ.
write_on_console() {
	systemctl stop getty@tty1.service
	dmesg --console-level 1
	printf '\033[?25l\033[H\033[2JThe quick brown fox jumps' >/dev/tty1
}

case_keep_each_kind() {
	eventually all_are_restored
	noise picture
	as_pi 'sudo monoledctl --panel 1-003c text --keep Back in 5 minutes'
	as_pi 'sudo monoledctl --panel 1-003d status --keep'
	as_pi "sudo monoledctl --panel spi0.0 show --keep $notes/picture.pbm"
	as_pi 'sudo monoledctl --panel spi0.1 console on --keep'
	write_on_console
	note spi0.1 console
	stty -F /dev/tty1 size >$notes/size
	# The system's own font would give 16 columns.
	(($(cut -d' ' -f2 $notes/size) > 20))
	expect_kept_screens
}

lit_pixels() {
	glass "$1" | tr -cd '#' | wc -c
}

# lights_other_than PANEL COUNT: some of its pixels are lit, and not that many.
lights_other_than() {
	[[ $(lit_pixels "$1") != @(0|"$2") ]]
}

# A running one follows the machine's name. The driver's pixel shift leaves the count as it is.
expect_running_status() {
	local before

	eventually lights_other_than 1-003d 0
	sleep 1
	before=$(lit_pixels 1-003d)
	if [[ $(hostname) == raspberrypi ]]; then
		hostname localhost
	else
		hostname raspberrypi
	fi
	eventually lights_other_than 1-003d "$before"
}

expect_kept_screens() {
	shows 1-003c text
	eventually has_kept_contrast
	shows spi0.0 picture
	expect_running_status
}

case_each_kind_is_back() {
	eventually all_are_restored
	expect_kept_screens
	# The login prompt
	eventually lights_other_than spi0.1 0
}

case_console_font_is_back() {
	eventually all_are_restored
	write_on_console
	shows spi0.1 console
	stty -F /dev/tty1 size | diff $notes/size -
}

# for_each_panel bind|unbind
for_each_panel() {
	echo 1-003c >"/sys/bus/i2c/drivers/monoled/$1"
	echo 1-003d >"/sys/bus/i2c/drivers/monoled/$1"
	echo spi0.0 >"/sys/bus/spi/drivers/monoled/$1"
	echo spi0.1 >"/sys/bus/spi/drivers/monoled/$1"
}

all_are_dark() {
	! grep -qx 'lit 1' "$sim"/panel/*/state
}

case_rebind() {
	for_each_panel unbind
	all_are_dark
	for_each_panel bind
	eventually all_are_restored
	expect_kept_screens
	case_console_font_is_back
}

case_reload() {
	for_each_panel unbind
	eventually modprobe -r monoled
	modprobe monoled
	eventually all_are_restored
	expect_kept_screens
	case_console_font_is_back
}

# From the status screen, which root runs
case_video_takes_over() {
	as_pi "monoledctl --panel 1-003d show $notes/picture.pbm"
	shows 1-003d picture
	sleep 7
	is_showing 1-003d picture
}

case_unit_starts_with_the_picture() {
	as_pi 'monoledctl --panel spi0.0 clear'
	systemctl restart monoled@spi0.0.service
	is_showing spi0.0 picture
	systemctl restart monoled@1-003d.service
	systemctl is-active monoled@1-003d.service
	expect_running_status
}

# What was kept is the user's, and stays.
case_uninstall() {
	cat /etc/monoled/*.conf >/tmp/kept
	as_pi 'sudo make uninstall'
	cat /etc/monoled/*.conf | cmp /tmp/kept -
	rm -r /etc/monoled
	footprint | diff /root/footprint -
	refuses 'not found' modinfo monoled
	refuses '^0$' grep -c monoledctl <(cat /proc/[0-9]*/comm)
	systemctl list-units --no-legend --state=active 'monoled*' | diff /dev/null -
}
