# SPDX-License-Identifier: GPL-2.0-only

.PHONY: install uninstall deb test-install test-builds
install: ## as root: set up DKMS, the overlays, udev rules, monoledctl and the Python module
	@tools/packaging/install.sh install "$(KDIR)"

uninstall: ## as root: undo install
	@tools/packaging/install.sh uninstall

deb: ## build the same as a Debian package, in build
	@tools/packaging/deb.sh $(VERSION) $(BUILD)

test-install: ## try install and deb on a scratch Debian, and their module in the rig
	@tools/packaging/tests/install.sh

test-builds: ## compile against Debian's kernels, and in tree; T=REGEX picks some
	@tools/packaging/tests/builds.sh '$(value T)'
