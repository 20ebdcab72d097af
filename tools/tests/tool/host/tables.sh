#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each file that repeats the tables of the driver or the tool is up to date.
set -euo pipefail

tools/tables/update.sh --check
