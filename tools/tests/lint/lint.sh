#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Static checks. Each prints its findings, and any finding fails it.
#
#   lint.sh [checkpatch|shellcheck|ruff|mypy|compiler|schema]...   (default: all)
#   FILES   check only these files and folders, named from the top of the tree
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../rig/lib.sh"
cd "$TOP"
unset MAKEFLAGS MFLAGS MAKELEVEL

driver=drivers/gpu/drm/monoled

# What checkpatch asks of user space in vain
user_ignores=(
	PREFER_KERNEL_TYPES            # there is no u8
	PREFER_DEFINED_ATTRIBUTE_MACRO # nor __printf() or __noreturn
	CAMELCASE                      # libdrm and other libraries name things so
)

# Version tests are a compat header's whole job.
compat_ignores=(LINUX_VERSION_CODE CONSTANT_COMPARISON)

# sources [TEST]...: the chosen files that pass find's tests.
sources() {
	find "${paths[@]/#/./}" \( -path ./build -o -path ./.git \) -prune -o -type f "$@" -print |
		cut -c3- | sort -u
}

# Kernel code is what has a Kbuild file beside it, or lies under drivers.
c_files() {
	local file space

	sources -name '*.[ch]' ! -name '*.mod.c' | while read -r file; do
		space=user
		[[ $file != drivers/* && ! -f ${file%/*}/Kbuild ]] || space=kernel
		[[ $file != *compat.h ]] || space=compat
		[[ $space != "$1" ]] || echo "$file"
	done
}

checkpatch() {
	xargs -r -n 4 -P "$(nproc)" "$(tools/rig/kernel.sh --source)/scripts/checkpatch.pl" \
		--strict --no-tree --terse --quiet --no-summary --show-types --file "$@"
}

check_checkpatch() {
	need perl
	c_files kernel | checkpatch || echo "checkpatch failed on kernel code"
	c_files compat | checkpatch "${compat_ignores[@]/#/--ignore=}" || echo "checkpatch failed"
	c_files user | checkpatch "${user_ignores[@]/#/--ignore=}"
}

check_shellcheck() {
	need shellcheck
	sources -size +0 -size -100k |
		xargs -r awk 'FNR == 1 && (/^#!.*[ \/](ba)?sh$/ || FILENAME ~ /\.(ba)?sh$/) { print FILENAME }' |
		xargs -r -n 8 -P "$(nproc)" shellcheck --external-sources --format=gcc
}

# Debian 12 has no ruff.
find_ruff() {
	local dir=$CACHE/ruff

	! command -v ruff || return 0
	if [[ ! -x $dir/bin/ruff ]]; then
		command -v micromamba >/dev/null ||
			die "there is no ruff on PATH, nor a micromamba to fetch it with; install either"
		say "installing ruff from conda-forge in $dir"
		rm -rf "$dir"
		micromamba create -q -y -p "$dir" --override-channels -c conda-forge ruff >&2 ||
			die "could not install ruff; put one on PATH"
	fi
	echo "$dir/bin/ruff"
}

check_ruff() {
	local ruff

	[[ $(sources -name '*.py') ]] || return 0
	ruff=$(find_ruff)
	sources -name '*.py' | xargs "$ruff" check --quiet --no-cache --output-format=concise
}

# Debian's mypy, because it sees Debian's type stubs for Pillow.
check_mypy() {
	[[ $(sources -path './tools/python/*') ]] || return 0
	need mypy python3-typeshed
	/usr/bin/mypy --config-file tools/python/pyproject.toml --cache-dir "$work/mypy" \
		--no-error-summary tools/python/monoled
}

check_compiler() {
	local kernel dir=$work/monoled targets=modules

	[[ $(sources -path "./$driver/*") ]] || return 0
	# A header or a Kbuild file may bear on any object.
	[[ $(sources -path "./$driver/*" ! -name '*.c') ]] ||
		targets=$(sources -path "./$driver/*" | sed "s,^$driver/,,; s/c$/o/")
	need sparse
	kernel=$(tools/rig/kernel.sh)
	tools/packaging/copy-driver.sh "$dir"
	# shellcheck disable=SC2086 # a list
	if ! make -s -k -C "$kernel" M="$dir" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		-j"$(nproc)" CONFIG_DRM_MONOLED=m CONFIG_DRM_MONOLED_KUNIT_TEST=m \
		W=1 C=1 $targets >"$work/log" 2>&1; then
		cat "$work/log"
		return 1
	fi
	# Not ours: sparse on the kernel's headers. Its errors do count, as they silence it.
	sed -E -e "\\,^[^ ]*include/[^ ]*: (warning|note):,d" \
		-e '/: note: in included file/d' -e "s,$dir,$driver,g" "$work/log"
}

# dt-schema's tools report on either stream and succeed regardless.
check_schema() {
	local bindings=Documentation/devicetree/bindings binding dtb include

	[[ $(sources \( -name '*.yaml' -o -name '*.dts*' \)) ]] || return 0
	need dt-schema device-tree-compiler yamllint cpp
	include=$(tools/rig/kernel.sh --source)/include
	yamllint --strict -f parsable -c "$include/../$bindings/.yamllint" $bindings
	dt-doc-validate -u $bindings $bindings 2>&1
	dt-mk-schema -j -o "$work/schema.json" $bindings \
		"$include/../$bindings"/input/{input,gpio-keys}.yaml 2>&1

	for binding in "$bindings"/*/*.yaml; do
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$include" |
			dtc -Wno-unit_address_vs_reg -Wno-avoid_unnecessary_addr_size \
				-o "$work/${binding##*/}.dtb" - 2>&1
	done
	dtc -@ -o "$work/base" tools/tests/lint/base.dts 2>&1
	for dtb in build/overlays/*.dtbo; do
		fdtoverlay -i "$work/base" -o "$work/${dtb##*/}.dtb" "$dtb" 2>&1
	done
	# -m: a misspelt compatible would otherwise escape every schema.
	dt-validate -m -s "$work/schema.json" "$work"/*.dtb 2>&1 |
		sed "/failed to match any schema with compatible: \['\(foo\|monoled,lint-base\)'\]/d"
}

checks=("$@")
((${#checks[@]})) || checks=(checkpatch shellcheck ruff mypy compiler schema)
for check in "${checks[@]}"; do
	declare -F "check_$check" >/dev/null ||
		die "no check '$check'; there are checkpatch, shellcheck, ruff, mypy, compiler and schema"
done

read -rd '' -a paths <<<"${FILES:-}" || true
for path in "${paths[@]}"; do
	[[ -e ./$path ]] || die "there is no '$path' in $TOP"
done
paths=("${paths[@]#./}")
((${#paths[@]})) || paths=("")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failed=()
for check in "${checks[@]}"; do
	say "lint: $check"
	# In the background, because a condition would switch set -e off in the check.
	"check_$check" >"$work/findings" &
	if ! wait $! || [[ -s $work/findings ]]; then
		cat "$work/findings"
		failed+=("$check")
	fi
done
((${#failed[@]} == 0)) || die "lint failed: ${failed[*]}"
say "lint passed"
