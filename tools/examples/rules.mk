# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-programs
test-programs: ## run the recipes for ffmpeg, fbi, libdrm and Pillow in the rig; T=/CASE picks some
	@TESTS=tools/tests/slow/programs.sh tools/rig/test.sh '$(value T)'
