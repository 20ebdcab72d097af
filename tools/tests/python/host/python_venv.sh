#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Python module installs into a virtual environment from a wheel and from a git URL.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

need git python3-venv python3-pip python3-pil python3-setuptools python3-wheel python3-wheel-whl
version=$(sed -n 's/^VERSION := //p' "$TOP/Makefile")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# Debian's wheels of setuptools stand in for the package index.
export PIP_CONFIG_FILE=/dev/null PIP_NO_INDEX=1 PIP_FIND_LINKS=/usr/share/python-wheels \
	PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1

# The working tree as it is, committed or not
git=(git --git-dir="$work/monoled.git" --work-tree="$TOP"
	-c user.name=test -c user.email=test@monoled.invalid -c commit.gpgsign=false)
git init -q --bare -b main monoled.git
"${git[@]}" -C "$TOP" add tools/python
"${git[@]}" commit -qm "The tree under test"
url=git+file://$work/monoled.git#subdirectory=tools/python

# installs ARGUMENT...: into a new environment, which takes pip and Pillow from the system.
installs() {
	rm -rf venv
	/usr/bin/python3 -m venv --system-site-packages --without-pip venv
	venv/bin/python -m pip install "$@"
	diff -r -x __pycache__ "$TOP/tools/python/monoled" venv/lib/python3*/site-packages/monoled
	venv/bin/python - "$version" <<-'END'
	import importlib.metadata, sys
	import monoled.adafruit
	assert monoled.__file__.startswith(sys.prefix), monoled.__file__
	assert importlib.metadata.version("monoled") == sys.argv[1], "not the Makefile's VERSION"
	END
}

installs "$url"
/usr/bin/python3 -m pip wheel --no-build-isolation --no-deps "$url"
installs "monoled-$version-py3-none-any.whl"
