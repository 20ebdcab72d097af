# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo shell
demo: ## show the console and a picture on a simulated panel, and save build/demo.png
	@tools/rig/demo.sh

shell: ## a guest shell beside a live view of the glass; takes BOARD, PACKAGES and SHARE
	@tools/rig/shell.sh
