# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The first user of the system, who has monoled's folder at home and follows its README.
# shellcheck source=tools/tests/install/checks.sh
. "$(dirname "${BASH_SOURCE[0]}")/../checks.sh"
source=/home/pi/monoled

# as_pi LINE: as typed in that folder
as_pi() {
	runuser --login pi -c "cd $source && $1"
}

# readme_command 1|2: of the two commands that the README begins with
readme_command() {
	awk '/^    / { print substr($0, 5); seen = 1; next } seen { exit }' $source/README.md >/tmp/commands
	[[ $(wc -l </tmp/commands) == 2 ]]
	sed -n "$1p" /tmp/commands
}

# everyday JOB: type the command that the README's table gives for it.
everyday() {
	local line

	line=$(grep -F "| $1 |" $source/README.md | cut -d\` -f2)
	as_pi "$line"
}

# All that installing and setup may touch
footprint() {
	find /usr/local /etc/{modprobe.d,modules-load.d} -name dkms.conf -o -printf '%p %m %u\n' | sort
	find /boot/firmware -type f -exec cksum {} + | sort
	named_after_us
}
