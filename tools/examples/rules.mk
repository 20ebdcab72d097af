# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-programs
test-programs: ## run ffmpeg, fbi, luma.oled and other large programs in the rig; T picks some
	@tools/tests/clients/build.sh
	@TESTS='tools/tests/slow/*.sh' tools/rig/test.sh '$(value T)'
