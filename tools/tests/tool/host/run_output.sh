#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# run.sh prints what its command prints and no more, even if a panel is left up.
set -euo pipefail

diff <(echo hello) <(tools/rig/run.sh sh -c 'rig up; echo hello' 2>&1 | tr -d '\r')
