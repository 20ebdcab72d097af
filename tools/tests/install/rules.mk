# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-install test-armhf test-boot test-builds

test-install: ## try install and deb on a scratch Debian, and their module in the rig
	@tools/tests/install/install.sh

test-armhf: ## try install and deb on a scratch 32-bit Debian 13
	@tools/tests/install/armhf.sh

test-boot: ## the README's commands on Debian 13 in QEMU, through reboots; T=upgrade starts from the first release
	@tools/tests/install/boot.sh '$(value T)'

test-builds: ## compile against Debian's kernels, and in tree; T=REGEX picks some
	@tools/tests/install/builds.sh '$(value T)'
