# SPDX-License-Identifier: GPL-2.0-only

.PHONY: monoledctl
monoledctl: ## build the user's tool, as build/monoledctl/monoledctl
	@bash -c '. tools/rig/lib.sh && need gcc libc6-dev libgraphicsmagick1-dev libfreetype-dev xfonts-base'
	$(MAKE) -C tools/monoledctl

.PHONY: boards
boards: monoledctl ## write the tool's table of boards into Documentation/boards.md
	PATH=$(BUILD)/monoledctl:$$PATH tools/monoledctl/boards-page.sh Documentation/boards.md \
		>$(BUILD)/boards.md
	cp $(BUILD)/boards.md Documentation/boards.md

.PHONY: symptoms
symptoms: ## draw the pictures of Documentation/troubleshooting.md anew
	@rm -rf $(BUILD)/symptoms
	@RIG_OPTIONS='-o $(BUILD)/symptoms' tools/rig/test.sh '^symptoms$$'
	@mkdir -p Documentation/symptoms
	@set -e; for glass in $(BUILD)/symptoms/*.pbm; do \
		$(BUILD)/glass -s 3 -o Documentation/symptoms/$$(basename $$glass .pbm).png $$glass; \
	done
