# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-pi
test-pi: ## run on QEMU's Pi Zero and Pi 3B with Debian's kernels; T=REGEX picks, as T=zero
	@tools/rig/pi/test.sh '$(value T)'
