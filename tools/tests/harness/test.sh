#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run the files of tools/tests side by side, and count their cases.
#
#   test.sh [FILE[/CASE]]   two extended regular expressions that pick cases
#   JOBS                    files at a time (default: one a CPU)
#   RIG_OPTIONS             more options for run.sh
#   TESTS                   other files to pick from
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
# shellcheck source=tools/rig/jobs.sh
. "$TOP/tools/rig/jobs.sh"

pick=${1:-}
file_pattern=${pick%%/*}
case_pattern=
[[ $pick != */* ]] || case_pattern=${pick#*/}

# tools/tests/tool/host/help.sh is tool-host-help.
name_of() {
	local name=${1#tools/tests/}

	name=${name%.*}
	echo "${name//\//-}"
}

# The verdict on a case that was running when its guest ended.
last_verdict() {
	local log=$1 status=$2 regex words

	regex=$(sed -n 's/^@last-words //p' "$log")
	words=$(sed '1,/^@last-words /d' "$log")
	if [[ $regex ]] && ((status == 125)) && grep -Eq "$regex" <<<"$words" &&
		! grep -Eq 'WARNING:|BUG:|UBSAN:|Call trace:|Kernel panic' <<<"$words"; then
		echo @ok
	else
		echo "the guest ended with status $status${regex:+, and was to say /$regex/}"
		echo @fail
	fi
}

options_of() {
	sed -n 's/ \*\/$//; s/^[#/ *]*rig: //p' "$1"
}

# run_guest LOG FILE [NAME]...: the cases of FILE, then those of the named programs.
# Boots again after a case that takes the guest down, and goes on with the next.
run_guest() {
	local boot=$1 file=$2 options command status next=0 name
	shift 2

	read -rd '' -a options <<<"$(options_of "$file") ${RIG_OPTIONS:-}" || true
	command=("/tests/$(name_of "$file")")
	if [[ $file == *.sh ]]; then
		options+=(-f "$file:/tests/script.sh")
		command=(rig cases /tests/script.sh)
	fi

	while :; do
		status=0
		tools/rig/run.sh "${options[@]}" "${command[@]}" "$case_pattern" "$next" "$@" 2>&1 |
			stdbuf -oL tr -d '\r' >"$boot" || status=$?
		cat "$boot"
		! grep -qx @done "$boot" || return 0
		while grep -q '^@next ' "$boot"; do
			sed -i '0,/^@next /d' "$boot"
			command=("/tests/$1")
			shift
		done
		if ! read -r _ next name < <(grep '^@start ' "$boot" | tail -n 1); then
			echo "@fail boot"
			return
		fi
		grep -E '^@(start|ok|fail|skip) ' "$boot" | tail -n 1 | grep -qv '^@start' ||
			echo "$(last_verdict "$boot" $status) $name"
		((++next))
		# After a time-out the rest would probably take as long.
		((status != 124)) || return 0
	done
}

run_host() {
	echo "@start 0 script"
	if timeout 300 "$1" 2>&1 </dev/null; then
		echo "@ok script"
	else
		echo "@fail script"
	fi
}

# Failures with their output, skips and notes, and a line for the file.
report() {
	awk -v file="$1" -v seconds="$2" '
		function rest() { return substr($0, length($1) + 2) }
		BEGIN { all = file }
		$1 == "@next" { file = $2; all = all " " file; next }
		$1 == "@start" { held = ""; next }
		$1 == "@ok" { ok++; held = ""; next }
		$1 == "@note" { print "note " file ": " rest(); next }
		$1 == "@skip" { print "skip " file "/" rest(); next }
		$1 == "@fail" { bad++; printf "FAIL %s/%s\n%s", file, rest(), held; held = ""; next }
		{ held = held "    " $0 "\n" }
		END { if (ok + bad) printf "%-4s %-24s %3d of %3d in %d s\n",
			bad ? "FAIL" : "ok", all, ok, ok + bad, seconds }'
}

run_job() {
	local name began=$SECONDS

	name=$(name_of "$1")
	if [[ $1 == */host/* ]]; then
		run_host "$1"
	else
		run_guest "$logs/$name.boot" "$@"
	fi >"$logs/$name.log"
	rm -f "$logs/$name.boot"
	report "$name" $((SECONDS - began)) <"$logs/$name.log" | flock "$logs" cat
}

# The debug kernel is slow to boot and to scan for leaks, so there the programs
# that need no options share boots: two for each CPU, so that none idles long.
plan_jobs() {
	local file shared=() count=0 boot boots=${JOBS:-$(nproc)}

	((boots == 1)) || boots=$((2 * boots))
	jobs=()
	for file in "${files[@]}"; do
		if [[ ${FLAVOUR:-} != debug || $file != *.c || $(options_of "$file") ]]; then
			jobs+=("$file")
			continue
		fi
		boot=$((count++ % boots))
		[[ ! ${shared[boot]:-} ]] || file=" $(name_of "$file")"
		shared[boot]+=$file
	done
	jobs=("${shared[@]}" "${jobs[@]}")
}

# The debug kernel takes minutes over a file that only tries user space, and finds nothing new.
is_spared() {
	[[ ${FLAVOUR:-} == debug && ! $file_pattern ]] &&
		{ [[ $1 == *.sh ]] || grep -q '^[/ *]*rig-user-space' "$1"; }
}

cd "$TOP"
shopt -s nullglob
usual=(tools/tests/{driver,faults,sim,tool}/*.{c,sh} tools/tests/*/host/*.sh)
files=()
for file in ${TESTS:-"${usual[@]}"}; do
	[[ ! $(name_of "$file") =~ $file_pattern ]] || is_spared "$file" || files+=("$file")
done
((${#files[@]})) || die "no file in tools/tests matches '$file_pattern'"

RIG_BUILT=$(tools/rig/build.sh)
export RIG_BUILT
logs=$RIG_BUILT/logs
rm -rf "$logs"
mkdir "$logs"

plan_jobs
for job in "${jobs[@]}"; do
	take_job_slot
	# shellcheck disable=SC2086 # a list
	run_job $job &
done
finish_jobs

passed=$(count ok "$logs"/*.log) skipped=$(count skip "$logs"/*.log)
failed=$(($(count fail "$logs"/*.log) + broken))
((passed + failed + skipped)) || die "no case matches '$pick'"
((!failed)) || echo "The logs are in ${logs#"$TOP"/}."
((!skipped)) || echo "$skipped skipped"
echo "$passed passed, $failed failed"
((!failed))
