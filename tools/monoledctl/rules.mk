# SPDX-License-Identifier: GPL-2.0-only

.PHONY: monoledctl
monoledctl: ## build the user's tool, as build/monoledctl/monoledctl
	@bash -c '. tools/packaging/lib.sh && \
		satisfy "$$(control_field Build-Depends), libgraphicsmagick1-dev, xfonts-base"'
	$(MAKE) -C tools/monoledctl

.PHONY: boards
boards: monoledctl ## write the tool's table of boards into Documentation/boards.md
	PATH=$(BUILD)/monoledctl:$$PATH tools/monoledctl/boards-page.sh Documentation/boards.md \
		>$(BUILD)/boards.md
	cp $(BUILD)/boards.md Documentation/boards.md
