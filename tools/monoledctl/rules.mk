# SPDX-License-Identifier: GPL-2.0-only

.PHONY: monoledctl
monoledctl: ## build the user's tool, as build/monoledctl/monoledctl
	@bash -c '. tools/packaging/lib.sh && \
		satisfy "$$(control_field Build-Depends), libgraphicsmagick1-dev, xfonts-base"'
	$(MAKE) -s -C tools/monoledctl
