# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test test-programs
test: ## run the KUnit suites and the guest tests in QEMU; T=FILE[/CASE] picks some
	@tools/tests/harness/test.sh '$(value T)'

test-programs: ## run ffmpeg, fbi, luma.oled and other large programs in the rig; T picks some
	@tools/tests/tool/clients/build.sh
	@TESTS='tools/tests/*/slow/*.sh' tools/tests/harness/test.sh '$(value T)'
