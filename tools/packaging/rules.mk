# SPDX-License-Identifier: GPL-2.0-only

.PHONY: install uninstall deb

# Run the scripts with bash: a copy made through Windows or a USB stick may not be executable.
install: ## as root: set up DKMS, the overlays, udev rules, monoledctl and the Python module
	@bash tools/packaging/install.sh install "$(KDIR)"

uninstall: ## as root: undo install
	@bash tools/packaging/install.sh uninstall

deb: ## build the same as a Debian package, in build
	@bash tools/packaging/deb.sh $(VERSION) $(BUILD)
