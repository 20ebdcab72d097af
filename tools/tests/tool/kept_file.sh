# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The file of --keep, as people edit it.
# rig: -f tools/tests/harness/says.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh

conf=/etc/monoled/1-003c.conf

begin() {
	hide /etc/monoled
	rig up
}

# restored TEXT: the glass after a silent restore of the file that printf's %b makes of that
restored() {
	printf %b "$1" >$conf
	monoledctl clear
	[ -z "$(monoledctl restore 2>&1)" ]
	glass
}

# reported TEXT REGEX: restore fails, and says only that, which begins with the line's number.
reported() {
	printf %b "$1" >$conf
	monoledctl clear
	says 1 "^monoledctl: $conf:$2" monoledctl restore
	[ "$(wc -l <said)" = 1 ]
}

test_text_is_understood() {
	begin
	monoledctl text --font 6x10 --size 10 --align top,left --invert Hi
	glass >wanted
	clean='screen=text\nscreen.font=6x10\nscreen.size=10\nscreen.align=top,left\nscreen.invert=on\nscreen.line=Hi\n'
	for edit in '' 's/\\n/\\r\\n/g' 's/\\n/\\r/g' 's/\\n$//' 's/screen/\\0357\\0273\\0277&/g' \
		's/screen/ \\tSCREEN/g; s/line/Line/; s/text/Text/; s/=on/=YES/' \
		's/=\([^H]\)/ = \1/g; s/\\n\(screen\)/ \\n\\n # a=b\\n\1/g; s/,/, /'; do
		restored "$(printf %s "$clean" | sed "$edit")" | diff wanted -
	done
}

test_picture_is_understood() {
	begin
	restored 'screen=picture\nscreen.frame=0\nscreen.row=#...\nscreen.row=...#\n' >wanted
	[ "$(tr -cd '#' <wanted | wc -c)" = 2048 ]
	restored 'screen=picture\nScreen.Frame = 0\n\nscreen.row = #...\n# more\ndither=1\nscreen.row=...# \n' |
		diff wanted -
}

test_wrong_line_beside_a_text() {
	begin
	monoledctl text Hi
	glass >wanted
	while IFS='|' read -r line regex; do
		reported "screen=text\r\n$line\r\nscreen.line=Hi\r\n" "2: $regex"
		# It would go to the journal.
		[ "$(grep -c 1234 said)" = 0 ]
		glass | diff wanted -
	done <<-'EOF'
		key 1234|this is not NAME=VALUE
		key1234==|no setting has this name
		idle_dmi=1234|no setting is called 'idle_dmi' .did you mean 'idle_dim'
		brightness="5"|brightness takes 0% to 100%.*leave out the quotes
		threshold=key 1234|threshold takes 1%
		chip=1234|chip is read-only
		console=1234|console takes on or off
		\0\0\0screen.line=1234|this line has NUL bytes
		screen.line=1234\0|this line has NUL bytes
		screen.text=1234|after 'screen.' comes one of: line font
		screen.size=1234|screen.size takes 6 to 1024
		screen.align=1234|screen.align takes left
		screen.invert=on # 1234|screen.invert takes on or off; a comment needs its own line
		screen.font=/1234.ttf|the font is gone
		screen.font=/root/says.sh|the font is gone or unreadable
		screen.row=#|screen.row needs screen=picture
	EOF
	reported '\nscreen=key 1234' '2: screen takes text, picture or status$'
	reported '#screen=text\nscreen.line=a\nscreen.line=b' '2: screen.line needs screen=text'
	printf 'screen=text\nscreen.line=caf\351' >$conf
	says 1 "$conf:2: this line is not UTF-8" monoledctl restore
}

test_wrong_line_beside_a_picture() {
	begin
	frame='screen.frame=10\nscreen.row=##'
	while IFS='|' read -r lines regex; do
		reported "screen=picture\n$lines" "$regex"
		[ "$(glass | grep -c '^#')" = 64 ]
	done <<-EOF
		screen.plays=ever\n$frame|2: screen.plays takes a number
		screen.frame=1s\nscreen.row=##|2: screen.frame takes a number
		screen.row=..\n$frame|2: screen.row needs a screen.frame above
		screen.frame=10\nscreen.row=#o|3: a row takes only #
		$frame\n$frame\nscreen.row=#|6: a frame needs rows, all of one length
		$frame\nscreen.frame=10|4: a frame needs rows
		$frame\n$frame#|4: this frame has another size
	EOF
	reported '\nscreen=picture' '2: screen=picture needs a screen.frame'
}

test_saving_changes_only_its_own_lines() {
	begin
	others='\0357\0273\0277# mine\r\n  Dither = on \r\n\0\0\0\r\n\r\nodd=\0351\nscreen.lien=x\rno value\r\na\0b=c'
	printf %b "$others" >$conf
	monoledctl set --keep brightness 5
	monoledctl text --keep Hi
	printf %b "$others\r\nbrightness=5\r\nconsole=off\r\nscreen=text\r\nscreen.line=Hi\r\n" | cmp - $conf
	monoledctl status --keep
	monoledctl clear --keep
	monoledctl forget console brightness
	printf %b "$others\r\n" | cmp - $conf

	printf 'invert=0\n\0\0' >$conf
	monoledctl forget invert
	printf '\0\0\n' | cmp - $conf
}

test_file_that_cannot_be_read_is_left_alone() {
	begin
	while IFS='|' read -r text regex; do
		reported "$text" "$regex"
		says 1 "$regex" monoledctl set --keep brightness 5
		printf %b "$text" | cmp - $conf
	done <<-'EOF'
		\0377\0376a\0=\0b\0|1: the file is UTF-16
		\0a\0=\0b|1: the file is UTF-16
		\nFormat = 2|2: the file has format 2
	EOF
}

test_commands_agree_on_names() {
	begin
	for typed in idle_dim IDLE_DIM Idle-Dim ' idle-dim '; do
		for written in idle_dim ' IDLE-dim	'; do
			printf '%s\n' "$written=7" >$conf
			monoledctl restore
			[ "$(monoledctl get "$typed")" = 7 ]
			monoledctl set --keep "$typed" 8
			[ "$(cat $conf)" = idle_dim=8 ]
			printf '%s\n' "$written=9" >>$conf
			monoledctl forget "$typed" idle_dim
			[ ! -e $conf ]
		done
	done
	printf '%s\n' Console=on SCREEN=text Screen.Line=Hi Typo=1 >$conf
	says 1 'these are: console screen$' monoledctl forget dither
	monoledctl forget CONSOLE Screen typo
	[ ! -e $conf ]
}

# cost LINES COMMAND...: hundredths of a second, and peak memory, with that many lines of each kind
cost() {
	{
		echo screen=text
		seq "$1" | sed 's/.*/name&=1\n# &\nscreen.line=&\nscreen.size=10/'
	} >$conf
	shift
	command time -o cost -f '%e %M' monoledctl "$@" 2>/dev/null || true
	tail -n 1 cost | tr -d .
}

test_cost_is_in_step_with_the_file() {
	begin
	for command in restore 'forget name1' 'text --keep Hi'; do
		# shellcheck disable=SC2046,SC2086 # several words each
		echo $(cost 500 $command) $(cost 2000 $command) |
			awk '{ print; exit !($2 && $3 <= 5 * ($1 + 1) && $4 <= 4 * $2) }'
	done
}
